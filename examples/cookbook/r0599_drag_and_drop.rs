//! The content state that a page hands over when its IIIF logo is dragged into a viewer.
//!
//! <https://iiif.io/api/cookbook/recipe/0599-drag-and-drop/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0599-drag-and-drop";
const MANIFEST: &str = "https://iiif.io/api/cookbook/recipe/0006-text-language/manifest.json";

/// Builds the Annotation.
pub fn build() -> Result<Built<Annotation>, BuildError> {
    AnnotationBuilder::new(Motivation::ContentState)
        .id(format!("{BASE}/dnd-manifest.json"))
        .target(Manifest::reference(MANIFEST))
        .build()
}
