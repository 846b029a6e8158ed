//! A page that has no image. An empty Canvas holds its place, so that the later pages still pair up.
//!
//! <https://iiif.io/api/cookbook/recipe/0283-missing-image/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0283-missing-image/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/d3bbf5397c6df6b894c5991195c912ab-";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let page = |folio, name, width, height| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        CanvasBuilder::from_service(&info).key(folio).label(("en", format!("f. {folio}")))
    };
    let gap = CanvasBuilder::new(1768, 2504)
        .key("1v")
        .label(("en", "f. 1v (missing)"))
        .metadata(("en", "Note"), ("en", "There is no photograph of this page."));
    ManifestBuilder::new(ID, ("en", "Ethiopic Ms 10"))
        .canvas(page("1r", "1-21198-zz001d8m41_774608_master", 1768, 2504))
        .canvas(gap)
        .canvas(page("2r", "3-21198-zz001d8tm5_775004_master", 1792, 2456))
        .canvas(page("2v", "4-21198-zz001d8tnp_775007_master", 1760, 2440))
        .build()
}
