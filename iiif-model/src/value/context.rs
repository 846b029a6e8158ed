use crate::value::{Foreign, Id, OneOrMany};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

/// The JSON-LD `@context`
/// ([section 4.6](https://iiif.io/api/presentation/3.0/#46-linked-data-context-and-extensions)).
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::Context;
///
/// let mut context = Context::presentation();
/// context.add(Context::NAV_PLACE);
/// assert!(context.uris().eq([Context::NAV_PLACE, Context::PRESENTATION]));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Context(Box<OneOrMany<ContextEntry>>);

/// One item of a [`Context`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ContextEntry {
    /// The address of a context document.
    Uri(Id),
    /// Term definitions written in place.
    Inline(Foreign),
}

impl Context {
    /// The Presentation API, version 3.
    pub const PRESENTATION: &'static str = "http://iiif.io/api/presentation/3/context.json";
    /// The Image API, version 3.
    pub const IMAGE_3: &'static str = "http://iiif.io/api/image/3/context.json";
    /// The navPlace extension.
    pub const NAV_PLACE: &'static str = "http://iiif.io/api/extension/navplace/context.json";
    /// The text granularity extension.
    pub const TEXT_GRANULARITY: &'static str = "http://iiif.io/api/extension/text-granularity/context.json";
    /// The Georeference extension.
    pub const GEOREFERENCE: &'static str = "http://iiif.io/api/extension/georef/1/context.json";
    /// GeoJSON-LD, for a Feature as an Annotation's body.
    pub const GEOJSON: &'static str = "http://geojson.org/geojson-ld/geojson-context.jsonld";
    /// The Content Search API, version 2.
    pub const SEARCH_2: &'static str = "http://iiif.io/api/search/2/context.json";
    /// The Authorization Flow API, version 2.
    pub const AUTH_2: &'static str = "http://iiif.io/api/auth/2/context.json";

    /// A context of one document.
    pub fn new(uri: impl Into<Id>) -> Self {
        Self(Box::new(OneOrMany::one(ContextEntry::Uri(uri.into()))))
    }

    /// The context of a Presentation 3 document without extensions.
    pub fn presentation() -> Self {
        Self::new(Id::from_static(Self::PRESENTATION))
    }

    /// Adds an extension's context before the last entry, unless it is there already.
    pub fn add(&mut self, uri: impl Into<Id>) {
        let uri = uri.into();
        if !self.contains(uri.as_str()) {
            let before_last = self.0.len().saturating_sub(1);
            self.0.push(ContextEntry::Uri(uri));
            self.0[before_last..].rotate_right(1);
        }
    }

    /// Every entry, in order.
    pub fn entries(&self) -> &[ContextEntry] {
        &self.0
    }

    /// The entries that are URIs, in order.
    pub fn uris(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|entry| match entry {
            ContextEntry::Uri(uri) => Some(uri.as_str()),
            ContextEntry::Inline(_) => None,
        })
    }

    /// Whether `uri` is an entry.
    pub fn contains(&self, uri: &str) -> bool {
        self.uris().any(|entry| entry == uri)
    }

    pub(crate) fn from_written(entries: Box<OneOrMany<ContextEntry>>) -> Self {
        Self(entries)
    }

    pub(crate) fn as_written(&self) -> &OneOrMany<ContextEntry> {
        &self.0
    }

    pub(crate) fn as_written_mut(&mut self) -> &mut OneOrMany<ContextEntry> {
        &mut self.0
    }
}

impl ContextEntry {
    pub(crate) fn from_value(value: Value) -> Result<Self, Value> {
        match value {
            Value::String(uri) => Ok(Self::Uri(uri.into())),
            Value::Object(terms) => Ok(Self::Inline(terms.into())),
            other => Err(other),
        }
    }
}

impl Serialize for ContextEntry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Uri(uri) => uri.serialize(serializer),
            Self::Inline(terms) => terms.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for ContextEntry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_value(Value::deserialize(deserializer)?)
            .map_err(|found| de::Error::custom(format_args!("found {found} where a context's URI belongs")))
    }
}

impl<T: Into<Id>> From<T> for ContextEntry {
    fn from(uri: T) -> Self {
        Self::Uri(uri.into())
    }
}

impl Serialize for Context {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Context {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Box::deserialize(deserializer).map(Self)
    }
}
