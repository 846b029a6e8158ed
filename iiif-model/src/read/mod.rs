//! Reads what people really publish: decode, parse, salvage, check, and locate each finding.

mod decode;
mod image_info;
mod index;
mod lines;
mod recognise;
mod syntax;

use crate::check::Checkable;
use crate::finding::{Finding, Policy, Rule, Severity};
use crate::repair::Salvager;
use crate::resource::Document;
use index::Index;
use std::fmt;

/// The text of UTF-8 or UTF-16 input, without any byte-order mark.
pub(crate) fn decode(input: &[u8]) -> Result<std::borrow::Cow<'_, str>, Finding> {
    decode::text(input, usize::MAX)
}

/// Reads a document even if it has faults, and reports all of them with line and column.
///
/// What has only one meaning is repaired, and reported as the error that it was: an object where
/// an array belongs, a bare string as a label, `@none`, `@id` for `id`, a number in quotes, wrong
/// letter case, and a missing `type` that the place implies. Any other faulty value is kept as
/// it was, among its object's [`Extensions`](crate::Extensions).
///
/// The input may be UTF-8 or UTF-16, with or without a byte-order mark.
///
/// ```
/// use iiif_model::{Reader, Rule};
///
/// let error = Reader::new().read(r#"{"id": "https://example.org/a",}"#).unwrap_err();
/// assert_eq!(error.finding().rule(), Rule::InvalidJson);
/// assert!(error.finding().message().contains("trailing comma"));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    policy: Policy,
    max_bytes: usize,
    max_depth: usize,
}

impl Reader {
    /// The default limit on the input's size: 256 MiB, or about 250,000 Canvases.
    pub const DEFAULT_MAX_BYTES: usize = 256 << 20;
    /// The default limit on nested arrays and objects. A Range inside a Range adds two levels.
    pub const DEFAULT_MAX_DEPTH: usize = crate::json::MAX_DEPTH;
    /// The most that the nesting limit can be raised to. It fits a 2 MiB stack in a debug build.
    pub const DEPTH_CEILING: usize = crate::json::DEPTH_CEILING;

    /// A reader with the default limits, which reports errors and warnings.
    pub const fn new() -> Self {
        Self { policy: Policy::new(), max_bytes: Self::DEFAULT_MAX_BYTES, max_depth: Self::DEFAULT_MAX_DEPTH }
    }

    /// Sets which findings to report.
    pub fn policy(self, policy: Policy) -> Self {
        Self { policy, ..self }
    }

    /// Sets the size above which input is refused. Reading takes several times that in memory.
    pub fn max_bytes(self, max_bytes: usize) -> Self {
        Self { max_bytes, ..self }
    }

    /// Sets the nesting above which input is refused. More than 400 counts as 400, and at most
    /// 200 of the levels may be objects, so that no input can overflow the stack.
    pub fn max_depth(self, max_depth: usize) -> Self {
        Self { max_depth: max_depth.min(Self::DEPTH_CEILING), ..self }
    }

    /// Reads a document from text or bytes.
    ///
    /// # Errors
    ///
    /// If there is no document to return: the input is over a limit, is in another encoding, is
    /// not JSON, or is JSON but not a Presentation 3 resource.
    pub fn read(&self, input: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
        self.read_as(input.as_ref(), Salvager::new(), recognise::document).map(|(reading, _)| reading)
    }

    pub(crate) fn read_as(
        &self,
        input: &[u8],
        mut salvager: Salvager,
        to_document: impl FnOnce(serde_json::Value, &mut Salvager) -> Result<Document, Finding>,
    ) -> Result<(Reading, Salvager), ReadError> {
        let text = decode::text(input, self.max_bytes).map_err(ReadError)?;
        let value = syntax::parse(&text, self.max_depth).map_err(ReadError)?;
        let index = Index::of(&text);
        let document = to_document(value, &mut salvager).map_err(|mut finding| {
            lines::locate(&text, vec![(index.span_of(&finding), &mut finding)]);
            ReadError(finding)
        })?;

        let mut findings = salvager.take_findings();
        let was_repaired = findings.iter().any(Finding::is_repaired) || index.has_harmless_duplicates();
        let is_placeholder: fn(&serde_json::Value) -> bool =
            if salvager.expressions.is_some() { |value| value.get("\0").is_some() } else { |_| false };
        let mut checked = crate::finding::Findings::new(&self.policy);
        crate::check::run(document.subject(), &mut checked, crate::check::Origin::Reader { is_placeholder });
        for mut finding in checked.into_vec() {
            finding.0.pointer = salvager.source_pointer(finding.pointer());
            findings.push(finding);
        }
        let mut placed: Vec<_> = findings.into_iter().map(|finding| (index.span_of(&finding), finding)).collect();
        let is_whole = index.loses_nothing();
        placed.extend(index.into_findings());
        let mut placed: Vec<_> =
            placed.into_iter().filter_map(|(span, finding)| Some((span, self.policy.apply(finding)?))).collect();
        placed.sort_by_key(|(span, _)| span.start);
        lines::locate(&text, placed.iter_mut().map(|(span, finding)| (span.clone(), finding)).collect());

        let findings = placed.into_iter().map(|(_, finding)| finding).collect();
        Ok((Reading { document, findings, was_repaired, is_whole }, salvager))
    }
}

impl Default for Reader {
    fn default() -> Self {
        Self::new()
    }
}

/// A document that was read, with all that is wrong in it.
#[derive(Clone, Debug)]
pub struct Reading {
    document: Document,
    findings: Vec<Finding>,
    was_repaired: bool,
    is_whole: bool,
}

impl Reading {
    /// The document, with the repairs made.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Gives up the findings for the document.
    pub fn into_document(self) -> Document {
        self.document
    }

    /// The document and the findings.
    pub fn into_parts(self) -> (Document, Vec<Finding>) {
        (self.document, self.findings)
    }

    /// The findings, in the order of the text. Their pointers lead into the text as it was.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Whether any finding is an error, repaired or not.
    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.severity() == Severity::Error)
    }

    /// Whether the document differs from the input by a repair, even one whose rule was allowed.
    pub fn was_repaired(&self) -> bool {
        self.was_repaired
    }

    /// Whether the document holds all of the input's data. It does unless a key stood twice with
    /// different values, or an integer was beyond 64 bits.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }
}

/// The input holds no Presentation 3 document. Its [`Finding`] names the cause.
#[derive(Clone, Debug)]
pub struct ReadError(Finding);

impl ReadError {
    /// The cause, with its line and column.
    pub fn finding(&self) -> &Finding {
        &self.0
    }

    /// Whether the input was read as JSON, and turned out to be something else than Presentation 3.
    pub fn is_json(&self) -> bool {
        !matches!(self.0.rule(), Rule::InvalidJson | Rule::WrongEncoding | Rule::LimitExceeded)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(at) = self.0.location() {
            write!(f, "line {}, column {}: ", at.line(), at.column())?;
        }
        write!(f, "{}; {}", self.0.message(), self.0.help())
    }
}

impl std::error::Error for ReadError {}
