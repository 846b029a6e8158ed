//! Sets of typed properties.

use serde::de::{self, Deserializer};
use serde::ser::SerializeMap;

/// A struct's field, as `object!` declared it.
#[derive(Debug)]
pub struct FieldName {
    pub key: &'static str,
    pub name: &'static str,
    /// The fields inside it, if it is a group.
    pub group: &'static [FieldName],
}

/// An object, or a group of its properties.
pub trait Holds {
    /// Whether the property `key` is present.
    fn holds(&self, key: &str) -> bool;
}

/// A set of properties, each in a typed field.
pub trait Properties: Holds + Sized {
    const BLANK: Self;
    const FIELDS: &'static [FieldName];
    /// Gives the value back if `key` is not one of these properties.
    fn read<'de, D: Deserializer<'de>>(&mut self, key: &str, value: D) -> Result<Option<D>, D::Error>;
    fn write<M: SerializeMap>(&self, fixed_type: Option<&'static str>, form: Form, map: &mut M)
    -> Result<(), M::Error>;
}

/// Properties that live in a [`Sparse`](crate::Sparse) box.
pub trait Group: Properties + 'static {
    fn defines(key: &str) -> bool;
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

#[cold]
pub(super) fn duplicate_key<E: de::Error>(key: &str) -> E {
    E::custom(format_args!("the key {key:?} stands twice in one object; keep one"))
}
