use crate::value::Id;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde::ser::{Serialize, Serializer};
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

link_from_uri!(&str, &String, String, Id, &Id, url::Url, &url::Url);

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
