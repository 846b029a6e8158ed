//! Text that is painted over an image, and so is always shown, unlike a comment.
//!
//! <https://iiif.io/api/cookbook/recipe/0561-text-on-image/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0561-text-on-image/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/36ca0a3370db128ec984b33d71a1543d-100320001004";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(70399, 31722);
    // `Html` would remove the `style`, so this markup is passed as it is.
    let caption = TextualBodyBuilder::new("<p style='font-size:1000px'>Here is the koto</p>")
        .format(MediaType::HTML)
        .language("en");
    let canvas = CanvasBuilder::from_service(&info).paint_on(Region::pixels(5500, 12200, 8000, 5000), caption);
    ManifestBuilder::new(ID, ("en", "A screen with a caption")).canvas(canvas).build()
}
