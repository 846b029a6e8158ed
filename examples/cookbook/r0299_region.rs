//! One article, cropped from a newspaper page by its image service. The Canvas takes the crop's size.
//!
//! <https://iiif.io/api/cookbook/recipe/0299-region/>

use iiif_builder::prelude::*;
use iiif_builder::selector::ImageApiSelector;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0299-region";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0299-region/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/4ce82cef49fb16798f4c2440307c3d6f-newspaper-p2";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(3536, 4999);
    let article = SpecificResourceBuilder::new(ContentBuilder::from_service(&info))
        .id(format!("{BASE}/body/b1"))
        .selector(ImageApiSelector::new().with_region(Region::pixels(1768, 2423, 1768, 2080)));
    ManifestBuilder::new(ID, ("en", "An article in the Berliner Tageblatt")).canvas(article).build()
}
