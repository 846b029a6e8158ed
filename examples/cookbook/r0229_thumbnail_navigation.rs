//! A strip of stills by which to move through a video. The first seconds are left out of it.
//!
//! <https://iiif.io/api/cookbook/recipe/0229-behavior-ranges/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0229-behavior-ranges/manifest.json";
const FILES: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir";

const END: f64 = 3307.22;
/// Where each section starts, in seconds, and where the last one ends.
const CUTS: [f64; 11] = [9.0, 305.0, 610.0, 915.0, 1220.0, 1525.0, 1830.0, 2135.0, 2440.0, 2745.0, END];

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let video = ContentBuilder::video(format!("{FILES}/vae0637_accessH264_low_act_2.mp4"))
        .format("video/mp4")
        .size(1920, 1080)
        .duration(END);
    let span = |start, end| CanvasRef::key("act").time(TimeSpan::new(start, end));
    let sections =
        (1..).zip(CUTS.array_windows()).map(|(number, &[start, end])| {
            let still = format!("{FILES}/thumbnails/thumb-nav-{number:02}.png");
            RangeBuilder::new(("en", format!("From {start} s")))
                .canvas(span(start, end))
                .thumbnail(ThumbnailBuilder::file(still, MediaType::PNG, 2250, 1266))
        });
    let strip = RangeBuilder::new(("en", "Scenes"))
        .behavior(Behavior::ThumbnailNav)
        .range(RangeBuilder::unlabelled().behavior(Behavior::NoNav).canvas(span(0.0, CUTS[0])))
        .ranges(sections);
    ManifestBuilder::new(ID, ("en", "The Elixir of Love, Act 2"))
        .canvas(CanvasBuilder::from_content(video).key("act"))
        .range(strip)
        .build()
}
