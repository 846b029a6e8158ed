//! What is said of a value that has no single meaning.

use super::identity::find_key;
use super::repairer::{Place, Repairer, named};
use crate::finding::{Fix, Rule, with_article};
use crate::json::{self, Node, quoted};
use crate::schema::Kind;

/// "a string", "null": the kind of a value, for a message.
pub(crate) fn describe(node: Node<'_>) -> String {
    match node.kind() {
        json::Kind::Null | json::Kind::Bool => node.raw().to_owned(),
        json::Kind::Number => format!("the number {}", node.to_value()),
        json::Kind::String => format!("the string {}", quoted(&node.as_str().unwrap_or_default())),
        json::Kind::Array => with_article("array"),
        json::Kind::Object => with_article("object"),
    }
}

/// Whether the value says nothing, as `null`, `""`, `[]` and `{}` do.
pub(super) fn is_empty(node: Node<'_>) -> bool {
    node.is_null()
        || node.as_str().is_some_and(|text| text.trim().is_empty())
        || (node.is_container() && node.len() == 0)
        || (node.is_array() && node.items().all(|item| item.is_null() || item.raw() == "\"\""))
}

impl<'t> Repairer<'t, '_> {
    /// Reports that `node` stands where `expected` belongs, and gives it back.
    #[cold]
    pub(super) fn report_unreadable(&mut self, node: Node<'t>, expected: &str) -> Node<'t> {
        self.report_with(node, expected, &|place| place.mend(node))
    }

    #[cold]
    pub(super) fn not_a_string(&mut self, node: Node<'t>) -> Node<'t> {
        if self.place.has_several_types(node) {
            return node;
        }
        self.report_with(node, "a string", &|place| place.mend_text(node).or_else(|| place.mend(node)))
    }

    fn report_with(&mut self, node: Node<'t>, expected: &str, mend: &dyn Fn(Place<'t>) -> Option<Fix>) -> Node<'t> {
        let place = self.place;
        self.report(Rule::WrongValueType, node, &|| {
            let message = format!("{} holds {} where {expected} belongs", named(place.property), describe(node));
            let can_go = node.is_null() && !place.is_required(node);
            (message, format!("write {expected}{}", if can_go { ", or leave it out" } else { "" }), mend(place))
        });
        node
    }
}

impl<'t> Place<'t> {
    /// Web Annotation lets a body or target have several types. They stay among its extensions.
    fn has_several_types(self, node: Node<'t>) -> bool {
        matches!(
            (self.property, self.owner),
            ("type", Some((_, Kind::Content, "body" | "target" | "source" | "items")))
        ) && node.items().len() > 1
            && node.items().all(Node::is_string)
    }

    /// Whether taking the value out would leave its object without something that it must have.
    pub(super) fn is_required(self, node: Node<'t>) -> bool {
        let Some((owner, kind, held_in)) = self.owner else { return true };
        if self.language_map.is_some() || !node.has_key() {
            // The next number would take its place, and the point would move.
            return self.property == "coordinates";
        }
        let has = |key| find_key(owner, key).is_some_and(|value| !is_empty(value));
        match self.property {
            "id" | "@id" => !matches!(
                kind,
                Kind::TextualBody | Kind::Choice | Kind::SpecificResource | Kind::Feature | Kind::FeatureCollection
            ),
            "type" | "@type" | "target" | "source" | "features" | "coordinates" => true,
            "@context" => held_in.is_empty(),
            "label" => match kind {
                Kind::Manifest | Kind::Collection => matches!(held_in, "" | "items"),
                Kind::Content => matches!(held_in, "homepage" | "rendering"),
                _ => matches!(kind, Kind::Agent | Kind::LabelledValue),
            },
            "value" => true,
            "items" => {
                kind == Kind::Choice || (held_in.is_empty() && matches!(kind, Kind::Manifest | Kind::Collection))
            }
            "width" | "height" if kind == Kind::Canvas => !has("duration") || has("width") || has("height"),
            "duration" if kind == Kind::Canvas => !has("width") || !has("height"),
            _ => false,
        }
    }
}
