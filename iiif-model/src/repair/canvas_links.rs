//! In a macro, a string or a number names a Canvas by its key or position, as in the builder.

use super::repairer::Repairer;
use super::template::KnownCanvases;
use crate::json::Node;
use crate::resource::{Canvas, RangeItem};
use crate::schema::{FromNode, Items, NodeResult, Repair};
use crate::value::id::{PendingId, Referent};
use crate::value::{Id, List};
use serde_json::Value;
use std::rc::Rc;

/// The reference to the Canvas that a string or a whole number names. It is `Err` if that has to wait
/// for the expressions, and `None` for any other value.
fn linked<'t>(node: Node<'t>, checking: Option<&KnownCanvases>) -> Option<NodeResult<'t, Canvas>> {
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
    pub(super) fn linked_canvas(&mut self, node: Node<'t>) -> Option<NodeResult<'t, Canvas>> {
        linked(node, self.template().checking.as_deref())
    }

    /// Reads the array that is a Range's `items`.
    pub(super) fn range_items(&mut self, array: Node<'t>, list: &mut List<RangeItem>) -> NodeResult<'t, ()> {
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

    fn read_item<'t>(&mut self, node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, ()> {
        match linked(node, self.checking.as_deref()) {
            Some(canvas) => canvas.map(|canvas| self.list.push(canvas.into())),
            None => self.list.read_item(node, repair),
        }
    }

    fn push_stand_in(&mut self, value: Value) {
        self.list.push_stand_in(value);
    }
}
