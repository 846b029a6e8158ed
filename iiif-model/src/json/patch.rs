//! Collects edits to one text, and refuses those that would get in each other's way.

use super::changes::Changes;
use super::edit::{Action, Edit};
use super::splice::{PlacedEdit, Splicer};
use super::{Finder, Tree, segments};
use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

/// What only one edit may do at an offset.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Member,
    Key,
    Value,
    /// With the hash of the key.
    NewKey(u64),
    NewItem(usize),
}

/// It keeps no edit, so each can be dropped as soon as it is added.
pub(crate) struct Patch<'t> {
    tree: &'t Tree<'t>,
    finder: Finder<'t>,
    splicer: Splicer<'t>,
    /// Each with the hash of its edit.
    claims: BTreeMap<(usize, Claim), u64>,
    /// The start and end of each stretch that one edit rewrites, so that no other can be inside it.
    rewritten: BTreeMap<usize, usize>,
}

impl<'t> Patch<'t> {
    /// A new key goes after those that come before it in `key_order`.
    pub fn new(tree: &'t Tree<'t>, key_order: &'static [&'static str]) -> Self {
        let splicer = Splicer::new(tree, key_order);
        Self { tree, finder: Finder::default(), splicer, claims: BTreeMap::new(), rewritten: BTreeMap::new() }
    }

    /// Takes all of the edits or none, and says which. One that it has already is no conflict.
    /// It takes none if they would change nothing.
    pub fn add(&mut self, edits: &[Edit]) -> bool {
        let mut claimed = Vec::new();
        let fits = edits.iter().all(|edit| self.find(edit).is_some_and(|placed| self.claim(placed, &mut claimed)));
        let fits = fits && (claimed.len() < edits.len() || !claimed.iter().all(|placed| placed.changes_nothing()));
        for placed in claimed {
            if fits {
                self.splicer.add(placed);
            } else {
                placed.claims().for_each(|claim| _ = self.claims.remove(&claim));
                placed.rewrites().into_iter().for_each(|(start, _)| _ = self.rewritten.remove(&start));
            }
        }
        fits
    }

    /// The new text, and how it differs from the old.
    pub fn apply(self) -> (String, Changes) {
        drop((self.claims, self.rewritten));
        self.splicer.apply()
    }

    /// `None` if the text has no such place, or the edit makes no sense there.
    fn find<'e>(&mut self, edit: &'e Edit) -> Option<PlacedEdit<'t, 'e>> {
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

    /// Says whether the edit can be made, and adds it to `claimed` unless it is there already.
    fn claim<'e>(&mut self, placed: PlacedEdit<'t, 'e>, claimed: &mut Vec<PlacedEdit<'t, 'e>>) -> bool {
        let own = hash((placed.node.start(), placed.action));
        if let Some(rival) = placed.claims().find_map(|claim| self.claims.get(&claim)) {
            return *rival == own;
        }
        let is_rewritten = |offset| self.rewritten.range(..=offset).next_back().is_some_and(|(_, end)| offset < *end);
        let has_claims =
            |(start, end)| self.claims.range((start, Claim::Member)..(end, Claim::Member)).next().is_some();
        if placed.claims().any(|(offset, _)| is_rewritten(offset)) || placed.rewrites().is_some_and(has_claims) {
            return false;
        }
        self.claims.extend(placed.claims().map(|claim| (claim, own)));
        self.rewritten.extend(placed.rewrites());
        claimed.push(placed);
        true
    }
}

/// The same in every run, so that a text is always patched in the same way.
fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

impl PlacedEdit<'_, '_> {
    fn inner(self, position: usize) -> Option<Self> {
        Some(Self { node: self.node.child(position)?, outer: Some((self.node, position)), ..self })
    }

    fn changes_nothing(self) -> bool {
        matches!(self.action, Action::Replace(value) if value.as_json() == self.node.raw())
    }

    fn claims(self) -> impl Iterator<Item = (usize, Claim)> {
        let (key_start, start) = (self.node.key_start(), self.node.start());
        let (own, in_outer) = match self.action {
            Action::Remove | Action::RemoveDuplicate(_) | Action::MoveFirst => ((key_start, Claim::Member), None),
            Action::Rename(key) => ((key_start, Claim::Key), Some(Claim::NewKey(hash(key)))),
            Action::Insert(key, _) if !self.overwrites => ((start, Claim::NewKey(hash(key))), None),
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
