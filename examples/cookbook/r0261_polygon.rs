//! A tag on a shape that is no rectangle, drawn in SVG in the Canvas's coordinates.
//!
//! <https://iiif.io/api/cookbook/recipe/0261-non-rectangular-commenting/>

use iiif_builder::prelude::*;
use iiif_builder::selector::SvgSelector;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0261-non-rectangular-commenting/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";
const OUTLINE: &str = "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'><g><path d='\
    M270.000000,1900.000000 L1530.000000,1900.000000 L1530.000000,1610.000000 L1315.000000,1300.000000 \
    L1200.000000,986.000000 L904.000000,661.000000 L600.000000,986.000000 L500.000000,1300.000000 \
    L270,1630 L270.000000,1900.000000' /></g></svg>";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let tag = AnnotationBuilder::tagging(("de", "Gänseliesel-Brunnen")).select(SvgSelector::new(OUTLINE));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen"))
        .canvas(CanvasBuilder::from_service(&info).annotation(tag))
        .build()
}
