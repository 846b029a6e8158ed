//! Turns edits into the fewest changes of bytes, and makes them.

use super::Node;
use super::changes::{Change, Changes};
use super::edit::Action;
use super::patch::{Patch, PlacedEdit};
use super::style::{Style, leading_space};
use std::collections::BTreeMap;
use std::ops::Range;

/// The order of splices that start at one offset.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    EndWrapping,
    Insert,
    StartWrapping,
    Replace,
}

/// What a patch does to the bytes of a text.
pub(crate) struct Splices<'t> {
    old: &'t str,
    /// All that is written. Until they are applied, the new ranges of the changes lead into this.
    written: String,
    changes: Vec<(Change, Turn)>,
}

/// What an array or object loses and gains, by position.
struct Members<'t> {
    outer: Node<'t>,
    removed: Vec<usize>,
    /// The position, the rank among those inserted there, and the text.
    inserted: Vec<(usize, usize, String)>,
}

impl<'t> Splices<'t> {
    /// A new key goes after those that come before it in `key_order`.
    pub fn of(patch: Patch<'t, '_>, key_order: &[&str]) -> Self {
        let (tree, edits) = patch.into_edits();
        let splices = Self { old: tree.text(), written: String::new(), changes: Vec::with_capacity(edits.len()) };
        let mut splicer = Splicer { style: Style::of(tree), key_order, splices, members: BTreeMap::new() };
        edits.into_iter().for_each(|edit| splicer.edit(edit));
        for members in std::mem::take(&mut splicer.members).into_values() {
            splicer.rearrange(members);
        }
        splicer.splices
    }

    pub fn change_nothing(&self) -> bool {
        self.changes.iter().all(|(change, _)| self.old[change.old.clone()] == self.written[change.new.clone()])
    }

    /// The new text, and how it differs from the old.
    pub fn apply(mut self) -> (String, Changes) {
        self.changes.sort_by_key(|(change, turn)| (change.old.start, *turn));
        let (mut new, mut passed) = (String::with_capacity(self.old.len() + self.written.len()), 0);
        for (change, _) in &mut self.changes {
            new.push_str(&self.old[passed..change.old.start]);
            let start = new.len();
            new.push_str(&self.written[change.new.clone()]);
            (change.new, passed) = (start..new.len(), change.old.end);
        }
        let mut changes = Vec::from_iter(self.changes.into_iter().map(|(change, _)| change));
        changes.shrink_to_fit();
        (new + &self.old[passed..], Changes(changes))
    }

    fn push(&mut self, origin: usize, old: Range<usize>, turn: Turn, text: &str) {
        let new = self.written.len()..self.written.len() + text.len();
        self.written.push_str(text);
        self.changes.push((Change { old, new, origin }, turn));
    }
}

struct Splicer<'t, 'k> {
    style: Style<'t>,
    key_order: &'k [&'k str],
    splices: Splices<'t>,
    members: BTreeMap<usize, Members<'t>>,
}

impl<'t> Splicer<'t, '_> {
    fn put(&mut self, node: Node<'t>, old: Range<usize>, turn: Turn, new: String) {
        self.splices.push(node.start(), old, turn, &new);
    }

    fn members_of(&mut self, outer: Node<'t>) -> &mut Members<'t> {
        self.members.entry(outer.start()).or_insert(Members { outer, removed: Vec::new(), inserted: Vec::new() })
    }

    fn edit(&mut self, PlacedEdit { node, outer, action, overwrites }: PlacedEdit<'t, '_>) {
        let (start, end) = (node.start(), node.end());
        match (action, outer) {
            (Action::Insert(key, value), _) if !overwrites => {
                let rank = |key: &str| self.key_order.iter().position(|known| *known == key);
                let own_rank = rank(key).unwrap_or(usize::MAX);
                let earlier =
                    node.children().rposition(|member| rank(member.key()).is_some_and(|rank| rank < own_rank));
                let text = self.style.member(key, &value.to_value(), node);
                self.members_of(node).inserted.push((earlier.map_or(0, |position| position + 1), own_rank, text));
            }
            (Action::InsertItem(position, value), _) => {
                let text = self.style.value(&value.to_value(), Some(node), false);
                self.members_of(node).inserted.push((node.len().min(*position), *position, text));
            }
            (Action::Replace(value) | Action::Insert(_, value), _) => {
                let was_on_lines = leading_space(node).contains(['\n', '\r']);
                let text = self.style.value(&value.to_value(), outer.map(|(outer, _)| outer), was_on_lines);
                self.put(node, start..end, Turn::Replace, text);
            }
            (Action::Rename(key), _) => {
                self.splices.push(node.key_start(), node.key_span(), Turn::Replace, &self.style.string(key));
            }
            (Action::Wrap { template, hole }, _) => {
                let (opening, closing) = self.style.around(&template.to_value(), hole);
                self.put(node, start..start, Turn::StartWrapping, opening);
                self.put(node, end..end, Turn::EndWrapping, closing);
            }
            (Action::Unwrap, _) => {
                for item in node.items() {
                    self.put(node, start..item.start(), Turn::Replace, String::new());
                    self.put(node, item.end()..end, Turn::Replace, String::new());
                }
            }
            (Action::Remove | Action::RemoveDuplicate(_) | Action::MoveFirst, Some((outer, position))) => {
                let members = self.members_of(outer);
                members.removed.push(position);
                if *action == Action::MoveFirst {
                    members.inserted.push((0, 0, node.tree().text()[node.key_start()..end].to_owned()));
                }
            }
            (_, None) => {}
        }
    }

    /// Removes and inserts members, so that there is a comma between each two and after none.
    fn rearrange(&mut self, Members { outer, mut removed, mut inserted }: Members<'t>) {
        removed.sort_unstable();
        inserted.sort_by_key(|(position, rank, _)| (*position, *rank));
        let separator = self.style.separator(outer);
        let last_kept = outer.children().enumerate().rfind(|(position, _)| removed.binary_search(position).is_err());
        let last_end = outer.children().next_back().map_or(outer.start() + 1, Node::end);
        let key_start = |position| outer.child(position).map_or(outer.start() + 1, Node::key_start);

        let Some((last_position, last)) = last_kept else {
            let texts: Vec<_> = inserted.into_iter().map(|(.., text)| text).collect();
            let old = if texts.is_empty() { outer.start() + 1..outer.end() - 1 } else { key_start(0)..last_end };
            return self.put(outer, old, Turn::Replace, texts.join(&separator));
        };
        for position in removed.into_iter().filter(|position| *position < last_position) {
            self.put(outer, key_start(position)..key_start(position + 1), Turn::Replace, String::new());
        }
        if last.end() < last_end {
            self.put(outer, last.end()..last_end, Turn::Replace, String::new());
        }
        for (position, _, text) in inserted {
            if position <= last_position {
                self.put(outer, key_start(position)..key_start(position), Turn::Insert, text + &separator);
            } else {
                self.put(outer, last.end()..last.end(), Turn::Insert, separator.clone() + &text);
            }
        }
    }
}
