//! Times the builder and the model against hand-written structs. See docs/performance.md.
//!
//! Numbers among the arguments replace the book's lengths, and leave out the table of growth.
//! With `--json`, it prints the first book instead, for the scripts that need the same one.

mod book;
mod race;

use book::{
    LENGTHS, Page, by_hand, catalogue, growth, to_json, verdict, with_auto_thumbnails, with_builder, with_json_macro,
};
use iiif_builder::{Built, Manifest, TopLevel};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::hint::black_box;

fn main() {
    let asked: Vec<usize> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    let lengths = if asked.is_empty() { LENGTHS.to_vec() } else { asked.clone() };
    if std::env::args().any(|argument| argument == "--json") {
        return println!("{}", to_json(&with_builder(&book::pages(lengths[0]))));
    }
    println!("\n| Work | Canvases | Build, check, write | By hand | Ratio | Read | By hand | Ratio | Check | Write |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for &length in &lengths {
        let (pages, rows) = (book::pages(length), catalogue::rows(length));
        compare("plain book", &pages, with_auto_thumbnails, by_hand::build_plain, 1.25);
        compare("library book", &rows, catalogue::with_builder, catalogue::by_hand, 1.5);
        compare("listed sizes", &pages, with_builder, by_hand::build, 1.5);
    }
    if asked.is_empty() {
        beside_json_macro(&book::pages(LENGTHS[1]));
        growing(&book::pages(LENGTHS[1]), &book::pages(LENGTHS[2]));
    }
}

/// Short books get more rounds.
fn race<const N: usize>(canvases: usize, contenders: [&dyn Fn() -> usize; N]) -> [f64; N] {
    race::race((150_000 / canvases).clamp(5, 301), contenders)
}

fn compare<Row, Structs: Serialize + DeserializeOwned>(
    work: &str,
    rows: &[Row],
    build: fn(&[Row]) -> Built<Manifest>,
    build_by_hand: fn(&[Row]) -> Structs,
    target: f64,
) {
    fn read<T: DeserializeOwned>(json: &str) -> T {
        serde_json::from_str(json).expect("the book can be read")
    }
    let written = |built: &Built<Manifest>| built.to_json().expect("the book can be written");
    let json = &written(&build(rows));
    assert!(*json == to_json(&build_by_hand(rows)), "the contenders wrote different books for the {work}");
    assert!(
        *json == to_json(&read::<Manifest>(json)) && *json == to_json(&read::<Structs>(json)),
        "a reader lost data"
    );

    let count = rows.len();
    let [ours, theirs] = race(count, [&|| written(&build(rows)).len(), &|| to_json(&build_by_hand(rows)).len()]);
    print!("| {work} | {count} | {ours:.2} ms | {theirs:.2} ms | {} ", verdict(ours / theirs, target));
    let [ours, theirs] = race(
        count,
        [&|| size_of_val(&black_box(read::<Manifest>(json))), &|| size_of_val(&black_box(read::<Structs>(json)))],
    );
    print!("| {ours:.2} ms | {theirs:.2} ms | {:.2} ", ours / theirs);
    let built = build(rows);
    let [check, write] = race(count, [&|| built.check().len(), &|| written(&built).len()]);
    println!("| {check:.2} ms | {write:.2} ms |");
}

fn beside_json_macro(pages: &[Page]) {
    let ours = || with_builder(pages).to_json().expect("the book can be written");
    let values = || to_json(&with_json_macro::build(pages));
    assert!(ours() == values(), "the contenders wrote different books");
    let [ours, values] = race(pages.len(), [&|| ours().len(), &|| values().len()]);
    println!("\nAt {} Canvases, `json!` takes {:.1} times as long as the builder.", pages.len(), values / ours);
}

fn growing(short: &[Page], long: &[Page]) {
    let measure = |work: growth::Work| race(long.len(), [&|| work(short), &|| work(long)]);
    let [from, to] = measure(growth::BASELINE.1);
    let target = (to / from).max(12.0);
    println!("\n| What grows | {} | {} | Growth (target {target:.1}) |\n|---|--:|--:|--:|", short.len(), long.len());
    println!("| {} | {from:.1} ms | {to:.1} ms | {:.2} |", growth::BASELINE.0, to / from);
    for (name, work) in growth::SHAPES {
        let [from, to] = measure(work);
        println!("| {name} | {from:.1} ms | {to:.1} ms | {} |", verdict(to / from, target));
    }
}
