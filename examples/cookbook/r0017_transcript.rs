//! A transcript that a viewer offers as a download beside the video.
//!
//! <https://iiif.io/api/cookbook/recipe/0017-transcription-av/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0017-transcription-av/manifest.json";
const VIDEO: &str = "https://fixtures.iiif.io/video/indiana/volleyball/high/volleyball-for-boys.mp4";
const TRANSCRIPT: &str = "https://fixtures.iiif.io/video/indiana/volleyball/volleyball.txt";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let video = ContentBuilder::video(VIDEO).format("video/mp4").size(1920, 1080).duration(662.037);
    let transcript = ContentBuilder::text(TRANSCRIPT).label(("en", "Transcript")).format(MediaType::PLAIN_TEXT);
    ManifestBuilder::new(ID, ("en", "Volleyball for Boys"))
        .canvas(CanvasBuilder::from_content(video).rendering(transcript))
        .build()
}
