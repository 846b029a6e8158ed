//! One comment in two languages, as a Choice, so that a viewer shows the one that its reader prefers.
//!
//! <https://iiif.io/api/cookbook/recipe/0346-multilingual-annotation-body/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0346-multilingual-annotation-body/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/36ca0a3370db128ec984b33d71a1543d-100320001004";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(8800, 3966);
    let text = ChoiceBuilder::new([("en", "A wrapped koto"), ("ja", "包まれた琴")]);
    let comment = AnnotationBuilder::commenting(text).on(Region::pixels(1650, 1200, 925, 1250));
    ManifestBuilder::new(ID, [("en", "A painted screen"), ("ja", "琴棋書画図屏風")])
        .canvas(CanvasBuilder::from_service(&info).annotation(comment))
        .build()
}
