//! What a [`Fixer`](super::Fixer) returns.

use crate::finding::Finding;
use crate::read::Reading;

/// A text after [`Fixer::fix_text`](super::Fixer::fix_text).
#[derive(Clone, Debug)]
pub struct FixedText {
    pub(super) original: String,
    pub(super) changed: Option<String>,
    /// Present unless the input was plain UTF-8.
    pub(super) encoded: Option<Vec<u8>>,
    pub(super) applied: Vec<Finding>,
    pub(super) reading: Reading,
}

impl FixedText {
    /// The mended file, in the encoding of the input and with its byte-order mark.
    pub fn bytes(&self) -> &[u8] {
        self.encoded.as_deref().unwrap_or(self.text().as_bytes())
    }

    /// As [`bytes`](Self::bytes), without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.encoded.unwrap_or_else(|| self.changed.unwrap_or(self.original).into_bytes())
    }

    /// The mended text, without any byte-order mark.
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

    /// The findings that were fixed, with their places in the input. Some come to light only once
    /// another is fixed, and the edits of those lead into the text as it was by then.
    pub fn applied(&self) -> &[Finding] {
        &self.applied
    }

    /// The findings of the mended text, with their places in it.
    pub fn remaining(&self) -> &[Finding] {
        self.reading.findings()
    }

    /// The mended document, with the findings that remain.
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

    /// The findings of the mended document.
    pub fn remaining(&self) -> &[Finding] {
        &self.remaining
    }
}
