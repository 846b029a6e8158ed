//! What each value that is not an object is made of.

use crate::json::Node;
use crate::resource::geo::{Coordinates, GeometryType};
use crate::schema::{Items, Recover, Recovered, Recovery, Shape, Takes, UnreadableItem, Variant};
use crate::service::{ImageProfile, ServiceText, ServiceType};
use crate::value::vocabulary::Vocabulary;
use crate::value::{
    Behavior, ContentType, Context, ContextEntry, DateTime, Dimension, Foreign, Id, LanguageMap, LanguageTag, Link,
    List, MediaType, Motivation, Number, OneOrMany, Rights, TextDirection, TextGranularity, TimeMode, ViewingDirection,
};
use serde_json::Value;
use std::borrow::Cow;

macro_rules! recover_with {
    ($read:ident, $if_unreadable:ident: $($name:ident),*) => {
        recover_with!($read, $if_unreadable, |_| None; $($name),*);
    };
    ($read:ident, $if_unreadable:ident, $from_text:expr; $($name:ident),*) => {$(
        impl Recover for $name {
            const SHAPE: Shape =
                Shape { if_unreadable: UnreadableItem::$if_unreadable, ..Shape::value(stringify!($name)) };

            fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
                $read(node, recovery)
            }

            fn from_text(text: &str) -> Option<Self> {
                let from_text: fn(&str) -> Option<Self> = $from_text;
                from_text(text)
            }
        }
    )*};
}

recover_with!(text, SpoilsList: DateTime, Id, MediaType, Rights, String);
recover_with!(text, SpoilsListUnlessExpression: LanguageTag);
recover_with!(term, SpoilsList, |text| Some(text.into()); ContentType, ServiceType);
recover_with!(term, SpoilsList: GeometryType, Motivation, TextDirection, TextGranularity, TimeMode, ViewingDirection);
recover_with!(term, SpoilsListUnlessExpression: Behavior);
recover_with!(number, SpoilsList: Number);
recover_with!(dimension, SpoilsList: Dimension);
recover_with!(image_profile, SpoilsList, |text| Some(text.into()); ImageProfile);
recover_with!(context_entry, SpoilsList: ContextEntry);

/// Through `&str` where it can, since frequent values are then held without an allocation.
fn text<'t, T>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, T>
where
    T: From<String> + for<'a> From<&'a str>,
{
    Ok(match node.as_str().map_or_else(|| recovery.string(node), Ok)? {
        Cow::Borrowed(text) => text.into(),
        Cow::Owned(text) => text.into(),
    })
}

fn term<'t, T: Vocabulary>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, T> {
    recovery.term(node, T::KNOWN).map(|text| T::from(&text))
}

fn number<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Number> {
    Number::from_json(&recovery.number(node)?).ok_or(node)
}

fn dimension<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Dimension> {
    number(node, recovery).map(Dimension::from_number)
}

fn image_profile<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, ImageProfile> {
    if node.is_object() {
        Recover::recover(node, recovery).map(ImageProfile::Description)
    } else {
        text(node, recovery)
    }
}

fn context_entry<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, ContextEntry> {
    ContextEntry::from_value(recovery.untyped(node)).map_err(|_| recovery.refuse(node, "a URI"))
}

impl Recover for Value {
    const SHAPE: Shape = Shape { takes: Takes::OneOrArray, ..Shape::object("Value") };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        Ok(recovery.untyped(node))
    }

    fn stand_in(value: Value) -> Option<Self> {
        Some(value)
    }
}

impl Variant for Foreign {
    fn filled<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Self {
        Self::from_value(recovery.foreign(node))
    }

    fn holding_stray(value: Value) -> Self {
        Self::from_value(value)
    }
}

impl Recover for Coordinates {
    const SHAPE: Shape = Shape { takes: Takes::OneOrArray, ..Shape::value("Coordinates") };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        if node.is_array() {
            List::recover(node, recovery).map(|items| Self::List(Vec::from_iter(items)))
        } else {
            number(node, recovery).map(Self::Number)
        }
    }
}

impl Recover for ServiceText {
    const SHAPE: Shape = Shape { if_unreadable: UnreadableItem::SpoilsList, ..Value::SHAPE };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        Ok(Self::from_value(recovery.untyped(node)))
    }
}

impl Recover for Context {
    const SHAPE: Shape = Shape { takes: Takes::OneOrArray, ..Shape::value("Context") };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        Recover::recover(node, recovery).map(Self::from_written)
    }
}

impl Recover for LanguageMap {
    const SHAPE: Shape = Shape { takes: Takes::LanguageMap, ..Shape::value("LanguageMap") };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        let only = |outer: Node<'t>| outer.child(0).filter(|_| outer.len() == 1);
        // Most have one string, which needs no lists on the way.
        if let Some(language) =
            only(node).filter(|one| node.is_object() && one.is_array() && !one.key().starts_with('@'))
            && let Some(text) = only(language).and_then(Node::as_str)
        {
            return Ok((language.key(), text).into());
        }
        let entries = recovery.languages(node)?.into_iter().map(|(tag, strings)| (LanguageTag::from(&*tag), strings));
        Ok(Self::from_entries(entries.collect()))
    }
}

impl<T: Recover> Recover for Box<T> {
    const SHAPE: Shape = Shape { if_unreadable: UnreadableItem::SpoilsList, ..T::SHAPE };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        T::recover(node, recovery).map(Box::new)
    }
}

/// For the one property that may be `null`.
impl<T: Recover> Recover for Option<T> {
    const SHAPE: Shape = Shape::value(T::SHAPE.name);

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        if node.is_null() { Ok(None) } else { T::recover(node, recovery).map(Some) }
    }
}

impl<T: Recover> Recover for Link<T> {
    const SHAPE: Shape = Shape { is_link: true, ..T::SHAPE };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        match node.as_str() {
            Some(uri) => Ok(uri.into_owned().into()),
            None => Recover::recover(node, recovery).map(Self::Object),
        }
    }

    fn stand_in(value: Value) -> Option<Self> {
        T::stand_in(value).map(|object| Self::Object(Box::new(object)))
    }
}

impl<T: Recover> Recover for OneOrMany<T> {
    const SHAPE: Shape = Shape { takes: Takes::OneOrArray, ..T::SHAPE };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        if node.is_array() || recovery.needs_array(node) {
            List::recover(node, recovery).map(Self::from_list)
        } else {
            T::read(node, recovery).map(Self::one)
        }
    }

    fn from_text(text: &str) -> Option<Self> {
        T::from_text(text).map(Self::one)
    }
}

impl<T: Recover> Recover for List<T> {
    const SHAPE: Shape = Shape { takes: Takes::Array, ..Shape::value(T::SHAPE.name) };

    fn recover<'t>(node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, Self> {
        let mut list = Self::new();
        recovery.list(node, &T::SHAPE, &mut list)?;
        Ok(list)
    }
}

impl<T: Recover> Items for List<T> {
    fn item_size(&self) -> usize {
        size_of::<T>()
    }

    fn count(&self) -> usize {
        self.len()
    }

    fn start(&mut self, capacity: usize) {
        *self = Self::with_capacity(capacity);
    }

    fn read_item<'t>(&mut self, node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, ()> {
        self.push(T::read(node, recovery)?);
        Ok(())
    }

    fn push_stand_in(&mut self, value: Value) {
        if let Some(item) = T::stand_in(value) {
            self.push(item);
        }
    }
}
