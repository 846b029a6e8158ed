//! A macro's Rust expressions, which stand in its JSON as markers. Nothing here is active for a
//! document that is read.

use super::repairer::Repairer;
use crate::json::{Kind, Node};
use crate::schema::{Items, Recover, Shape, Takes};
use crate::value::List;
use serde_json::{Value, json};
use std::any::Any;

/// Stands for a Rust expression in a template.
#[derive(Clone, Copy, Debug)]
pub struct Marker {
    /// Which expression, from 0.
    pub number: usize,
    /// Whether it was written `..iterator`.
    pub is_spread: bool,
}

impl Marker {
    /// No template may use this key for anything else.
    pub const KEY: &'static str = "\0";

    /// The marker as JSON.
    pub fn to_value(self) -> Value {
        json!({ Self::KEY: [self.number, self.is_spread] })
    }

    #[cold]
    fn in_node(node: Node<'_>) -> Option<Self> {
        let fields = node.get(Self::KEY)?;
        Some(Self { number: fields.child(0)?.raw().parse().ok()?, is_spread: fields.child(1)?.raw().parse().ok()? })
    }
}

/// What an expression must convert to.
#[derive(Clone, Copy, Debug)]
pub struct Expected {
    /// A type of the model, or `Label`, `Description`, `String` or `Value`.
    pub name: &'static str,
    /// Whether it is a `Link` to that type.
    pub is_link: bool,
    /// Whether it is an iterator of such values, given as a `Vec<Box<dyn Any>>`.
    pub is_iterator: bool,
}

/// What becomes of the expressions.
pub(crate) enum Expressions {
    /// At compile time: the type that each place expects is noted.
    Unknown(Vec<(usize, Expected)>),
    /// At run time: the values, by number.
    Known(Vec<Option<Box<dyn Any>>>),
}

/// Whether the property's text may hold HTML.
pub(super) fn is_description(property: &str) -> bool {
    matches!(property, "summary" | "value")
}

impl<'t> Repairer<'t, '_> {
    #[inline]
    pub(super) fn is_macro(&self) -> bool {
        self.expressions.is_some()
    }

    #[inline]
    pub(super) fn marker(&self, node: Node<'t>) -> Option<Marker> {
        if self.is_macro() { Marker::in_node(node) } else { None }
    }

    /// The expression's value, if it is known yet.
    pub(super) fn expression(&mut self, marker: Marker, shape: &Shape, is_iterator: bool) -> Option<Box<dyn Any>> {
        match self.expressions.as_mut()? {
            Expressions::Unknown(places) => {
                let name = match shape.takes {
                    Takes::LanguageMap if is_description(self.place.property) => "Description",
                    Takes::LanguageMap => "Label",
                    _ => shape.name,
                };
                places.push((marker.number, Expected { name, is_link: shape.is_link, is_iterator }));
                None
            }
            Expressions::Known(values) => values.get_mut(marker.number)?.take(),
        }
    }

    pub(super) fn spread(&mut self, marker: Marker, shape: &Shape, items: &mut dyn Items) -> Option<()> {
        let values = self.expression(marker, shape, true)?.downcast::<Vec<Box<dyn Any>>>().ok()?;
        values.into_iter().for_each(|value| items.push_expression(value));
        Some(())
    }

    /// A value that the model does not type, with any expressions in it filled in.
    pub(super) fn with_expressions(&mut self, node: Node<'t>) -> Value {
        let filled = match node.kind() {
            _ if self.marker(node).is_some() => Value::read(node, self),
            Kind::Array => List::<Value>::recover(node, self).map(Value::from_iter),
            Kind::Object => Ok(node.members().map(|member| (member.key(), self.with_expressions(member))).collect()),
            _ => Err(node),
        };
        filled.unwrap_or_else(Node::to_value)
    }
}
