//! What is known of a macro's JSON while it is read.

use super::holes::{Hole, Holes};
use super::marker::{Marker, Yields};
use crate::json::Node;
use crate::value::id::Referent;
use std::collections::HashSet;
use std::rc::Rc;

/// The state of reading a template.
#[derive(Default)]
pub(crate) struct Expressions {
    /// Present if it is read to be checked. An expression is then a value that cannot be read, which
    /// the checker passes over. Otherwise it leaves no trace in the model.
    pub(super) checking: Option<Rc<KnownCanvases>>,
    pub(super) holes: Holes,
    /// Whether the property that is being read may not be left out.
    pub(super) is_required: bool,
}

impl Expressions {
    pub fn for_checking(top: Node<'_>) -> Self {
        Self { checking: Some(KnownCanvases::of(top).into()), ..Self::default() }
    }

    pub fn for_draft() -> Self {
        Self::default()
    }

    pub fn into_holes(self) -> Vec<Hole> {
        self.holes.found
    }
}

/// What the literals alone say of a Manifest's Canvases.
pub(super) struct KnownCanvases {
    /// Whether each one's place, key and id is known.
    are_literal: bool,
    /// How many there are at most.
    most: Option<usize>,
    /// Every key that one of them may have.
    keys: Option<HashSet<String>>,
}

impl KnownCanvases {
    pub fn of(top: Node<'_>) -> Self {
        let is_expression = |node: Node<'_>| Marker::in_node(node).is_some();
        let Some(list) = top.get("items").filter(|list| list.is_array()) else {
            return Self { are_literal: false, most: None, keys: None };
        };
        let mut known = Self { are_literal: true, most: Some(list.len()), keys: Some(HashSet::new()) };
        for canvas in list.items() {
            let (yields, key) = (Marker::in_node(canvas).map(|marker| marker.yields), canvas.get("key"));
            known.are_literal &= yields.is_none() && !key.into_iter().chain(canvas.get("id")).any(is_expression);
            if yields.is_some_and(|yields| yields != Yields::Value) {
                known.most = None;
            }
            if yields.is_some_and(|yields| yields != Yields::Repetition) || key.is_some_and(is_expression) {
                known.keys = None;
            }
            if let (Some(keys), Some(key)) = (&mut known.keys, key.and_then(Node::as_str)) {
                keys.insert(key.into_owned());
            }
        }
        known
    }

    /// Whether the checker can judge a link already.
    pub fn can_judge(&self, link: &Referent) -> bool {
        self.are_literal
            || match link {
                Referent::Key(key) => self.keys.as_ref().is_some_and(|keys| !keys.contains(key)),
                Referent::Position(position) => *position == 0 || self.most.is_some_and(|most| *position > most),
                Referent::Subject => false,
            }
    }
}
