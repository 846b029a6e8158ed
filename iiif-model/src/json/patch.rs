//! Collects edits to one text, and refuses those that would get in each other's way.

use super::changes::Changes;
use super::edit::{Action, Edit};
use super::splice::{PlacedEdit, Splicer};
use super::{Finder, Node, Tree, segments};
use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::ops::Range;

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

/// For each claim at an offset: the hash of its edit, and the end of the bytes that it rewrites from there.
type Claims = BTreeMap<(usize, Claim), (u64, usize)>;

/// It keeps no edit, so each can be dropped as soon as it is added.
pub(crate) struct Patch<'t> {
    root: Node<'t>,
    finder: Finder<'t>,
    splicer: Splicer<'t>,
    claims: Claims,
}

impl<'t> Patch<'t> {
    /// A new key goes after those that come before it in `key_order`.
    pub fn new(tree: &'t Tree<'t>, key_order: &'static [&'static str]) -> Self {
        let splicer = Splicer::new(tree, key_order);
        Self { root: tree.root(), finder: Finder::default(), splicer, claims: Claims::new() }
    }

    /// Takes all of the edits or none, and says which. One that it has already is no conflict.
    /// It takes none if they would change nothing.
    pub fn add(&mut self, edits: &[Edit]) -> bool {
        let (mut new_edits, mut new_claims) = (Vec::new(), Claims::new());
        for edit in edits {
            let Some(placed) = self.find(edit) else { return false };
            let own = hash((placed.node.start(), placed.action));
            let wanted = placed.claims();
            let holder = |key| self.claims.get(&key).or(new_claims.get(&key));
            match wanted.iter().find_map(|(bytes, claim)| holder((bytes.start, *claim))) {
                Some((rival, _)) if *rival == own => continue,
                Some(_) => return false,
                None => new_edits.push(placed),
            }
            for (bytes, claim) in wanted {
                if overlaps(&self.claims, &bytes) || overlaps(&new_claims, &bytes) {
                    return false;
                }
                new_claims.insert((bytes.start, claim), (own, bytes.end));
            }
        }
        if new_edits.len() == edits.len() && new_edits.iter().all(|placed| placed.changes_nothing()) {
            return false;
        }
        self.claims.extend(new_claims);
        new_edits.into_iter().for_each(|placed| self.splicer.add(placed));
        true
    }

    /// The new text, and how it differs from the old.
    pub fn apply(self) -> (String, Changes) {
        drop(self.claims);
        self.splicer.apply()
    }

    /// `None` if the text has no such place, or the edit makes no sense there.
    fn find<'e>(&mut self, edit: &'e Edit) -> Option<PlacedEdit<'t, 'e>> {
        let mut placed = PlacedEdit { node: self.root, outer: None, action: &edit.action, overwrites: false };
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
}

/// Whether a claim lies in `bytes`, or rewrites their start. Nothing lies in rewritten bytes, so one look is enough.
fn overlaps(claims: &Claims, bytes: &Range<usize>) -> bool {
    let last = claims.range(..(bytes.end.max(bytes.start + 1), Claim::Member)).next_back();
    last.is_some_and(|((start, _), (_, end))| bytes.contains(start) || bytes.start < *end)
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

    /// Each with the bytes that it rewrites. If it rewrites none, other edits can be made inside the value.
    fn claims(self) -> Vec<(Range<usize>, Claim)> {
        let (key_start, start, end) = (self.node.key_start(), self.node.start(), self.node.end());
        match self.action {
            Action::Remove | Action::RemoveDuplicate(_) | Action::MoveFirst => vec![(key_start..end, Claim::Member)],
            Action::Rename(key) => {
                let outer = self.outer.map_or(0, |(outer, _)| outer.start());
                vec![(key_start..key_start, Claim::Key), (outer..outer, Claim::NewKey(hash(key)))]
            }
            Action::Insert(key, _) if !self.overwrites => vec![(start..start, Claim::NewKey(hash(key)))],
            Action::InsertItem(position, _) => vec![(start..start, Claim::NewItem(*position))],
            Action::Wrap { .. } => vec![(start..start, Claim::Value)],
            Action::Insert(..) | Action::Replace(_) | Action::Unwrap => vec![(start..end, Claim::Value)],
        }
    }
}
