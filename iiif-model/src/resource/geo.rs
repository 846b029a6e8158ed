//! GeoJSON, as the [navPlace extension](https://iiif.io/api/extension/navplace/) uses it.
//!
//! The `geojson` crate's types are not used because they write `12` back as `12.0`.

use crate::schema::{Properties, object};
use crate::value::vocabulary::vocabulary;
use crate::value::{Id, IntoDescription, IntoLabel, LanguageMap, List, Number, into_text};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

object! {
    /// Places on a map. Without `features`, it is a reference.
    pub struct FeatureCollection: Fixed("FeatureCollection") {
        /// A URI for it, which only a reference must have.
        pub id: Id = "id",
        /// The box around the places: west, south, east and north.
        pub bbox: List<Number> = "bbox",
        /// The places.
        pub features: List<Feature> = "features",
    }
}

impl FeatureCollection {
    /// The given places.
    pub fn new(features: impl IntoIterator<Item = Feature>) -> Self {
        Self { features: Vec::from_iter(features).into(), ..Self::BLANK }
    }

    /// A reference to places that are published by themselves.
    pub fn reference(id: impl Into<Id>) -> Self {
        Self::BLANK.with_id(id)
    }

    /// The same places, with a URI.
    #[must_use]
    pub fn with_id(self, id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..self }
    }
}

impl From<Feature> for FeatureCollection {
    fn from(feature: Feature) -> Self {
        Self::new([feature])
    }
}

object! {
    /// One place on a map.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::geo::{Feature, Geometry};
    ///
    /// let quay = Feature::new(Geometry::point(4.48, 51.9)).with_label(("en", "The quay"));
    /// assert_eq!(quay.properties.unwrap()["label"]["en"][0], "The quay");
    /// ```
    pub struct Feature: Fixed("Feature") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The box around it: west, south, east and north.
        pub bbox: List<Number> = "bbox",
        /// Anything about the place. GeoJSON leaves this open, and viewers show `label` and `summary`.
        pub properties: Option<Value> = "properties",
        /// Its shape. `Some(None)` is `null`, for a place whose whereabouts are unknown.
        pub geometry: Option<Option<Geometry>> = "geometry",
    }
}

impl Feature {
    /// A place of this shape.
    pub fn new(geometry: Geometry) -> Self {
        Self { properties: Some(serde_json::Map::new().into()), geometry: Some(Some(geometry)), ..Self::BLANK }
    }

    /// The same place, with a URI.
    #[must_use]
    pub fn with_id(self, id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..self }
    }

    /// The same place, with a name to show on the map.
    #[must_use]
    pub fn with_label(self, label: impl IntoLabel) -> Self {
        self.with_text("label", &into_text::label(label))
    }

    /// The same place, with a description to show on the map.
    #[must_use]
    pub fn with_summary(self, summary: impl IntoDescription) -> Self {
        self.with_text("summary", &into_text::description(summary))
    }

    /// The same place, with one more entry in `properties`.
    #[must_use]
    pub fn with_property(mut self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        let mut properties = match self.properties.take() {
            Some(Value::Object(properties)) => properties,
            _ => serde_json::Map::new(),
        };
        properties.insert(key.into(), value.into());
        Self { properties: Some(properties.into()), ..self }
    }

    fn with_text(self, key: &str, text: &LanguageMap) -> Self {
        self.with_property(key, text.iter().map(|(tag, strings)| (tag.as_str(), strings)).collect::<Value>())
    }
}

vocabulary! {
    /// The `type` of a [`Geometry`].
    pub enum GeometryType {
        /// one position.
        Point = "Point",
        /// several positions.
        MultiPoint = "MultiPoint",
        /// a line through two or more positions.
        LineString = "LineString",
        /// several lines.
        MultiLineString = "MultiLineString",
        /// an outer ring, then any holes.
        Polygon = "Polygon",
        /// several polygons.
        MultiPolygon = "MultiPolygon",
        /// several geometries.
        GeometryCollection = "GeometryCollection",
    }
}

object! {
    /// A shape on the globe. Each position is a longitude, then a latitude.
    pub struct Geometry: Open {
        /// Its `type`.
        pub kind: Option<GeometryType> = "type",
        /// The box around it: west, south, east and north.
        pub bbox: List<Number> = "bbox",
        /// Its positions, nested as its type requires.
        pub coordinates: Option<Coordinates> = "coordinates",
        /// The members of a `GeometryCollection`.
        pub geometries: List<Geometry> = "geometries",
    }
}

impl Geometry {
    /// A shape of any type but `GeometryCollection`.
    pub fn new(kind: GeometryType, coordinates: impl Into<Coordinates>) -> Self {
        Self { kind: Some(kind), coordinates: Some(coordinates.into()), ..Self::BLANK }
    }

    /// One position.
    pub fn point(longitude: f64, latitude: f64) -> Self {
        Self::new(GeometryType::Point, [longitude, latitude])
    }

    /// A line through `[longitude, latitude]` positions.
    pub fn line(positions: impl IntoIterator<Item = [f64; 2]>) -> Self {
        Self::new(GeometryType::LineString, Vec::from_iter(positions))
    }

    /// The area inside a ring of `[longitude, latitude]` positions, which is closed if need be.
    pub fn polygon(ring: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let mut ring = Vec::from_iter(ring);
        if ring.first() != ring.last() {
            ring.extend_from_within(..1);
        }
        Self::new(GeometryType::Polygon, [ring])
    }

    /// Several shapes as one.
    pub fn collection(members: impl IntoIterator<Item = Self>) -> Self {
        Self { kind: Some(GeometryType::GeometryCollection), geometries: Vec::from_iter(members).into(), ..Self::BLANK }
    }
}

/// Numbers in nested arrays.
#[derive(Clone, Debug, PartialEq)]
pub enum Coordinates {
    /// One longitude, latitude or altitude.
    Number(Number),
    /// A position, or a list of deeper coordinates.
    List(Vec<Coordinates>),
}

impl Coordinates {
    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Number(number) => Number::from_json(number).map(Self::Number),
            Value::Array(items) => items.iter().map(Self::from_value).collect::<Option<_>>().map(Self::List),
            _ => None,
        }
    }
}

impl From<f64> for Coordinates {
    fn from(number: f64) -> Self {
        Self::Number(number.into())
    }
}

impl<T: Into<Self>> From<Vec<T>> for Coordinates {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Self>, const N: usize> From<[T; N]> for Coordinates {
    fn from(items: [T; N]) -> Self {
        Vec::from(items).into()
    }
}

impl Serialize for Coordinates {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(number) => number.serialize(serializer),
            Self::List(items) => items.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Coordinates {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_value(&Value::deserialize(deserializer)?)
            .ok_or_else(|| de::Error::custom("coordinates may hold only numbers and arrays"))
    }
}
