//! A Collection of two Manifests. It takes the id and label of each from the Manifest itself.
//!
//! <https://iiif.io/api/cookbook/recipe/0032-collection/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0032-collection";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/329817fc8a251a01c393f517d8a17d87-";
const GULF_STREAM: &str = "Winslow_Homer_-_The_Gulf_Stream_-_Metropolitan_Museum_of_Art";
const NORTHEASTER: &str = "Northeaster_by_Winslow_Homer_1895";

/// Builds two Manifests and their Collection.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let gulf_stream = painting("manifest-01.json", "The Gulf Stream", "1899", GULF_STREAM, (5886, 3540))?;
    let northeaster = painting("manifest-02.json", "Northeaster", "1895", NORTHEASTER, (3764, 2572))?;
    let collection = CollectionBuilder::new(format!("{BASE}/collection.json"), ("en", "Seascapes"))
        .members([&gulf_stream, &northeaster])
        .build()?;
    Ok(vec![gulf_stream.into_any(), northeaster.into_any(), collection.into_any()])
}

fn painting(
    file: &str,
    title: &str,
    year: &str,
    image: &str,
    (width, height): (u32, u32),
) -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(format!("{IMAGES}{image}"), Level::One).with_size(width, height);
    ManifestBuilder::new(format!("{BASE}/{file}"), ("en", title))
        .metadata(("en", "Artist"), ("en", "Winslow Homer"))
        .metadata(("en", "Date"), ("en", year))
        .canvas(CanvasBuilder::from_service(&info))
        .build()
}
