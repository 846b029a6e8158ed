//! A comment that is made of an image and its caption.
//!
//! <https://iiif.io/api/cookbook/recipe/0377-image-in-annotation/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0377-image-in-annotation/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(format!("{IMAGES}gottingen"), Level::One).with_size(4032, 3024);
    let photograph = ContentBuilder::image(format!("{IMAGES}fountain/full/300,/0/default.jpg")).format(MediaType::JPEG);
    let comment = AnnotationBuilder::commenting(photograph)
        .body(TextualBodyBuilder::new("The same fountain after dark").language("en"))
        .on(Region::pixels(138, 550, 1477, 1710));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen"))
        .canvas(CanvasBuilder::from_service(&info).annotation(comment))
        .build()
}
