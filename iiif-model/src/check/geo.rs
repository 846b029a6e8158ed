//! GeoJSON, in `navPlace` and in bodies.

use super::{Checker, lacks};
use crate::finding::{Edit, Fix, Rule};
use crate::resource::geo::{Coordinates, Feature, FeatureCollection, Geometry, GeometryType};
use crate::value::Context;
use crate::visit::{Cursor, Role};
use serde_json::json;

const OPEN_RING: &str = "a polygon's ring does not end where it starts";
const BEYOND_THE_POLE: &str = "a latitude is beyond 90 degrees, so the two numbers may be swapped";

impl Checker<'_> {
    pub(super) fn features(&mut self, places: &FeatureCollection, at: &Cursor<'_>) {
        if at.role() == Role::Place
            && let Some((help, fix)) = self.missing_context(Context::NAV_PLACE)
        {
            self.report_with(Rule::MissingContext, at, "the document uses `navPlace` without its context", help, fix);
        }
        let has_features = !places.features.is_absent() || !places.id.is_missing();
        self.require(has_features, "features", "FeatureCollection", &places.extensions, at);
    }

    pub(super) fn feature(&mut self, feature: &Feature, at: &Cursor<'_>) {
        self.require(feature.geometry.is_some(), "geometry", "Feature", &feature.extensions, at);
        if let Some(properties) = &feature.properties {
            self.bound_depth(properties, &at.key("properties"));
        } else if lacks(false, &feature.extensions, "properties") {
            let fix = Fix::safe(Edit::insert("properties", json!({})));
            self.report_fix(Rule::FeatureWithoutProperties, at, "this Feature has no `properties`", fix);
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
                let has_members = !geometry.geometries.is_absent();
                return self.require(has_members, "geometries", "GeometryCollection", &geometry.extensions, at);
            }
            Some(GeometryType::Other(_)) => {
                let message = "this is not a type of GeoJSON geometry";
                let help = "use Point, LineString, Polygon, their Multi forms or GeometryCollection";
                return self.report(Rule::InvalidGeometry, &at.key("type"), message, help);
            }
        };
        self.require(geometry.coordinates.is_some(), "coordinates", "geometry", &geometry.extensions, at);
        let Some(coordinates) = &geometry.coordinates else { return };
        let at = &at.key("coordinates");
        match shape(coordinates) {
            Ok(()) => {}
            Err(OPEN_RING) => {
                let help = "repeat the ring's first position at its end";
                let is_multiple = geometry.kind == Some(GeometryType::MultiPolygon);
                self.report_with(Rule::InvalidGeometry, at, OPEN_RING, help, closed(coordinates, is_multiple));
            }
            Err(fault) => {
                let help = "write each position as [longitude, latitude], nested as the geometry's type requires";
                let fix = swapped(coordinates).filter(|_| fault == BEYOND_THE_POLE);
                self.report_with(Rule::InvalidGeometry, at, fault, help, fix);
            }
        }
    }
}

/// Closes each open ring of a polygon, or of several.
fn closed(coordinates: &Coordinates, is_multiple: bool) -> Option<Fix> {
    let polygons = if is_multiple { members(coordinates).ok()? } else { std::slice::from_ref(coordinates) };
    let edits = polygons.iter().enumerate().flat_map(|(outer, polygon)| {
        let rings = members(polygon).unwrap_or_default().iter().enumerate();
        rings.filter(|(_, open)| ring(open) == Err(OPEN_RING)).filter_map(move |(inner, open)| {
            let positions = members(open).ok()?;
            let edit = Edit::insert_item(positions.len(), serde_json::to_value(positions.first()?).ok()?);
            Some(if is_multiple { edit.at_key(&outer.to_string()) } else { edit }.at_key(&inner.to_string()))
        })
    });
    Fix::of_all(true, edits.collect())
}

/// Swaps the two numbers of a point.
fn swapped(point: &Coordinates) -> Option<Fix> {
    let [Coordinates::Number(first), Coordinates::Number(second), ..] = members(point).ok()? else { return None };
    let swap = || Fix::guess(Edit::replace(json!(second)).at_key("0")).and(Edit::replace(json!(first)).at_key("1"));
    (first.get().abs() <= 90.0 && second.get().abs() <= 180.0).then(swap)
}

fn members(coordinates: &Coordinates) -> Result<&[Coordinates], &'static str> {
    match coordinates {
        Coordinates::List(members) => Ok(members),
        Coordinates::Number(_) => Err("these coordinates have a number where an array belongs"),
    }
}

/// Not a number, if it is a list.
fn value(coordinates: &Coordinates) -> f64 {
    if let Coordinates::Number(number) = coordinates { number.get() } else { f64::NAN }
}

fn each(coordinates: &Coordinates, check: fn(&Coordinates) -> Result<(), &'static str>) -> Result<(), &'static str> {
    members(coordinates)?.iter().try_for_each(check)
}

fn position(coordinates: &Coordinates) -> Result<(), &'static str> {
    let numbers = members(coordinates)?;
    let is_finite = |member| value(member).is_finite();
    match numbers {
        [_, latitude, ..] if numbers.iter().all(is_finite) && value(latitude).abs() > 90.0 => Err(BEYOND_THE_POLE),
        [_, _, ..] if numbers.iter().all(is_finite) => Ok(()),
        _ => Err("a position is not two or three finite numbers"),
    }
}

fn line(coordinates: &Coordinates) -> Result<(), &'static str> {
    each(coordinates, position)?;
    if members(coordinates)?.len() < 2 { Err("a line has fewer than two positions") } else { Ok(()) }
}

fn ring(coordinates: &Coordinates) -> Result<(), &'static str> {
    each(coordinates, position)?;
    let values = |position| Vec::from_iter(members(position).unwrap_or_default().iter().map(value));
    match members(coordinates)? {
        [first, _, _, .., last] if values(first) == values(last) => Ok(()),
        [first, _, .., last] if values(first) != values(last) => Err(OPEN_RING),
        _ => Err("a polygon's ring has fewer than three corners"),
    }
}
