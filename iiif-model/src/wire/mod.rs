//! How the model meets JSON.
//!
//! `object!` declares a struct's properties once, and from that one list come
//! the serde path, the tolerant path and the checker's knowledge of its keys.
//! serde's derive cannot do this job: it would buffer flattened groups and
//! tagged enums, and could not tell an absent list from an empty one.

mod field;
mod object;
mod tagged;

pub(crate) use field::{Field, Slot, Source};
pub(crate) use object::{
    Form, FromMap, Group, Head, Object, Properties, Typing, deserialize_object, group, object, properties,
    serialize_object,
};
pub(crate) use tagged::{Tagged, deserialize_tagged, tagged};

use serde::de::{self, Deserialize, Deserializer, Visitor};
use std::borrow::Cow;

/// An object's key, borrowed from the input wherever the input allows.
pub(crate) struct Key<'de>(pub Cow<'de, str>);

impl<'de> Deserialize<'de> for Key<'de> {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(KeyVisitor)
    }
}

struct KeyVisitor;

impl<'de> Visitor<'de> for KeyVisitor {
    type Value = Key<'de>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a string")
    }

    #[inline]
    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<Key<'de>, E> {
        Ok(Key(Cow::Borrowed(text)))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Key<'de>, E> {
        Ok(Key(Cow::Owned(text.to_owned())))
    }

    fn visit_string<E: de::Error>(self, text: String) -> Result<Key<'de>, E> {
        Ok(Key(Cow::Owned(text)))
    }
}
