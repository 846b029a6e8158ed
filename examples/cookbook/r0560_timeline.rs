//! Two images that take turns on one Canvas, for two seconds each, over and over.
//!
//! <https://iiif.io/api/cookbook/recipe/0560-resources-on-a-timeline/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0560-resources-on-a-timeline/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/329817fc8a251a01c393f517d8a17d87-";
const GULF_STREAM: &str = "Winslow_Homer_-_The_Gulf_Stream_-_Metropolitan_Museum_of_Art";
const NORTHEASTER: &str = "Northeaster_by_Winslow_Homer_1895";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let image = |name, width, height| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(width, height);
        ContentBuilder::from_service(&info)
    };
    let canvas = CanvasBuilder::new(3764, 2572)
        .duration(4.0)
        .paint_on(TimeSpan::new(0, 2), image(NORTHEASTER, 3764, 2572))
        .paint_on(TimeSpan::new(2, 4), image(GULF_STREAM, 5886, 3540));
    ManifestBuilder::new(ID, ("en", "Two seascapes in turn")).behavior(Behavior::Repeat).canvas(canvas).build()
}
