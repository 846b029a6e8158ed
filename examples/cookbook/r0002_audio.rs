//! One sound file. Its Canvas has a duration and no size.
//!
//! <https://iiif.io/api/cookbook/recipe/0002-mvm-audio/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0002-mvm-audio/manifest.json";
const SOUND: &str = "https://fixtures.iiif.io/audio/indiana/mahler-symphony-3/CD1/medium/128Kbps.mp4";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let sound = ContentBuilder::sound(SOUND).format("audio/mp4").duration(1985.024);
    ManifestBuilder::new(ID, ("en", "Mahler, Symphony No. 3")).canvas(sound).build()
}
