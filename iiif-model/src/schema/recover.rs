//! Reading from faulty JSON.

use super::{Group, Object, Slot, Sparse, Tagged};
use crate::repair::Salvager;
use serde_json::{Map, Value};
use std::any::Any;

/// A type that can be read from faulty JSON. A value that cannot be read is given back.
pub trait Salvage: Sized + 'static {
    /// The type that a macro's expression must convert to, or that its items must.
    const NAME: &'static str;
    const IS_LIST: bool = false;
    const IS_LINK: bool = false;
    const TAKES_ARRAY: bool = Self::IS_LIST;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value>;

    /// Something to hold an unreadable item's place in a list, so that the others can be read.
    fn stand_in(value: Value) -> Result<Self, Value> {
        Err(value)
    }

    fn from_expression(value: Box<dyn Any>) -> Option<Self> {
        value.downcast().ok().map(|value| *value)
    }
}

pub trait SalvageProperties {
    fn salvage(&mut self, key: &str, value: Value, salvager: &mut Salvager) -> Result<(), Value>;
}

pub trait SalvageField {
    fn salvage(&mut self, key: &str, value: Value, salvager: &mut Salvager) -> Result<(), Value>;
}

impl<T: Slot<Value: Salvage>> SalvageField for T {
    fn salvage(&mut self, _: &str, value: Value, salvager: &mut Salvager) -> Result<(), Value> {
        *self = T::holding(salvager.read(value)?);
        Ok(())
    }
}

impl<G: Group + SalvageProperties> SalvageField for Sparse<G> {
    fn salvage(&mut self, key: &str, value: Value, salvager: &mut Salvager) -> Result<(), Value> {
        <G as SalvageProperties>::salvage(self, key, value, salvager)
    }
}

pub trait SalvageMap {
    fn from_map(map: Map<String, Value>, salvager: &mut Salvager) -> Self;

    /// Holds the place, and the data, of a list item that is not an object.
    fn standing_for(value: Value) -> Self;
}

impl<T: Object + SalvageProperties> SalvageMap for T {
    fn from_map(map: Map<String, Value>, salvager: &mut Salvager) -> T {
        salvager.fill(map)
    }

    fn standing_for(value: Value) -> T {
        let mut object = T::BLANK;
        object.extensions_mut().keep_stray(value);
        object
    }
}

pub trait SalvageTagged: Tagged {
    /// A type that fits no variant is read as the last, so that nothing is lost.
    fn from_map(type_name: &str, map: Map<String, Value>, salvager: &mut Salvager) -> Self;
}

macro_rules! recover_properties {
    ($name:ident { $($field:ident: $ty:ty = $key:literal,)* }) => {
        impl $crate::schema::SalvageProperties for $name {
            fn salvage(
                &mut self,
                key: &str,
                value: serde_json::Value,
                salvager: &mut $crate::repair::Salvager,
            ) -> Result<(), serde_json::Value> {
                // A function pointer keeps one frame small, where documents nest deeply.
                type Step = fn(&mut $name, &str, serde_json::Value, &mut $crate::repair::Salvager)
                    -> Result<(), serde_json::Value>;
                let step: Step = $(if <$ty as $crate::schema::Field>::claims($key, key) {
                    |this, key, value, salvager| {
                        $crate::schema::SalvageField::salvage(&mut this.$field, key, value, salvager)
                    }
                } else)* {
                    return Err(value);
                };
                step(self, key, value, salvager)
            }
        }
    };
}

macro_rules! recover_object {
    ($name:ident) => {
        impl $crate::schema::Salvage for $name {
            const NAME: &'static str = stringify!($name);

            fn salvage(
                value: serde_json::Value,
                salvager: &mut $crate::repair::Salvager,
            ) -> Result<Self, serde_json::Value> {
                salvager.object(value)
            }

            fn stand_in(value: serde_json::Value) -> Result<Self, serde_json::Value> {
                Ok($crate::schema::SalvageMap::standing_for(value))
            }
        }
    };
}

macro_rules! recover_tagged {
    ($name:ident { $($object:ty = [$($type_name:literal),*],)* }) => {
        impl $crate::schema::SalvageTagged for $name {
            fn from_map(
                type_name: &str,
                map: serde_json::Map<String, serde_json::Value>,
                salvager: &mut $crate::repair::Salvager,
            ) -> Self {
                type Read = fn(serde_json::Map<String, serde_json::Value>, &mut $crate::repair::Salvager) -> $name;
                const VARIANTS: &[(&[&str], Read)] = &[$((
                    &[$($type_name),*],
                    |map, salvager| <$object as $crate::schema::SalvageMap>::from_map(map, salvager).into(),
                ),)*];
                let named = VARIANTS.iter().position(|(names, _)| names.contains(&type_name));
                VARIANTS[named.unwrap_or(VARIANTS.len() - 1)].1(map, salvager)
            }
        }

        impl $crate::schema::Salvage for $name {
            const NAME: &'static str = stringify!($name);

            fn salvage(
                value: serde_json::Value,
                salvager: &mut $crate::repair::Salvager,
            ) -> Result<Self, serde_json::Value> {
                salvager.tagged(value)
            }

            fn stand_in(value: serde_json::Value) -> Result<Self, serde_json::Value> {
                const VARIANTS: &[fn(serde_json::Value) -> $name] =
                    &[$(|value| <$object as $crate::schema::SalvageMap>::standing_for(value).into(),)*];
                Ok(VARIANTS[VARIANTS.len() - 1](value))
            }
        }
    };
}

pub(crate) use {recover_object, recover_properties, recover_tagged};
