//! The settings of an upgrade.

use crate::value::LanguageTag;
use crate::value::rebase::rebased;

/// How a [`Reader`](crate::Reader) turns Presentation 2.0 and 2.1 into version 3.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Reader, Upgrade};
///
/// let old = r#"{
///   "@context": "http://iiif.io/api/presentation/2/context.json",
///   "@id": "https://example.org/v2/maps",
///   "@type": "sc:Collection",
///   "label": "Maps"
/// }"#;
/// let upgrade = Upgrade::new().language("en").rebase("https://example.org/v2/", "https://example.org/v3/");
/// let reading = Reader::new().upgrade(upgrade).read(old)?;
///
/// let new = serde_json::to_value(reading.document())?;
/// assert_eq!(new["id"], "https://example.org/v3/maps");
/// assert_eq!(new["label"]["en"][0], "Maps");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Upgrade {
    pub(super) language: Option<LanguageTag>,
    pub(super) provider: Option<String>,
    rebases: Vec<(String, String)>,
}

impl Upgrade {
    /// Keeps every id, and gives untagged text the language `none`.
    pub const fn new() -> Self {
        Self { language: None, provider: None, rebases: Vec::new() }
    }

    /// Sets the language of the labels, descriptions, attributions and metadata that name none.
    /// The text of an Annotation is not tagged, as a transcription is often in another language.
    /// Nor is a text that has this language already, whose untagged strings are for other readers.
    pub fn language(self, language: impl Into<LanguageTag>) -> Self {
        Self { language: Some(language.into()), ..self }
    }

    /// Sets the name of the institution whose logos these are. Version 3 needs one for a logo,
    /// which without this or a label of its own is named after the document's host.
    pub fn provider(self, name: impl Into<String>) -> Self {
        Self { provider: Some(name.into()).filter(|name| !name.trim().is_empty()), ..self }
    }

    /// Makes the ids of the documents and their parts, and the links to them, start with `new` in
    /// place of `old`. Those of files, web pages and services stay, as the upgrade does not write them.
    ///
    /// `old` matches whole path segments only: `…/book1` moves `…/book1/page`, and not
    /// `…/book10`. Of several that match, the longest wins, so giving a longer `old` with itself
    /// as `new` keeps those ids as they are. Do that for Canvases that other people cite.
    pub fn rebase(mut self, old: impl Into<String>, new: impl Into<String>) -> Self {
        self.rebases.push((old.into(), new.into()));
        self
    }

    /// Where `id` moves to, if it does.
    pub(super) fn rebased(&self, id: &str) -> Option<String> {
        rebased(id, &self.rebases).filter(|new| new != id)
    }
}
