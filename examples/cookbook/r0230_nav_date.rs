//! Editions of a map, each with a date by which a viewer can sort them. The Collection's entries
//! take their dates from the Manifests.
//!
//! <https://iiif.io/api/cookbook/recipe/0230-navdate/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0230-navdate";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/43153e2ec7531f14dd1c9b2fc401678a-";

/// Builds two Manifests and their Collection.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let older = ImageService::v3(format!("{IMAGES}87691274-1986"), Level::One).with_size(1286, 1765);
    let newer = ImageService::v3(format!("{IMAGES}88695674"), Level::One).with_size(5212, 7072);
    let (first, second) = (edition("navdate_map_2", 1986, &older)?, edition("navdate_map_1", 1987, &newer)?);
    let collection = CollectionBuilder::new(format!("{BASE}/navdate-collection.json"), ("en", "Canal maps"))
        .thumbnail(ThumbnailBuilder::from_service(&newer).width(221))
        .members([&first, &second])
        .build()?;
    Ok(vec![first.into_any(), second.into_any(), collection.into_any()])
}

fn edition(name: &str, year: i32, info: &ImageService) -> Result<Built<Manifest>, BuildError> {
    ManifestBuilder::new(format!("{BASE}/{name}-manifest.json"), ("en", format!("Chesapeake and Ohio Canal, {year}")))
        .nav_date(DateTime::from_date(year, 1, 1))
        .canvas(CanvasBuilder::from_service(info).label(("en", "Both sides")))
        .build()
}
