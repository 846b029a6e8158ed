use crate::schema::{FromMap, Head};
use serde::de::MapAccess;
use serde_json::{Map, Value};

/// An object of a type that this library does not know, kept whole.
#[derive(Clone, Debug, PartialEq)]
pub struct Foreign(Box<Value>);

impl Foreign {
    /// An object with the given `id` and `type`.
    pub fn new(id: impl Into<crate::value::Id>, kind: impl Into<String>) -> Self {
        Self::from(Map::new()).with("id", id.into().as_str()).with("type", kind.into())
    }

    /// The same object, with one more property.
    #[must_use]
    pub fn with(mut self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        if let Value::Object(properties) = &mut *self.0 {
            properties.insert(key.into(), value.into());
        }
        self
    }

    /// Its `id` or `@id`.
    pub fn id(&self) -> Option<&str> {
        self.0.get("id").or_else(|| self.0.get("@id"))?.as_str()
    }

    /// Its `type` or `@type`.
    pub fn kind(&self) -> Option<&str> {
        self.0.get("type").or_else(|| self.0.get("@type"))?.as_str()
    }

    /// Holds a list item that is not an object at all.
    pub(crate) fn from_value(value: Value) -> Self {
        Self(Box::new(value))
    }

    pub(crate) fn as_value_mut(&mut self) -> &mut Value {
        &mut self.0
    }

    /// The whole object.
    pub fn as_value(&self) -> &Value {
        &self.0
    }
}

impl From<Map<String, Value>> for Foreign {
    fn from(properties: Map<String, Value>) -> Self {
        Self(Box::new(properties.into()))
    }
}

impl serde::Serialize for Foreign {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl FromMap for Foreign {
    fn from_entries<'de, A: MapAccess<'de>>(head: Head<'de>, rest: Option<A>) -> Result<Self, A::Error> {
        let mut properties: Map<_, _> = head.into_iter().map(|(key, value)| (key.into_owned(), value)).collect();
        if let Some(mut rest) = rest {
            while let Some((key, value)) = rest.next_entry()? {
                properties.insert(key, value);
            }
        }
        Ok(properties.into())
    }
}
