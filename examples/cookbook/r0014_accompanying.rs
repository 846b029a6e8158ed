//! A page of the score for a viewer to show while the recording plays.
//!
//! <https://iiif.io/api/cookbook/recipe/0014-accompanyingcanvas/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0014-accompanyingcanvas/manifest.json";
const SOUND: &str = "https://fixtures.iiif.io/audio/indiana/mahler-symphony-3/CD1/medium/128Kbps.mp4";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/4b45bba3ea612ee46f5371ce84dbcd89-mahler-0";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let page = ContentBuilder::image(format!("{SERVICE}/full/,998/0/default.jpg"))
        .format(MediaType::JPEG)
        .size(772, 998)
        .service(ImageService::v3(SERVICE, Level::One));
    let score = CanvasBuilder::from_content(page).label(("en", "Score, page 1"));
    let sound = ContentBuilder::sound(SOUND).format("audio/mp4").duration(1985.024);
    let disc = CanvasBuilder::from_content(sound).label(("en", "Disc 1")).accompanying_canvas(score);
    ManifestBuilder::new(ID, ("en", "Mahler, Symphony No. 3")).canvas(disc).build()
}
