//! A video that opens two minutes in.
//!
//! <https://iiif.io/api/cookbook/recipe/0015-start/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0015-start";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0015-start/manifest.json";
const VIDEO: &str = "https://fixtures.iiif.io/video/indiana/30-minute-clock/medium/30-minute-clock.mp4";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let video = ContentBuilder::video(VIDEO).format("video/mp4").size(640, 360).duration(1801.055);
    let credit = Html::link("https://www.youtube.com/watch?v=Lsq0FiXjGHg", "DrLex1, CC BY 3.0");
    ManifestBuilder::new(ID, ("en", "A 30-minute clock"))
        .rights(Rights::CC_BY_3_0)
        .required_statement(("en", "Attribution"), ("en", credit))
        .canvas(CanvasBuilder::from_content(video).key("clock"))
        // Without `id`, one is generated.
        .start(CanvasRef::key("clock").at_time(120.5).id(format!("{BASE}/canvas-start/segment1")))
        .build()
}
