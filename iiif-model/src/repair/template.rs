//! What is known of a macro's JSON while it is read.

use super::canvas_links::KnownCanvases;
use super::holes::{Action, Hole, Step};
use crate::json::Node;

/// The state of reading a template.
#[derive(Default)]
pub(crate) struct Expressions {
    /// Present if it is read to be checked. An expression is then a value that cannot be read, which
    /// the checker passes over. Otherwise it leaves no trace in the model.
    pub(super) checking: Option<KnownCanvases>,
    /// Those that have been met so far.
    pub(super) holes: Vec<Hole>,
    /// To the value that is being read.
    pub(super) path: Vec<Step>,
    /// Whether the property that is being read may not be left out.
    pub(super) is_required: bool,
}

impl Expressions {
    pub fn for_checking(top: Node<'_>) -> Self {
        Self { checking: Some(KnownCanvases::of(top)), ..Self::default() }
    }

    pub fn for_draft() -> Self {
        Self::default()
    }

    pub fn into_holes(self) -> Vec<Hole> {
        self.holes
    }

    pub(super) fn add_hole(&mut self, action: Action) {
        self.holes.push(Hole { path: self.path.clone(), action });
    }

    /// Adds an action that is done once the holes inside the present value are filled.
    pub(super) fn afterwards(&mut self, action: Action) {
        let first = self.first_inside();
        let is_there = |hole: &Hole| hole.path == self.path && matches!(hole.action, Action::DropIfEmpty);
        if !self.holes.get(first).is_some_and(is_there) {
            self.holes.insert(first, Hole { path: self.path.clone(), action });
        }
    }

    pub(super) fn has_holes_inside(&self) -> bool {
        self.holes.last().is_some_and(|hole| hole.path.starts_with(&self.path))
    }

    /// Notes that the present list's item at `index`, which has just been read, is repeated.
    pub(super) fn repeat(&mut self, number: usize, index: usize) {
        self.path.push(Step::Item(index));
        let mut holes = self.holes.split_off(self.first_inside());
        holes.iter_mut().for_each(|hole| drop(hole.path.drain(..self.path.len())));
        self.path.pop();
        self.add_hole(Action::Repeat { number, index, holes });
    }

    fn first_inside(&self) -> usize {
        self.holes.iter().rposition(|hole| !hole.path.starts_with(&self.path)).map_or(0, |before| before + 1)
    }
}
