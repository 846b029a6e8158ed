//! Counts the `Reader`'s heap bytes. It is apart from `reader` because counting slows every allocation.

mod book;

use book::texts::{books, with_faults};
use book::verdict;
use iiif_builder::Reader;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The peak while reading, as a multiple of the text, which is not counted.
fn peak(text: &str) -> String {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    drop(Reader::new().read(text).expect("the book can be read"));
    verdict((HEAP.peak_usage() - before) as f64 / text.len() as f64, 4.0)
}

fn main() {
    println!(
        "\n| 10000 Canvases | Text | Reader's peak heap, as a ratio (target 4) | With faults |\n|---|--:|--:|--:|"
    );
    for (name, text) in books(10_000) {
        println!(
            "| {name} | {:.1} MB | {} | {} |",
            text.len() as f64 / 1e6,
            peak(&text),
            peak(&with_faults(&text, 50))
        );
    }
}
