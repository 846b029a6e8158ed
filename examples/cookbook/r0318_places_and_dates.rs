//! Views of Rome, each with a place and a date. The Collection's entries take both from the
//! Manifests, so a viewer can draw its map and timeline from one file.
//!
//! <https://iiif.io/api/cookbook/recipe/0318-navPlace-navDate/>

use iiif_builder::geo::{Feature, FeatureCollection, Geometry};
use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0318-navPlace-navDate";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/71b9228e087f15c75b628214cd9f647d-";

/// The title, the year, the longitude and latitude, and the image's name and height.
const VIEWS: [(&str, i32, [f64; 2], &str, u32); 5] = [
    ("Castel Sant'Angelo", 1776, [12.4663, 41.9031], "Castel_Sant_Angelo_Rome", 1516),
    ("The Colosseum", 1776, [12.492222, 41.890278], "The_Colosseum", 1529),
    ("The Arch of Titus", 1725, [12.488585, 41.890717], "The_Arch_of_Titus_from_the_Forum_Rome", 2875),
    ("The Temple of Vesta", 1849, [12.4862, 41.8917], "The_Temple_of_Vesta_Rome", 2875),
    ("Trajan's Forum", 1821, [12.485869, 41.895419], "A_View_of_Trajans_Forum_Rome", 3005),
];

/// Builds five Manifests and their Collection.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let mut views = Vec::new();
    for (number, (title, year, [longitude, latitude], name, height)) in (1..).zip(VIEWS) {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(2048, height);
        let place = Feature::new(Geometry::point(longitude, latitude))
            .with_id(format!("{BASE}/feature/{number}"))
            .with_label(("en", title));
        let view = ManifestBuilder::new(format!("{BASE}/manifest-{number}.json"), ("en", title))
            .nav_date(DateTime::from_date(year, 1, 1))
            .nav_place(FeatureCollection::from(place).with_id(format!("{BASE}/feature-collection/{number}")))
            .canvas(CanvasBuilder::from_service(&info).label(("en", title)));
        views.push(view.build()?);
    }
    let collection = CollectionBuilder::new(format!("{BASE}/collection.json"), ("en", "Views of Rome"))
        .summary(("en", "Five monuments, by place and year."))
        .required_statement(("en", "Attribution"), ("en", "Yale Center for British Art"))
        .members(&views)
        .build()?;
    Ok(views.into_iter().map(Built::into_any).chain([collection.into_any()]).collect())
}
