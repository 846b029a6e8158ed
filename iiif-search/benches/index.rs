//! The memory of an index, and how the time of a query grows with the book. See docs/performance.md.

#[path = "../../tests/benches/race.rs"]
mod race;

use iiif_builder::text::{Line, Rect, TextPage};
use iiif_search::{Index, Query};
use peak_alloc::PeakAlloc;
use std::time::Instant;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const WORDS_ON_A_PAGE: usize = 400;
const QUERIES: usize = 50;

fn main() {
    let [short, long] = [10, 1000].map(|length| {
        let pages = book(length);
        let (before, start) = (MEMORY.current_usage(), Instant::now());
        let index = Index::new(pages.iter().map(|(canvas, page)| (canvas, page)));
        let (time, bytes) = (start.elapsed(), MEMORY.current_usage() - before);
        let each = bytes as f64 / (length * WORDS_ON_A_PAGE) as f64;
        println!("{length} pages: indexed in {time:.1?}, {each:.1} bytes a word (target for 1,000 pages: 60)");
        assert!(index.heap_size().abs_diff(bytes) < bytes / 50, "`heap_size` says {} of {bytes}", index.heap_size());
        index
    });

    println!("\n| Ten hits for | 10 pages | 1,000 pages | Ratio (target: 3) |\n|---|--:|--:|--:|");
    for (name, path) in [
        ("a word, in version 1", "1?q=Heron"),
        ("a word, in version 2", "2?q=Heron"),
        ("a phrase with the commonest word", "1?q=the+heron"),
        ("a rare phrase of common words", "1?q=the+the+the+the+the+the+the"),
    ] {
        let url = format!("https://example.org/book/search/{path}");
        let ask = |index: &Index| index.answer(&Query::parse(&url).unwrap()).unwrap();
        for index in [&short, &long] {
            assert!(ask(index).json().contains("\"total\":10,"), "{name} must have ten hits");
        }
        let time = |index: &Index| (0..QUERIES).map(|_| ask(index).json().len()).sum();
        let [short, long] = race::race(21, [&|| time(&short), &|| time(&long)]).map(|ms| ms * 1000.0 / QUERIES as f64);
        println!("| {name} | {short:.0} µs | {long:.0} µs | {:.2} |", long / short);
    }
}

/// Words by Zipf's law. One in ten is misread, as in OCR, and so is nearly always a term of its own.
fn book(length: usize) -> Vec<(String, TextPage)> {
    let mut dice = fastrand::Rng::with_seed(1);
    let mut word = |position: usize| {
        let rank = 50_000_f64.powf(dice.f64()) as u64;
        let mut letters = fastrand::Rng::with_seed(if dice.u8(..10) == 0 { dice.u64(..) } else { rank });
        match rank {
            1 if !position.is_multiple_of(5) => "the".to_owned(),
            _ => (0..4 + rank.ilog10() + letters.u32(..2)).map(|_| letters.char('a'..='m')).collect(),
        }
    };
    let mut page = |number: usize| {
        let mut words = Vec::from_iter((0..WORDS_ON_A_PAGE).map(&mut word));
        if number.is_multiple_of(length / 10) {
            words.splice(200..209, "quay the the the the the the the heron".split(' ').map(String::from));
        }
        let mut page = TextPage::new((3000, 4000).into());
        for (line, row) in words.chunks(10).zip(0..) {
            page.push(Line::from_words(
                line.iter().zip(0..).map(|(word, at)| (word, Rect::new(at * 280, row * 90, 250, 70))),
            ));
        }
        page
    };
    (0..length).map(|number| (format!("https://example.org/book/canvas/{number}"), page(number))).collect()
}
