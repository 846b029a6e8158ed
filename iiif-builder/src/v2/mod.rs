//! Writing [Presentation 2.1](https://iiif.io/api/presentation/2.1/), for the clients that read nothing newer.
//!
//! There is no second model: [`Downgrade`] writes the JSON straight from a version 3 document. With
//! the `http` feature, `http::BothVersions` lets a request's `Accept` choose between the two.

mod annotation;
mod content;
mod describe;
mod documents;
mod range;
mod service;
mod writer;

use crate::BuildError;
use iiif_model::visit::Visit;
use iiif_model::{Finding, Severity, TopLevel};
use std::io::{self, Write};
use writer::Writer;

/// The JSON-LD context of version 2, which is also the profile of its media type.
pub const CONTEXT: &str = "http://iiif.io/api/presentation/2/context.json";

/// How a document is written as version 2.
///
/// ```
/// use iiif_builder::prelude::*;
/// use iiif_builder::v2::Downgrade;
///
/// let image = ContentBuilder::image("https://example.org/map.png").size(1200, 1800);
/// let map = ManifestBuilder::new("https://example.org/v3/map", "Map").canvas(image).build()?;
/// let old = Downgrade::new().rebase("https://example.org/v3/", "https://example.org/v2/").write(map.document())?;
///
/// assert!(old.json().contains(r#""@id":"https://example.org/v2/map","@type":"sc:Manifest""#));
/// assert!(old.json().contains(r#""@id":"https://example.org/v3/map/canvas/1""#));
/// assert_eq!(old.findings()[0].rule(), Rule::DowngradeChanged); // The Canvas was given a label.
/// # Ok::<(), BuildError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Downgrade {
    rebases: Vec<(String, String)>,
}

impl Downgrade {
    /// Keeps every id.
    pub const fn new() -> Self {
        Self { rebases: Vec::new() }
    }

    /// Gives version 2 an address of its own. The document's id moves from the base `old` to `new`,
    /// and so do its links to Collections, Manifests, lists and Layers. Canvases, images and services stay.
    ///
    /// Bases match as in [`Upgrade::rebase`](crate::Upgrade::rebase).
    pub fn rebase(mut self, old: impl Into<String>, new: impl Into<String>) -> Self {
        self.rebases.push((old.into(), new.into()));
        self
    }

    /// Writes a document. It is not checked again, so a fault in it may be a fault in the result.
    ///
    /// # Errors
    ///
    /// If it is a Manifest or Canvas with nothing that version 2 can show, such as a recording, is
    /// nested more deeply than any document that can be built or read, or would grow by more than
    /// 64 MiB through very long labels that version 2 repeats.
    pub fn write(&self, document: &impl TopLevel) -> Result<Downgraded, BuildError> {
        let mut writer = Writer::new(&self.rebases);
        writer.visit(document);
        let (json, findings) = writer.finish();
        let has_error = findings.iter().any(|finding| finding.severity() == Severity::Error);
        if has_error { Err(BuildError::new(findings)) } else { Ok(Downgraded { json, findings }) }
    }
}

/// A document in version 2, with what had to be changed or left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Downgraded {
    json: String,
    findings: Vec<Finding>,
}

impl Downgraded {
    /// The document as compact JSON.
    pub fn json(&self) -> &str {
        &self.json
    }

    /// Gives up the findings for the JSON.
    pub fn into_json(self) -> String {
        self.json
    }

    /// Writes indented JSON, and a line break.
    ///
    /// # Errors
    ///
    /// If the writer fails.
    pub fn write_json_pretty(&self, writer: impl Write) -> io::Result<()> {
        let mut writer = io::BufWriter::new(writer);
        writer::indent(&self.json, &mut writer)?;
        writer.flush()
    }

    /// What was changed or left out, with pointers into the version 3 document.
    ///
    /// A change is listed at its first place, and a loss at its first hundred. The last finding of
    /// each kind says how many more there are.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }
}
