//! Collects edits to one text, and refuses those that would get in each other's way.

use super::edit::{Action, Edit};
use super::{Finder, Node, Tree, segments};
use std::collections::BTreeMap;

/// An edit with its place found.
#[derive(Clone, Copy)]
pub(super) struct PlacedEdit<'t, 'e> {
    pub node: Node<'t>,
    /// The array or object around the node, and the node's position in it.
    pub outer: Option<(Node<'t>, usize)>,
    pub action: &'e Action,
    /// Set for an `insert` of a key that the object has. `node` is then that member.
    pub overwrites: bool,
}

/// What only one edit may do at an offset.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim<'e> {
    Member,
    Key,
    Value,
    NewKey(&'e str),
    NewItem(usize),
}

pub(crate) struct Patch<'t, 'e> {
    tree: &'t Tree<'t>,
    finder: Finder<'t>,
    edits: Vec<PlacedEdit<'t, 'e>>,
    /// Each with the index of its edit.
    claims: BTreeMap<(usize, Claim<'e>), usize>,
    /// The start and end of each stretch that one edit rewrites, so that no other can be inside it.
    rewritten: BTreeMap<usize, usize>,
}

impl<'t, 'e> Patch<'t, 'e> {
    pub fn new(tree: &'t Tree<'t>) -> Self {
        Self { tree, finder: Finder::default(), edits: Vec::new(), claims: BTreeMap::new(), rewritten: BTreeMap::new() }
    }

    /// Takes all of the edits or none, and says which. One that it has already is no conflict.
    pub fn add(&mut self, edits: &'e [Edit]) -> bool {
        let before = self.edits.len();
        let fits =
            !edits.is_empty() && edits.iter().all(|edit| self.find(edit).is_some_and(|placed| self.claim(placed)));
        if !fits {
            for placed in self.edits.drain(before..) {
                placed.claims().for_each(|claim| _ = self.claims.remove(&claim));
                placed.rewrites().into_iter().for_each(|(start, _)| _ = self.rewritten.remove(&start));
            }
        }
        fits
    }

    pub(super) fn into_edits(self) -> (&'t Tree<'t>, Vec<PlacedEdit<'t, 'e>>) {
        (self.tree, self.edits)
    }

    /// `None` if the text has no such place, or the edit makes no sense there.
    fn find(&mut self, edit: &'e Edit) -> Option<PlacedEdit<'t, 'e>> {
        let mut placed = PlacedEdit { node: self.tree.root(), outer: None, action: &edit.action, overwrites: false };
        for segment in segments(edit.pointer()) {
            placed = placed.inner(self.finder.position(placed.node, &segment)?)?;
        }
        let PlacedEdit { node, outer, .. } = placed;
        let is_possible = match placed.action {
            Action::Replace(_) | Action::Wrap { .. } => true,
            Action::Remove => outer.is_some(),
            Action::Rename(key) => node.has_key() && self.finder.position(outer?.0, key).is_none(),
            Action::Insert(key, _) if node.is_object() => match self.finder.position(node, key) {
                Some(position) => {
                    return placed.inner(position).map(|member| PlacedEdit { overwrites: true, ..member });
                }
                None => true,
            },
            Action::Insert(..) => false,
            Action::InsertItem(..) => node.is_array(),
            Action::MoveFirst => outer?.1 > 0,
            Action::Unwrap => node.is_array() && node.len() == 1,
            Action::RemoveDuplicate(position) => return placed.inner(*position),
        };
        is_possible.then_some(placed)
    }

    fn claim(&mut self, placed: PlacedEdit<'t, 'e>) -> bool {
        if let Some(rival) = placed.claims().find_map(|claim| self.claims.get(&claim)).map(|index| self.edits[*index]) {
            return rival.node == placed.node && rival.action == placed.action;
        }
        let is_rewritten = |offset| self.rewritten.range(..=offset).next_back().is_some_and(|(_, end)| offset < *end);
        let has_claims =
            |(start, end)| self.claims.range((start, Claim::Member)..(end, Claim::Member)).next().is_some();
        if placed.claims().any(|(offset, _)| is_rewritten(offset)) || placed.rewrites().is_some_and(has_claims) {
            return false;
        }
        self.claims.extend(placed.claims().map(|claim| (claim, self.edits.len())));
        self.rewritten.extend(placed.rewrites());
        self.edits.push(placed);
        true
    }
}

impl<'t, 'e> PlacedEdit<'t, 'e> {
    fn inner(self, position: usize) -> Option<Self> {
        Some(Self { node: self.node.child(position)?, outer: Some((self.node, position)), ..self })
    }

    fn claims(self) -> impl Iterator<Item = (usize, Claim<'e>)> {
        let (key_start, start) = (self.node.key_start(), self.node.start());
        let (own, in_outer) = match self.action {
            Action::Remove | Action::RemoveDuplicate(_) | Action::MoveFirst => ((key_start, Claim::Member), None),
            Action::Rename(key) => ((key_start, Claim::Key), Some(Claim::NewKey(key))),
            Action::Insert(key, _) if !self.overwrites => ((start, Claim::NewKey(key)), None),
            Action::InsertItem(position, _) => ((start, Claim::NewItem(*position)), None),
            Action::Insert(..) | Action::Replace(_) | Action::Wrap { .. } | Action::Unwrap => {
                ((start, Claim::Value), None)
            }
        };
        std::iter::once(own).chain(self.outer.map(|(outer, _)| outer.start()).zip(in_outer))
    }

    fn rewrites(self) -> Option<(usize, usize)> {
        let start = match self.action {
            Action::Remove | Action::RemoveDuplicate(_) | Action::MoveFirst => self.node.key_start(),
            Action::Replace(_) | Action::Unwrap => self.node.start(),
            _ if self.overwrites => self.node.start(),
            _ => return None,
        };
        Some((start, self.node.end()))
    }
}
