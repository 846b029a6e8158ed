//! GeoJSON, in `navPlace` and in bodies.

use crate::visit::{Cursor, Role};

use super::Checker;
use crate::finding::Rule;
use crate::resource::geo::{Coordinates, Feature, FeatureCollection, Geometry, GeometryType};

impl Checker<'_> {
    pub(super) fn features(&mut self, places: &FeatureCollection, at: &Cursor<'_>) {
        if at.role() == Role::Place {
            self.expect_nav_place_context(at);
        }
        self.require(
            !places.features.is_absent() || !places.id.is_missing(),
            "features",
            "FeatureCollection",
            &places.extensions,
            at,
        );
    }

    pub(super) fn feature(&mut self, feature: &Feature, at: &Cursor<'_>) {
        self.require(feature.geometry.is_some(), "geometry", "Feature", &feature.extensions, at);
        if let Some(properties) = &feature.properties {
            self.bound_depth(properties, &at.key("properties"));
        }
    }

    pub(super) fn geometry(&mut self, geometry: &Geometry, at: &Cursor<'_>) {
        self.require(geometry.kind.is_some(), "type", "geometry", &geometry.extensions, at);
        let shape: fn(&Coordinates) -> Result<(), &'static str> = match &geometry.kind {
            None => return,
            Some(GeometryType::Point) => position,
            Some(GeometryType::MultiPoint) => |points| each(points, position),
            Some(GeometryType::LineString) => line,
            Some(GeometryType::MultiLineString) => |lines| each(lines, line),
            Some(GeometryType::Polygon) => |rings| each(rings, ring),
            Some(GeometryType::MultiPolygon) => |polygons| each(polygons, |rings| each(rings, ring)),
            Some(GeometryType::GeometryCollection) => {
                self.require(
                    !geometry.geometries.is_absent(),
                    "geometries",
                    "GeometryCollection",
                    &geometry.extensions,
                    at,
                );
                return;
            }
            Some(GeometryType::Other(_)) => {
                return self.report(
                    Rule::InvalidGeometry,
                    &at.key("type"),
                    "this is not a type of GeoJSON geometry",
                    "use Point, LineString, Polygon, their Multi forms or GeometryCollection",
                );
            }
        };
        self.require(geometry.coordinates.is_some(), "coordinates", "geometry", &geometry.extensions, at);
        if let Some(Err(fault)) = geometry.coordinates.as_ref().map(shape) {
            self.report(
                Rule::InvalidGeometry,
                &at.key("coordinates"),
                fault,
                "write each position as [longitude, latitude], nested as the geometry's type requires",
            );
        }
    }
}

fn members(coordinates: &Coordinates) -> Result<&[Coordinates], &'static str> {
    match coordinates {
        Coordinates::List(members) => Ok(members),
        Coordinates::Number(_) => Err("these coordinates have a number where an array belongs"),
    }
}

fn each(coordinates: &Coordinates, check: fn(&Coordinates) -> Result<(), &'static str>) -> Result<(), &'static str> {
    members(coordinates)?.iter().try_for_each(check)
}

fn position(coordinates: &Coordinates) -> Result<(), &'static str> {
    let numbers = members(coordinates)?;
    let is_finite = |member: &Coordinates| matches!(member, Coordinates::Number(number) if number.get().is_finite());
    match numbers {
        [_, Coordinates::Number(latitude), ..] if numbers.iter().all(is_finite) => {
            if latitude.get().abs() <= 90.0 {
                Ok(())
            } else {
                Err("a latitude is beyond 90 degrees, so the two numbers may be swapped")
            }
        }
        _ => Err("a position is not two or three finite numbers"),
    }
}

fn line(coordinates: &Coordinates) -> Result<(), &'static str> {
    each(coordinates, position)?;
    if members(coordinates)?.len() < 2 { Err("a line has fewer than two positions") } else { Ok(()) }
}

fn ring(coordinates: &Coordinates) -> Result<(), &'static str> {
    each(coordinates, position)?;
    let values = |position: &Coordinates| -> Vec<f64> {
        let numbers = members(position).unwrap_or_default().iter();
        numbers
            .filter_map(|member| if let Coordinates::Number(number) = member { Some(number.get()) } else { None })
            .collect()
    };
    match members(coordinates)? {
        [first, _, _, .., last] if values(first) == values(last) => Ok(()),
        _ => Err("a polygon's ring does not have four or more positions with the last equal to the first"),
    }
}
