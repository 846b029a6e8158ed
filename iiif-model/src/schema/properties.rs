//! Sets of typed properties, and what they are read from.

use serde::de::{self, Deserialize, MapAccess};
use serde::ser::SerializeMap;
use serde_json::Value;

/// A set of properties, each in a typed field.
pub trait Properties: Sized {
    const BLANK: Self;
    fn defines(key: &str) -> bool;
    fn list_keys(keys: &mut Vec<&'static str>);
    fn holds(&self, key: &str) -> bool;
    /// Gives the source back if `key` is not one of these properties.
    fn read<'de, S: Source<'de>>(&mut self, key: &str, source: S) -> Result<Option<S>, S::Error>;
    fn write<M: SerializeMap>(&self, fixed_type: Option<&'static str>, form: Form, map: &mut M)
    -> Result<(), M::Error>;
}

/// Properties that live in a [`Sparse`](crate::Sparse) box.
pub trait Group: Properties + 'static {
    fn shared_blank() -> &'static Self;
}

/// The choices of spelling that an object made, so that it is written as it was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form {
    pub untyped: bool,
    pub at_id: bool,
    pub at_type: bool,
    /// The one `partOf` of an AnnotationPage or a target stood without brackets, as in the specifications' examples.
    pub bare_part_of: bool,
}

impl Form {
    pub const PLAIN: Self = Self { untyped: false, at_id: false, at_type: false, bare_part_of: false };

    /// The spelling in JSON of the property that the model calls `key`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spell(self, key: &'static str) -> &'static str {
        match key {
            "id" if self.at_id => "@id",
            "type" if self.at_type => "@type",
            _ => key,
        }
    }
}

/// Where a property's value comes from: the input, or a value read ahead.
pub trait Source<'de> {
    type Error: de::Error;
    fn take<T: Deserialize<'de>>(self) -> Result<T, Self::Error>;
}

impl<'de, A: MapAccess<'de>> Source<'de> for &mut A {
    type Error = A::Error;

    #[inline]
    fn take<T: Deserialize<'de>>(self) -> Result<T, A::Error> {
        self.next_value()
    }
}

impl<'de> Source<'de> for Value {
    type Error = serde_json::Error;

    fn take<T: Deserialize<'de>>(self) -> serde_json::Result<T> {
        T::deserialize(self)
    }
}

#[cold]
pub(super) fn duplicate_key<E: de::Error>(key: &str) -> E {
    E::custom(format_args!("the key {key:?} stands twice in one object; keep one"))
}
