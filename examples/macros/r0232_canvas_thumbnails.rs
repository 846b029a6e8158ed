//! Thumbnails on Canvases, with one Canvas for each row of data.
//!
//! <https://iiif.io/api/cookbook/recipe/0232-image-thumbnail-canvas/>

use iiif_builder::prelude::*;

const FILES: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-";
const READY_MADE: &str = "https://fixtures.iiif.io/other/level0/Glen/photos";

/// A viewer cannot make a thumbnail from a video, so each needs a file.
pub fn videos() -> Result<Built<Manifest>, BuildError> {
    try_manifest! {
        #![allow(missing-thumbnail)]
        id: "https://iiif.io/api/cookbook/recipe/0232-image-thumbnail-canvas/manifest-av.json",
        label: { en: "The Elixir of Love" },
        items: [for (number, seconds) in [(1, 3971.243), (2, 3307.224)] => {
            key: format!("act{number}"),
            label: { en: format!("Act {number}") },
            thumbnail: [{ id: format!("{FILES}/act{number}-thumbnail.png"), format: "image/png", width: 640, height: 360 }],
            body: {
                id: format!("{FILES}/vae0637_accessH264_low_act_{number}.mp4"),
                format: "video/mp4", width: 640, height: 360, duration: seconds,
            },
        }],
    }
}

/// A level 0 service lists files that exist already, so the image server scales nothing.
pub fn photographs() -> Result<Built<Manifest>, BuildError> {
    let views = [
        ("gottingen", "By day", (4032, 3024), [(126, 95), (252, 189), (504, 378)]),
        ("fountain", "By night", (3024, 4032), [(95, 126), (189, 252), (378, 504)]),
    ];
    let views = views.map(|(name, label, (width, height), sizes)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        (name, label, info, ImageService::v3(format!("{READY_MADE}/{name}"), Level::Zero).with_sizes(sizes))
    });
    try_manifest! {
        #![allow(missing-thumbnail)]
        id: "https://iiif.io/api/cookbook/recipe/0232-image-thumbnail-canvas/manifest-image.json",
        label: { en: "Gänseliesel fountain" },
        items: [for (name, label, info, small) in views => {
            key: name,
            label: { en: label },
            thumbnail: [ThumbnailBuilder::level0(&small)],
            body: ContentBuilder::from_service(&info),
        }],
    }
}
