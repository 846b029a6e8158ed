//! A comment on three seconds of a recording, on a page whose label names the group it belongs to.
//!
//! <https://iiif.io/api/cookbook/recipe/0103-poetry-reading-annotations/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0103-poetry-reading-annotations/manifest.json";
const SOUND: &str = "https://fixtures.iiif.io/audio/ubc/Performing-the-Archive-Leaf-leafs-by-Daphne-Marlatt.mp3";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let sound = ContentBuilder::sound(SOUND).format("audio/mpeg").duration(707.81);
    // The Cookbook repeats the motivation on the text, which has no setter for it.
    let text =
        TextualBodyBuilder::plain("The audience laughs").edit(|text| text.motivation.push(Motivation::Commenting));
    // `.on(TimeSpan::new(702, 705))` means the same. `fragment` keeps the spelling that it is given.
    let comment = AnnotationBuilder::commenting(text).target(CanvasRef::own().fragment("t=702.0,705.0"));
    let page = AnnotationPageBuilder::new().label(("en", "Sounds in the room")).annotation(comment);
    ManifestBuilder::new(ID, ("en", "Daphne Marlatt reads"))
        .canvas(CanvasBuilder::from_content(sound).annotation_page(page))
        .build()
}
