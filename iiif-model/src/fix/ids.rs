//! The fixes of ids that need more than the rule knows: the document's address, and all references.

use crate::finding::{Finding, Fix, Rule};
use crate::json::{Action, Edit, Finder, Node, Tree};
use crate::read::Reading;
use crate::repair::find_key;
use crate::value::Id;
use crate::value::uri;
use crate::visit::{Cursor, Visit};
use foldhash::{HashMap, HashSet};

/// References take copies of new ids up to this many times the text. A rename that needs more is not made.
const MOST_COPIED: usize = 16;

/// An address that needs a fix of its own, such as one with a space, counts too.
pub(super) fn has_address(top: Node<'_>) -> bool {
    let id = find_key(top, "id").and_then(|id| id.items_or_self().next()?.as_str()).unwrap_or_default();
    let scheme = id.trim_start().split_once(':').unwrap_or_default().0;
    scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https")
}

/// Whether a base URL is a request to fix it.
pub(super) fn is_about_id(finding: &Finding) -> bool {
    matches!(finding.rule(), Rule::InvalidUri | Rule::MissingId | Rule::IdNotHttp) || finding.pointer() == "/id"
}

/// Gives the document the address `base`, and resolves its bare ids against that. Once it has an
/// address, the rules make the missing ids from it.
pub(super) fn resolve(base: &str, tree: &Tree<'_>, findings: &mut [Finding]) {
    if has_address(tree.root()) {
        return;
    }
    for finding in findings.iter_mut().filter(|finding| is_about_id(finding) && !finding.is_repaired()) {
        let bare = tree.node_at(finding.0.span.start).as_str().filter(|_| finding.rule() == Rule::InvalidUri);
        let resolved = || uri::fix(&bare?, Some(base));
        let fix = match finding.pointer() {
            "" => Some(Fix::guess(Edit::insert("id", base))),
            "/id" => resolved().or_else(|| Some(Fix::guess(Edit::replace(base)))),
            _ if finding.fix().is_none() => resolved(),
            _ => continue,
        };
        finding.set_fix(fix);
    }
}

/// Adds to each fix that renames a resource the edits that make its references follow.
pub(super) fn follow_renames(tree: &Tree<'_>, reading: &mut Reading, is_due: &dyn Fn(&Finding) -> bool) {
    let due = || reading.findings.iter().enumerate().filter(|(_, finding)| is_due(finding));
    let renames = due().rev().filter_map(|(position, finding)| {
        let (old, new) = rename(tree, finding)?;
        Some((old, (new, position)))
    });
    let mut references = References { renames: renames.collect(), found: Vec::new() };
    if references.renames.is_empty() {
        return;
    }
    references.visit(&reading.document);

    let with_own_fix: HashSet<_> = due().map(|(_, finding)| finding.0.span.start).collect();
    let (mut finder, mut room) = (Finder::default(), tree.text().len().saturating_mul(MOST_COPIED));
    for (pointer, id) in references.found {
        let source = reading.source_map.source(tree.root(), &pointer, &mut finder);
        let (old, fragment) = split(id, &references.renames);
        let (new, position) = &references.renames[old];
        let fix = &mut reading.findings[*position].0.fix;
        if source.is_exact && !with_own_fix.contains(&source.node.start()) {
            room = room.saturating_sub(new.len());
            let edit = || Edit::replace([new, fragment].concat()).at(source.pointer.unwrap_or(pointer));
            *fix = fix.take().filter(|_| room > 0).map(|fix| fix.and(edit()));
        }
    }
}

/// The old id and the new, if the fix writes another for the same resource.
fn rename(tree: &Tree<'_>, finding: &Finding) -> Option<(String, String)> {
    let Action::Replace(new) = &finding.fix()?.edits().first()?.action else { return None };
    if !matches!(finding.rule(), Rule::InvalidUri | Rule::IdNotHttp | Rule::DoubledScheme | Rule::BracketInId) {
        return None;
    }
    let id = tree.node_at(finding.0.span.start);
    let old = id.as_str().filter(|old| matches!(id.key(), "id" | "@id") && !old.trim().is_empty())?;
    Some((old.into_owned(), new.to_value().as_str()?.to_owned()))
}

/// By the old id: the new one, and the position of the finding whose fix writes it.
type Renames = HashMap<String, (String, usize)>;

/// The id that a reference names, and the fragment that it adds.
fn split<'a>(reference: &'a str, renames: &Renames) -> (&'a str, &'a str) {
    let fragment_start = reference.find('#').filter(|_| !renames.contains_key(reference));
    reference.split_at(fragment_start.unwrap_or(reference.len()))
}

struct References<'a> {
    renames: Renames,
    /// Each with its pointer.
    found: Vec<(String, &'a str)>,
}

impl<'a> Visit<'a> for References<'a> {
    fn visit_id(&mut self, id: &'a Id, at: &Cursor<'_>) {
        if self.renames.contains_key(split(id.as_str(), &self.renames).0) {
            self.found.push((at.pointer(), id.as_str()));
        }
    }
}
