//! Thumbnails on Canvases: a static still for each video, and ready-made sizes for each photograph.
//!
//! <https://iiif.io/api/cookbook/recipe/0232-image-thumbnail-canvas/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0232-image-thumbnail-canvas";
const FILES: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-";
const READY_MADE: &str = "https://fixtures.iiif.io/other/level0/Glen/photos";

/// Builds a Manifest of videos and one of photographs.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    Ok(vec![videos()?.into_any(), photographs()?.into_any()])
}

/// A viewer cannot make a thumbnail from a video, so each needs a file.
fn videos() -> Result<Built<Manifest>, BuildError> {
    let acts = [(1, 3971.243), (2, 3307.224)].map(|(number, seconds)| {
        let video = ContentBuilder::video(format!("{FILES}/vae0637_accessH264_low_act_{number}.mp4"));
        CanvasBuilder::from_content(video.format("video/mp4").size(640, 360).duration(seconds))
            .key(format!("act{number}"))
            .label(("en", format!("Act {number}")))
            .thumbnail(ThumbnailBuilder::file(format!("{FILES}/act{number}-thumbnail.png"), MediaType::PNG, 640, 360))
    });
    ManifestBuilder::new(format!("{BASE}/manifest-av.json"), ("en", "The Elixir of Love")).canvases(acts).build()
}

/// A level 0 service lists files that exist already, so the image server scales nothing.
fn photographs() -> Result<Built<Manifest>, BuildError> {
    let views = [
        ("gottingen", "By day", (4032, 3024), [(126, 95), (252, 189), (504, 378)]),
        ("fountain", "By night", (3024, 4032), [(95, 126), (189, 252), (378, 504)]),
    ];
    let canvases = views.map(|(name, label, (width, height), sizes)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        let small = ImageService::v3(format!("{READY_MADE}/{name}"), Level::Zero).with_sizes(sizes);
        CanvasBuilder::from_service(&info).key(name).label(("en", label)).thumbnail(ThumbnailBuilder::level0(&small))
    });
    ManifestBuilder::new(format!("{BASE}/manifest-image.json"), ("en", "Gänseliesel fountain"))
        .canvases(canvases)
        .build()
}
