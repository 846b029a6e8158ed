//! The simplest comment. With no target given, it is about the whole Canvas that holds it.
//!
//! <https://iiif.io/api/cookbook/recipe/0266-full-canvas-annotation/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0266-full-canvas-annotation/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let comment = AnnotationBuilder::commenting(("de", "Der Markt bei Tag"));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen"))
        .canvas(CanvasBuilder::from_service(&info).annotation(comment))
        .build()
}
