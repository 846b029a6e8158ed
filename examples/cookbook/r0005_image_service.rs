//! An image with a service, so that a viewer can zoom into it tile by tile.
//!
//! <https://iiif.io/api/cookbook/recipe/0005-image-service/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0005-image-service/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    // In your program, read this from the service's info.json with `ImageService::from_json`.
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let canvas = CanvasBuilder::from_service(&info).label(("en", "Photograph"));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen")).canvas(canvas).build()
}
