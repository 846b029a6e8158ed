//! Reads version 2: upgrade, fix, check, and lead each finding back to the old text.

use crate::finding::{Findings, Policy, Rule};
use crate::fix::{Fixpoint, Passes};
use crate::json::{Node, Tree};
use crate::read::locate::finding_at;
use crate::read::{ReadError, Reader, Reading, text_faults};
use crate::upgrade::{Failure, SourceMap, Upgrade, Upgraded};

/// The ids and wrappers that version 3 adds come to less than the text itself in real documents.
const GROWTH_PER_BYTE: usize = 8;
const GROWTH_FOR_ANY_TEXT: usize = 4 << 20;

/// The findings point into the old text, and have no lines yet.
pub(super) fn read(reader: &Reader, old: &Tree<'_>, upgrade: &Upgrade) -> Result<Reading, ReadError> {
    let (text, top) = (old.text(), old.root());
    let refuse = |rule, message: &str, help: &str| ReadError(finding_at(text, top.start(), rule, message, help));
    let allowance = text.len().saturating_mul(GROWTH_PER_BYTE).saturating_add(GROWTH_FOR_ANY_TEXT);
    let allowance = allowance.min(reader.max_bytes.max(GROWTH_FOR_ANY_TEXT));
    let upgraded = upgrade.apply(top, allowance, Findings::for_text(&reader.policy, text.len()));
    let Upgraded { text: new_text, sources, decisions: mut findings } = upgraded.map_err(|failure| match failure {
        Failure::UnknownClass => refuse(
            Rule::WrongType,
            "this has the context of Presentation 2, but is none of its resources",
            "give a Manifest, Collection, Sequence, Canvas, Range, Layer, AnnotationList or Annotation",
        ),
        Failure::TooLarge => refuse(
            Rule::LimitExceeded,
            "the upgraded document would be too large",
            "check the program that wrote it, or split the document",
        ),
    })?;

    // The limits are for the input. The policy chooses among the findings below, and must not change what is written.
    let policy = if reader.policy.wants_any_advice() { Policy::new().with_advice() } else { Policy::new() };
    let inner = Reader::new().policy(policy).max_depth(reader.max_depth.max(Reader::DEFAULT_MAX_DEPTH));
    let passes = Passes { reader: inner, leaves_advice: true, ..Passes::default() };
    let at_top = |ReadError(cause)| refuse(cause.rule(), cause.message(), cause.help());
    let new = passes.reader.parse(&new_text).map_err(at_top)?;
    let mut fixed = Vec::new();
    let Fixpoint { changes, mut reading, .. } =
        passes.run(&new, usize::MAX, &mut |finding| fixed.push(finding)).map_err(at_top)?;

    fixed.iter_mut().for_each(|finding| finding.0.is_repaired = true);
    reading.findings.iter_mut().for_each(|finding| finding.0.span.start = changes.old_offset(finding.0.span.start));
    for mut finding in reading.findings.drain(..).chain(fixed) {
        let severity = finding.severity();
        let kept = findings.report(finding.rule(), || {
            let source = source_at(finding.0.span.start, &new, &sources).unwrap_or(top);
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

/// What the value at `offset` in the new text was made from, or else the nearest value around it.
fn source_at<'old>(offset: usize, new: &Tree<'_>, sources: &SourceMap<'old>) -> Option<Node<'old>> {
    new.way_to(offset).filter_map(|(_, node)| sources.source_of(node.start())).last()
}
