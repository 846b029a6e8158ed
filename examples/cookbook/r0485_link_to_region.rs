//! A content state: an Annotation that tells a viewer to open a Manifest at one region of one Canvas.
//!
//! <https://iiif.io/api/cookbook/recipe/0485-contentstate-canvas-region/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0485-contentstate-canvas-region";
const BOOK: &str = "https://iiif.io/api/cookbook/recipe/0009-book-1";

/// Builds the Annotation.
pub fn build() -> Result<Built<Annotation>, BuildError> {
    let detail = CanvasRef::id(format!("{BOOK}/canvas/p2"))
        .region(Region::pixels(1528, 3024, 344, 408))
        .part_of(format!("{BOOK}/manifest.json"));
    AnnotationBuilder::new(Motivation::ContentState).id(format!("{BASE}/annotation.json")).target(detail).build()
}
