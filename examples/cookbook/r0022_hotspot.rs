//! A region that leads to another Canvas when it is clicked.
//!
//! <https://iiif.io/api/cookbook/recipe/0022-linking-with-a-hotspot/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0022-linking-with-a-hotspot/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let square = ImageService::v3(format!("{IMAGES}gottingen"), Level::One).with_size(4032, 3024);
    let fountain = ImageService::v3(format!("{IMAGES}fountain"), Level::One).with_size(3024, 4032);
    let hotspot = AnnotationBuilder::linking(("de", "Zur Nahaufnahme"))
        .body(SpecificResourceBuilder::new(CanvasRef::key("fountain").part_of(ID)))
        .on(Region::pixels(265, 661, 1260, 1239));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen"))
        .canvas(CanvasBuilder::from_service(&square).key("square").annotation(hotspot))
        .canvas(CanvasBuilder::from_service(&fountain).key("fountain"))
        .build()
}
