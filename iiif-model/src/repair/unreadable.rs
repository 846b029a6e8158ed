//! What is said of a value that has no single meaning.

use super::parent::Parent;
use super::repairer::{Repairer, named};
use crate::finding::{Fix, Rule, with_article};
use crate::json::{self, Node, quoted};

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

impl<'t> Repairer<'t, '_> {
    /// Reports that `node` stands where `expected` belongs, and gives it back.
    #[cold]
    pub(super) fn report_unreadable(&mut self, node: Node<'t>, expected: &str) -> Node<'t> {
        self.report_with(node, expected, &|parent| parent.fix_value(node))
    }

    #[cold]
    pub(super) fn not_a_string(&mut self, node: Node<'t>) -> Node<'t> {
        if self.parent.has_several_types(node) {
            return node;
        }
        self.report_with(node, "a string", &|parent| parent.fix_text(node).or_else(|| parent.fix_value(node)))
    }

    fn report_with(&mut self, node: Node<'t>, expected: &str, fix: &dyn Fn(Parent<'t>) -> Option<Fix>) -> Node<'t> {
        let parent = self.parent;
        self.report(Rule::WrongValueType, node, &|| {
            let message = format!("{} holds {} where {expected} belongs", named(parent.property), describe(node));
            let can_go = node.is_null() && !parent.is_required(node);
            (message, format!("write {expected}{}", if can_go { ", or leave it out" } else { "" }), fix(parent))
        });
        node
    }
}
