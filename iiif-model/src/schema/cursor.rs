use super::Role;
use crate::json::{push_position, push_segment};
use std::fmt;

/// Where a node stands in its document. It lives on the stack, so it costs nothing until you ask
/// for its [`pointer`](Self::pointer).
#[derive(Clone, Copy)]
pub struct Cursor<'c> {
    parent: Option<&'c Cursor<'c>>,
    step: Step<'c>,
    depth: u16,
    role: Role,
}

#[derive(Clone, Copy)]
enum Step<'c> {
    Key(&'c str),
    Position(usize),
}

impl<'c> Cursor<'c> {
    pub(crate) const TOP: Cursor<'static> = Cursor { parent: None, step: Step::Key(""), depth: 0, role: Role::Top };

    /// The [JSON Pointer](https://www.rfc-editor.org/rfc/rfc6901) of the node, such as `/items/0/label`.
    pub fn pointer(&self) -> String {
        let mut pointer = String::with_capacity(8 * self.depth());
        self.push_pointer(&mut pointer);
        pointer
    }

    /// What the node is there for.
    #[inline]
    pub fn role(&self) -> Role {
        self.role
    }

    /// The key of the property that the node is, or is an item of. It is empty at the top.
    #[inline]
    pub fn property(&self) -> &'c str {
        match (self.step, self.parent) {
            (Step::Key(key), _) => key,
            (Step::Position(_), parent) => parent.map_or("", Cursor::property),
        }
    }

    /// The node's position in its array, from 0, if it stands in one.
    #[inline]
    pub fn position(&self) -> Option<usize> {
        match self.step {
            Step::Position(position) => Some(position),
            Step::Key(_) => None,
        }
    }

    /// The number of arrays and objects around the node.
    #[inline]
    pub fn depth(&self) -> usize {
        self.depth.into()
    }

    /// The place of one of the node's properties.
    #[inline]
    #[must_use]
    pub fn key(&'c self, key: &'c str) -> Self {
        self.step(Step::Key(key))
    }

    /// The place of one of the node's items.
    #[inline]
    #[must_use]
    pub fn index(&'c self, position: usize) -> Self {
        self.step(Step::Position(position))
    }

    #[inline]
    pub(crate) fn parent(&self) -> Option<&'c Cursor<'c>> {
        self.parent
    }

    #[inline]
    pub(crate) fn in_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    #[inline]
    fn step(&'c self, step: Step<'c>) -> Self {
        Self { parent: Some(self), step, depth: self.depth.saturating_add(1), role: self.role }
    }

    fn push_pointer(&self, pointer: &mut String) {
        let Some(parent) = self.parent else { return };
        parent.push_pointer(pointer);
        match self.step {
            Step::Key(key) => push_segment(pointer, key),
            Step::Position(position) => push_position(pointer, position),
        }
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("pointer", &self.pointer()).field("role", &self.role).finish()
    }
}
