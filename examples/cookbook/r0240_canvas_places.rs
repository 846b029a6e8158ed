//! A place on a map for each Canvas: two works on one subject, in different museums.
//!
//! <https://iiif.io/api/cookbook/recipe/0240-navPlace-on-canvases/>

use iiif_builder::geo::{Feature, FeatureCollection, Geometry};
use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0240-navPlace-on-canvases";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0240-navPlace-on-canvases/manifest.json";
const BRONZE: &str = "https://iiif.io/api/image/3.0/example/reference/28473c77da3deebe4375c3a50572d9d3-laocoon";
const PAINTING: &str =
    "https://iiif.io/api/image/3.0/example/reference/58763298b61c2a99f78ff94d8364c639-laocoon_1946_18_1";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let bronze = ImageService::v3(BRONZE, Level::One).with_size(2315, 3000);
    let painting = ImageService::v3(PAINTING, Level::One).with_size(4096, 3259);
    let west =
        Feature::new(Geometry::point(-118.4745559, 34.0776376)).with_label([("en", "The bronze"), ("it", "Il bronzo")]);
    let east = Feature::new(Geometry::point(-77.0199025, 38.8920717)).with_label(("en", "The painting"));
    ManifestBuilder::new(ID, ("en", "Laocoön, twice"))
        .canvas(CanvasBuilder::from_service(&bronze).label(("en", "Bronze")).nav_place(with_ids(1, west)))
        .canvas(CanvasBuilder::from_service(&painting).label(("en", "Painting")).nav_place(with_ids(2, east)))
        .build()
}

/// The ids are optional: `nav_place` also takes a bare Feature.
fn with_ids(number: u32, place: Feature) -> FeatureCollection {
    FeatureCollection::from(place.with_id(format!("{BASE}/feature/{number}")))
        .with_id(format!("{BASE}/feature-collection/{number}"))
}
