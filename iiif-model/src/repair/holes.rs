//! A macro's expressions: the marker that stands for each in its JSON, and the hole that generated code fills with it.
//!
//! The draft of a document is what its literals alone make. Filling the holes from the last to the
//! first keeps each position in a list true.

use crate::json::Node;
use crate::schema::Shape;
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

/// One change to a draft.
#[derive(Clone, Debug)]
pub struct Hole {
    /// From the top of the document, or of the item that is repeated.
    pub path: Vec<Step>,
    /// What is done there.
    pub action: Action,
}

/// One step into a draft.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// To the struct of this name, through any enum, box or option.
    Object(&'static str),
    /// To a struct's field.
    Field(&'static str),
    /// To an item of a list.
    Item(usize),
    /// To the strings of one language.
    Language(String),
    /// To the JSON form of a value that the model does not type.
    Json,
    /// To what a JSON object, or an object's extensions, hold under a key.
    Member(String),
}

/// What is done at the end of a path. `number` is that of a [`Marker`].
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Action {
    /// Sets a property to the expression's value.
    Set { number: usize, expected: Expected },
    /// Sets a list to the expression's items.
    SetList { number: usize, expected: Expected },
    /// Gives the Canvas whose id this is the expression as its key.
    SetKey { number: usize, expected: Expected },
    /// Puts the expression's value or values before the item at `index`.
    Insert { number: usize, expected: Expected, index: usize },
    /// Puts copies of the item at `index` in its place, each with its own `holes` filled.
    Repeat { number: usize, index: usize, holes: Vec<Hole> },
    /// Leaves out a list, or a language, that got no items.
    DropIfEmpty,
    /// Leaves out the page that a short form of `annotations` implies, if it got no Annotation.
    DropEmptyCommentary,
    /// Takes out the page that a short form on a Canvas implies, if it paints nothing.
    DropEmptyPainting,
}

impl Action {
    /// The expression that it takes.
    pub fn number(&self) -> Option<usize> {
        match self {
            Self::Set { number, .. }
            | Self::SetList { number, .. }
            | Self::SetKey { number, .. }
            | Self::Insert { number, .. }
            | Self::Repeat { number, .. } => Some(*number),
            Self::DropIfEmpty | Self::DropEmptyCommentary | Self::DropEmptyPainting => None,
        }
    }
}

/// What an expression must convert to.
#[derive(Clone, Copy, Debug)]
pub struct Expected {
    /// A type of the model, `String` or `Value`; or `Label` or `Description` for a language map, and
    /// `LabelText` or `DescriptionText` for one of its strings.
    pub name: &'static str,
    /// Whether it is a `Link` to that type.
    pub is_link: bool,
    /// Whether it may not be left out.
    pub is_required: bool,
}

impl Expected {
    pub(super) fn named(name: &'static str) -> Self {
        Self { name, is_link: false, is_required: false }
    }

    pub(super) fn of(shape: &Shape) -> Self {
        Self { is_link: shape.is_link, ..Self::named(shape.name) }
    }
}
