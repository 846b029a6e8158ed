//! Reads version 2: upgrade, fix, check, and lead each finding back to the old text.

use super::Fixer;
use crate::finding::{Findings, Policy, Rule};
use crate::json::{Finder, Node, Tree, segments};
use crate::read::locate::{finding_at, locate};
use crate::read::{ReadError, Reader, Reading, text_faults};
use crate::upgrade::{Failure, SourceMap, Upgrade, Upgraded};

/// The ids and wrappers that version 3 adds come to less than the text itself in real documents.
const GROWTH_PER_BYTE: usize = 8;
const GROWTH_FOR_ANY_TEXT: usize = 4 << 20;

impl Reader {
    /// Also reads Presentation 2.0 and 2.1, and returns them as version 3 with the safe fixes made.
    /// Version 3 is read as it is without this option.
    ///
    /// The findings point into the version 2 text. Among them is each decision that needed
    /// judgement, under a rule whose name starts with `upgrade-`. Decisions and fixed faults are
    /// [repaired](crate::Finding::is_repaired); the other findings are what is wrong with the result.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::{Reader, Rule, Upgrade};
    ///
    /// let old = r#"{"@id": "https://example.org/maps", "@type": "sc:Collection", "label": "Maps", "navDate": "1850"}"#;
    /// assert!(Reader::new().read(old).is_err());
    ///
    /// let reading = Reader::new().upgrade(Upgrade::new()).read(old)?;
    /// let decision = reading.findings().iter().find(|finding| finding.rule() == Rule::UpgradeChanged).unwrap();
    /// assert_eq!(decision.pointer(), "/navDate");
    /// # Ok::<(), iiif_builder::ReadError>(())
    /// ```
    pub fn upgrade(self, upgrade: Upgrade) -> Self {
        Self { upgrade: Some((upgrade, Self::read_version_2)), ..self }
    }

    fn read_version_2(&self, old: &Tree<'_>, upgrade: &Upgrade) -> Result<Reading, ReadError> {
        let (text, top) = (old.text(), old.root());
        let refuse = |rule, message: &str, help: &str| ReadError(finding_at(text, top.start(), rule, message, help));
        let allowance = text.len().saturating_mul(GROWTH_PER_BYTE).saturating_add(GROWTH_FOR_ANY_TEXT);
        let upgraded = upgrade.apply(
            top,
            allowance.min(self.max_bytes.max(GROWTH_FOR_ANY_TEXT)),
            Findings::for_text(&self.policy, text.len()),
        );
        let Upgraded { text: new_text, sources, decisions: mut findings } =
            upgraded.map_err(|failure| match failure {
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

        // The limits are for the input, and the policy must not change what is written.
        let max_depth = self.max_depth.max(Self::DEFAULT_MAX_DEPTH);
        let plain = Self { policy: Policy::new(), max_bytes: usize::MAX, max_depth, upgrade: None };
        let at_top =
            |error: ReadError| refuse(error.finding().rule(), error.finding().message(), error.finding().help());
        let mut mended = Fixer::new().reader(plain.clone()).mend(&new_text).map_err(at_top)?;
        if self.policy != plain.policy {
            let fixed_text = mended.text.as_deref().unwrap_or(&new_text);
            mended.reading = plain.clone().policy(self.policy.clone()).read(fixed_text).map_err(at_top)?;
        }
        let mut of_result = std::mem::take(&mut mended.reading.findings);
        of_result.iter_mut().for_each(|finding| finding.0.span.start = mended.original_offset(finding.0.span.start));
        mended.applied.iter_mut().for_each(|finding| finding.0.is_repaired = true);
        of_result.append(&mut mended.applied);

        let new = plain.parse(if of_result.is_empty() { "{}" } else { &new_text }).map_err(at_top)?;
        let mut finder = Finder::default();
        for mut finding in of_result {
            let severity = finding.severity();
            let kept = findings.report(finding.rule(), || {
                let source =
                    source_of(&new.pointer_at(finding.0.span.start), new.root(), &sources, &mut finder).unwrap_or(top);
                (finding.0.pointer, finding.0.fix) = (source.pointer(), None);
                finding.point_at(source);
                finding
            });
            // The notice that findings were left out is only as severe as they are.
            if let Some(notice) = kept.filter(|finding| finding.rule() == Rule::LimitExceeded) {
                notice.0.severity = severity;
            }
        }
        let in_text_only = findings.len();
        let harm = text_faults::report(old, &mut findings);
        for finding in findings.after(in_text_only) {
            finding.0.fix = None;
            finding.0.is_repaired |= finding.rule() == Rule::ContextNotFirst;
        }
        let mut findings = findings.into_vec();
        locate(text, &mut findings);
        let mut reading = mended.reading;
        (reading.findings, reading.is_whole) = (findings, !harm.loses_data);
        (reading.was_repaired, reading.was_upgraded) = (true, true);
        Ok(reading)
    }
}

impl Reading {
    /// Whether the input was Presentation 2, which [`Reader::upgrade`] turned into version 3.
    pub fn was_upgraded(&self) -> bool {
        self.was_upgraded
    }
}

/// What the value at `pointer` in the new text was made from, or else the nearest value around it.
fn source_of<'old, 'new>(
    pointer: &str,
    mut node: Node<'new>,
    sources: &SourceMap<'old>,
    finder: &mut Finder<'new>,
) -> Option<Node<'old>> {
    let mut source = None;
    for segment in segments(pointer) {
        let Some(child) = finder.child(node, &segment) else { break };
        (node, source) = (child, sources.source_of(child.start()).or(source));
    }
    source
}
