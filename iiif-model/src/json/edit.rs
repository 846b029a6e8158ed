//! One change to a JSON document, as data.

use super::pointer::{parent, push_segment};
use serde::Deserialize;
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

/// One change to a document, at the value that a JSON Pointer names.
///
/// It serializes as an object with an `op`, a `pointer`, and what the `op` needs:
///
/// | `op` | Other keys | What it does |
/// |---|---|---|
/// | `replace` | `value` | Writes another value. |
/// | `remove` | | Takes the value out, with its key. |
/// | `rename` | `key` | Gives the value another key. |
/// | `insert` | `key`, `value` | Sets a property of the object. |
/// | `insert-item` | `position`, `value` | Adds an item to the array. |
/// | `move-first` | | Makes the property the first of its object. |
/// | `wrap` | `value`, `hole` | Writes `value`, with the old value at the pointer `hole` inside it. |
/// | `unwrap` | | Writes the array's only item in its place. |
/// | `remove-duplicate` | `position` | Takes out the object's member at that position, which repeats another. |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub(crate) pointer: String,
    /// Until the edit is anchored, `pointer` starts this many levels above the place of its finding.
    levels_up: Option<u8>,
    pub(crate) action: Action,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Replace(PackedValue),
    Remove,
    Rename(Box<str>),
    Insert(Box<str>, PackedValue),
    InsertItem(usize, PackedValue),
    MoveFirst,
    Wrap { template: PackedValue, hole: Box<str> },
    Unwrap,
    RemoveDuplicate(usize),
}

/// A value as JSON text, which takes a tenth of the memory. A document may have a million edits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PackedValue(Box<str>);

impl PackedValue {
    fn of(value: impl Into<Value>) -> Self {
        Self(value.into().to_string().as_str().into())
    }

    pub fn as_json(&self) -> &str {
        &self.0
    }

    pub fn to_value(&self) -> Value {
        let mut parser = serde_json::Deserializer::from_str(&self.0);
        parser.disable_recursion_limit();
        Value::deserialize(&mut parser).unwrap_or_default()
    }
}

impl Edit {
    /// The [JSON Pointer](https://www.rfc-editor.org/rfc/rfc6901) of the value that it changes.
    pub fn pointer(&self) -> &str {
        &self.pointer
    }

    fn new(action: Action) -> Self {
        Self { pointer: String::new(), levels_up: Some(0), action }
    }

    pub(crate) fn replace(value: impl Into<Value>) -> Self {
        Self::new(Action::Replace(PackedValue::of(value)))
    }

    pub(crate) fn remove() -> Self {
        Self::new(Action::Remove)
    }

    pub(crate) fn rename(key: impl Into<String>) -> Self {
        Self::new(Action::Rename(key.into().into()))
    }

    /// Replaces the value if the object has the key.
    pub(crate) fn insert(key: impl Into<String>, value: impl Into<Value>) -> Self {
        Self::new(Action::Insert(key.into().into(), PackedValue::of(value)))
    }

    pub(crate) fn insert_item(position: usize, value: impl Into<Value>) -> Self {
        Self::new(Action::InsertItem(position, PackedValue::of(value)))
    }

    pub(crate) fn move_first() -> Self {
        Self::new(Action::MoveFirst)
    }

    /// The present value keeps its bytes, and goes where `hole` points in `template`.
    pub(crate) fn wrap(template: Value, hole: &str) -> Self {
        Self::new(Action::Wrap { template: PackedValue::of(template), hole: hole.into() })
    }

    pub(crate) fn unwrap_item() -> Self {
        Self::new(Action::Unwrap)
    }

    pub(crate) fn remove_duplicate(position: usize) -> Self {
        Self::new(Action::RemoveDuplicate(position))
    }

    /// The same change, at a pointer from the top of the document.
    pub(crate) fn at(self, pointer: impl Into<String>) -> Self {
        Self { pointer: pointer.into(), levels_up: None, ..self }
    }

    /// The same change, at the array or object around its place.
    pub(crate) fn at_parent(mut self) -> Self {
        match &mut self.levels_up {
            Some(levels) if self.pointer.is_empty() => *levels += 1,
            _ => self.pointer.truncate(parent(&self.pointer).len()),
        }
        self
    }

    /// The same change, at a member or item of its place.
    pub(crate) fn at_key(mut self, key: &str) -> Self {
        push_segment(&mut self.pointer, key);
        self
    }

    /// The bytes of its pointer and of the value that it writes.
    pub(crate) fn text_length(&self) -> usize {
        let written = match &self.action {
            Action::Replace(value) | Action::Insert(_, value) | Action::InsertItem(_, value) => value.0.len(),
            Action::Wrap { template, .. } => template.0.len(),
            _ => 0,
        };
        self.pointer.len() + written
    }

    /// Makes the pointer start from the top, given the place that it is relative to.
    pub(crate) fn anchor(&mut self, place: &str) {
        if let Some(levels) = self.levels_up.take() {
            self.pointer = [(0..levels).fold(place, |place, _| parent(place)), &self.pointer].concat();
        }
    }
}

impl Serialize for Edit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (op, text, position, value) = match &self.action {
            Action::Replace(value) => ("replace", None, None, Some(value)),
            Action::Remove => ("remove", None, None, None),
            Action::Rename(key) => ("rename", Some(("key", key)), None, None),
            Action::Insert(key, value) => ("insert", Some(("key", key)), None, Some(value)),
            Action::InsertItem(position, value) => ("insert-item", None, Some(position), Some(value)),
            Action::MoveFirst => ("move-first", None, None, None),
            Action::Wrap { template, hole } => ("wrap", Some(("hole", hole)), None, Some(template)),
            Action::Unwrap => ("unwrap", None, None, None),
            Action::RemoveDuplicate(position) => ("remove-duplicate", None, Some(position), None),
        };
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("op", op)?;
        map.serialize_entry("pointer", &self.pointer)?;
        text.map(|(name, text)| map.serialize_entry(name, text)).transpose()?;
        position.map(|position| map.serialize_entry("position", position)).transpose()?;
        value.map(|value| map.serialize_entry("value", &value.to_value())).transpose()?;
        map.end()
    }
}
