//! Times each macro against the builder, for the same document. See docs/performance.md.
//!
//! The time is that of making the document and dropping it. Writing it would cost both the same, and
//! so would wording a warning, so neither is done.

mod race;

use iiif_builder::prelude::*;
use race::race;
use std::hint::black_box;

const ID: &str = "https://example.org/map.json";
const IMAGE: &str = "https://example.org/map.png";
const TITLE: &str = "Harbour map";

struct Page {
    name: String,
    image: String,
    width: u32,
    height: u32,
}

fn main() {
    println!("\n| Call | Macro | Builder | Ratio |\n|---|--:|--:|--:|");
    let one_canvas = || {
        let image = ContentBuilder::image(black_box(IMAGE)).format("image/png").size(black_box(1200), black_box(1800));
        checked(ManifestBuilder::new(black_box(ID), ("en", black_box(TITLE))).canvas(image))
    };
    let with_values = || {
        let built = try_manifest! {
            #![allow(missing-thumbnail)]
            id: black_box(ID),
            label: { en: black_box(TITLE) },
            items: [{ body: { id: black_box(IMAGE), format: "image/png", width: black_box(1200), height: black_box(1800) } }],
        };
        built.expect("the map is valid").into_document()
    };
    let literal = || {
        manifest! {
            #![allow(missing-thumbnail)]
            id: "https://example.org/map.json",
            label: { en: "Harbour map" },
            items: [{ body: { id: "https://example.org/map.png", format: "image/png", width: 1200, height: 1800 } }],
        }
    };
    compare("`try_manifest!`, one Canvas", &with_values, &one_canvas);
    compare("`manifest!`, one Canvas", &literal, &one_canvas);
    compare(
        "`include_manifest!`, one Canvas",
        &|| include_manifest!(#![allow(missing-thumbnail)] "macros.json"),
        &one_canvas,
    );

    for count in [1, 100, 10_000] {
        let page = |number: u32| Page {
            name: format!("p. {number}"),
            image: format!("https://example.org/pages/{number}.jpg"),
            width: 3000 + number % 50,
            height: 4000,
        };
        let pages = Vec::from_iter((1..=count).map(page));
        compare(&format!("`try_manifest!`, `for` over {count}"), &|| repeated(&pages), &|| mapped(&pages));
    }
}

fn checked(builder: ManifestBuilder) -> Manifest {
    builder.allow(Rule::MissingThumbnail).build().expect("the document is valid").into_document()
}

fn repeated(pages: &[Page]) -> Manifest {
    let built = try_manifest! {
        #![allow(missing-thumbnail)]
        id: ID,
        label: { en: TITLE },
        items: [for page in pages => {
            label: &page.name,
            body: { id: &page.image, format: "image/jpeg", width: page.width, height: page.height },
        }],
    };
    built.expect("the book is valid").into_document()
}

fn mapped(pages: &[Page]) -> Manifest {
    let canvas = |page: &Page| {
        let image = ContentBuilder::image(&page.image).format("image/jpeg").size(page.width, page.height);
        CanvasBuilder::from_content(image).label(&page.name)
    };
    checked(ManifestBuilder::new(ID, ("en", TITLE)).canvases(pages.iter().map(canvas)))
}

/// Prints the median of 101 batches of each. They take turns, so that a busy moment hits them alike.
fn compare(name: &str, with_macro: &dyn Fn() -> Manifest, with_builder: &dyn Fn() -> Manifest) {
    let document = with_macro();
    assert_eq!(document, with_builder(), "{name} and the builder made different documents");
    let batch = (2000 / document.items.len()).max(1);
    let make = |one: &dyn Fn() -> Manifest| (0..batch).map(|_| black_box(one()).items.len()).sum();
    let [ours, builder] =
        race(101, [&|| make(with_macro), &|| make(with_builder)]).map(|time| time * 1000.0 / batch as f64);
    println!("| {name} | {ours:.2} µs | {builder:.2} µs | {:.2} |", ours / builder);
}
