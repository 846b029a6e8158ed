//! Times the builder and the model against hand-written structs. See docs/performance.md.
//!
//! Numbers among the arguments replace the book's lengths, and leave out the table of growth.
//! With `--json`, it prints the first book instead, for the scripts that need the same one.

mod book;

use book::{LENGTHS, Page, by_hand, growth, to_json, verdict, with_builder, with_json_macro};
use iiif_builder::{Manifest, TopLevel};
use std::hint::black_box;
use std::time::Instant;

fn main() {
    let asked: Vec<usize> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    let lengths = if asked.is_empty() { LENGTHS.to_vec() } else { asked.clone() };
    let books: Vec<_> = lengths.iter().map(|length| book::pages(*length)).collect();
    if std::env::args().any(|argument| argument == "--json") {
        return println!("{}", to_json(&with_builder(&books[0])));
    }

    println!(
        "\n| Canvases | Build, check, write | By hand | `json!` | Ratio to by hand (target 1.5) |\n|--:|--:|--:|--:|--:|"
    );
    books.iter().for_each(|pages| writing(pages));
    println!("\n| Canvases | Read | By hand | `Value` | Ratio to by hand (target 1.3) |\n|--:|--:|--:|--:|--:|");
    books.iter().for_each(|pages| reading(pages));
    println!("\n| Canvases | Check | Write | Ratio (target 1) |\n|--:|--:|--:|--:|");
    books.iter().for_each(|pages| checking(pages));
    if asked.is_empty() {
        growing(&books[1], &books[2]);
    }
}

/// The median time in milliseconds of each contender. They take turns, so that a busy moment hits them alike.
fn race<const N: usize>(canvases: usize, contenders: [&dyn Fn() -> usize; N]) -> [f64; N] {
    let mut times = [(); N].map(|()| Vec::new());
    for _ in 0..(300_000 / canvases).clamp(9, 501) {
        for (contender, times) in contenders.iter().zip(&mut times) {
            // The first run leaves the allocator as this contender would, not as its neighbour did.
            black_box(contender());
            let start = Instant::now();
            black_box(contender());
            times.push(start.elapsed().as_secs_f64() * 1000.0);
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    })
}

fn writing(pages: &[Page]) {
    let ours = || with_builder(pages).to_json().expect("the book can be written");
    let (structs, values) = (|| to_json(&by_hand::build(pages)), || to_json(&with_json_macro::build(pages)));
    assert!(ours() == structs() && ours() == values(), "the contenders wrote different books");
    let [ours, structs, values] = race(pages.len(), [&|| ours().len(), &|| structs().len(), &|| values().len()]);
    println!(
        "| {} | {ours:.2} ms | {structs:.2} ms | {values:.2} ms | {} |",
        pages.len(),
        verdict(ours / structs, 1.5)
    );
}

fn reading(pages: &[Page]) {
    fn read<T: serde::de::DeserializeOwned>(json: &str) -> T {
        serde_json::from_str(json).expect("the book can be read")
    }
    fn read_and_drop<T: serde::de::DeserializeOwned>(json: &str) -> usize {
        size_of_val(&black_box(read::<T>(json)))
    }
    type Structs = by_hand::Manifest<String>;
    let json = &to_json(&with_builder(pages));
    let copies =
        [to_json(&read::<Manifest>(json)), to_json(&read::<Structs>(json)), to_json(&read::<serde_json::Value>(json))];
    assert!(copies.iter().all(|copy| copy == json), "a contender lost something");
    drop(copies);
    let [ours, structs, values] = race(
        pages.len(),
        [&|| read_and_drop::<Manifest>(json), &|| read_and_drop::<Structs>(json), &|| {
            read_and_drop::<serde_json::Value>(json)
        }],
    );
    println!(
        "| {} | {ours:.2} ms | {structs:.2} ms | {values:.2} ms | {} |",
        pages.len(),
        verdict(ours / structs, 1.3)
    );
}

fn checking(pages: &[Page]) {
    let built = with_builder(pages);
    let [check, write] =
        race(pages.len(), [&|| built.check().len(), &|| built.to_json().expect("it can be written").len()]);
    println!("| {} | {check:.2} ms | {write:.2} ms | {} |", pages.len(), verdict(check / write, 1.0));
}

fn growing(short: &[Page], long: &[Page]) {
    let measure = |work: growth::Work| race(long.len(), [&|| work(short), &|| work(long)]);
    let [from, to] = measure(growth::BASELINE.1);
    let target = (to / from).max(12.0);
    println!("\n| Ten times the | {} | {} | Growth (target {target:.1}) |\n|---|--:|--:|--:|", short.len(), long.len());
    println!("| {} | {from:.1} ms | {to:.1} ms | {:.2} |", growth::BASELINE.0, to / from);
    for (name, work) in growth::SHAPES {
        let [from, to] = measure(work);
        println!("| {name} | {from:.1} ms | {to:.1} ms | {} |", verdict(to / from, target));
    }
}
