//! The smallest Manifest: one image file, which gives its size to the Canvas.
//!
//! <https://iiif.io/api/cookbook/recipe/0001-mvm-image/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0001-mvm-image/manifest.json";
const IMAGE: &str = "https://iiif.io/api/presentation/2.1/example/fixtures/resources/page1-full.png";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let image = ContentBuilder::image(IMAGE).format(MediaType::PNG).size(1200, 1800);
    ManifestBuilder::new(ID, ("en", "Single Image Example")).canvas(image).build()
}
