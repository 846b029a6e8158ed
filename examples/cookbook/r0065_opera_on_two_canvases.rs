//! One Canvas for each act of an opera, with a table of contents that spans both.
//!
//! The thumbnails are bare, as in the Cookbook. `ThumbnailBuilder::file` adds what `build` asks for.
//!
//! <https://iiif.io/api/cookbook/recipe/0065-opera-multiple-canvases/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0065-opera-multiple-canvases/manifest.json";
const FILES: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let acts = [(1, 3971.24), (2, 3307.22)].map(|(number, seconds)| {
        let video = ContentBuilder::video(format!("{FILES}/vae0637_accessH264_low_act_{number}.mp4"));
        CanvasBuilder::from_content(video.format("video/mp4").size(1920, 1080).duration(seconds))
            .key(format!("act{number}"))
            .label(("en", format!("Act {number}")))
            .thumbnail(ContentBuilder::image(format!("{FILES}/act{number}-thumbnail.png")))
    });

    let section = |label, act, time| RangeBuilder::new(label).canvas(CanvasRef::key(act).time(time));
    let first_act = RangeBuilder::new(("en", "Act 1"))
        .range(section(("it", "Preludio e coro"), "act1", TimeSpan::new(0, 302.05)))
        .range(section(("en", "The rest of the act"), "act1", TimeSpan::new(302.05, 3971.24)));
    let second_act = section(("en", "Act 2"), "act2", TimeSpan::new(0, 3307.22));

    ManifestBuilder::new(ID, [("it", "L'elisir d'amore"), ("en", "The Elixir of Love")])
        .metadata(("en", "Issued"), ("en", "2019"))
        .metadata(("en", "Publisher"), ("en", "Indiana University Jacobs School of Music"))
        .canvases(acts)
        .range(RangeBuilder::new(("it", "Indice")).ranges([first_act, second_act]))
        .build()
}
