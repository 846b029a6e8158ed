//! Turns edits into the fewest changes of bytes, and makes them.

use super::changes::{Change, Changes};
use super::edit::Action;
use super::style::{Style, leading_space};
use super::{Node, Tree};
use std::ops::Range;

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

/// The order of splices that start at one offset.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    EndWrapping,
    Insert,
    StartWrapping,
    Replace,
}

/// A member that an array or object gains or loses.
struct Member<'t> {
    outer: Node<'t>,
    position: usize,
    /// The order of those that are inserted at one position.
    rank: usize,
    /// `None` if it is removed.
    text: Option<String>,
}

pub(super) struct Splicer<'t> {
    old: &'t str,
    style: Style<'t>,
    key_order: &'static [&'static str],
    /// All that is written. Until they are applied, the new ranges of the splices lead into this.
    written: String,
    splices: Vec<(Change, Turn)>,
    members: Vec<Member<'t>>,
}

impl<'t> Splicer<'t> {
    pub fn new(tree: &'t Tree<'t>, key_order: &'static [&'static str]) -> Self {
        let (old, style) = (tree.text(), Style::of(tree));
        Self { old, style, key_order, written: String::new(), splices: Vec::new(), members: Vec::new() }
    }

    pub fn apply(mut self) -> (String, Changes) {
        self.members.sort_by_key(|member| (member.outer.start(), member.position, member.rank));
        for members in std::mem::take(&mut self.members).chunk_by(|a, b| a.outer == b.outer) {
            self.rearrange(members[0].outer, members);
        }
        self.splices.sort_unstable_by_key(|(change, turn)| (change.old.start, *turn, change.new.start));
        let (mut new, mut passed) = (String::with_capacity(self.old.len() + self.written.len()), 0);
        for (change, _) in &mut self.splices {
            new.push_str(&self.old[passed..change.old.start]);
            let start = new.len();
            new.push_str(&self.written[change.new.clone()]);
            (change.new, passed) = (start..new.len(), change.old.end);
        }
        let mut changes = Vec::from_iter(self.splices.into_iter().map(|(change, _)| change));
        changes.shrink_to_fit();
        (new + &self.old[passed..], Changes(changes))
    }

    fn put(&mut self, node: Node<'t>, old: Range<usize>, turn: Turn, text: &str) {
        let new = self.written.len()..self.written.len() + text.len();
        self.written.push_str(text);
        self.splices.push((Change { old, new, origin: node.start() }, turn));
    }

    pub fn add(&mut self, PlacedEdit { node, outer, action, overwrites }: PlacedEdit<'t, '_>) {
        let (start, end) = (node.start(), node.end());
        match (action, outer) {
            (Action::Insert(key, value), _) if !overwrites => {
                let rank = |key: &str| self.key_order.iter().position(|known| *known == key);
                let own_rank = rank(key).unwrap_or(usize::MAX);
                let earlier =
                    node.children().rposition(|member| rank(member.key()).is_some_and(|rank| rank < own_rank));
                let position = earlier.map_or(0, |position| position + 1);
                let text = Some(self.style.member(key, &value.to_value(), node));
                self.members.push(Member { outer: node, position, rank: own_rank, text });
            }
            (Action::InsertItem(position, value), _) => {
                let text = Some(self.style.value(&value.to_value(), Some(node), false));
                self.members.push(Member { outer: node, position: node.len().min(*position), rank: *position, text });
            }
            (Action::Replace(value) | Action::Insert(_, value), _) => {
                let was_on_lines = leading_space(node).contains(['\n', '\r']);
                let text = self.style.value(&value.to_value(), outer.map(|(outer, _)| outer), was_on_lines);
                self.put(node, start..end, Turn::Replace, &text);
            }
            (Action::Rename(key), _) => self.put(node, node.key_span(), Turn::Replace, &self.style.string(key)),
            (Action::Wrap { template, hole }, _) => {
                let (opening, closing) = self.style.around(&template.to_value(), hole);
                self.put(node, start..start, Turn::StartWrapping, &opening);
                self.put(node, end..end, Turn::EndWrapping, &closing);
            }
            (Action::Unwrap, _) => {
                for item in node.items() {
                    self.put(node, start..item.start(), Turn::Replace, "");
                    self.put(node, item.end()..end, Turn::Replace, "");
                }
            }
            (Action::Remove | Action::RemoveDuplicate(_) | Action::MoveFirst, Some((outer, position))) => {
                self.members.push(Member { outer, position, rank: 0, text: None });
                if *action == Action::MoveFirst {
                    let text = Some(self.old[node.key_start()..end].to_owned());
                    self.members.push(Member { outer, position: 0, rank: 0, text });
                }
            }
            (_, None) => {}
        }
    }

    /// Removes and inserts members, so that there is a comma between each two and after none.
    fn rearrange(&mut self, outer: Node<'t>, members: &[Member<'t>]) {
        let removed = Vec::from_iter(members.iter().filter(|it| it.text.is_none()).map(|it| it.position));
        let inserted = members.iter().filter_map(|member| Some((member.position, member.text.as_deref()?)));
        let separator = self.style.separator(outer);
        let last_kept = outer.children().enumerate().rfind(|(position, _)| removed.binary_search(position).is_err());
        let last_end = outer.children().next_back().map_or(outer.start() + 1, Node::end);
        let key_start = |position| outer.child(position).map_or(outer.start() + 1, Node::key_start);

        let Some((last_position, last)) = last_kept else {
            let texts: Vec<_> = inserted.map(|(_, text)| text).collect();
            let old = if texts.is_empty() { outer.start() + 1..outer.end() - 1 } else { key_start(0)..last_end };
            return self.put(outer, old, Turn::Replace, &texts.join(&separator));
        };
        for position in removed.into_iter().filter(|position| *position < last_position) {
            self.put(outer, key_start(position)..key_start(position + 1), Turn::Replace, "");
        }
        if last.end() < last_end {
            self.put(outer, last.end()..last_end, Turn::Replace, "");
        }
        for (position, text) in inserted {
            if position <= last_position {
                self.put(outer, key_start(position)..key_start(position), Turn::Insert, &[text, &separator].concat());
            } else {
                self.put(outer, last.end()..last.end(), Turn::Insert, &[&separator, text].concat());
            }
        }
    }
}
