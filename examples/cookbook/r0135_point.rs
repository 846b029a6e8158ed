//! A tag on one point of a map, with no area around it.
//!
//! <https://iiif.io/api/cookbook/recipe/0135-annotating-point-in-canvas/>

use iiif_builder::prelude::*;
use iiif_builder::selector::PointSelector;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0135-annotating-point-in-canvas/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/43153e2ec7531f14dd1c9b2fc401678a-88695674";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(5212, 7072);
    let tag = AnnotationBuilder::tagging(("en", "Town Creek Aqueduct")).select(PointSelector::at(3385, 1464));
    ManifestBuilder::new(ID, ("en", "Chesapeake and Ohio Canal"))
        .summary(("en", "One aqueduct is marked."))
        .canvas(CanvasBuilder::from_service(&info).label(("en", "Pamphlet")).annotation(tag))
        .build()
}
