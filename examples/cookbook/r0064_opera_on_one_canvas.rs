//! Two video files that play one after the other on a single timeline.
//!
//! The thumbnail is bare, as in the Cookbook. `ThumbnailBuilder::file` adds what `build` asks for.
//!
//! <https://iiif.io/api/cookbook/recipe/0064-opera-one-canvas/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0064-opera-one-canvas/manifest.json";
const FILES: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir";

const INTERVAL: f64 = 3971.24;
const END: f64 = 7278.422;

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let act = |number: u32, seconds: f64| {
        ContentBuilder::video(format!("{FILES}/vae0637_accessH264_low_act_{number}.mp4"))
            .format("video/mp4")
            .size(1920, 1080)
            .duration(seconds)
    };
    let opera = CanvasBuilder::new(1920, 1080)
        .duration(END)
        .key("opera")
        .paint_on(TimeSpan::new(0, INTERVAL), act(1, INTERVAL))
        .paint_on(TimeSpan::starting_at(INTERVAL), act(2, 3307.22))
        .thumbnail(ContentBuilder::image(format!("{FILES}/act1-thumbnail.png")));

    let section = |label, time| RangeBuilder::new(label).canvas(CanvasRef::key("opera").time(time));
    let first_act = RangeBuilder::new(("it", "Atto primo"))
        .range(section(("it", "Preludio e coro"), TimeSpan::new(0, 302.05)))
        .range(section(("en", "The rest of the act"), TimeSpan::new(302.05, INTERVAL)));
    let second_act = section(("it", "Atto secondo"), TimeSpan::new(INTERVAL, END));

    ManifestBuilder::new(ID, [("it", "L'elisir d'amore"), ("en", "The Elixir of Love")])
        .metadata(("en", "Issued"), ("en", "2019"))
        .metadata(("en", "Publisher"), ("en", "Indiana University Jacobs School of Music"))
        .canvas(opera)
        .range(RangeBuilder::new(("it", "Indice")).ranges([first_act, second_act]))
        .build()
}
