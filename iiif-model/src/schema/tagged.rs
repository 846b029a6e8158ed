//! Enums whose variant is chosen by an object's `type`.

use super::{Head, Key};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use std::borrow::Cow;
use std::marker::PhantomData;

pub trait Tagged: Sized {
    /// What may stand here, for messages: "a Canvas or a Range".
    const EXPECTED: &'static str;
    const TYPE_NAMES: &'static [&'static str];
    /// Whether `@type` is a legal spelling of `type` here.
    const LEGACY_KEYS: bool;
    /// Whether a variant takes the types that no other one names.
    const OPEN: bool;
    /// The variant for a bare URI, if there is one.
    const FROM_URI: Option<fn(String) -> Self>;

    fn from_entries<'de, A: MapAccess<'de>>(
        type_name: &str,
        head: Head<'de>,
        rest: Option<A>,
    ) -> Result<Self, A::Error>;

    /// The Web Annotation model lets two classes go without a `type`.
    fn unstated_type(has_key: impl Fn(&str) -> bool) -> &'static str {
        let takes = |name| Self::OPEN && Self::TYPE_NAMES.contains(&name);
        if has_key("source") && takes("SpecificResource") {
            "SpecificResource"
        } else if has_key("value") && takes("TextualBody") {
            "TextualBody"
        } else {
            ""
        }
    }
}

/// Reads ahead only as far as `type`, which is nearly always the first or second key.
pub fn deserialize_tagged<'de, T: Tagged, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserializer.deserialize_any(TaggedVisitor(PhantomData))
}

struct TaggedVisitor<T>(PhantomData<T>);

impl<'de, T: Tagged> Visitor<'de> for TaggedVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(T::EXPECTED)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        match T::FROM_URI {
            Some(from_uri) => Ok(from_uri(text.to_owned())),
            None => Err(E::invalid_type(de::Unexpected::Str(text), &self)),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<T, A::Error> {
        let mut head = Head::with_capacity(2);
        while let Some(Key(key)) = map.next_key()? {
            if key == "type" || (T::LEGACY_KEYS && key == "@type") {
                let type_name = match map.next_value_seed(TypeName { may_be_list: T::OPEN && T::FROM_URI.is_some() })? {
                    Ok(name) => name,
                    Err(several) => {
                        head.push((key, several.into()));
                        return T::from_entries("", head, Some(map));
                    }
                };
                head.push((key, Value::String(type_name.to_string())));
                return T::from_entries(&type_name, head, Some(map));
            }
            head.push((key, map.next_value()?));
        }
        if !T::OPEN {
            return Err(de::Error::missing_field("type"));
        }
        let type_name = T::unstated_type(|wanted| head.iter().any(|(key, _)| key == wanted));
        T::from_entries(type_name, head, None::<A>)
    }
}

/// Reads a `type`. The Web Annotation model lets a body or a target have several, which come as `Err`.
struct TypeName {
    may_be_list: bool,
}

impl<'de> DeserializeSeed<'de> for TypeName {
    type Value = Result<Cow<'de, str>, Vec<String>>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for TypeName {
    type Value = Result<Cow<'de, str>, Vec<String>>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a string")
    }

    fn visit_borrowed_str<E: de::Error>(self, name: &'de str) -> Result<Self::Value, E> {
        Ok(Ok(name.into()))
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Self::Value, E> {
        Ok(Ok(name.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, names: A) -> Result<Self::Value, A::Error> {
        if !self.may_be_list {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        Vec::deserialize(de::value::SeqAccessDeserializer::new(names)).map(Err)
    }
}
