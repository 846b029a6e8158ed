//! In a macro, a string or a number names a Canvas by its key or position, as in the builder.

use super::expressions::{Marker, Yields};
use super::repairer::Repairer;
use crate::json::Node;
use crate::resource::{Canvas, RangeItem};
use crate::schema::{Items, Recover, Recovered, Recovery};
use crate::value::id::{PendingId, Referent};
use crate::value::{Id, List};
use serde_json::Value;
use std::collections::HashSet;
use std::rc::Rc;

/// What the literals alone say of a Manifest's Canvases.
pub(super) struct KnownCanvases {
    /// Whether each one's place, key and id is known.
    are_settled: bool,
    /// How many there are at most.
    most: Option<usize>,
    /// Every key that one of them may have.
    keys: Option<HashSet<String>>,
}

impl KnownCanvases {
    pub fn of(top: Node<'_>) -> Self {
        let is_expression = |node: Node<'_>| Marker::in_node(node).is_some();
        let Some(list) = top.get("items").filter(|list| list.is_array()) else {
            return Self { are_settled: false, most: None, keys: None };
        };
        let mut known = Self { are_settled: true, most: Some(list.len()), keys: Some(HashSet::new()) };
        for canvas in list.items() {
            let (yields, key) = (Marker::in_node(canvas).map(|marker| marker.yields), canvas.get("key"));
            known.are_settled &= yields.is_none() && !key.into_iter().chain(canvas.get("id")).any(is_expression);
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
        self.are_settled
            || match link {
                Referent::Key(key) => self.keys.as_ref().is_some_and(|keys| !keys.contains(key)),
                Referent::Position(position) => *position == 0 || self.most.is_some_and(|most| *position > most),
                Referent::Subject => false,
            }
    }
}

/// The reference to the Canvas that a string or a whole number names. It is `Err` if that has to wait
/// for the expressions, and `None` for any other value.
fn linked<'t>(node: Node<'t>, checking: Option<&KnownCanvases>) -> Option<Recovered<'t, Canvas>> {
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

impl<'t> Repairer<'t, '_> {
    pub(super) fn linked_canvas(&mut self, node: Node<'t>) -> Option<Recovered<'t, Canvas>> {
        linked(node, self.template().checking.as_deref())
    }

    /// Reads the array that is a Range's `items`.
    pub(super) fn range_items(&mut self, array: Node<'t>, list: &mut List<RangeItem>) -> Recovered<'t, ()> {
        let checking = self.template().checking.clone();
        self.list(array, &RangeItem::SHAPE, &mut RangeItems { list, checking })
    }
}

/// A Range's items, among which links may stand.
struct RangeItems<'l> {
    list: &'l mut List<RangeItem>,
    checking: Option<Rc<KnownCanvases>>,
}

impl Items for RangeItems<'_> {
    fn item_size(&self) -> usize {
        self.list.item_size()
    }

    fn count(&self) -> usize {
        self.list.len()
    }

    fn start(&mut self, capacity: usize) {
        self.list.start(capacity);
    }

    fn read_item<'t>(&mut self, node: Node<'t>, recovery: &mut dyn Recovery<'t>) -> Recovered<'t, ()> {
        match linked(node, self.checking.as_deref()) {
            Some(canvas) => canvas.map(|canvas| self.list.push(canvas.into())),
            None => self.list.read_item(node, recovery),
        }
    }

    fn push_stand_in(&mut self, value: Value) {
        self.list.push_stand_in(value);
    }
}
