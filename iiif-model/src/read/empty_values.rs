//! A `{}` or a `""` says nothing, so whatever is found wrong with it, the fix is to take it out.

use crate::finding::{Finding, Fix, Rule};
use crate::json::{Edit, Node, Tree};

pub(super) fn offer_removal(tree: &Tree<'_>, findings: &mut [Finding]) {
    for finding in findings {
        let is_empty: fn(Node<'_>) -> bool = match finding.rule() {
            Rule::ExpectedArray | Rule::MissingType | Rule::MissingId | Rule::MissingLabel | Rule::MissingProperty => {
                |node| node.is_object() && node.len() == 0
            }
            Rule::InvalidRights
            | Rule::InvalidDate
            | Rule::InvalidFormat
            | Rule::InvalidLanguage
            | Rule::UnknownTerm
                if finding.fix().is_none() && !finding.0.is_about_key =>
            {
                |node| node.as_str().is_some_and(|text| text.trim().is_empty())
            }
            _ => continue,
        };
        let node = tree.node_at(finding.0.span.start);
        let is_required = node == tree.root() || matches!(node.key(), "type" | "@type" | "target" | "source");
        if is_empty(node) && !is_required {
            finding.0.fix = Some(Fix::safe(Edit::remove().at(node.pointer())));
            finding.0.words.iter_mut().for_each(|words| words.help.push_str(", or remove the empty value"));
        }
    }
}
