//! Two aligned images of one painting, between which the reader switches. The first is shown first.
//!
//! <https://iiif.io/api/cookbook/recipe/0033-choice/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0033-choice/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/421e65be2ce95439b3ad6ef1f2ab87a9-dee-";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let layers = [("natural", "Natural light"), ("xray", "X-ray")].map(|(name, label)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(2000, 1271);
        ContentBuilder::from_service(&info).label(("en", label))
    });
    ManifestBuilder::new(ID, ("en", "John Dee before Elizabeth I")).canvas(ChoiceBuilder::new(layers)).build()
}
