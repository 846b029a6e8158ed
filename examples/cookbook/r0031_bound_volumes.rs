//! Two volumes in one binding. The object is one Manifest, and Ranges tell the volumes apart.
//!
//! <https://iiif.io/api/cookbook/recipe/0031-bound-multivolume/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0031-bound-multivolume/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/15f769d62ca9a3a2deca390efed75d73-";

/// The image's name, label, width and height.
const PAGES: [(&str, &str, u32, u32); 6] = [
    ("1_frontcover", "Front cover", 5428, 7230),
    ("2_insidefrontcover", "Inside front cover", 5428, 7230),
    ("3_titlepage1", "Vol. 1 title page", 5428, 7230),
    ("4_titlepage1_verso", "Vol. 1 title page (verso)", 5428, 7230),
    ("5_titlepage2", "Vol. 2 title page", 5428, 7230),
    ("6_titlepage2_verso", "Vol. 2 title page (verso)", 5428, 7230),
];

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let pages = PAGES.map(|(name, label, width, height)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        CanvasBuilder::from_service(&info).key(name).label(("en", label))
    });
    // A number is a Canvas's position, counted from 1.
    let contents = RangeBuilder::new(("de", "Inhalt"))
        .range(RangeBuilder::new(("en", "Front matter")).canvases(1..=2))
        .range(RangeBuilder::new(("de", "Erste Ausgabe")).canvases(3..=4))
        .range(RangeBuilder::new(("de", "Zweyte Ausgabe")).canvases(5..=6));
    ManifestBuilder::new(ID, ("de", "Gottesdienstliche Ceremonien")).canvases(pages).range(contents).build()
}
