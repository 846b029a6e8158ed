//! The version 3 Manifest of a pair that share one address. The server picks between the two by the
//! request's `Accept` header. This library does not write version 2.
//!
//! <https://iiif.io/api/cookbook/recipe/0057-publishing-v2-and-v3/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0057-publishing-v2-and-v3/manifest.json";
const IMAGE: &str = "https://iiif.io/api/presentation/2.1/example/fixtures/resources/page1-full.png";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let image = ContentBuilder::image(IMAGE).format(MediaType::PNG).size(1200, 1800);
    ManifestBuilder::new(ID, ("en", "One page, in version 3")).canvas(image).build()
}
