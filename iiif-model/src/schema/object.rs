//! JSON objects with a known set of properties.

use super::properties::duplicate_key;
use super::{Extensions, Form, Key, Kind, Pending, Properties, Source};
use serde::de::{self, Deserializer, MapAccess, Visitor};
use serde::ser::{SerializeMap, Serializer};
use serde_json::Value;
use std::borrow::Cow;
use std::marker::PhantomData;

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

/// A whole JSON object: its properties, and whatever else it had.
#[doc(hidden)]
pub trait Object: Properties {
    const KIND: Kind;
    const NAME: &'static str = Self::KIND.name();
    const TYPING: Typing;
    fn extensions(&self) -> &Extensions;
    fn extensions_mut(&mut self) -> &mut Extensions;
    fn pending(&self) -> &Pending;
    fn pending_mut(&mut self) -> &mut Pending;
    fn form(&self) -> Form;
    fn form_mut(&mut self) -> &mut Form;
    /// Not generic, so that it is compiled once and not in each user's crate.
    fn read_ahead(&mut self, key: &str, value: Value) -> serde_json::Result<()>;

    /// The keys of unread values whose properties have since been set.
    fn replaced_keys(&self) -> Vec<String> {
        self.extensions().replaced_keys(&|key| self.holds(key))
    }

    /// The property that `key` stands for, noting a legacy spelling.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn property_for<'k>(&mut self, key: &'k str) -> Option<&'k str> {
        if const { !matches!(Self::TYPING, Typing::Service) } {
            return Some(key);
        }
        // A service may carry both spellings. The second is kept as an extension.
        match key {
            "@id" if !self.holds("id") => {
                self.form_mut().at_id = true;
                Some("id")
            }
            "@type" if !self.holds("type") => {
                self.form_mut().at_type = true;
                Some("type")
            }
            "id" if self.form().at_id => None,
            "type" if self.form().at_type => None,
            _ => Some(key),
        }
    }

    fn read_entry<'de, S: Source<'de>>(&mut self, key: &str, source: S) -> Result<(), S::Error> {
        if let (Some(expected), "type") = (Self::TYPING.name(), key) {
            return read_type(expected, self.form_mut(), source);
        }
        if const { matches!(Self::KIND, Kind::AnnotationPage | Kind::Content) } && key == "partOf" {
            let value: Value = source.take()?;
            self.form_mut().bare_part_of = value.is_object();
            let array = if value.is_object() { Value::Array(vec![value]) } else { value };
            return self.read(key, array).map(drop).map_err(de::Error::custom);
        }
        let unclaimed = match self.property_for(key) {
            Some(property) => self.read(property, source)?,
            None => Some(source),
        };
        match unclaimed {
            Some(source) => read_extension(key, self.extensions_mut(), source),
            None => Ok(()),
        }
    }
}

// What is the same for every type of object stands apart, so that it is not compiled for each.

fn read_type<'de, S: Source<'de>>(expected: &str, form: &mut Form, source: S) -> Result<(), S::Error> {
    let Key(found) = source.take()?;
    if found != expected {
        return Err(de::Error::custom(format_args!("found the type {found:?} where {expected:?} belongs")));
    }
    form.untyped = false;
    Ok(())
}

fn read_extension<'de, S: Source<'de>>(key: &str, extensions: &mut Extensions, source: S) -> Result<(), S::Error> {
    match extensions.insert(key, source.take::<Value>()?) {
        Some(_) => Err(duplicate_key(key)),
        None => Ok(()),
    }
}

fn read_head<E: de::Error>(
    head: Head<'_>,
    read: &mut dyn FnMut(&str, Value) -> serde_json::Result<()>,
) -> Result<(), E> {
    for (key, value) in head {
        read(&key, value).map_err(|error| E::custom(format_args!("in {key:?}: {error}")))?;
    }
    Ok(())
}

/// A typed field wins over an extension of its name: no key is written twice.
fn write_extensions<M: SerializeMap>(
    extensions: &Extensions,
    form: Form,
    holds: &dyn Fn(&str) -> bool,
    map: &mut M,
) -> Result<(), M::Error> {
    let is_written = |key: &str| match key {
        "id" | "@id" => key == form.spell("id") && holds("id"),
        "type" | "@type" => key == form.spell("type") && holds("type"),
        _ => holds(key),
    };
    extensions.iter().filter(|(key, _)| !is_written(key)).try_for_each(|(key, value)| map.serialize_entry(key, value))
}

/// The entries that were read while looking for an object's `type`.
pub type Head<'de> = Vec<(Cow<'de, str>, Value)>;

/// A value that is read from a JSON object whose `type` has been seen.
pub trait FromMap: Sized {
    fn from_entries<'de, A: MapAccess<'de>>(head: Head<'de>, rest: Option<A>) -> Result<Self, A::Error>;
}

impl<T: Object> FromMap for T {
    #[inline]
    fn from_entries<'de, A: MapAccess<'de>>(head: Head<'de>, rest: Option<A>) -> Result<T, A::Error> {
        let mut object = T::BLANK;
        object.form_mut().untyped = T::TYPING.name().is_some();
        read_head(head, &mut |key, value| {
            if const { matches!(T::KIND, Kind::Content) } && key == "type" && value.is_array() {
                object.extensions_mut().insert(key, value);
                return Ok(());
            }
            object.read_ahead(key, value)
        })?;
        if let Some(mut map) = rest {
            while let Some(Key(key)) = map.next_key()? {
                object.read_entry(&key, &mut map)?;
            }
        }
        if T::TYPING.is_required() && object.form().untyped {
            return Err(de::Error::missing_field("type"));
        }
        // Search 2 embeds pages without an id. The checker reports any other that lacks one.
        let may_lack_id = matches!(T::KIND, Kind::AnnotationPage) && object.holds("items");
        if matches!(T::TYPING, Typing::Class(_)) && !object.holds("id") && !may_lack_id {
            return Err(de::Error::missing_field("id"));
        }
        Ok(object)
    }
}

pub fn deserialize_object<'de, T: Object, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    struct ObjectVisitor<T>(PhantomData<T>);

    impl<'de, T: Object> Visitor<'de> for ObjectVisitor<T> {
        type Value = T;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "a JSON object for the {}", T::NAME)
        }

        #[inline]
        fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
            T::from_entries(Head::new(), Some(map))
        }
    }

    deserializer.deserialize_map(ObjectVisitor(PhantomData))
}

pub fn serialize_object<T: Object, S: Serializer>(object: &T, serializer: S) -> Result<S::Ok, S::Error> {
    let extensions = object.extensions();
    if let Some(value) = extensions.unreadable_item() {
        return serde::Serialize::serialize(value, serializer);
    }
    let form = object.form();
    let fixed_type = if form.untyped { None } else { T::TYPING.name() };
    let mut map = serializer.serialize_map(None)?;
    object.write(fixed_type, form, &mut map)?;
    if !extensions.is_empty() {
        let holds = |key: &str| object.holds(key) || (key == "type" && fixed_type.is_some());
        write_extensions(extensions, form, &holds, &mut map)?;
    }
    map.end()
}
