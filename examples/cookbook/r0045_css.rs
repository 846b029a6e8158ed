//! Comments whose text and highlighted region take classes from a published stylesheet.
//!
//! <https://iiif.io/api/cookbook/recipe/0045-css/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0045-css";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0045-css/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/36ca0a3370db128ec984b33d71a1543d-100320001004";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(8800, 3966);
    let canvas = CanvasBuilder::from_service(&info)
        .annotation(comment(1, "<p>Look first at the <b>figures</b>.</p>", Region::pixels(700, 1250, 1850, 1150)))
        .annotation(comment(2, "<p>Then look at the <b>landscape</b>.</p>", Region::pixels(170, 160, 2200, 1000)));
    ManifestBuilder::new(ID, [("en", "A painted screen"), ("ja", "琴棋書画図屏風")]).canvas(canvas).build()
}

fn comment(author: u32, markup: &str, region: Region) -> AnnotationBuilder {
    let text = TextualBodyBuilder::html(Html::new(markup)).id(format!("{BASE}/body/text{author}")).language("en");
    // Only a SpecificResource can take a class, so the text is wrapped in one.
    let note = SpecificResourceBuilder::new(text)
        .id(format!("{BASE}/body/sr{author}"))
        .style_class(format!("author{author}note"));
    AnnotationBuilder::commenting(note)
        .stylesheet(format!("{BASE}/style.css"))
        .target(CanvasRef::own().select(region).style_class("author2highlight"))
}
