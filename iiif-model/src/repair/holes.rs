//! Where a macro's expressions belong in its document, as instructions for generated code.
//!
//! The draft of a document is what its literals alone make. Filling the holes from the last to the
//! first keeps each position in a list true.

use crate::schema::{Kind, Shape};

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

impl Step {
    pub(super) fn object(kind: Kind) -> Self {
        Self::Object(kind.name())
    }
}

/// What is done at the end of a path. `number` is that of a [`Marker`](super::Marker).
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

/// The holes that have been met so far, and the path to the value that is being read.
#[derive(Default)]
pub(super) struct Holes {
    pub path: Vec<Step>,
    pub found: Vec<Hole>,
}

impl Holes {
    pub fn add(&mut self, action: Action) {
        self.found.push(Hole { path: self.path.clone(), action });
    }

    /// Adds an action that is done once the holes inside the present value are filled.
    pub fn afterwards(&mut self, action: Action) {
        let first = self.first_inside();
        let is_there = |hole: &Hole| hole.path == self.path && matches!(hole.action, Action::DropIfEmpty);
        if !self.found.get(first).is_some_and(is_there) {
            self.found.insert(first, Hole { path: self.path.clone(), action });
        }
    }

    pub fn has_any_inside(&self) -> bool {
        self.found.last().is_some_and(|hole| hole.path.starts_with(&self.path))
    }

    /// Notes that the present list's item at `index`, which has just been read, is repeated.
    pub fn repeat(&mut self, number: usize, index: usize) {
        self.path.push(Step::Item(index));
        let mut holes = self.found.split_off(self.first_inside());
        holes.iter_mut().for_each(|hole| drop(hole.path.drain(..self.path.len())));
        self.path.pop();
        self.add(Action::Repeat { number, index, holes });
    }

    /// The name of the innermost object on the path.
    pub fn innermost_object(&self) -> Option<&'static str> {
        self.path.iter().rev().find_map(|step| if let Step::Object(name) = step { Some(*name) } else { None })
    }

    fn first_inside(&self) -> usize {
        self.found.iter().rposition(|hole| !hole.path.starts_with(&self.path)).map_or(0, |before| before + 1)
    }
}
