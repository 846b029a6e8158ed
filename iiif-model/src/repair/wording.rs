//! Pieces of the findings about a text's values.

use crate::finding::{Finding, Rule};
use crate::json::{Kind, Node, quoted, shortened};

pub(crate) fn finding_on(node: Node<'_>, rule: Rule, message: String, help: &str) -> Finding {
    let mut finding = Finding::new(rule, node.pointer(), message, help.to_owned());
    finding.point_at(node);
    finding
}

/// "a string", "null": the kind of a value, for a message.
pub(crate) fn describe(node: Node<'_>) -> String {
    match node.kind() {
        Kind::Null | Kind::Bool => node.raw().to_owned(),
        Kind::Number => format!("the number {}", node.to_value()),
        Kind::String => format!("the string {}", quoted(&node.as_str().unwrap_or_default())),
        Kind::Array => "an array".to_owned(),
        Kind::Object => "an object".to_owned(),
    }
}

/// A property's name, for a message.
pub(super) fn named(property: &str) -> String {
    format!("`{}`", shortened(property))
}

pub(super) fn wrong_case(found: &str) -> String {
    format!("{} has the wrong letter case", quoted(found))
}
