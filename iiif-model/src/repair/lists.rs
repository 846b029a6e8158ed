//! Reads arrays, and what stands where one should.

use super::parent::Brackets;
use super::repairer::Repairer;
use super::source_map::Move;
use super::wording::{describe, named};
use crate::finding::Rule;
use crate::json::{Edit, Kind, Node};
use crate::schema::{Items, NodeResult, Repair, Shape, UnreadableItem};
use serde_json::json;

impl<'t> Repairer<'t, '_> {
    pub(super) fn array(&mut self, array: Node<'t>, shape: &Shape, items: &mut dyn Items) -> NodeResult<'t, ()> {
        if !self.spend(array.len().saturating_mul(items.item_size())) {
            return Err(array);
        }
        items.start(array.len());
        let mut is_whole = true;
        for (position, item) in array.children().enumerate() {
            if is_whole && position != items.count() {
                self.source_map.note(array, Move::Shifted { to: items.count(), from: position });
            }
            let outcome =
                if self.is_macro() { self.macro_item(item, shape, items) } else { items.read_item(item, self) };
            if let Err(unreadable) = outcome {
                is_whole &= self.pass_over(unreadable, shape, items);
            }
        }
        if is_whole { Ok(()) } else { Err(array) }
    }

    /// Says whether the list can do without this item.
    #[cold]
    fn pass_over(&mut self, item: Node<'t>, shape: &Shape, items: &mut dyn Items) -> bool {
        match shape.if_unreadable {
            UnreadableItem::GetsStandIn => {
                if self.spend(Self::SIZE_OF_EXTENSIONS) {
                    items.push_stand_in(self.copy(item));
                }
                true
            }
            UnreadableItem::SpoilsListUnlessExpression => self.marker(item).is_some(),
            UnreadableItem::SpoilsList => false,
        }
    }

    #[cold]
    pub(super) fn list_of_one(&mut self, node: Node<'t>, shape: &Shape, items: &mut dyn Items) -> NodeResult<'t, ()> {
        items.start(1);
        if let Some(marker) = self.marker(node) {
            self.note_list(marker, shape);
            return Err(node);
        }
        let of_objects = shape.if_unreadable == UnreadableItem::GetsStandIn;
        if matches!(node.kind(), Kind::Null | Kind::Bool) || node.is_object() != of_objects {
            return Err(self.refuse(node, if of_objects { "an array of objects" } else { "an array" }));
        }
        self.source_map.note(node, Move::Wrapped(&["0"]));
        if self.parent.brackets == Brackets::Optional {
            return items.read_item(node, self);
        }
        let (property, position) = (self.parent.property, self.findings.len());
        let finding = self.repair(Rule::ExpectedArray, node, &|| {
            let message = format!("{} holds {} where an array belongs", named(property), describe(node));
            (message, Some("put square brackets around it, even for one item"), Edit::wrap(json!([null]), "/0"))
        });
        let is_reported = finding.is_some();
        items.read_item(node, self).inspect_err(|_| {
            // The fault stays, but brackets do not fix it.
            self.repairs -= 1;
            if let Some(finding) = self.findings.after(position).first_mut().filter(|_| is_reported) {
                (finding.0.is_repaired, finding.0.fix) = (false, None);
            }
        })
    }
}
