//! A Manifest's own thumbnail, with its service described in full.
//!
//! <https://iiif.io/api/cookbook/recipe/0117-add-image-thumbnail/>

use iiif_builder::prelude::*;

const SERVICE: &str =
    "https://iiif.io/api/image/3.0/example/reference/4f92cceb12dd53b52433425ce44308c7-ucla_bib1987273_no001_rs_001";

pub fn build() -> Result<Built<Manifest>, BuildError> {
    let scan = ImageService::v3(format!("{SERVICE}_full"), Level::One).with_size(4520, 5312);
    try_manifest! {
        // As in the Cookbook, the thumbnail's id is the full image.
        #![allow(thumbnail-too-large, thumbnail-full-size)]
        id: "https://iiif.io/api/cookbook/recipe/0117-add-image-thumbnail/manifest.json",
        label: { en: "Playbill cover" },
        summary: { en: "The front of a kabuki playbill." },
        thumbnail: [{
            id: format!("{SERVICE}/full/max/0/default.jpg"),
            format: "image/jpeg", width: 3497, height: 4823,
            service: [{
                id: SERVICE,
                profile: "level1", protocol: "http://iiif.io/api/image", width: 3497, height: 4823,
                tiles: [{ width: 512, height: 512, scaleFactors: [1, 2, 4, 8] }],
                extraFormats: ["png"],
                extraQualities: ["default", "color", "gray"],
            }],
        }],
        items: [{ label: { en: "Untrimmed scan" }, body: ContentBuilder::from_service(&scan) }],
    }
}
