//! In a macro, a string or a number names a Canvas by its key or position, as in the builder.

use super::holes::{Marker, Yields};
use crate::json::Node;
use crate::resource::Canvas;
use crate::schema::NodeResult;
use crate::value::Id;
use crate::value::id::{PendingId, Referent};
use foldhash::HashSet;

/// The reference to the Canvas that a string or a whole number names. It is `Err` if that has to wait
/// for the expressions, and `None` for any other value.
pub(super) fn linked_canvas<'t>(node: Node<'t>, checking: Option<&KnownCanvases>) -> Option<NodeResult<'t, Canvas>> {
    let to = match node.as_str() {
        Some(id) if id.starts_with("https://") || id.starts_with("http://") => return Some(Ok(Canvas::new(&*id))),
        Some(key) => Referent::Key(key.into_owned()),
        None => Referent::Position(node.as_number()?.as_u64()?.try_into().ok()?),
    };
    if checking.is_some_and(|known| !known.can_judge(&to)) {
        return Some(Err(node));
    }
    Some(Ok(Canvas::new(Id::pending(PendingId::Link { to, fragment: String::new() }))))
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
        let mut known = Self { are_literal: true, most: Some(list.len()), keys: Some(HashSet::default()) };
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
    fn can_judge(&self, link: &Referent) -> bool {
        self.are_literal
            || match link {
                Referent::Key(key) => self.keys.as_ref().is_some_and(|keys| !keys.contains(key)),
                Referent::Position(position) => *position == 0 || self.most.is_some_and(|most| *position > most),
                Referent::Subject => false,
            }
    }
}
