//! Times the `Reader` against plain serde with `check()`. See docs/performance.md.

mod book;
mod race;

use book::texts::{books, with_faults};
use book::verdict;
use iiif_builder::{Manifest, Reader, TopLevel};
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
}
