//! A macro's Rust expressions, which stand in its JSON as markers. Nothing here is active for a
//! document that is read.

use super::canvas_links::linked_canvas;
use super::holes::{Action, Expected, Marker, Step, Yields};
use super::objects::Outcome;
use super::repairer::Repairer;
use super::template::Expressions;
use crate::json::{self, Node};
use crate::resource::RangeItem;
use crate::schema::{Fields, FromNode, Items, Kind, NodeResult, Shape, Takes};
use crate::value::List;
use serde_json::Value;
use std::any::Any;

/// Whether the property's text may hold HTML.
pub(super) fn is_description(property: &str) -> bool {
    matches!(property, "summary" | "value")
}

impl<'t> Repairer<'t, '_> {
    pub(super) fn is_macro(&self) -> bool {
        self.expressions.is_some()
    }

    pub(super) fn marker(&self, node: Node<'t>) -> Option<Marker> {
        if self.is_macro() { Marker::in_node(node) } else { None }
    }

    /// Only for a macro.
    pub(super) fn template(&mut self) -> &mut Expressions {
        self.expressions.get_or_insert_default()
    }

    pub(super) fn is_draft(&self) -> bool {
        self.expressions.as_ref().is_some_and(|template| template.checking.is_none())
    }

    /// Reads something that is these steps further in.
    pub(super) fn inside<T>(&mut self, steps: impl IntoIterator<Item = Step>, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.template().path.len();
        self.template().path.extend(steps);
        let outcome = read(self);
        self.template().path.truncate(outer);
        outcome
    }

    #[cold]
    pub(super) fn macro_property(&mut self, member: Node<'t>, key: &str, object: &mut dyn Fields) -> Outcome<'t> {
        let holes_before = self.template().holes.len();
        self.template().is_required = member.is_container() && self.is_required_in_macro(member);
        let outcome = self.shorthand(member, key, object).unwrap_or_else(|| {
            let steps = if member.is_container() { steps_to(key, object) } else { Vec::new() };
            self.inside(steps, |repairer| repairer.read_property(member, key, object))
        });
        match outcome {
            Outcome::Unreadable(value) if self.is_draft() && self.marker(value).is_some() => Outcome::Read,
            Outcome::Unreadable(_) => {
                // The model has no place for what is inside it.
                self.template().holes.truncate(holes_before);
                outcome
            }
            _ => outcome,
        }
    }

    /// Notes an expression that stands for a whole property.
    #[cold]
    pub(super) fn note_property(&mut self, marker: Marker, shape: &Shape) {
        let name = match shape.takes {
            Takes::LanguageMap if is_description(self.parent.property) => "Description",
            Takes::LanguageMap => "Label",
            _ => shape.name,
        };
        let (number, template) = (marker.number, self.template());
        let expected = Expected { name, is_link: shape.is_link, is_required: template.is_required };
        template.add_hole(Action::Set { number, expected });
    }

    /// Notes an expression that stands for a whole list of such items.
    #[cold]
    pub(super) fn note_list(&mut self, marker: Marker, item: &Shape) {
        let template = self.template();
        let expected = Expected { is_required: template.is_required, ..Expected::of(item) };
        template.add_hole(Action::SetList { number: marker.number, expected });
    }

    /// Notes an expression in a list that has `count` items so far.
    pub(super) fn note_item(&mut self, marker: Marker, expected: Expected, count: usize) {
        let (number, template) = (marker.number, self.template());
        match marker.yields {
            Yields::Repetition => template.repeat(number, count.saturating_sub(1)),
            _ => template.add_hole(Action::Insert { number, expected, index: count }),
        }
        // An empty spread has always written `[]`, and these lists mean something when they are empty.
        let may_go = match template.path.last() {
            Some(Step::Field(name)) => !matches!(*name, "items" | "features" | "coordinates"),
            step => matches!(step, Some(Step::Language(_))),
        };
        if may_go && marker.yields != Yields::Spread {
            template.afterwards(Action::DropIfEmpty);
        }
    }

    #[cold]
    pub(super) fn macro_item(&mut self, item: Node<'t>, shape: &Shape, items: &mut dyn Items) -> NodeResult<'t, ()> {
        if let Some(list) = (items as &mut dyn Any).downcast_mut::<List<RangeItem>>()
            && let Some(canvas) = linked_canvas(item, self.template().checking.as_ref())
        {
            return canvas.map(|canvas| list.push(canvas.into()));
        }
        let Some(marker) = self.marker(item) else {
            return self.inside([Step::Item(items.count())], |repairer| items.read_item(item, repairer));
        };
        self.note_item(marker, Expected::of(shape), items.count());
        if self.is_draft() { Ok(()) } else { Err(item) }
    }

    #[cold]
    pub(super) fn macro_extension(&mut self, kind: Kind, key: &str, member: Node<'t>) -> Value {
        let steps = [Step::Object(kind.name()), Step::Field("extensions"), Step::Member(key.to_owned())];
        self.inside(steps, |repairer| repairer.json(member))
    }

    #[cold]
    pub(super) fn macro_foreign(&mut self, object: Node<'t>) -> Value {
        self.inside([Step::Object("Foreign")], |repairer| repairer.json(object))
    }

    /// A value that the model does not type.
    #[cold]
    pub(super) fn macro_untyped(&mut self, node: Node<'t>) -> Value {
        let is_in_json = self.template().path.iter().any(|step| matches!(step, Step::Json | Step::Member(_)));
        self.inside((!is_in_json).then_some(Step::Json), |repairer| repairer.json(node))
    }

    fn json(&mut self, node: Node<'t>) -> Value {
        if let Some(Marker { number, .. }) = self.marker(node) {
            self.template().add_hole(Action::Set { number, expected: Expected::of(&Value::SHAPE) });
            // It stays in a draft too, so that its key keeps its place among the others.
            return node.to_value();
        }
        match node.kind() {
            json::Kind::Array => List::<Value>::from_node(node, self).map_or_else(Node::to_value, Value::from_iter),
            json::Kind::Object => Value::from_iter(node.members().map(|member| {
                let step = member.is_container().then(|| Step::Member(member.key().to_owned()));
                (member.key(), self.inside(step, |repairer| repairer.json(member)))
            })),
            _ => node.to_value(),
        }
    }
}

/// From whatever holds the object, to its field for `key`.
pub(super) fn steps_to(key: &str, object: &dyn Fields) -> Vec<Step> {
    let find = |key| object.object_type().field(key);
    // A service may say `@id` for `id`.
    let Some((group, field)) = find(key).or_else(|| find(key.trim_start_matches('@'))) else { return Vec::new() };
    let fields = group.into_iter().chain([field]).map(Step::Field);
    Vec::from_iter([Step::Object(object.object_type().kind.name())].into_iter().chain(fields))
}
