//! Metadata on the Manifest for the whole object, and on each Canvas for that view of it.
//!
//! <https://iiif.io/api/cookbook/recipe/0029-metadata-anywhere/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0029-metadata-anywhere/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/421e65be2ce95439b3ad6ef1f2ab87a9-dee-";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let view = |name, label, description| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(2000, 1271);
        CanvasBuilder::from_service(&info)
            .key(name)
            .label(("en", label))
            .metadata(("en", "Description"), ("en", description))
    };
    ManifestBuilder::new(ID, ("en", "John Dee before Elizabeth I"))
        .metadata(("en", "Creator"), ("en", "Henry Gillard Glindoni"))
        .metadata(("en", "Date"), ("en", "19th century"))
        .metadata(("en", "Medium"), ("en", "Oil on canvas"))
        .metadata(("en", "Reference"), ("en", "47369i"))
        .required_statement(("en", "Attribution"), ("en", "Wellcome Collection, CC BY-NC 4.0"))
        .canvas(view("natural", "Natural light", "What a visitor sees."))
        .canvas(view("xray", "X-ray", "Skulls show up under the top layer of paint."))
        .build()
}
