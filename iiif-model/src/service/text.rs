use crate::value::LanguageMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

/// Text for people in a service, whose form depends on the service's version.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ServiceText {
    /// A bare string, as in version 1 services.
    Plain(String),
    /// A language map, as in version 2 services.
    Localized(LanguageMap),
    /// Another form, such as Presentation 2's `@value` objects.
    Other(Box<Value>),
}

impl ServiceText {
    pub(crate) fn from_value(value: Value) -> Self {
        match value {
            Value::String(text) => Self::Plain(text),
            other => LanguageMap::deserialize(&other).map_or_else(|_| Self::Other(Box::new(other)), Self::Localized),
        }
    }
}

impl Serialize for ServiceText {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Plain(text) => text.serialize(serializer),
            Self::Localized(text) => text.serialize(serializer),
            Self::Other(value) => value.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for ServiceText {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Value::deserialize(deserializer).map(Self::from_value)
    }
}
