//! Reads version 2: upgrade, fix, check, and lead each finding back to the old text.

use crate::finding::{Finding, Findings, Policy, Rule, Severity};
use crate::fix::{Fixpoint, Passes};
use crate::json::Tree;
use crate::read::{ReadError, Reader, Reading, text_faults};
use crate::upgrade::Upgrade;

/// The ids and wrappers that version 3 adds come to less than the text itself in real documents.
const GROWTH_PER_BYTE: usize = 8;
const GROWTH_FOR_ANY_TEXT: usize = 4 << 20;

/// The findings point into the old text, and have no lines yet.
pub(super) fn read(reader: &Reader, old: &Tree<'_>, upgrade: &Upgrade) -> Result<Reading, ReadError> {
    let (text, top) = (old.text(), old.root());
    let at_top = |cause: Finding| ReadError::at_top(old, cause.rule(), cause.message(), cause.help());
    let allowance = text.len().saturating_mul(GROWTH_PER_BYTE).saturating_add(GROWTH_FOR_ANY_TEXT);
    let allowance = allowance.min(reader.max_bytes.max(GROWTH_FOR_ANY_TEXT));
    let decisions = Findings::for_text(&reader.policy, text.len());
    let (upgraded, mut findings) = upgrade.apply(top, allowance, decisions).map_err(at_top)?;

    // The limits are for the input. The policy chooses among the findings below, and must not change what is written.
    let policy = if reader.policy.wants_any_advice() { Policy::new().with_advice() } else { Policy::new() };
    let inner = Reader::new().policy(policy).max_depth(reader.max_depth.max(Reader::DEFAULT_MAX_DEPTH));
    let new = inner.parse(&upgraded.text).map_err(|error| at_top(error.0))?;
    let (Fixpoint { changes, mut reading, .. }, mut fixed) = fix(&inner, &new).map_err(|error| at_top(error.0))?;

    fixed.iter_mut().for_each(|finding| finding.0.is_repaired = true);
    reading.findings.iter_mut().for_each(|finding| finding.0.span.start = changes.old_offset(finding.0.span.start));
    for mut finding in reading.findings.drain(..).chain(fixed) {
        let severity = finding.severity();
        let kept = findings.report(finding.rule(), || {
            // What the value was made from, or else the nearest value around it.
            let sources = new.way_to(finding.0.span.start).filter_map(|(_, node)| upgraded.source_of(node.start()));
            let source = sources.last().unwrap_or(top);
            (finding.0.pointer, finding.0.fix) = (source.pointer().into(), None);
            finding.point_at(source);
            finding
        });
        // The notice that findings were left out is only as severe as they are.
        if let Some(notice) = kept.filter(|finding| finding.rule() == Rule::LimitExceeded) {
            notice.0.severity = severity;
        }
    }
    let in_text_only = findings.len();
    let effect = text_faults::report(old, &mut findings);
    for finding in findings.after(in_text_only) {
        finding.0.fix = None;
        finding.0.is_repaired |= finding.rule() == Rule::ContextNotFirst;
    }
    let (findings, is_whole) = (findings.into_vec(), !effect.loses_data);
    Ok(Reading { findings, is_whole, was_repaired: true, was_upgraded: true, ..reading })
}

/// Makes all safe fixes or none, and returns the findings that were fixed too.
///
/// Findings without a fix may fill the list and keep out those with one. Then the most frequent rule
/// is allowed until the fixes are made.
fn fix(reader: &Reader, tree: &Tree<'_>) -> Result<(Fixpoint, Vec<Finding>), ReadError> {
    let mut passes = Passes { reader: reader.clone(), leaves_advice: true, ..Passes::default() };
    loop {
        let mut fixed = Vec::new();
        let mut fixpoint = passes.run(tree, usize::MAX, &mut |finding| fixed.push(finding))?;
        if fixpoint.reading.left_out == 0 {
            if passes.reader.policy != reader.policy {
                let text = fixpoint.text.as_deref().unwrap_or(tree.text());
                fixpoint.reading = reader.read_tree(&reader.parse(text)?, usize::MAX)?;
            }
            return Ok((fixpoint, fixed));
        }
        let of_rule = |rule: Rule| fixpoint.reading.findings.iter().filter(move |finding| finding.rule() == rule);
        let is_due = |it: &Finding| it.severity() != Severity::Advice && it.fix().is_some_and(|fix| fix.is_safe());
        let rules = Rule::all().iter().copied().filter(|rule| passes.reader.policy.severity(*rule).is_some());
        match rules.max_by_key(|rule| of_rule(*rule).count()) {
            Some(rule) if !of_rule(rule).any(is_due) => passes.reader.policy = passes.reader.policy.allow(rule),
            _ => {
                let (message, help) = ("there are too many findings to fix them all", "split the document");
                return Err(ReadError::at_top(tree, Rule::LimitExceeded, message, help));
            }
        }
    }
}
