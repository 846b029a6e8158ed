//! Reads and patches a text in turn, until nothing changes.

use super::ids;
use crate::finding::{Finding, Policy, Rule};
use crate::json::{Changes, Patch, Tree};
use crate::read::{ReadError, Reader, Reading};
use foldhash::HashSet;

/// Fixes that wait for each other take a pass each. Real documents need up to five, so this stops
/// only a pair of fixes that undo each other, or a text that was made to be slow.
const MOST_PASSES: usize = 64;

/// A text may grow by this many bytes, and to this many times its length. Only a long id that is
/// copied for each of many faults gets there.
const MOST_GROWTH: (usize, usize) = (48 << 20, 16);

/// With more findings than can be listed, one in this many must have a fix, so that few passes are needed.
const LEAST_SHARE: usize = 8;

/// Where a new key goes. Any other goes after these.
pub(super) const KEY_ORDER: &[&str] =
    &["@context", "id", "@id", "type", "@type", "motivation", "label", "format", "width", "height"];

/// Which fixes are made.
#[derive(Clone, Debug, Default)]
pub(crate) struct Passes {
    pub reader: Reader,
    pub applies_unsafe: bool,
    /// Advice is reported, if the reader's policy asks for it, but not followed.
    pub leaves_advice: bool,
    /// The address of a document that has none of its own.
    pub base: Option<String>,
}

/// A text in which nothing is left to fix, unless its reading has left findings out.
pub(crate) struct Fixpoint {
    /// `None` if nothing was fixed.
    pub text: Option<String>,
    pub changes: Changes,
    /// Its findings point into the fixed text, and have no lines yet.
    pub reading: Reading,
}

impl Passes {
    /// Gives `on_fixed` each finding that it fixes, pointing into `original`. In each pass, only the
    /// first `most_worded` of them have their message and help.
    pub fn run(
        &self,
        original: &Tree<'_>,
        most_worded: usize,
        on_fixed: &mut dyn FnMut(Finding),
    ) -> Result<Fixpoint, ReadError> {
        let refuse = |message: &str, help: &str| ReadError::at_top(original, Rule::LimitExceeded, message, help);
        let unreadable = |ReadError(cause)| {
            refuse(&format!("the fixed document could not be read: {}", cause.message()), cause.help())
        };
        let longest = original.text().len().saturating_mul(MOST_GROWTH.1).saturating_add(MOST_GROWTH.0);
        let base = self.base.as_deref().filter(|_| !ids::has_address(original.root()));
        let is_due = |finding: &Finding| {
            let is_wanted = self.applies_unsafe || (base.is_some() && ids::is_about_id(finding));
            finding.fix().is_some_and(|fix| fix.is_safe() || is_wanted)
                && (!self.leaves_advice || Policy::new().severity(finding.rule()).is_some())
        };

        let (mut text, mut changes, mut postponed) = (None::<String>, Changes::default(), Vec::new());
        for _ in 0..MOST_PASSES {
            let parsed = text.as_deref().map(|text| self.reader.parse(text)).transpose().map_err(unreadable)?;
            let tree = parsed.as_ref().unwrap_or(original);
            let read = |most_worded| {
                let reading = self.reader.read_tree(tree, most_worded);
                reading.map_err(|error| if parsed.is_some() { unreadable(error) } else { error })
            };
            let mut reading = read(most_worded)?;
            let original_node = |finding: &Finding| original.node_at(changes.old_offset(finding.0.span.start));
            if !postponed.is_empty() {
                // A finding that another's fix took away is fixed too.
                let left = HashSet::from_iter(reading.findings.iter().map(|it| (it.rule(), original_node(it).start())));
                let is_gone = |it: &Finding| !left.contains(&(it.rule(), original.node_at(it.0.span.start).start()));
                std::mem::take(&mut postponed).into_iter().filter(is_gone).for_each(&mut *on_fixed);
            }
            if let Some(base) = base {
                ids::resolve(base, tree, &mut reading.findings);
            }
            if !reading.findings.iter().any(|finding| is_due(finding) || !finding.is_worded()) {
                return Ok(Fixpoint { text, changes, reading });
            }
            ids::follow_renames(tree, &mut reading, &is_due);

            let (left_out, mut findings) = (reading.left_out, reading.into_parts().1);
            let total = findings.len() + left_out;
            findings.retain(is_due);
            if left_out > 0 && findings.len() * LEAST_SHARE < total {
                findings.clear();
            }
            let (next_text, next_changes) = patch(tree, findings, &mut |mut finding, is_taken| {
                if parsed.is_some() {
                    let node = original_node(&finding);
                    finding.0.pointer = node.pointer().into();
                    finding.point_at(node);
                }
                if is_taken { on_fixed(finding) } else { postponed.push(finding) }
            });
            if next_text == tree.text() {
                drop((next_text, postponed));
                let reading = read(usize::MAX)?;
                return Ok(Fixpoint { text, changes, reading });
            }
            if next_text.len() > longest {
                return Err(refuse("the fixed document would be too large", "check the program that wrote it"));
            }
            (text, changes) = (Some(next_text), changes.then(next_changes));
        }
        let message = format!("there is still more to fix after {MOST_PASSES} passes");
        Err(refuse(&message, "fix one rule at a time, with `--select` or `Policy::select`"))
    }
}

/// Makes each fix that does not get in the way of an earlier one, and tells `then` of each finding whether it did.
fn patch(tree: &Tree<'_>, mut findings: Vec<Finding>, then: &mut dyn FnMut(Finding, bool)) -> (String, Changes) {
    let is_safe = |finding: &Finding| finding.fix().is_some_and(|fix| fix.is_safe());
    // The checker saw the repaired document, so its fixes give way to the repairs.
    findings.sort_by_key(|finding| (!is_safe(finding), !finding.is_repaired(), finding.0.span.start));
    let (mut patch, mut has_safe) = (Patch::new(tree, KEY_ORDER), false);
    for mut finding in findings {
        // A guess waits until no safe fix is left, since that may make it needless.
        let is_taken = (is_safe(&finding) || !has_safe) && finding.fix().is_some_and(|fix| patch.add(fix.edits()));
        has_safe |= is_taken && is_safe(&finding);
        if !finding.is_worded() {
            // It will only be counted.
            (finding.0.pointer, finding.0.fix) = (Box::default(), None);
        }
        then(finding, is_taken);
    }
    patch.apply()
}
