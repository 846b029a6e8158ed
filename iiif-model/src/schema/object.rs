//! JSON objects with a known set of properties.

use super::{Key, Kind, Pending, Source};
use crate::schema::Extensions;
use serde::de::{self, Deserializer, MapAccess, Visitor};
use serde::ser::{SerializeMap, Serializer};
use serde_json::Value;
use std::borrow::Cow;
use std::marker::PhantomData;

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
        self.extensions().unread_keys().filter(|key| self.holds(key)).map(str::to_owned).collect()
    }

    /// The property that `key` stands for, noting a legacy spelling.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn property_for<'k>(&mut self, key: &'k str) -> Option<&'k str> {
        if !matches!(Self::TYPING, Typing::Service) {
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

    #[inline]
    fn read_entry<'de, S: Source<'de>>(&mut self, key: &str, source: S) -> Result<(), S::Error> {
        if let (Some(expected), "type") = (Self::TYPING.name(), key) {
            let Key(found) = source.take()?;
            if found != expected {
                return Err(de::Error::custom(format_args!("found the type {found:?} where {expected:?} belongs")));
            }
            self.form_mut().untyped = false;
            return Ok(());
        }
        if matches!(Self::KIND, Kind::AnnotationPage | Kind::Content) && key == "partOf" {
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
            Some(source) => match self.extensions_mut().insert(key, source.take::<Value>()?) {
                Some(_) => Err(duplicate_key(key)),
                None => Ok(()),
            },
            None => Ok(()),
        }
    }
}

#[cold]
pub(super) fn duplicate_key<E: de::Error>(key: &str) -> E {
    E::custom(format_args!("the key {key:?} stands twice in one object; keep one"))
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
        for (key, value) in head {
            if matches!(T::KIND, Kind::Content) && key == "type" && value.is_array() {
                object.extensions_mut().insert(key, value);
                continue;
            }
            object.read_ahead(&key, value).map_err(|error| de::Error::custom(format_args!("in {key:?}: {error}")))?;
        }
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

#[inline]
pub fn serialize_object<T: Object, S: Serializer>(object: &T, serializer: S) -> Result<S::Ok, S::Error> {
    let extensions = object.extensions();
    if let Some(value) = extensions.stray() {
        return serde::Serialize::serialize(value, serializer);
    }
    let form = object.form();
    let fixed_type = T::TYPING.name().filter(|_| !form.untyped);
    let mut map = serializer.serialize_map(None)?;
    object.write(fixed_type, form, &mut map)?;
    if !extensions.is_empty() {
        // A typed field wins over an extension of its name: no key is written twice.
        let has_type = fixed_type.is_some() || object.holds("type");
        let written = |key: &str| match key {
            "id" | "@id" => key == form.spell("id") && object.holds("id"),
            "type" | "@type" => key == form.spell("type") && has_type,
            _ => object.holds(key),
        };
        for (key, value) in extensions.iter().filter(|(key, _)| !written(key)) {
            map.serialize_entry(key, value)?;
        }
    }
    map.end()
}
