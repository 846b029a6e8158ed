//! Books that do not read from left to right. The Canvases stay in reading order.
//!
//! <https://iiif.io/api/cookbook/recipe/0010-book-2-viewing-direction/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0010-book-2-viewing-direction";
const PLAYBILL_IMAGES: &str =
    "https://iiif.io/api/image/3.0/example/reference/4f92cceb12dd53b52433425ce44308c7-ucla_bib1987273_no001_rs_";
const DIARY_IMAGES: &str =
    "https://iiif.io/api/image/3.0/example/reference/9ee11092dfd2782634f5e8e2c87c16d5-uclamss_1841_diary_07_";

/// The image's name, label, width and height.
const PLAYBILL: [(&str, &str, u32, u32); 5] = [
    ("001", "front cover", 3497, 4823),
    ("002", "pages 1–2", 6062, 4804),
    ("003", "pages 3–4", 6127, 4776),
    ("004", "pages 5–6", 6124, 4751),
    ("005", "back cover", 3510, 4808),
];
const DIARY: [(&str, &str, u32, u32); 4] = [
    ("02", "image 1", 2251, 3152),
    ("03", "image 2", 2268, 3135),
    ("04", "image 3", 2274, 3135),
    ("05", "image 4", 2268, 3135),
];

/// Builds a playbill that reads from right to left, and a diary that reads downwards.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let playbill = ManifestBuilder::new(format!("{BASE}/manifest-rtl.json"), ("en", "Kabuki playbill"))
        .summary(("en", "It opens at what a Western reader takes for the back."))
        .viewing_direction(ViewingDirection::RightToLeft)
        .canvases(PLAYBILL.map(|row| page(PLAYBILL_IMAGES, row)))
        .build()?;
    let diary = ManifestBuilder::new(format!("{BASE}/manifest-ttb.json"), ("en", "Travel diary"))
        .summary(("en", "A notebook that is bound along its top edge."))
        .viewing_direction(ViewingDirection::TopToBottom)
        .canvases(DIARY.map(|row| page(DIARY_IMAGES, row)))
        .build()?;
    Ok(vec![playbill.into_any(), diary.into_any()])
}

fn page(images: &str, (name, label, width, height): (&str, &str, u32, u32)) -> CanvasBuilder {
    let info = ImageService::v3(format!("{images}{name}"), Level::One).with_size(width, height);
    CanvasBuilder::from_service(&info).key(name).label(("en", label))
}
