//! A tag with two bodies: a Wikidata entity for programs, and its name for people.
//!
//! <https://iiif.io/api/cookbook/recipe/0258-tagging-external-resource/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0258-tagging-external-resource/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let tag = AnnotationBuilder::tagging(SpecificResourceBuilder::new("http://www.wikidata.org/entity/Q18624915"))
        .body(("de", "Gänseliesel-Brunnen"))
        .on(Region::pixels(749, 1054, 338, 460));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen"))
        .canvas(CanvasBuilder::from_service(&info).annotation(tag))
        .build()
}
