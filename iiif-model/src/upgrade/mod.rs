//! From Presentation 2 to the JSON text of Presentation 3, with a map back to the source.
//!
//! Each resource takes the properties that it knows out of its [`Fields`](source::Fields), and
//! whatever is left goes through `leftovers`, so that no key can be lost by being forgotten.
//! Faults that version 3 documents have too, such as loose HTML, are left to the safe fixes.

mod annotation;
mod canvas;
mod class;
mod collection;
mod content;
mod content_type;
mod describe;
mod ids;
mod leftovers;
mod links;
mod manifest;
mod media;
mod navigation;
mod output;
mod range;
mod range_tree;
mod selector;
mod service;
mod source;
mod text;
mod upgrader;
#[doc(hidden)]
pub mod v2_terms;

pub(crate) use class::is_version_2;
pub(crate) use output::SourceMap;
pub(crate) use upgrader::{Failure, Upgraded};

use crate::value::LanguageTag;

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
    language: Option<LanguageTag>,
    rebases: Vec<(String, String)>,
}

impl Upgrade {
    /// Keeps every id, and gives untagged text the language `none`.
    pub const fn new() -> Self {
        Self { language: None, rebases: Vec::new() }
    }

    /// Sets the language of the labels, descriptions, attributions and metadata that name none.
    /// The text of an Annotation is not tagged, as a transcription is often in another language.
    pub fn language(self, language: impl Into<LanguageTag>) -> Self {
        Self { language: Some(language.into()), ..self }
    }

    /// Makes the ids and links that start with `old` start with `new`. Those of images, sound,
    /// video and services stay, since their servers have not moved.
    ///
    /// `old` matches whole path segments only: `…/book1` moves `…/book1/page`, and not
    /// `…/book10`. Of several that match, the longest wins, so giving a longer `old` with itself
    /// as `new` keeps those ids as they are. Do that for Canvases that other people cite.
    pub fn rebase(mut self, old: impl Into<String>, new: impl Into<String>) -> Self {
        self.rebases.push((old.into(), new.into()));
        self
    }

    /// Where `id` moves to, if it does.
    fn rebased(&self, id: &str) -> Option<String> {
        const BOUNDARIES: [char; 3] = ['/', '?', '#'];
        let matches = self.rebases.iter().filter_map(|(old, new)| {
            let rest = id.strip_prefix(old.as_str())?;
            let is_at_boundary = rest.is_empty() || old.ends_with(BOUNDARIES) || rest.starts_with(BOUNDARIES);
            (!old.is_empty() && is_at_boundary).then_some((old, new, rest))
        });
        let (old, new, rest) = matches.max_by_key(|(old, ..)| old.len())?;
        (old != new).then(|| format!("{new}{rest}"))
    }
}
