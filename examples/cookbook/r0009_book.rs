//! A book with one Canvas for each page. `paged` asks a viewer to show facing pages together.
//!
//! <https://iiif.io/api/cookbook/recipe/0009-book-1/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0009-book-1/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/\
    59d09e6773341f28ea166e9f3c1e674f-gallica_ark_12148_bpt6k1526005v_";

/// The image's name, label, width and height.
const PAGES: [(&str, &str, u32, u32); 5] = [
    ("f18", "Blank page", 3204, 4613),
    ("f19", "Frontispiece", 3186, 4612),
    ("f20", "Title page", 3204, 4613),
    ("f21", "Blank page", 3174, 4578),
    ("f22", "Bookplate", 3198, 4632),
];

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let pages = PAGES.map(|(name, label, width, height)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        CanvasBuilder::from_service(&info).key(name).label(("en", label))
    });
    ManifestBuilder::new(ID, ("en", "A book")).behavior(Behavior::Paged).canvases(pages).build()
}
