//! A region of a Canvas, tagged with the area on the ground that it shows. The GeoJSON context is
//! added for you, and so is the point that closes the polygon.
//!
//! <https://iiif.io/api/cookbook/recipe/0139-geolocate-canvas-fragment/>

use iiif_builder::geo::{Feature, Geometry};
use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0139-geolocate-canvas-fragment";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0139-geolocate-canvas-fragment/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/43153e2ec7531f14dd1c9b2fc401678a-88695674";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(5212, 7072);
    let corners = [[-77.019853, 38.913101], [-77.110013, 38.843254], [-77.284698, 38.997574], [-77.188911, 39.062648]];
    let area = Feature::new(Geometry::polygon(corners))
        .with_id(format!("{BASE}/geo.json"))
        .with_label(("en", "The area of the inset"));
    let tag = AnnotationBuilder::tagging(area).on(Region::pixels(920, 3600, 1510, 3000));
    ManifestBuilder::new(ID, ("en", "Chesapeake and Ohio Canal"))
        .summary(("en", "One inset is placed on the globe."))
        .canvas(CanvasBuilder::from_service(&info).label(("en", "Pamphlet")).annotation(tag))
        .build()
}
