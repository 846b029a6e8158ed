//! A content state that opens Canvases of two Manifests side by side.
//!
//! <https://iiif.io/api/cookbook/recipe/0540-link-for-opening-multiple-canvases/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0540-link-for-opening-multiple-canvases";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0540-link-for-opening-multiple-canvases/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/71b9228e087f15c75b628214cd9f647d-The_Colosseum";
const FILES: &str = "https://fixtures.iiif.io/images/Yale/ycba";

/// Builds two Manifests, and the Annotation that opens a Canvas of each.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(2048, 1529);
    let single = ManifestBuilder::new(format!("{BASE}/manifest-2.json"), ("en", "The Colosseum"))
        .canvas(CanvasBuilder::from_service(&info).label(("en", "The Colosseum")))
        .build()?;

    let view = |file, label, height| {
        let image = ContentBuilder::image(format!("{FILES}/{file}")).format(MediaType::JPEG).size(2048, height);
        CanvasBuilder::from_content(image).label(("en", label))
    };
    let pair = ManifestBuilder::new(ID, ("en", "Two monuments in Rome"))
        .canvas(view("The_Temple_of_Vesta_Rome.jpg", "The Temple of Vesta", 1464))
        .canvas(view("The_Colosseum_Rome2.jpg", "The Colosseum", 1302))
        .build()?;

    let link = AnnotationBuilder::new(Motivation::ContentState)
        .id(format!("{BASE}/annotation.json"))
        .target(CanvasRef::from(&single.items[0]).part_of(&single.id))
        .target(CanvasRef::from(&pair.items[1]).part_of(&pair.id))
        .build()?;
    Ok(vec![single.into_any(), pair.into_any(), link.into_any()])
}
