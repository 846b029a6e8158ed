//! Counts heap bytes. It is apart from `speed` because counting slows every allocation.

mod book;

use book::{LENGTHS, growth, to_json, verdict, with_builder};
use iiif_builder::Manifest;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn held<T>(make: impl FnOnce() -> T) -> f64 {
    let before = HEAP.current_usage();
    let _kept = make();
    (HEAP.current_usage() - before) as f64
}

fn peak(work: impl FnOnce() -> usize) -> f64 {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    work();
    (HEAP.peak_usage() - before) as f64 / 1e6
}

fn main() {
    let books = LENGTHS.map(book::pages);
    println!("\n| Canvases | Compact JSON | Heap when built, as a ratio (target 3) | When read |\n|--:|--:|--:|--:|");
    for pages in &books {
        let json = to_json(&with_builder(pages));
        let built = held(|| with_builder(pages)) / json.len() as f64;
        let read = held(|| serde_json::from_str::<Manifest>(&json).expect("the book can be read")) / json.len() as f64;
        println!(
            "| {} | {:.2} MB | {} | {} |",
            pages.len(),
            json.len() as f64 / 1e6,
            verdict(built, 3.0),
            verdict(read, 3.0)
        );
    }

    let [_, short, long] = &books;
    let measure = |work: growth::Work| [peak(|| work(short)), peak(|| work(long))];
    let [from, to] = measure(growth::BASELINE.1);
    let target = (to / from).max(12.0);
    println!(
        "\n| Peak heap, by what grows | {} | {} | Growth (target {target:.1}) |\n|---|--:|--:|--:|",
        short.len(),
        long.len()
    );
    println!("| {} | {from:.1} MB | {to:.1} MB | {:.2} |", growth::BASELINE.0, to / from);
    for (name, work) in growth::SHAPES {
        let [from, to] = measure(work);
        println!("| {name} | {from:.1} MB | {to:.1} MB | {} |", verdict(to / from, target));
    }
}
