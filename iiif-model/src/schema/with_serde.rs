//! Reads and writes an object with serde.

use super::properties::duplicate_key;
use super::{Key, Kind, Object, ObjectType, Properties, Typing};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde::ser::{SerializeMap, Serializer};
use serde_json::Value;
use std::borrow::Cow;
use std::marker::PhantomData;

/// A struct that `object!` declared.
pub trait Declared: Object + Properties {
    const TYPE: ObjectType;
}

/// The entries that were read while looking for an object's `type`.
pub type Head<'de> = Vec<(Cow<'de, str>, Value)>;

/// A value that is read from a JSON object whose `type` has been seen.
pub trait FromMap: Sized {
    fn from_entries<'de, A: MapAccess<'de>>(head: Head<'de>, rest: Option<A>) -> Result<Self, A::Error>;
}

impl<T: Declared> FromMap for T {
    #[inline]
    fn from_entries<'de, A: MapAccess<'de>>(head: Head<'de>, rest: Option<A>) -> Result<T, A::Error> {
        let mut object = T::BLANK;
        read_head::<A::Error>(head, &mut object)?;
        if let Some(mut map) = rest {
            while let Some(Key(key)) = map.next_key()? {
                map.next_value_seed(EntrySeed { object: &mut object, key: &key })?;
            }
        }
        require_identity::<A::Error>(&object)?;
        Ok(object)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_head<E: de::Error>(head: Head<'_>, object: &mut dyn Object) -> Result<(), E> {
    let declared = object.object_type();
    object.form_mut().untyped = declared.typing.name().is_some();
    for (key, value) in head {
        if declared.kind == Kind::Content && key == "type" && value.is_array() {
            object.extensions_mut().insert(key, value);
        } else if let Err(error) = object.read_ahead(&key, value) {
            return Err(E::custom(format_args!("in {key:?}: {error}")));
        }
    }
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn require_identity<E: de::Error>(object: &dyn Object) -> Result<(), E> {
    let declared = object.object_type();
    // Search 2 embeds pages without an id. The checker reports any other that lacks one.
    let may_lack_id = declared.kind == Kind::AnnotationPage && object.holds("items");
    match declared.typing {
        _ if object.is_untyped() => Err(E::missing_field("type")),
        Typing::Class(_) if !object.holds("id") && !may_lack_id => Err(E::missing_field("id")),
        _ => Ok(()),
    }
}

/// Reads the value under `key` into the object.
pub struct EntrySeed<'e, T> {
    pub object: &'e mut T,
    pub key: &'e str,
}

impl<'de, T: Declared> DeserializeSeed<'de> for EntrySeed<'_, T> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, value: D) -> Result<(), D::Error> {
        let Self { object, key } = self;
        if let (Some(expected), "type") = (T::TYPE.typing.name(), key) {
            return read_type(expected, object, value);
        }
        if const { matches!(T::TYPE.kind, Kind::AnnotationPage | Kind::Content) } && key == "partOf" {
            let value = Value::deserialize(value)?;
            object.form_mut().bare_part_of = value.is_object();
            let array = if value.is_object() { Value::Array(vec![value]) } else { value };
            return object.read(key, array).map(drop).map_err(de::Error::custom);
        }
        let unclaimed = match <dyn Object>::property_for(object, key) {
            Some(property) => object.read(property, value)?,
            None => Some(value),
        };
        match unclaimed {
            Some(value) => read_extension(key, object, value),
            None => Ok(()),
        }
    }
}

#[inline]
fn read_type<'de, D: Deserializer<'de>>(expected: &str, object: &mut dyn Object, value: D) -> Result<(), D::Error> {
    let Key(found) = Key::deserialize(value)?;
    if found != expected {
        return Err(de::Error::custom(format_args!("found the type {found:?} where {expected:?} belongs")));
    }
    object.form_mut().untyped = false;
    Ok(())
}

fn read_extension<'de, D: Deserializer<'de>>(key: &str, object: &mut dyn Object, value: D) -> Result<(), D::Error> {
    match object.extensions_mut().insert(key, Value::deserialize(value)?) {
        Some(_) => Err(duplicate_key(key)),
        None => Ok(()),
    }
}

pub fn deserialize_object<'de, T: Declared, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    struct ObjectVisitor<T>(PhantomData<T>);

    impl<'de, T: Declared> Visitor<'de> for ObjectVisitor<T> {
        type Value = T;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "a JSON object for the {}", T::TYPE.kind.name())
        }

        #[inline]
        fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
            T::from_entries(Head::new(), Some(map))
        }
    }

    deserializer.deserialize_map(ObjectVisitor(PhantomData))
}

#[inline]
pub fn serialize_object<T: Declared, S: Serializer>(object: &T, serializer: S) -> Result<S::Ok, S::Error> {
    if let Some(value) = object.extensions().unreadable_item() {
        return serde::Serialize::serialize(value, serializer);
    }
    let form = object.form();
    let fixed_type = if form.untyped { None } else { T::TYPE.typing.name() };
    let mut map = serializer.serialize_map(None)?;
    object.write(fixed_type, form, &mut map)?;
    if !object.extensions().is_empty() {
        write_extensions(object, fixed_type.is_some(), &mut map)?;
    }
    map.end()
}

/// A typed field wins over an extension of its name: no key is written twice.
fn write_extensions<M: SerializeMap>(object: &dyn Object, has_fixed_type: bool, map: &mut M) -> Result<(), M::Error> {
    for (key, value) in object.extensions().iter() {
        let is_written = match key {
            "id" | "@id" => key == object.form().spell("id") && object.holds("id"),
            "type" | "@type" => key == object.form().spell("type") && (has_fixed_type || object.holds("type")),
            _ => object.holds(key),
        };
        if !is_written {
            map.serialize_entry(key, value)?;
        }
    }
    Ok(())
}
