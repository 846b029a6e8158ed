//! What each value that is not an object is made of.

use crate::json::Node;
use crate::resource::geo::{Coordinates, GeometryType};
use crate::schema::{FromNode, Items, NodeResult, Repair, Shape, Takes, UnreadableItem, Variant};
use crate::service::{ImageProfile, ServiceText, ServiceType};
use crate::value::vocabulary::Vocabulary;
use crate::value::{
    Behavior, ContentType, Context, ContextEntry, DateTime, Dimension, Foreign, Id, LanguageMap, LanguageTag, Link,
    List, MediaType, Motivation, Number, OneOrMany, Rights, TextDirection, TextGranularity, TimeMode, ViewingDirection,
};
use serde_json::Value;
use std::borrow::Cow;

macro_rules! from_node_with {
    ($read:ident, $if_unreadable:ident: $($name:ident),*) => {
        from_node_with!($read, $if_unreadable, |_| None; $($name),*);
    };
    ($read:ident, $if_unreadable:ident, $from_text:expr; $($name:ident),*) => {$(
        impl FromNode for $name {
            const SHAPE: Shape =
                Shape { if_unreadable: UnreadableItem::$if_unreadable, ..Shape::value(stringify!($name)) };

            fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
                $read(node, repair)
            }

            fn from_text(text: &str) -> Option<Self> {
                let from_text: fn(&str) -> Option<Self> = $from_text;
                from_text(text)
            }
        }
    )*};
}

from_node_with!(text, SpoilsList: DateTime, Id, MediaType, Rights, String);
from_node_with!(text, SpoilsListUnlessExpression: LanguageTag);
from_node_with!(term, SpoilsList, |text| Some(text.into()); ContentType, ServiceType);
from_node_with!(term, SpoilsList: GeometryType, Motivation, TextDirection, TextGranularity, TimeMode, ViewingDirection);
from_node_with!(term, SpoilsListUnlessExpression: Behavior);
from_node_with!(number, SpoilsList: Number);
from_node_with!(dimension, SpoilsList: Dimension);
from_node_with!(image_profile, SpoilsList, |text| Some(text.into()); ImageProfile);
from_node_with!(context_entry, SpoilsList: ContextEntry);

/// Through `&str` where it can, since frequent values are then held without an allocation.
fn text<'t, T>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, T>
where
    T: From<String> + for<'a> From<&'a str>,
{
    Ok(match node.as_str().map_or_else(|| repair.string(node), Ok)? {
        Cow::Borrowed(text) => text.into(),
        Cow::Owned(text) => text.into(),
    })
}

fn term<'t, T: Vocabulary>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, T> {
    repair.term(node, T::KNOWN).map(|text| T::from(&text))
}

fn number<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Number> {
    Number::from_json(&repair.number(node)?).ok_or(node)
}

fn dimension<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Dimension> {
    number(node, repair).map(Dimension::from_number)
}

fn image_profile<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, ImageProfile> {
    if node.is_object() { FromNode::from_node(node, repair).map(ImageProfile::Description) } else { text(node, repair) }
}

fn context_entry<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, ContextEntry> {
    ContextEntry::from_value(repair.untyped(node)).map_err(|_| repair.refuse(node, "a URI"))
}

impl FromNode for Value {
    const SHAPE: Shape = Shape { takes: Takes::OneOrArray, ..Shape::object("Value") };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        Ok(repair.untyped(node))
    }

    fn stand_in(value: Value) -> Option<Self> {
        Some(value)
    }
}

impl Variant for Foreign {
    fn filled<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> Self {
        Self::from_value(repair.foreign(node))
    }

    fn from_unreadable(value: Value) -> Self {
        Self::from_value(value)
    }
}

impl FromNode for Coordinates {
    const SHAPE: Shape = Shape { takes: Takes::OneOrArray, ..Shape::value("Coordinates") };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        if node.is_array() {
            List::from_node(node, repair).map(|items| Self::List(Vec::from_iter(items)))
        } else {
            number(node, repair).map(Self::Number)
        }
    }
}

impl FromNode for ServiceText {
    const SHAPE: Shape = Shape { if_unreadable: UnreadableItem::SpoilsList, ..Value::SHAPE };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        Ok(Self::from_value(repair.untyped(node)))
    }
}

impl FromNode for Context {
    const SHAPE: Shape = Shape { takes: Takes::OneOrArray, ..Shape::value("Context") };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        FromNode::from_node(node, repair).map(Self::from_written)
    }
}

impl FromNode for LanguageMap {
    const SHAPE: Shape = Shape { takes: Takes::LanguageMap, ..Shape::value("LanguageMap") };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        let only = |outer: Node<'t>| outer.child(0).filter(|_| outer.len() == 1);
        // Most have one string, which needs no lists on the way.
        if let Some(language) =
            only(node).filter(|one| node.is_object() && one.is_array() && !one.key().starts_with('@'))
            && let Some(text) = only(language).and_then(Node::as_str)
        {
            return Ok((language.key(), text).into());
        }
        let entries = repair.languages(node)?.into_iter().map(|(tag, strings)| (LanguageTag::from(&*tag), strings));
        Ok(Self::from_entries(entries.collect()))
    }
}

impl<T: FromNode> FromNode for Box<T> {
    const SHAPE: Shape = Shape { if_unreadable: UnreadableItem::SpoilsList, ..T::SHAPE };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        T::from_node(node, repair).map(Box::new)
    }
}

/// For the one property that may be `null`.
impl<T: FromNode> FromNode for Option<T> {
    const SHAPE: Shape = Shape::value(T::SHAPE.name);

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        if node.is_null() { Ok(None) } else { T::from_node(node, repair).map(Some) }
    }
}

impl<T: FromNode> FromNode for Link<T> {
    const SHAPE: Shape = Shape { is_link: true, ..T::SHAPE };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        match node.as_str() {
            Some(uri) => Ok(uri.into_owned().into()),
            None => FromNode::from_node(node, repair).map(Self::Object),
        }
    }

    fn stand_in(value: Value) -> Option<Self> {
        T::stand_in(value).map(|object| Self::Object(Box::new(object)))
    }
}

impl<T: FromNode> FromNode for OneOrMany<T> {
    const SHAPE: Shape = Shape { takes: Takes::OneOrArray, ..T::SHAPE };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        if node.is_array() || repair.needs_array(node) {
            List::from_node(node, repair).map(Self::from_list)
        } else {
            T::read(node, repair).map(Self::one)
        }
    }

    fn from_text(text: &str) -> Option<Self> {
        T::from_text(text).map(Self::one)
    }
}

impl<T: FromNode> FromNode for List<T> {
    const SHAPE: Shape = Shape { takes: Takes::Array, ..Shape::value(T::SHAPE.name) };

    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        let mut list = Self::new();
        repair.list(node, &T::SHAPE, &mut list)?;
        Ok(list)
    }
}

impl<T: FromNode> Items for List<T> {
    fn item_size(&self) -> usize {
        size_of::<T>()
    }

    fn count(&self) -> usize {
        self.len()
    }

    fn start(&mut self, capacity: usize) {
        *self = Self::with_capacity(capacity);
    }

    fn read_item<'t>(&mut self, node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, ()> {
        self.push(T::read(node, repair)?);
        Ok(())
    }

    fn push_stand_in(&mut self, value: Value) {
        if let Some(item) = T::stand_in(value) {
            self.push(item);
        }
    }
}
