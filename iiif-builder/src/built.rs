use crate::BuildError;
use iiif_model::authoring::OwnIds;
use iiif_model::{Document, Finding, Id, Policy, Resource, Rule, Severity, TopLevel};
use serde::{Serialize, Serializer};
use std::io::{self, Write};
use std::ops::Deref;

/// A document that has no errors, with its warnings. It derefs to the document, and serializes as it.
///
/// ```
/// use iiif_builder::prelude::*;
///
/// let built = CollectionBuilder::new("https://example.org/atlases.json", "Atlases").build()?;
/// assert_eq!(built.label.get("none"), ["Atlases"]);
/// assert_eq!(built.warnings()[0].rule(), Rule::MissingCollectionThumbnail);
/// assert!(built.advice().iter().any(|advice| advice.rule() == Rule::MissingSummary));
/// assert!(built.to_json()?.starts_with(r#"{"@context":"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Built<T> {
    document: T,
    warnings: Vec<Finding>,
    policy: Policy,
    /// For a Manifest that goes back into a builder.
    own_ids: OwnIds,
}

impl<T: TopLevel> Built<T> {
    pub(crate) fn check(mut document: T, policy: Policy) -> Result<Self, BuildError> {
        // What is over the limit has been cut off, so this rule cannot be allowed.
        let policy = policy.deny(Rule::LimitExceeded);
        let mut findings = iiif_model::authoring::finish(&mut document, &policy);
        if findings.iter().any(|finding| finding.severity() == Severity::Error) {
            return Err(BuildError::new(findings));
        }
        findings.retain(|finding| finding.severity() == Severity::Warning);
        Ok(Self { document, warnings: findings, policy, own_ids: OwnIds::new() })
    }

    pub(crate) fn with_own_ids(self, own_ids: OwnIds) -> Self {
        Self { own_ids, ..self }
    }

    pub(crate) fn into_parts(self) -> (T, OwnIds) {
        (self.document, self.own_ids)
    }

    /// The document.
    pub fn document(&self) -> &T {
        &self.document
    }

    /// Gives up the warnings for the document.
    pub fn into_document(self) -> T {
        self.document
    }

    /// Missing or poor thumbnails, and whatever else is known to break or slow a viewer.
    pub fn warnings(&self) -> &[Finding] {
        &self.warnings
    }

    /// Checks the document again, for the specification's other recommendations.
    pub fn advice(&self) -> Vec<Finding> {
        let mut findings = self.document.check_with(&self.policy.clone().with_advice());
        findings.retain(|finding| finding.severity() == Severity::Advice);
        findings
    }

    /// Writes compact JSON. The writer needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// If the writer fails, or an allowed rule let in a number that JSON cannot hold.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        self.document.write_json(writer)
    }

    /// Writes indented JSON, and a line break.
    ///
    /// # Errors
    ///
    /// As [`write_json`](Self::write_json).
    pub fn write_json_pretty(&self, writer: impl Write) -> io::Result<()> {
        self.document.write_json_pretty(writer)
    }

    /// The document as compact JSON.
    ///
    /// # Errors
    ///
    /// If an allowed rule let in a number that JSON cannot hold.
    pub fn to_json(&self) -> io::Result<String> {
        self.document.to_json()
    }
}

impl<T: Into<Document>> Built<T> {
    /// The same, as a [`Document`], so that documents of several types can stand in one list.
    pub fn into_any(self) -> Built<Document> {
        Built { document: self.document.into(), warnings: self.warnings, policy: self.policy, own_ids: self.own_ids }
    }
}

impl<T: PartialEq> PartialEq for Built<T> {
    fn eq(&self, other: &Self) -> bool {
        (&self.document, &self.warnings, &self.policy) == (&other.document, &other.warnings, &other.policy)
    }
}

/// The address at which the document is published.
impl<T: TopLevel> From<&Built<T>> for Id {
    fn from(built: &Built<T>) -> Self {
        built.document.id().clone()
    }
}

macro_rules! referable {
    ($($name:ident),*) => {$(
        /// A reference with its id and label, for `part_of` or a target.
        impl From<&Built<iiif_model::$name>> for Resource {
            fn from(built: &Built<iiif_model::$name>) -> Self {
                built.document().into()
            }
        }
    )*};
}

referable!(Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Document, Manifest, Range);

impl<T> Deref for Built<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.document
    }
}

impl<T> AsRef<T> for Built<T> {
    fn as_ref(&self) -> &T {
        &self.document
    }
}

impl<T: Serialize> Serialize for Built<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.document.serialize(serializer)
    }
}
