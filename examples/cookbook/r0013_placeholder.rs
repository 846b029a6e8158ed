//! A still for a viewer to show until the video is played.
//!
//! <https://iiif.io/api/cookbook/recipe/0013-placeholderCanvas/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0013-placeholderCanvas/manifest.json";
const VIDEO: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir/vae0637_accessH264_low.mp4";
const STILL: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir/act1-thumbnail.png";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let video = ContentBuilder::video(VIDEO).format("video/mp4").size(640, 360).duration(7278.466);
    let still = ContentBuilder::image(STILL).format(MediaType::PNG).size(640, 360);
    ManifestBuilder::new(ID, ("en", "The Elixir of Love"))
        .canvas(CanvasBuilder::from_content(video).placeholder_canvas(still))
        .build()
}
