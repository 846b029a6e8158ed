use serde_json::{Map, Value};
use std::fmt;

/// The properties of an object that the specification does not define there, in the order read.
///
/// The tolerant [`Reader`](crate::Reader) also keeps here, under its own key, any value that
/// it could neither type nor repair, such as `"duration": null`. Setting the
/// property itself takes its place.
#[derive(Clone, Default)]
pub struct Extensions(Option<Box<Untyped>>);

#[derive(Clone, Default)]
struct Untyped {
    properties: Map<String, Value>,
    /// The keys of the object's own properties whose values could not be read.
    unread: Vec<String>,
    /// What a list held in place of the whole object.
    unreadable_item: Option<Value>,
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
        // With `flat_map`, each use would compile some twenty more functions.
        let mut properties = self.0.as_ref().map(|untyped| untyped.properties.iter());
        std::iter::from_fn(move || properties.as_mut()?.next().map(|(key, value)| (key.as_str(), value)))
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = (&str, &mut Value)> {
        self.0.iter_mut().flat_map(|untyped| &mut untyped.properties).map(|(key, value)| (key.as_str(), value))
    }

    /// The number of properties.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |untyped| untyped.properties.len())
    }

    /// Whether there are no properties.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Keeps the value of one of the object's own properties, which could not be read.
    pub(crate) fn keep_unread(&mut self, key: &str, value: Value) {
        self.insert(key, value);
        self.0.get_or_insert_default().unread.push(key.into());
    }

    pub(super) fn unread_keys(&self) -> &[String] {
        self.0.as_ref().map_or(&[], |untyped| &untyped.unread)
    }

    /// Keeps a list item that is not an object, in the blank object that holds its place.
    pub(crate) fn keep_unreadable_item(&mut self, value: Value) {
        self.0.get_or_insert_default().unreadable_item = Some(value);
    }

    #[inline]
    pub(crate) fn unreadable_item(&self) -> Option<&Value> {
        self.0.as_ref()?.unreadable_item.as_ref()
    }

    /// Whether the property `key` may have a value that could not be read, so that it is not missing.
    #[inline]
    pub(crate) fn may_hold(&self, key: &str) -> bool {
        !self.is_unused() && (self.unreadable_item().is_some() || self.contains_key(key))
    }

    #[inline]
    pub(crate) fn is_unused(&self) -> bool {
        self.0.is_none()
    }
}

impl PartialEq for Extensions {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.unreadable_item() == other.unreadable_item()
            && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
