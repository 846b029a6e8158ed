//! One property of a struct: how it is read, written and found absent.

use super::properties::duplicate_key;
use super::{Constant, Cursor, FieldName, Form, Group, Role, Sparse};
use serde::de::{Deserialize, DeserializeOwned, Deserializer};
use serde::ser::{Serialize, SerializeMap};
use std::fmt::{Debug, DebugStruct};

/// A field type that holds one property or is absent.
pub trait Slot: Sized {
    type Value: Serialize + DeserializeOwned;
    const ABSENT: Self;
    fn present(&self) -> Option<&Self::Value>;
    fn holding(value: Self::Value) -> Self;

    /// Writes a list of one item without its brackets. `None` for anything else.
    fn write_bare<M: SerializeMap>(&self, _key: &'static str, _map: &mut M) -> Option<Result<(), M::Error>> {
        None
    }

    /// Whether there is anything to visit, which there may be before there is anything to write.
    #[inline]
    fn is_set(&self) -> bool {
        self.present().is_some()
    }
}

impl<T: Serialize + DeserializeOwned> Slot for Option<T> {
    type Value = T;
    const ABSENT: Self = None;

    #[inline]
    fn present(&self) -> Option<&T> {
        self.as_ref()
    }

    #[inline]
    fn holding(value: T) -> Self {
        Some(value)
    }
}

/// A struct field: one property under the key `own`, or a group of them.
pub trait Field: Sized {
    const EMPTY: Self;
    const GROUP: &'static [FieldName] = &[];
    fn claims(own: &'static str, key: &str) -> bool;
    fn holds(&self, key: &str) -> bool;
    /// As [`Properties::read`](super::Properties::read).
    fn read<'de, D: Deserializer<'de>>(&mut self, key: &str, value: D) -> Result<Option<D>, D::Error>;
    /// Where the traversal finds this field, unless there is nothing in it.
    fn cursor<'c>(&self, key: &'static str, role: Role, holder: &'c Cursor<'c>) -> Option<Cursor<'c>>;
    fn write<M: SerializeMap>(&self, key: &'static str, form: Form, map: &mut M) -> Result<(), M::Error>;
}

impl<T: Slot> Field for T {
    const EMPTY: Self = T::ABSENT;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn claims(own: &'static str, key: &str) -> bool {
        own == key
    }

    #[inline]
    fn holds(&self, _: &str) -> bool {
        self.present().is_some()
    }

    #[inline]
    fn read<'de, D: Deserializer<'de>>(&mut self, key: &str, value: D) -> Result<Option<D>, D::Error> {
        if self.present().is_some() {
            return Err(duplicate_key(key));
        }
        *self = T::holding(Deserialize::deserialize(value)?);
        Ok(None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cursor<'c>(&self, key: &'static str, role: Role, holder: &'c Cursor<'c>) -> Option<Cursor<'c>> {
        if self.is_set() { Some(holder.key(key).in_role(role)) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<M: SerializeMap>(&self, key: &'static str, form: Form, map: &mut M) -> Result<(), M::Error> {
        match self.present() {
            Some(_)
                if form.bare_part_of
                    && key == "partOf"
                    && let Some(outcome) = self.write_bare(key, map) =>
            {
                outcome
            }
            Some(value) => map.serialize_entry(&Constant(key), value),
            None => Ok(()),
        }
    }
}

impl<G: Group> Field for Sparse<G> {
    const EMPTY: Self = Sparse::new();
    const GROUP: &'static [FieldName] = G::FIELDS;

    #[inline]
    fn claims(_: &'static str, key: &str) -> bool {
        G::defines(key)
    }

    fn holds(&self, key: &str) -> bool {
        G::holds(self, key)
    }

    fn read<'de, D: Deserializer<'de>>(&mut self, key: &str, value: D) -> Result<Option<D>, D::Error> {
        G::read(self, key, value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cursor<'c>(&self, _: &'static str, _: Role, holder: &'c Cursor<'c>) -> Option<Cursor<'c>> {
        self.allocated().map(|_| *holder)
    }

    #[inline]
    fn write<M: SerializeMap>(&self, _: &'static str, form: Form, map: &mut M) -> Result<(), M::Error> {
        match self.allocated() {
            Some(group) => group.write(None, form, map),
            None => Ok(()),
        }
    }
}

/// Writes a field. The object's `type` is written once, before the first that is not `@context` or `id`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_field<M: SerializeMap>(
    field: &impl Field,
    key: &'static str,
    fixed_type: &mut Option<&'static str>,
    form: Form,
    map: &mut M,
) -> Result<(), M::Error> {
    if !matches!(key, "@context" | "id")
        && let Some(name) = fixed_type.take()
    {
        map.serialize_entry(&Constant("type"), &Constant(name))?;
    }
    field.write(form.spell(key), form, map)
}

pub(crate) fn debug_field<F: Field + PartialEq + Debug>(fields: &mut DebugStruct<'_, '_>, name: &str, field: &F) {
    if *field != F::EMPTY {
        fields.field(name, field);
    }
}
