//! A miniature that was cut out of a manuscript, painted back into its place on the page.
//!
//! <https://iiif.io/api/cookbook/recipe/0036-composition-from-multiple-images/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0036-composition-from-multiple-images/manifest.json";
const SERVICE: &str =
    "https://iiif.io/api/image/3.0/example/reference/899da506920824588764bc12b10fc800-bnf_chateauroux";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let opening = ImageService::v3(SERVICE, Level::One).with_size(7216, 5412);
    let cutting = ImageService::v3(format!("{SERVICE}_miniature"), Level::One).with_size(2138, 2414);
    let canvas = CanvasBuilder::from_service(&opening).label("f. 33v–34r").paint_on(
        Region::pixels(3949, 994, 1091, 1232),
        ContentBuilder::from_service(&cutting).label(("fr", "Miniature")),
    );
    ManifestBuilder::new(ID, ("en", "Grandes Chroniques de France")).canvas(canvas).build()
}
