//! Times the `Reader` against plain serde with `check()`, and the `Fixer` as its work grows. See docs/performance.md.

mod book;
mod race;

use book::texts::{books, with_faults};
use book::verdict;
use iiif_builder::{Fixer, Manifest, Reader, TopLevel};
use race::race;

const CANVASES: usize = 10_000;

fn main() {
    let plain = |json: &str| serde_json::from_str::<Manifest>(json).expect("the book can be read").check().len();
    let read = |json: &str| Reader::new().read(json).expect("the book can be read").findings().len();
    println!(
        "\n| {CANVASES} Canvases | serde and check | Reader | Ratio (target 2) | With faults | Ratio (target 3) |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, clean) in books(CANVASES) {
        let faulty = with_faults(&clean, 50);
        assert!(read(&clean) == plain(&clean) && read(&faulty) >= read(&clean) + CANVASES / 50, "{name}");
        let [base, ours, with_faults] = race(9, [&|| plain(&clean), &|| read(&clean), &|| read(&faulty)]);
        let ratios = (verdict(ours / base, 2.0), verdict(with_faults / base, 3.0));
        println!("| {name} | {base:.1} ms | {ours:.1} ms | {} | {with_faults:.1} ms | {} |", ratios.0, ratios.1);
    }

    let fix = |json: &str| Fixer::new().fix_text(json).expect("the book can be read").applied().len();
    let [short, long] = [CANVASES / 2, CANVASES * 5]
        .map(|canvases| with_faults(&book::to_json(&book::with_auto_thumbnails(&book::pages(canvases))), 1));
    let [from, to] = race(5, [&|| fix(&short), &|| fix(&long)]);
    println!("\n| Fixes | Time | Fixes | Time | Growth |\n|--:|--:|--:|--:|--:|");
    println!("| {} | {from:.1} ms | {} | {to:.1} ms | {:.2} |", fix(&short), fix(&long), to / from);
}
