//! Two ways to turn an image that was scanned on its side: by the image service, or by CSS in the viewer.
//!
//! <https://iiif.io/api/cookbook/recipe/0040-image-rotation-service/>

use iiif_builder::Stylesheet;
use iiif_builder::prelude::*;
use iiif_builder::selector::ImageApiSelector;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0040-image-rotation-service";
const SERVICE: &str =
    "https://iiif.io/api/image/3.0/example/reference/85a96c630f077e6ac6cb984f1b752bbf-0-21198-zz00022840-1-page1";
const CSS: &str = ".rotated { transform-origin: 761px 1344px; transform: rotate(90deg) translateY(-582px); }";

/// Builds a Manifest for each way.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(1523, 2105);
    let image =
        |name| SpecificResourceBuilder::new(ContentBuilder::from_service(&info)).id(format!("{BASE}/body/{name}"));

    // The Canvas takes the size of the turned image.
    let by_service =
        CanvasBuilder::from_content(image("v0001-image").selector(ImageApiSelector::new().with_rotation(90)));

    // The builder does not read CSS, so here the size is given.
    let styled = AnnotationBuilder::painting(image("sr1").style_class("rotated")).stylesheet(Stylesheet::inline(CSS));
    let by_css = CanvasBuilder::new(2105, 1523).painting(styled);

    Ok(vec![manifest("service", by_service)?.into_any(), manifest("css", by_css)?.into_any()])
}

fn manifest(way: &str, canvas: CanvasBuilder) -> Result<Built<Manifest>, BuildError> {
    ManifestBuilder::new(format!("{BASE}/manifest-{way}.json"), ("ca", "Conoximent de las orines"))
        .canvas(canvas.label(("en", "Inside cover and f. 1r")))
        .build()
}
