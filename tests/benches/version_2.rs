//! Times writing a book as version 2 against writing it as version 3. See docs/performance.md.

mod book;
mod race;

use iiif_builder::prelude::*;
use iiif_builder::v2::Downgrade;
use race::race;

fn main() {
    println!(
        "| Book | Canvases | Version 3 | Version 2 | For each Canvas | Ratio (target: 2) |\n|---|--:|--:|--:|--:|--:|"
    );
    for length in book::LENGTHS {
        let pages = book::pages(length);
        let catalogue = book::catalogue::with_builder(&book::catalogue::rows(length));
        for (name, built) in [("plain", book::with_builder(&pages)), ("catalogue", catalogue)] {
            let old = || Downgrade::new().write(built.document()).expect("the book has images").into_json();
            assert!(old().matches("\"images\":[{").count() == length, "each Canvas must be written");
            let new = || built.document().to_json().expect("the book can be written").len();
            let [new, old] = race((200_000 / length).clamp(5, 101), [&new, &|| old().len()]);
            let (each, ratio) = (old * 1000.0 / length as f64, book::verdict(old / new, 2.0));
            println!("| {name} | {length} | {new:.2} ms | {old:.2} ms | {each:.2} µs | {ratio} |");
        }
    }
}
