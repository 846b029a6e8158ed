//! A table of contents whose entries are spans of time in one video.
//!
//! <https://iiif.io/api/cookbook/recipe/0026-toc-opera/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0026-toc-opera/manifest.json";
const VIDEO: &str = "https://fixtures.iiif.io/video/indiana/donizetti-elixir/vae0637_accessH264_low.mp4";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let video = ContentBuilder::video(VIDEO).format("video/mp4").size(1920, 1080).duration(7278.422);
    let section = |label, time| RangeBuilder::new(label).canvas(CanvasRef::key("opera").time(time));
    let first_act = RangeBuilder::new(("it", "Atto primo"))
        .range(section(("it", "Preludio e coro"), TimeSpan::new(0, 302.05)))
        .range(section(("en", "The rest of the act"), TimeSpan::new(302.05, 3971.24)));
    let second_act = section(("it", "Atto secondo"), TimeSpan::starting_at(3971.24));
    ManifestBuilder::new(ID, [("it", "L'elisir d'amore"), ("en", "The Elixir of Love")])
        .canvas(CanvasBuilder::from_content(video).key("opera"))
        .range(RangeBuilder::new(("it", "Indice")).ranges([first_act, second_act]))
        .build()
}
