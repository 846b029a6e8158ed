//! A booklet that reads from right to left, with a thumbnail of its own and one on each page.

use iiif_builder::prelude::*;

const IMAGES: &str =
    "https://iiif.io/api/image/3.0/example/reference/4f92cceb12dd53b52433425ce44308c7-ucla_bib1987273_no001_rs_";

/// The image's name, label, width and height, in reading order: the viewer does the reversing.
const PAGES: [(&str, &str, u32, u32); 5] = [
    ("001", "Front cover", 3497, 4823),
    ("002", "Pages 1–2", 6062, 4804),
    ("003", "Pages 3–4", 6127, 4776),
    ("004", "Pages 5–6", 6124, 4751),
    ("005", "Back cover", 3510, 4808),
];

/// Builds the Manifest.
pub fn manifest() -> Result<Built<Manifest>, BuildError> {
    let pages = PAGES.map(|(name, label, width, height)| {
        // In your program, read this from the service's info.json with `ImageService::from_json`.
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        CanvasBuilder::from_service(&info).key(name).label(("en", label))
    });
    ManifestBuilder::new("https://example.org/iiif/playbill.json", ("en", "Kabuki playbill"))
        .viewing_direction(ViewingDirection::RightToLeft)
        .canvases(pages)
        // Each page gets a thumbnail from its service, and the Manifest takes the first page's.
        .auto_thumbnails()
        .build()
}
