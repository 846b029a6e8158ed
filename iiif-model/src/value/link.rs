use crate::Id;
use crate::read::{Salvage, Salvager};
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde::ser::{Serialize, Serializer};
use serde_json::Value;
use std::marker::PhantomData;

/// A Web Annotation property that is either a bare URI or an object, such as `next`.
#[derive(Clone, Debug, PartialEq)]
pub enum Link<T> {
    /// A bare URI.
    Id(Id),
    /// An object.
    Object(Box<T>),
}

macro_rules! link_from_uri {
    ($($uri:ty),*) => {$(
        impl<T> From<$uri> for Link<T> {
            fn from(uri: $uri) -> Self {
                Self::Id(uri.into())
            }
        }
    )*};
}

link_from_uri!(&str, &String, String, Id, &Id);

macro_rules! link_from_object {
    ($($object:ty),*) => {$(
        impl From<$object> for Link<$object> {
            fn from(object: $object) -> Self {
                Self::Object(Box::new(object))
            }
        }
    )*};
}

link_from_object!(crate::AnnotationPage, crate::Content, crate::Party, crate::Stylesheet);

impl<T: Serialize> Serialize for Link<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Id(id) => id.serialize(serializer),
            Self::Object(object) => object.serialize(serializer),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Link<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct LinkVisitor<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for LinkVisitor<T> {
            type Value = Link<T>;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("a URI or an object")
            }

            fn visit_str<E: de::Error>(self, uri: &str) -> Result<Link<T>, E> {
                Ok(uri.into())
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Link<T>, A::Error> {
                Box::deserialize(MapAccessDeserializer::new(map)).map(Link::Object)
            }
        }

        deserializer.deserialize_any(LinkVisitor(PhantomData))
    }
}

impl<T: Salvage> Salvage for Link<T> {
    const NAME: &'static str = T::NAME;
    const IS_LINK: bool = true;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        match value {
            Value::String(uri) => Ok(uri.into()),
            other => Salvage::salvage(other, salvager).map(Self::Object),
        }
    }

    fn stand_in(value: Value) -> Result<Self, Value> {
        T::stand_in(value).map(|object| Self::Object(Box::new(object)))
    }
}
