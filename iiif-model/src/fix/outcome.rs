//! What a [`Fixer`](super::Fixer) returns.

use super::passes::Passes;
use crate::finding::{Finding, Rule};
use crate::json::Changes;
use crate::read::Reading;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

/// A text after [`Fixer::fix_text`](super::Fixer::fix_text).
#[derive(Clone, Debug)]
pub struct FixedText {
    pub(super) original: String,
    pub(super) changed: Option<String>,
    pub(super) changes: Changes,
    /// Present unless the input was plain UTF-8.
    pub(super) encoded: Option<Vec<u8>>,
    pub(super) counts: BTreeMap<Rule, usize>,
    pub(super) applied: OnceLock<Vec<Finding>>,
    /// What made it.
    pub(super) passes: Passes,
    pub(super) reading: Reading,
}

impl FixedText {
    /// The fixed file, in the encoding of the input and with its byte-order mark.
    pub fn bytes(&self) -> &[u8] {
        self.encoded.as_deref().unwrap_or(self.text().as_bytes())
    }

    /// As [`bytes`](Self::bytes), without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.encoded.unwrap_or_else(|| self.changed.unwrap_or(self.original).into_bytes())
    }

    /// The fixed text, without any byte-order mark.
    pub fn text(&self) -> &str {
        self.changed.as_ref().unwrap_or(&self.original)
    }

    /// The text as it was given, without any byte-order mark.
    pub fn original_text(&self) -> &str {
        &self.original
    }

    /// Whether any fix was applied.
    pub fn is_changed(&self) -> bool {
        self.changed.is_some()
    }

    /// Each range of bytes in [`original_text`](Self::original_text) that changed, with what took
    /// its place. They come in order, and do not overlap.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// let json = r#"{"@context": "http://iiif.io/api/presentation/3/context.json", "type": "canvas"}"#;
    /// let fixed = iiif_builder::Fixer::new().fix_text(json)?;
    /// let changes: Vec<_> = fixed.changes().map(|(old, new)| (&json[old], new)).collect();
    /// assert_eq!(changes, [(r#""canvas""#, r#""Canvas""#)]);
    /// # Ok::<(), iiif_builder::ReadError>(())
    /// ```
    pub fn changes(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        let changes = self.changes.ranges().map(|(old, new)| (old, &self.text()[new]));
        changes.filter(|(old, new)| self.original[old.clone()] != **new)
    }

    /// How many findings of each rule were fixed.
    pub fn applied_counts(&self) -> impl Iterator<Item = (Rule, usize)> {
        self.counts.iter().map(|(rule, count)| (*rule, *count))
    }

    /// The findings that were fixed, with their places in the input. Some come to light only once
    /// another is fixed, and the edits of those lead into the text as it was by then.
    ///
    /// If there are many hundreds, the first call takes as long as fixing did, since they were not
    /// kept. [`applied_counts`](Self::applied_counts) costs nothing.
    pub fn applied(&self) -> &[Finding] {
        self.applied.get_or_init(|| {
            let (tree, mut applied) = (self.passes.reader.parse(&self.original), Vec::new());
            // It succeeded before.
            _ = tree.and_then(|tree| self.passes.run(&tree, usize::MAX, &mut |finding| applied.push(finding)));
            Finding::locate_all(&self.original, &mut applied);
            applied
        })
    }

    /// The findings of the fixed text, with their places in it.
    pub fn remaining(&self) -> &[Finding] {
        self.reading.findings()
    }

    /// The fixed document, with the findings that remain.
    pub fn into_reading(self) -> Reading {
        self.reading
    }
}

/// What [`Fixer::fix_document`](super::Fixer::fix_document) did, and what is left.
#[derive(Clone, Debug)]
pub struct FixReport {
    pub(super) applied: Vec<Finding>,
    pub(super) remaining: Vec<Finding>,
}

impl FixReport {
    /// The findings that were fixed. Their pointers lead into the document as it was.
    pub fn applied(&self) -> &[Finding] {
        &self.applied
    }

    /// The findings of the fixed document.
    pub fn remaining(&self) -> &[Finding] {
        &self.remaining
    }
}
