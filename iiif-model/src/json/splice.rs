//! Turns edits into the fewest changes of bytes, and makes them.

use super::edit::Action;
use super::patch::Change;
use super::style::{Style, leading_space};
use super::{Node, Tree};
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

struct Splice {
    old: Range<usize>,
    turn: Turn,
    new: String,
    /// The start of the old value that the new text belongs to.
    origin: usize,
}

/// What an array or object loses and gains, by position.
struct Members<'t> {
    outer: Node<'t>,
    removed: Vec<usize>,
    /// The position, the rank among those inserted there, and the text.
    inserted: Vec<(usize, usize, String)>,
}

/// From offsets in a changed text to those in the text before.
pub(crate) struct Offsets(Vec<Shift>);

struct Shift {
    new: Range<usize>,
    old_end: usize,
    origin: usize,
}

impl Offsets {
    /// For new text, the start of the value that was changed.
    pub fn before(&self, offset: usize) -> usize {
        match self.0[..self.0.partition_point(|shift| shift.new.start <= offset)].last() {
            Some(shift) if offset < shift.new.end => shift.origin,
            Some(shift) => shift.old_end + (offset - shift.new.end),
            None => offset,
        }
    }
}

pub(super) fn apply<'t>(tree: &'t Tree<'t>, changes: &[Change<'t, '_>], key_order: &[&str]) -> (String, Offsets) {
    let mut splicer = Splicer { style: Style::of(tree), key_order, splices: Vec::new(), members: BTreeMap::new() };
    changes.iter().for_each(|change| splicer.change(*change));
    for members in std::mem::take(&mut splicer.members).into_values() {
        splicer.rearrange(members);
    }
    let mut splices = splicer.splices;
    splices.sort_by_key(|splice| (splice.old.start, splice.turn));

    let old = tree.text();
    let mut new = String::with_capacity(old.len() + splices.iter().map(|splice| splice.new.len()).sum::<usize>());
    let (mut passed, mut shifts) = (0, Vec::with_capacity(splices.len()));
    for splice in splices {
        new.push_str(&old[passed..splice.old.start]);
        shifts.push(Shift {
            new: new.len()..new.len() + splice.new.len(),
            old_end: splice.old.end,
            origin: splice.origin,
        });
        new.push_str(&splice.new);
        passed = splice.old.end;
    }
    (new + &old[passed..], Offsets(shifts))
}

struct Splicer<'t, 'k> {
    style: Style<'t>,
    key_order: &'k [&'k str],
    splices: Vec<Splice>,
    members: BTreeMap<usize, Members<'t>>,
}

impl<'t> Splicer<'t, '_> {
    fn put(&mut self, node: Node<'t>, old: Range<usize>, turn: Turn, new: String) {
        self.splices.push(Splice { old, turn, new, origin: node.start() });
    }

    fn members_of(&mut self, outer: Node<'t>) -> &mut Members<'t> {
        self.members.entry(outer.start()).or_insert(Members { outer, removed: Vec::new(), inserted: Vec::new() })
    }

    fn change(&mut self, Change { node, outer, action, overwrites }: Change<'t, '_>) {
        let (start, end) = (node.start(), node.end());
        match (action, outer) {
            (Action::Insert(key, value), _) if !overwrites => {
                let rank = |key: &str| self.key_order.iter().position(|known| *known == key);
                let own_rank = rank(key).unwrap_or(usize::MAX);
                let earlier =
                    node.children().rposition(|member| rank(member.key()).is_some_and(|rank| rank < own_rank));
                let text = self.style.member(key, value, node);
                self.members_of(node).inserted.push((earlier.map_or(0, |position| position + 1), own_rank, text));
            }
            (Action::InsertItem(position, value), _) => {
                let text = self.style.value(value, Some(node), false);
                self.members_of(node).inserted.push((node.len().min(*position), *position, text));
            }
            (Action::Replace(value) | Action::Insert(_, value), _) => {
                let was_on_lines = leading_space(node).contains(['\n', '\r']);
                let text = self.style.value(value, outer.map(|(outer, _)| outer), was_on_lines);
                self.put(node, start..end, Turn::Replace, text);
            }
            (Action::Rename(key), _) => {
                self.splices.push(Splice {
                    old: node.key_span(),
                    turn: Turn::Replace,
                    new: self.style.string(key),
                    origin: node.key_start(),
                });
            }
            (Action::Wrap { template, hole }, _) => {
                let (opening, closing) = self.style.around(template, hole);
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
