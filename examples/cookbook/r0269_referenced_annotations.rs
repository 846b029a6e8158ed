//! Annotations in a file of their own, which can change while the Manifest stays as it is.
//!
//! <https://iiif.io/api/cookbook/recipe/0269-embedded-or-referenced-annotations/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0269-embedded-or-referenced-annotations";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0269-embedded-or-referenced-annotations/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest and the Annotation Page that it refers to.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let page_id = format!("{BASE}/annotationpage.json");
    let canvas =
        CanvasBuilder::from_service(&info).key("square").annotation_page(AnnotationPageBuilder::external(&page_id));
    let manifest = ManifestBuilder::new(ID, ("en", "Market square, Göttingen")).canvas(canvas).build()?;

    let comment = AnnotationBuilder::commenting(("de", "Der Markt bei Tag")).target(&manifest.items[0].id);
    let page = AnnotationPageBuilder::new().id(page_id).annotation(comment).build()?;
    Ok(vec![manifest.into_any(), page.into_any()])
}
