//! One video file. Its Canvas takes both its size and its duration.
//!
//! <https://iiif.io/api/cookbook/recipe/0003-mvm-video/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0003-mvm-video/manifest.json";
const VIDEO: &str = "https://fixtures.iiif.io/video/indiana/lunchroom_manners/high/lunchroom_manners_1024kb.mp4";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let video = ContentBuilder::video(VIDEO).format("video/mp4").size(480, 360).duration(572.034);
    ManifestBuilder::new(ID, ("en", "Lunchroom Manners")).canvas(video).build()
}
