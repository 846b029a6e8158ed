//! An Annotation that says which Manifest its Canvas is in, so that a reader who finds only the
//! Annotation can open the object.
//!
//! <https://iiif.io/api/cookbook/recipe/0306-linking-annotations-to-manifests/>

use iiif_builder::prelude::*;
use iiif_builder::selector::FragmentSelector;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0306-linking-annotations-to-manifests";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0306-linking-annotations-to-manifests/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest and the Annotation Page that leads back to it.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let page_id = format!("{BASE}/annotationpage.json");
    let canvas =
        CanvasBuilder::from_service(&info).key("square").annotation_page(AnnotationPageBuilder::external(&page_id));
    let manifest = ManifestBuilder::new(ID, ("en", "Market square, Göttingen")).canvas(canvas).build()?;

    let fountain = CanvasRef::from(&manifest.items[0])
        .part_of(ID)
        .select(FragmentSelector::media(Region::pixels(300, 800, 1200, 1200)));
    let comment = AnnotationBuilder::commenting(("de", "Der Brunnen")).target(fountain);
    let page = AnnotationPageBuilder::new().id(page_id).annotation(comment).build()?;
    Ok(vec![manifest.into_any(), page.into_any()])
}
