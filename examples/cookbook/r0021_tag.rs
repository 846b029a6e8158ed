//! A tag on a rectangle of a Canvas.
//!
//! <https://iiif.io/api/cookbook/recipe/0021-tagging/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0021-tagging/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let tag = AnnotationBuilder::tagging(("de", "Gänseliesel-Brunnen")).on(Region::pixels(265, 661, 1260, 1239));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen"))
        .canvas(CanvasBuilder::from_service(&info).annotation(tag))
        .build()
}
