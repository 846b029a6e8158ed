//! A WebVTT file of captions, for a player to show over the video.
//!
//! <https://iiif.io/api/cookbook/recipe/0219-using-caption-file/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0219-using-caption-file/manifest.json";
const FILES: &str = "https://fixtures.iiif.io/video/indiana/lunchroom_manners";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let video = ContentBuilder::video(format!("{FILES}/high/lunchroom_manners_1024kb.mp4"))
        .format("video/mp4")
        .size(480, 360)
        .duration(572.034);
    let captions = ContentBuilder::captions(format!("{FILES}/lunchroom_manners.vtt"), "en").label(("en", "English"));
    ManifestBuilder::new(ID, ("en", "Lunchroom Manners"))
        .canvas(CanvasBuilder::from_content(video).annotation(AnnotationBuilder::supplementing(captions)))
        .build()
}
