//! One Manifest in both versions, at one address. The server picks between the two by the request's
//! `Accept` header, which `iiif_builder::http::BothVersions` does for you. It needs the feature `v2`.
//!
//! <https://iiif.io/api/cookbook/recipe/0057-publishing-v2-and-v3/>

use iiif_builder::prelude::*;
use iiif_builder::v2::{Downgrade, Downgraded};

const ID: &str = "https://iiif.io/api/cookbook/recipe/0057-publishing-v2-and-v3/manifest.json";
const IMAGE: &str = "https://iiif.io/api/presentation/2.1/example/fixtures/resources/page1-full.png";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let image = ContentBuilder::image(IMAGE).format(MediaType::PNG).size(1200, 1800);
    ManifestBuilder::new(ID, ("en", "One page, in version 3")).canvas(image).build()
}

/// Writes the same document in version 2, with the same ids.
pub fn in_version_2(built: &Built<impl TopLevel>) -> Result<Downgraded, BuildError> {
    Downgrade::new().write(built.document())
}
