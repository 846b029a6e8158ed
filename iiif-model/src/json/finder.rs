//! Follows many pointers into one tree, in time that does not grow with the size of an object.

use super::Node;
use foldhash::HashMap;

/// An object with more members than this gets an index when it is first searched.
const FEW_MEMBERS: usize = 24;

#[derive(Default)]
pub(crate) struct Finder<'t> {
    /// By the object's start.
    indexes: HashMap<usize, HashMap<&'t str, usize>>,
}

impl<'t> Finder<'t> {
    /// The position of the item or member that one segment of a pointer names.
    pub fn position(&mut self, outer: Node<'t>, segment: &str) -> Option<usize> {
        if !outer.is_object() {
            segment.parse().ok().filter(|position| *position < outer.len())
        } else if outer.len() <= FEW_MEMBERS {
            outer.children().rposition(|member| member.key() == segment)
        } else {
            let index = || outer.children().enumerate().map(|(position, member)| (member.key(), position)).collect();
            self.indexes.entry(outer.start()).or_insert_with(index).get(segment).copied()
        }
    }

    pub fn child(&mut self, outer: Node<'t>, segment: &str) -> Option<Node<'t>> {
        outer.child(self.position(outer, segment)?)
    }
}
