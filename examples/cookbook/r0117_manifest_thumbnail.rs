//! A Manifest's own thumbnail: a trimmed cover, with its service described in full so that a viewer
//! need not fetch the info.json.
//!
//! Its id is the full image, as in the Cookbook, and `build` warns of that. For a small one, pass
//! `ThumbnailBuilder::from_service(&cover)`; the `booklet` example has one on each page.
//!
//! <https://iiif.io/api/cookbook/recipe/0117-add-image-thumbnail/>

use iiif_builder::prelude::*;
use iiif_builder::service::Tiles;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0117-add-image-thumbnail/manifest.json";
const SERVICE: &str =
    "https://iiif.io/api/image/3.0/example/reference/4f92cceb12dd53b52433425ce44308c7-ucla_bib1987273_no001_rs_001";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    // In your program, read this from the service's info.json with `ImageService::from_json`.
    let mut cover = ImageService::v3(SERVICE, Level::One)
        .with_size(3497, 4823)
        .with_tiles(Tiles::new(512, [1, 2, 4, 8]).with_height(512));
    cover.details.protocol = Some("http://iiif.io/api/image".into());
    cover.details.extra_formats.push("png".into());
    cover.details.extra_qualities.extend(["default", "color", "gray"].map(String::from));
    let thumbnail = ThumbnailBuilder::file(format!("{SERVICE}/full/max/0/default.jpg"), MediaType::JPEG, 3497, 4823);

    let scan = ImageService::v3(format!("{SERVICE}_full"), Level::One).with_size(4520, 5312);
    ManifestBuilder::new(ID, ("en", "Playbill cover"))
        .summary(("en", "The front of a kabuki playbill."))
        .thumbnail(thumbnail.service(cover))
        .canvas(CanvasBuilder::from_service(&scan).label(("en", "Untrimmed scan")))
        .build()
}
