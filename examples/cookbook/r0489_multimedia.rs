//! An image, a video and text on one Canvas, each with its own place and time.
//!
//! <https://iiif.io/api/cookbook/recipe/0489-multimedia-canvas/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0489-multimedia-canvas/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/36ca0a3370db128ec984b33d71a1543d-100320001004";
const VIDEO: &str = "https://fixtures.iiif.io/video/indiana/30-minute-clock/medium/30-minute-clock.mp4";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(70399, 31722);
    let clock = ContentBuilder::video(VIDEO).format("video/mp4").size(640, 360).duration(1801.055);
    let canvas = CanvasBuilder::new(70399, 31722)
        .duration(180.0)
        .paint_on(TimeSpan::new(11, 42), ContentBuilder::from_service(&info))
        .painting(place(clock, "xywh=1000,500,5000,6000&t=11,42"))
        .painting(place(title(2000, "Start the player"), "xywh=30200,10200,15000,5000&t=0,1"))
        .painting(place(title(1500, "A picture and a clock follow"), "xywh=20220,5000,30000,5000&t=1,11"))
        .painting(place(title(2000, "The end"), "xywh=27000,10200,25000,5000&t=42,180"));
    ManifestBuilder::new(ID, ("en", "A slide show")).canvas(canvas).build()
}

/// Keeps the Cookbook's order of `xywh` and `t`. In new work prefer `paint_on((time, region), body)`,
/// which writes time first, as the specification recommends.
fn place(body: impl IntoBody, fragment: &str) -> AnnotationBuilder {
    AnnotationBuilder::painting(body).target(CanvasRef::own().fragment(fragment))
}

/// `Html` would remove the `style`, so this markup is passed as it is.
fn title(size: u32, text: &str) -> TextualBodyBuilder {
    TextualBodyBuilder::new(format!("<p style='font-size:{size}px'>{}</p>", Html::text(text)))
        .format(MediaType::HTML)
        .language("en")
}
