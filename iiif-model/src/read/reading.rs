//! What a [`Reader`](super::Reader) returns.

use super::decode::decode;
use super::locate::{finding_at, point_into_text};
use crate::finding::{Finding, Rule, Severity};
use crate::json::{self, Tree};
use crate::repair::SourceMap;
use crate::resource::{Collection, Document, Manifest};
use std::fmt;

/// A document that was read, with all that is wrong in it.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(crate) document: Document,
    pub(crate) findings: Vec<Finding>,
    /// How many findings were over the limit.
    pub(crate) left_out: usize,
    pub(crate) source_map: SourceMap,
    pub(crate) was_repaired: bool,
    pub(crate) is_whole: bool,
    pub(crate) was_upgraded: bool,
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

    /// Gives up the findings for the Manifest.
    ///
    /// # Errors
    ///
    /// If the document is of another type.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::Reader;
    ///
    /// let json = r#"{"id": "https://example.org/atlas", "type": "Manifest", "label": "Atlas"}"#;
    /// let manifest = Reader::new().read(json)?.into_manifest()?;
    /// assert_eq!(manifest.label.get("none"), ["Atlas"]);
    /// assert!(Reader::new().read(json)?.into_collection().is_err());
    /// # Ok::<(), iiif_builder::ReadError>(())
    /// ```
    pub fn into_manifest(self) -> Result<Manifest, ReadError> {
        self.document.try_into().map_err(|other| ReadError::other_type(&other, "a Manifest"))
    }

    /// Gives up the findings for the Collection.
    ///
    /// # Errors
    ///
    /// If the document is of another type.
    pub fn into_collection(self) -> Result<Collection, ReadError> {
        self.document.try_into().map_err(|other| ReadError::other_type(&other, "a Collection"))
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
    /// different values, or a number could not be held.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// Whether the input was Presentation 2, which [`Reader::upgrade`](crate::Reader::upgrade) turned into version 3.
    pub fn was_upgraded(&self) -> bool {
        self.was_upgraded
    }

    /// Gives the findings their lines in the text that they point into.
    pub(crate) fn located_in(mut self, text: &str) -> Self {
        Finding::locate_all(text, &mut self.findings);
        self
    }

    /// Makes further findings about the document point into `input`, which it was read from.
    #[doc(hidden)]
    pub fn place(&self, input: &[u8], mut findings: Vec<Finding>) -> Vec<Finding> {
        if !findings.is_empty()
            && let Ok((text, _)) = decode(input)
            && let Ok(tree) = Tree::parse(&text, json::DEPTH_CEILING)
        {
            point_into_text(tree.root(), &self.source_map, &mut findings);
            Finding::locate_all(&text, &mut findings);
        }
        findings
    }
}

/// The input holds no Presentation 3 document. Its [`Finding`] names the cause.
#[derive(Clone, Debug)]
pub struct ReadError(pub(crate) Finding);

impl ReadError {
    /// About the document as a whole.
    pub(crate) fn at_top(tree: &Tree<'_>, rule: Rule, message: &str, help: &str) -> Self {
        Self(finding_at(tree.text(), tree.root().start(), rule, message, help))
    }

    fn other_type(document: &Document, wanted: &str) -> Self {
        let found = match document {
            Document::Collection(_) => "a Collection",
            Document::Manifest(_) => "a Manifest",
            Document::Canvas(_) => "a Canvas",
            Document::Range(_) => "a Range",
            Document::AnnotationPage(_) => "an AnnotationPage",
            Document::Annotation(_) => "an Annotation",
            Document::AnnotationCollection(_) => "an AnnotationCollection",
        };
        let help = format!("give {wanted}, or match on `Reading::into_document` to take any type");
        Self(Finding::new(Rule::WrongType, "/type".into(), format!("the document is {found}, not {wanted}"), help))
    }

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
