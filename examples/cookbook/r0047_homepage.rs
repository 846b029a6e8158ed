//! A link to the object's page on its museum's website.
//!
//! <https://iiif.io/api/cookbook/recipe/0047-homepage/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0047-homepage/manifest.json";
const PAGE: &str = "https://www.getty.edu/art/collection/object/103RQQ";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/28473c77da3deebe4375c3a50572d9d3-laocoon";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    // The id is a small preview, for a client that does not use the service.
    let image = ContentBuilder::image(format!("{SERVICE}/full/!500,500/0/default.jpg"))
        .format(MediaType::JPEG)
        .size(2315, 3000)
        .service(ImageService::v3(SERVICE, Level::One));
    ManifestBuilder::new(ID, "Laocoön")
        .homepage(ContentBuilder::web_page(PAGE, ("en", "Catalogue entry")).language("en"))
        .canvas(CanvasBuilder::from_content(image).label("Front"))
        .build()
}
