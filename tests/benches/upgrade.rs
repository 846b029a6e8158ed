//! Times the upgrade of a version 2 book, from text to text. See docs/performance.md.
//!
//! Numbers among the arguments replace the book's lengths. With `--json`, it prints the first
//! book instead, for `scripts/compare/upgrade`.

mod race;

use iiif_builder::{Document, Reader, Upgrade};
use race::race;
use serde_json::{Value, json};

const BOOK: &str = "https://example.org/iiif/book";
const PAGES_PER_CHAPTER: usize = 20;

fn main() {
    let asked: Vec<usize> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    let lengths = if asked.is_empty() { vec![1_000, 10_000, 100_000] } else { asked };
    if std::env::args().any(|argument| argument == "--json") {
        return println!("{}", book(lengths[0], false));
    }

    println!(
        "| Canvases | Upgrade | For each Canvas | With faults in each | Through `Value`, unchanged |\n|--:|--:|--:|--:|--:|"
    );
    for length in lengths {
        let (clean, faulty) = (book(length, false), book(length, true));
        let copy = || serde_json::from_str::<Value>(&clean).expect("it is JSON").to_string().len();
        let [ours, faulty, copy] =
            race((50_000 / length).clamp(5, 21), [&|| upgrade(&clean, length), &|| upgrade(&faulty, length), &copy]);
        println!(
            "| {length} | {ours:.1} ms | {:.1} µs | {faulty:.1} ms | {copy:.1} ms |",
            ours * 1000.0 / length as f64
        );
    }
}

/// Upgrades, fixes, checks and writes.
fn upgrade(old: &str, length: usize) -> usize {
    let reading = Reader::new().upgrade(Upgrade::new()).read(old).expect("the book can be upgraded");
    assert!(matches!(reading.document(), Document::Manifest(new) if new.items.len() == length));
    assert!(reading.findings().iter().all(|finding| finding.is_repaired()), "the new book has faults");
    serde_json::to_string(reading.document()).expect("it can be written").len()
}

/// A book with chapters. If it `has_faults`, each Canvas needs a decision and a fix.
fn book(length: usize, has_faults: bool) -> String {
    let id = |page: usize| format!("{BOOK}/canvas/{page}");
    let canvas = |page: usize| {
        let service = format!("https://example.org/images/{page}");
        json!({
            "@id": id(page), "@type": "sc:Canvas", "label": format!("p. {page}"), "width": 3000, "height": 4000,
            "images": [{
                "@type": "oa:Annotation", "motivation": "sc:painting", "on": if has_faults { BOOK.into() } else { id(page) },
                "resource": {
                    "@id": format!("{service}/full/full/0/default.jpg"), "@type": "dctypes:Image",
                    "format": if has_faults { "image/jpg" } else { "image/jpeg" }, "width": 3000, "height": 4000,
                    "service": {
                        "@context": "http://iiif.io/api/image/2/context.json",
                        "@id": service, "profile": "http://iiif.io/api/image/2/level1.json",
                    },
                },
            }],
        })
    };
    let chapter = |first: usize| {
        let pages: Value = (first..length.min(first + PAGES_PER_CHAPTER)).map(id).collect();
        json!({"@id": format!("{BOOK}/range/{first}"), "@type": "sc:Range", "label": format!("From p. {first}"), "canvases": pages})
    };
    let mut book = json!({
        "@context": "http://iiif.io/api/presentation/2/context.json",
        "@id": BOOK, "@type": "sc:Manifest", "label": "Book",
        "thumbnail": {"@id": "https://example.org/cover.jpg", "format": "image/jpeg", "width": 250, "height": 333},
        "sequences": [{"@type": "sc:Sequence", "viewingHint": "paged"}],
    });
    book["sequences"][0]["canvases"] = (0..length).map(canvas).collect();
    book["structures"] = (0..length).step_by(PAGES_PER_CHAPTER).map(chapter).collect();
    book.to_string()
}
