//! A Canvas that is larger than its image. A better scan can replace the image later, and no
//! Annotation's coordinates change.
//!
//! <https://iiif.io/api/cookbook/recipe/0004-canvas-size/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0004-canvas-size/manifest.json";
const IMAGE: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir/act1-thumbnail.png";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let still = ContentBuilder::image(IMAGE).format(MediaType::PNG).size(640, 360);
    ManifestBuilder::new(ID, ("en", "Opera still")).canvas(CanvasBuilder::new(1920, 1080).paint(still)).build()
}
