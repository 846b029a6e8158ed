//! A link to a catalogue record for programs to harvest. `profile` names its schema.
//!
//! <https://iiif.io/api/cookbook/recipe/0053-seeAlso/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0053-seeAlso/manifest.json";
const RECORD: &str = "https://fixtures.iiif.io/other/UCLA/ezukushi_mods.xml";
const IMAGES: &str =
    "https://iiif.io/api/image/3.0/example/reference/4f92cceb12dd53b52433425ce44308c7-ucla_bib1987273_no001_rs_";

/// The image's name, label, width and height.
const PAGES: [(&str, &str, u32, u32); 5] = [
    ("001", "front cover", 3497, 4823),
    ("002", "pages 1–2", 6062, 4804),
    ("003", "pages 3–4", 6127, 4776),
    ("004", "pages 5–6", 6124, 4751),
    ("005", "back cover", 3510, 4808),
];

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let pages = PAGES.map(|(name, label, width, height)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        CanvasBuilder::from_service(&info).key(name).label(("en", label))
    });
    let record = ContentBuilder::dataset(RECORD)
        .label(("en", "MODS record"))
        .format("text/xml")
        .profile("http://www.loc.gov/mods/v3");
    ManifestBuilder::new(ID, ("en", "Kabuki playbill"))
        .summary(("en", "An illustrated programme of three plays."))
        .viewing_direction(ViewingDirection::RightToLeft)
        .see_also(record)
        .canvases(pages)
        .build()
}
