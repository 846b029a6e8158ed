//! A table of contents, made of nested Ranges that name their Canvases by key.
//!
//! <https://iiif.io/api/cookbook/recipe/0024-book-4-toc/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0024-book-4-toc/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/d3bbf5397c6df6b894c5991195c912ab-";

/// The folio, its image's name, and the image's width and height.
const FOLIOS: [(&str, &str, u32, u32); 6] = [
    ("1r", "1-21198-zz001d8m41_774608_master", 1768, 2504),
    ("1v", "2-21198-zz001d8m5j_774612_master", 1792, 2512),
    ("2r", "3-21198-zz001d8tm5_775004_master", 1792, 2456),
    ("2v", "4-21198-zz001d8tnp_775007_master", 1760, 2440),
    ("3r", "5-21198-zz001d8v6f_775077_master", 1776, 2416),
    ("3v", "6-21198-zz001d8v7z_775085_master", 1776, 2416),
];

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let pages = FOLIOS.map(|(folio, name, width, height)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        CanvasBuilder::from_service(&info).key(folio).label(("en", format!("f. {folio}")))
    });
    let first_work = RangeBuilder::new(("gez", "ጠቢበ ጠቢባን")).canvases(["1r", "1v"]);
    let second_work = RangeBuilder::new(("gez", "አርድዕት"))
        .range(RangeBuilder::new(("en", "Monday")).canvases(["2r", "2v"]))
        .range(RangeBuilder::new(("en", "Tuesday")).canvases(["3r", "3v"]));
    ManifestBuilder::new(ID, ("en", "Ethiopic Ms 10"))
        .canvases(pages)
        .range(RangeBuilder::new(("en", "Contents")).ranges([first_work, second_work]))
        .build()
}
