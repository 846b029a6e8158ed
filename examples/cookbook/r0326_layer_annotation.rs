//! A tag on what only one image of a Choice shows. It belongs to that image, and not to the Canvas.
//!
//! <https://iiif.io/api/cookbook/recipe/0326-annotating-image-layer/>

use iiif_builder::image::Scale;
use iiif_builder::prelude::*;
use iiif_builder::selector::ImageApiSelector;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0326-annotating-image-layer/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/421e65be2ce95439b3ad6ef1f2ab87a9-dee-";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let natural = ImageService::v3(format!("{IMAGES}natural"), Level::One).with_size(2000, 1271);
    let natural = ContentBuilder::from_service(&natural).label(("en", "Natural light"));

    let service = format!("{IMAGES}xray");
    let skulls = ImageApiSelector::new()
        .with_region(Region::pixels(810, 900, 260, 370))
        .with_size(Scale::Exact((2000, 1271).into()));
    let tag =
        AnnotationBuilder::tagging(("en", "Skulls")).target(SpecificResourceBuilder::new(&service).selector(skulls));
    let xray = ContentBuilder::image(format!("{service}/full/2000,1271/0/default.jpg"))
        .label(("en", "X-ray"))
        .format(MediaType::JPEG)
        .size(2000, 1271)
        .service(ImageService::v3(service, Level::One))
        .annotation(tag);

    ManifestBuilder::new(ID, ("en", "John Dee before Elizabeth I")).canvas(ChoiceBuilder::new([natural, xray])).build()
}
