//! How each value that is not an object is read from faulty JSON.

use super::Salvager;
use crate::resource::geo::{Coordinates, GeometryType};
use crate::schema::{Salvage, SalvageMap};
use crate::service::{ImageProfile, ServiceText, ServiceType};
use crate::value::{
    Behavior, ContentType, Context, ContextEntry, DateTime, Dimension, Foreign, Id, LanguageMap, LanguageTag, Link,
    List, MediaType, Motivation, Number, OneOrMany, Rights, TextDirection, TextGranularity, TimeMode, ViewingDirection,
};
use serde_json::{Map, Value};

macro_rules! salvage_with {
    ($method:ident: $($name:ident),*) => {$(
        impl Salvage for $name {
            const NAME: &'static str = stringify!($name);

            fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
                salvager.$method(value)
            }
        }
    )*};
}

salvage_with!(text: DateTime, LanguageTag, MediaType, Rights);
salvage_with!(term: Behavior, ContentType, GeometryType, Motivation, ServiceType, TextDirection, TextGranularity, TimeMode, ViewingDirection);

impl Salvager {
    fn text<T: From<String>>(&mut self, value: Value) -> Result<T, Value> {
        self.string(value).map(T::from)
    }
}

impl SalvageMap for Foreign {
    fn from_map(map: Map<String, Value>, salvager: &mut Salvager) -> Self {
        Self::from_value(salvager.untyped(map.into()))
    }

    fn standing_for(value: Value) -> Self {
        Self::from_value(value)
    }
}

impl Salvage for Coordinates {
    const NAME: &'static str = "Coordinates";
    const TAKES_ARRAY: bool = true;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        if value.is_array() { salvager.list(value).map(Self::List) } else { salvager.number(value).map(Self::Number) }
    }
}

impl Salvage for ImageProfile {
    const NAME: &'static str = "ImageProfile";

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        match value {
            Value::Object(_) => Salvage::salvage(value, salvager).map(Self::Description),
            other => salvager.string(other).map(Self::from),
        }
    }
}

impl Salvage for ServiceText {
    const NAME: &'static str = "Value";
    const TAKES_ARRAY: bool = true;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        Ok(Self::from_value(salvager.untyped(value)))
    }

    fn from_expression(value: Box<dyn std::any::Any>) -> Option<Self> {
        value.downcast().ok().map(|value| Self::from_value(*value))
    }
}

impl Salvage for ContextEntry {
    const NAME: &'static str = "ContextEntry";

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        Self::from_value(salvager.untyped(value)).map_err(|found| salvager.refuse(found, "a URI"))
    }
}

impl Salvage for Context {
    const NAME: &'static str = "Context";
    const TAKES_ARRAY: bool = true;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        Salvage::salvage(value, salvager).map(Self::from_written)
    }
}

impl Salvage for Id {
    const NAME: &'static str = "Id";

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        salvager.string(value).map(Self::from)
    }
}

impl Salvage for LanguageMap {
    const NAME: &'static str = "LanguageMap";
    const TAKES_ARRAY: bool = true;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        salvager.language_map(value)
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

impl<T: Salvage> Salvage for List<T> {
    const NAME: &'static str = T::NAME;
    const IS_LIST: bool = true;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        salvager.list(value).map(Self::from)
    }
}

impl Salvage for Number {
    const NAME: &'static str = "Number";

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        salvager.number(value)
    }
}

impl Salvage for Dimension {
    const NAME: &'static str = "Dimension";

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        salvager.number(value).map(Self::from_number)
    }
}

impl<T: Salvage> Salvage for OneOrMany<T> {
    const NAME: &'static str = T::NAME;
    const IS_LINK: bool = T::IS_LINK;
    const TAKES_ARRAY: bool = true;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        if value.is_array() { salvager.list(value).map(Self::many) } else { salvager.read(value).map(Self::one) }
    }

    fn from_expression(value: Box<dyn std::any::Any>) -> Option<Self> {
        T::from_expression(value).map(Self::one)
    }
}
