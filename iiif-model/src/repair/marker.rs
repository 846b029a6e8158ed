//! What stands for a Rust expression in a macro's JSON.

use crate::json::Node;
use serde_json::{Value, json};

/// Stands for a Rust expression in a template.
#[derive(Clone, Copy, Debug)]
pub struct Marker {
    /// Which expression, from 0.
    pub number: usize,
    /// How it was written.
    pub yields: Yields,
}

/// What an expression gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Yields {
    /// One value, or none.
    Value,
    /// `..iterator`
    Spread,
    /// `for … => expression`
    Loop,
    /// `for … => { … }`: the marker follows the item that is repeated.
    Repetition,
}

impl Marker {
    /// No template may use this key for anything else.
    pub const KEY: &'static str = "\0";

    /// The marker as JSON.
    pub fn to_value(self) -> Value {
        json!({ Self::KEY: [self.number, self.yields as usize] })
    }

    #[cold]
    pub(super) fn in_node(node: Node<'_>) -> Option<Self> {
        let fields = node.get(Self::KEY)?;
        let field = |position| fields.child(position)?.raw().parse::<usize>().ok();
        let yields = *[Yields::Value, Yields::Spread, Yields::Loop, Yields::Repetition].get(field(1)?)?;
        Some(Self { number: field(0)?, yields })
    }
}
