//! JSON objects with a known set of properties.

use super::{Extensions, FieldName, Form, Holds, Kind, Pending};
use serde_json::Value;
use std::any::Any;

/// What an object's `type` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    /// A class of the Presentation API: one fixed `type`, and an `id`.
    Class(&'static str),
    /// One fixed `type`, which must be there.
    Fixed(&'static str),
    /// One fixed `type`, which may be left out.
    Optional(&'static str),
    /// No `type`, or one that is an ordinary property.
    Open,
    /// As `Open`, and `@id` and `@type` may stand for `id` and `type`.
    Service,
}

impl Typing {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn name(self) -> Option<&'static str> {
        match self {
            Self::Class(name) | Self::Fixed(name) | Self::Optional(name) => Some(name),
            Self::Open | Self::Service => None,
        }
    }

    pub const fn is_required(self) -> bool {
        matches!(self, Self::Class(_) | Self::Fixed(_))
    }
}

/// What all objects of one type have in common.
#[derive(Debug)]
pub struct ObjectType {
    pub kind: Kind,
    pub typing: Typing,
    pub fields: &'static [FieldName],
}

impl ObjectType {
    /// The keys of its properties, in order.
    pub fn keys(&self) -> Vec<&'static str> {
        let mut keys = Vec::with_capacity(32);
        for field in self.fields {
            match field.group {
                [] => keys.push(field.key),
                group => keys.extend(group.iter().map(|inner| inner.key)),
            }
        }
        keys
    }

    /// The name of the field that holds the property `key`, after that of its group if it is in one.
    pub fn field(&self, key: &str) -> Option<(Option<&'static str>, &'static str)> {
        self.fields.iter().find_map(|field| match field.group {
            [] => (field.key == key).then_some((None, field.name)),
            group => Some((Some(field.name), group.iter().find(|inner| inner.key == key)?.name)),
        })
    }

    pub fn defines(&self, key: &str) -> bool {
        self.field(key).is_some()
    }
}

/// A whole JSON object: its properties, and whatever else it had. Code that is the same for every type
/// takes a `dyn Object`, so that it is compiled once.
#[doc(hidden)]
pub trait Object: Holds + Any {
    fn object_type(&self) -> &'static ObjectType;
    fn extensions(&self) -> &Extensions;
    fn extensions_mut(&mut self) -> &mut Extensions;
    fn pending(&self) -> &Pending;
    fn pending_mut(&mut self) -> &mut Pending;
    fn form(&self) -> Form;
    fn form_mut(&mut self) -> &mut Form;
    /// Takes an entry that was read before the object's `type` was known.
    fn read_ahead(&mut self, key: &str, value: Value) -> serde_json::Result<()>;
}

impl dyn Object {
    /// The keys of unread values whose properties have since been set.
    pub(crate) fn replaced_keys(&self) -> Vec<String> {
        self.extensions().unread_keys().iter().filter(|key| self.holds(key)).cloned().collect()
    }

    /// Whether it lacks a `type` that it must have.
    #[inline]
    pub(crate) fn is_untyped(&self) -> bool {
        self.object_type().typing.is_required() && self.form().untyped
    }

    /// The property that `key` stands for, noting a legacy spelling.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn property_for<'k>(&mut self, key: &'k str) -> Option<&'k str> {
        // A service may carry both spellings. The second is kept as an extension.
        match key {
            "@id" if self.object_type().typing == Typing::Service && !self.holds("id") => {
                self.form_mut().at_id = true;
                Some("id")
            }
            "@type" if self.object_type().typing == Typing::Service && !self.holds("type") => {
                self.form_mut().at_type = true;
                Some("type")
            }
            "id" if self.form().at_id => None,
            "type" if self.form().at_type => None,
            _ => Some(key),
        }
    }
}
