//! A Manifest with a place on a map. The navPlace context is added for you.
//!
//! <https://iiif.io/api/cookbook/recipe/0154-geo-extension/>

use iiif_builder::geo::{Feature, FeatureCollection, Geometry};
use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0154-geo-extension";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0154-geo-extension/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/28473c77da3deebe4375c3a50572d9d3-laocoon";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(2315, 3000);
    // GeoJSON puts longitude first. The ids are optional, and `nav_place` also takes a bare Feature.
    let museum = Feature::new(Geometry::point(-118.4745559, 34.0776376))
        .with_id(format!("{BASE}/feature/1"))
        .with_label([("en", "The bronze"), ("it", "Il bronzo")]);
    ManifestBuilder::new(ID, ("it", "Laocoonte"))
        .nav_place(FeatureCollection::from(museum).with_id(format!("{BASE}/feature-collection/1")))
        .canvas(CanvasBuilder::from_service(&info).label(("en", "Front")))
        .build()
}
