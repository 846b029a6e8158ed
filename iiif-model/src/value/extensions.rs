use crate::Rule;
use crate::read::Salvager;
use crate::wire::{FromMap, Head};
use serde::de::MapAccess;
use serde_json::{Map, Value};
use std::fmt;

/// The properties of an object that the specification does not define there, in the order read.
///
/// The tolerant [`Reader`](crate::Reader) also keeps here, under its own key, any value that
/// it could neither type nor repair, such as `"duration": null`.
#[derive(Clone, Default)]
pub struct Extensions(Option<Box<Kept>>);

#[derive(Clone, Default)]
struct Kept {
    properties: Map<String, Value>,
    /// What the document had in place of the whole object.
    stands_for: Option<Value>,
    /// Faults met while building the object, held for the checker to report.
    notes: Vec<Note>,
}

#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub rule: Rule,
    pub message: String,
    pub help: String,
}

impl Extensions {
    /// No properties.
    pub const fn new() -> Self {
        Self(None)
    }

    /// The value under `key`.
    #[inline]
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.as_ref()?.properties.get(key)
    }

    /// The value under `key`, to change.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        self.0.as_mut()?.properties.get_mut(key)
    }

    /// Whether there is a value under `key`.
    #[inline]
    pub fn contains_key(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// Sets a property, and returns the value that it had.
    pub fn insert(&mut self, key: impl Into<String>, value: impl Into<Value>) -> Option<Value> {
        self.0.get_or_insert_default().properties.insert(key.into(), value.into())
    }

    /// Takes a property out, keeping the order of the others.
    pub fn remove(&mut self, key: &str) -> Option<Value> {
        self.0.as_mut()?.properties.shift_remove(key)
    }

    /// The keys and values, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().flat_map(|kept| &kept.properties).map(|(key, value)| (key.as_str(), value))
    }

    /// The number of properties.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |kept| kept.properties.len())
    }

    /// Whether there are no properties.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub(crate) fn is_unused(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn stand_for(&mut self, value: Value) {
        self.0.get_or_insert_default().stands_for = Some(value);
    }

    #[inline]
    pub(crate) fn stands_for(&self) -> Option<&Value> {
        self.0.as_ref()?.stands_for.as_ref()
    }

    pub(crate) fn note(&mut self, note: Note) {
        self.0.get_or_insert_default().notes.push(note);
    }

    pub(crate) fn notes(&self) -> &[Note] {
        self.0.as_ref().map_or(&[], |kept| &kept.notes)
    }

    #[inline]
    pub(crate) fn forget_notes(&mut self, rule: Rule) {
        if let Some(kept) = &mut self.0 {
            kept.notes.retain(|note| note.rule != rule);
        }
    }
}

/// Notes are no part of the document, so they do not count.
impl PartialEq for Extensions {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.stands_for() == other.stands_for()
            && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// An object of a type that this library does not know, kept whole.
#[derive(Clone, Debug, PartialEq)]
pub struct Foreign(Box<Value>);

impl Foreign {
    /// An object with the given `id` and `type`.
    pub fn new(id: impl Into<crate::Id>, kind: impl Into<String>) -> Self {
        Self::from(Map::new()).with("id", id.into().as_str()).with("type", kind.into())
    }

    /// The same object, with one more property.
    #[must_use]
    pub fn with(mut self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        if let Value::Object(properties) = &mut *self.0 {
            properties.insert(key.into(), value.into());
        }
        self
    }

    /// Its `id` or `@id`.
    pub fn id(&self) -> Option<&str> {
        self.0.get("id").or_else(|| self.0.get("@id"))?.as_str()
    }

    /// Its `type` or `@type`.
    pub fn kind(&self) -> Option<&str> {
        self.0.get("type").or_else(|| self.0.get("@type"))?.as_str()
    }

    /// The whole object.
    pub fn as_value(&self) -> &Value {
        &self.0
    }
}

impl From<Map<String, Value>> for Foreign {
    fn from(properties: Map<String, Value>) -> Self {
        Self(Box::new(properties.into()))
    }
}

impl serde::Serialize for Foreign {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl FromMap for Foreign {
    fn from_entries<'de, A: MapAccess<'de>>(head: Head<'de>, rest: Option<A>) -> Result<Self, A::Error> {
        let mut properties: Map<_, _> = head.into_iter().map(|(key, value)| (key.into_owned(), value)).collect();
        if let Some(mut rest) = rest {
            while let Some((key, value)) = rest.next_entry()? {
                properties.insert(key, value);
            }
        }
        Ok(properties.into())
    }

    fn from_map(map: Map<String, Value>, salvager: &mut Salvager) -> Self {
        Self(Box::new(salvager.untyped(map.into())))
    }

    fn standing_for(value: Value) -> Self {
        Self(Box::new(value))
    }
}
