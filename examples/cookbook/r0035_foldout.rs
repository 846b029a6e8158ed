//! A foldout in a book of facing pages. Opened out, it is `non-paged`: it is shown alone, and the
//! pages after it still pair up.
//!
//! <https://iiif.io/api/cookbook/recipe/0035-foldouts/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0035-foldouts/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/0a469c27256eda739d43124cc448a3ba-";

/// The image's name, label, width and height.
const PAGES: [(&str, &str, u32, u32); 9] = [
    ("1_frontcover", "Front cover", 2533, 4429),
    ("2_insidefrontcover", "Inside front cover", 2490, 4315),
    ("3_foldout-folded", "Foldout, folded", 2197, 4278),
    ("4_foldout", "Foldout, unfolded", 3688, 1968),
    ("3_foldout-rotated", "Foldout, folded (recto)", 2197, 4278),
    ("5_titlepage", "Title page", 2490, 4315),
    ("6_titlepage-recto", "Back of title page", 2490, 4315),
    ("8_insidebackcover", "Inside back cover", 2490, 4315),
    ("9_backcover", "Back cover", 2490, 4315),
];

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let pages = PAGES.map(|(name, label, width, height)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        let page = CanvasBuilder::from_service(&info).key(name).label(("en", label));
        if name == "4_foldout" { page.behavior(Behavior::NonPaged) } else { page }
    });
    ManifestBuilder::new(ID, ("en", "Outlines of geology")).behavior(Behavior::Paged).canvases(pages).build()
}
