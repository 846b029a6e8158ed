//! A comment with formatting. An `Html` body is written with the format `text/html`.
//!
//! <https://iiif.io/api/cookbook/recipe/0019-html-in-annotations/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0019-html-in-annotations/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let text =
        Html::new(r#"<p>Ein Brunnen in <a href="https://de.wikipedia.org/wiki/G%C3%B6ttingen">Göttingen</a></p>"#);
    let canvas = CanvasBuilder::from_service(&info).annotation(AnnotationBuilder::commenting(("de", text)));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen")).canvas(canvas).build()
}
