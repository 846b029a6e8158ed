//! Two layouts besides `paged`: images that join into one strip, and images that each stand alone.
//!
//! <https://iiif.io/api/cookbook/recipe/0011-book-3-behavior/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0011-book-3-behavior";
const SCROLL_IMAGES: &str =
    "https://iiif.io/api/image/3.0/example/reference/8c169124171e6b2253b698a22a938f07-21198-zz001hb";
const CODEX_IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/85a96c630f077e6ac6cb984f1b752bbf-";

/// The image's name, label, width and height.
const SCROLL: [(&str, &str, u32, u32); 4] = [
    ("md9_1300412_master", "Section 1 [Recto]", 11368, 1592),
    ("mft_1300418_master", "Section 2 [Recto]", 11608, 1536),
    ("mgb_1300426_master", "Section 3 [Recto]", 10576, 1504),
    ("mhv_1300436_master", "Section 4 [Recto]", 2488, 1464),
];
const CODEX: [(&str, &str, u32, u32); 4] = [
    ("0-21198-zz00022840-1-master", "inside cover; 1r", 3375, 2250),
    ("1-21198-zz00022882-1-master", "2v, 3r", 3375, 2250),
    ("2-21198-zz000228b3-1-master", "3v, 4r", 3375, 2250),
    ("3-21198-zz000228d4-1-master", "4v, 5r", 3375, 2250),
];

/// Builds a scroll, and a codex that was photographed by openings.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let scroll = ManifestBuilder::new(format!("{BASE}/manifest-continuous.json"), ("gez", "መዝሙረ ዳዊት"))
        .behavior(Behavior::Continuous)
        .canvases(SCROLL.map(|row| page(SCROLL_IMAGES, row)))
        .build()?;
    let codex = ManifestBuilder::new(format!("{BASE}/manifest-individuals.json"), ("ca", "Conoximent de las orines"))
        .behavior(Behavior::Individuals)
        .canvases(CODEX.map(|row| page(CODEX_IMAGES, row)))
        .build()?;
    Ok(vec![scroll.into_any(), codex.into_any()])
}

fn page(images: &str, (name, label, width, height): (&str, &str, u32, u32)) -> CanvasBuilder {
    let info = ImageService::v3(format!("{images}{name}"), Level::One).with_size(width, height);
    CanvasBuilder::from_service(&info).key(name).label(("en", label))
}
