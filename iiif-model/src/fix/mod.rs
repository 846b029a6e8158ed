//! Applies the fixes that findings carry, to a text or to a document in memory.

pub mod edited;
mod ids;
mod outcome;
mod passes;

pub use outcome::{FixReport, FixedText};
pub(crate) use passes::{Fixpoint, Passes};

use crate::check::TopLevel;
use crate::finding::{Finding, ParseError, Rule};
use crate::json::{Tree, quoted};
use crate::read::{ReadError, Reader};
use crate::resource::Document;
use crate::value::uri::{self, Scheme};
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// Beyond this many, the findings that were fixed would outweigh the text. They are counted, and made again on request.
const MOST_KEPT: usize = 500;

/// Fixes what it can in a document, and says what it did and what is left.
///
/// It applies the [`Fix`](crate::Fix) of each finding that its [`Reader`] reports, and reads again
/// until nothing more changes. By default it applies only the safe ones.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Fixer, Rule};
///
/// let fixed = Fixer::new().fix_text(r#"{
///     "@context": "http://iiif.io/api/presentation/3/context.json",
///     "id": "https://example.org/atlases", "type": "Collection",
///     "label": "Atlases", "summary": null, "items": []
/// }"#)?;
///
/// assert!(fixed.text().contains(r#""label": {"none": ["Atlases"]}, "items": []"#));
/// assert_eq!(fixed.applied().len(), 2);
/// assert_eq!(fixed.remaining()[0].rule(), Rule::MissingCollectionThumbnail);
/// # Ok::<(), iiif_builder::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Fixer(Passes);

impl Fixer {
    /// Applies the safe fixes of errors and warnings.
    pub const fn new() -> Self {
        Self(Passes { reader: Reader::new(), applies_unsafe: false, leaves_advice: false, base: None })
    }

    /// Sets the limits, and through the reader's [`Policy`](crate::Policy) which findings are fixed.
    pub fn reader(self, reader: Reader) -> Self {
        Self(Passes { reader, ..self.0 })
    }

    /// Also applies the fixes that are good guesses. Look over what they did.
    pub fn with_unsafe(self) -> Self {
        Self(Passes { applies_unsafe: true, ..self.0 })
    }

    /// Gives the address of a document whose own id is missing or is no HTTP(S) URL. Any other ignores it.
    ///
    /// Bare ids are resolved against it, missing ones are made from it, and references follow. These
    /// fixes are made even without [`with_unsafe`](Self::with_unsafe).
    ///
    /// # Errors
    ///
    /// If `url` is no HTTP(S) URL, or has a fragment.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::Fixer;
    ///
    /// let fixer = Fixer::new().base("https://example.org/notes/page")?;
    /// let fixed = fixer.fix_text(r#"{"type": "AnnotationPage", "next": "page-2", "items": []}"#)?;
    /// assert!(fixed.text().contains(r#""id": "https://example.org/notes/page""#));
    /// assert!(fixed.text().contains(r#""next": "https://example.org/notes/page-2""#));
    /// assert!(Fixer::new().base("notes/page").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn base(self, url: &str) -> Result<Self, ParseError> {
        if !uri::scan(url).is_ok_and(|uri| uri.scheme != Scheme::Other) || url.contains('#') {
            let message = format!("the base {} is not an HTTP(S) URL without a `#`", quoted(url));
            return Err(ParseError::new(message, "write the address at which the document is published"));
        }
        Ok(Self(Passes { base: Some(url.to_owned()), ..self.0 }))
    }

    /// Fixes a text. All that is not fixed keeps its bytes, and new text follows the indentation,
    /// line ends and encoding of the old.
    ///
    /// # Errors
    ///
    /// As [`Reader::read`], and with [`Rule::LimitExceeded`] if there is too much to fix it all.
    pub fn fix_text(&self, input: impl AsRef<[u8]>) -> Result<FixedText, ReadError> {
        self.fix_bytes(input.as_ref())
    }

    fn fix_bytes(&self, input: &[u8]) -> Result<FixedText, ReadError> {
        let (original, encoding) = self.0.reader.decode(input)?;
        let (mut counts, mut kept) = (BTreeMap::new(), Some(Vec::new()));
        let Fixpoint { text, changes, reading } =
            self.run(&self.0.reader.parse(&original)?, MOST_KEPT, &mut |finding| {
                *counts.entry(finding.rule()).or_default() += 1;
                match &mut kept {
                    Some(kept) if kept.len() < MOST_KEPT && finding.is_worded() => kept.push(finding),
                    _ => kept = None,
                }
            })?;
        kept.iter_mut().for_each(|kept| Finding::locate_all(&original, kept));
        let fixed = text.as_deref().unwrap_or(&original);
        let (encoded, reading) = (encoding.encode(fixed), reading.located_in(fixed));
        let (original, applied) = (original.into_owned(), kept.map_or_else(OnceLock::new, OnceLock::from));
        Ok(FixedText { original, changed: text, changes, encoded, counts, applied, passes: self.0.clone(), reading })
    }

    /// Makes all fixes, or none.
    fn run(
        &self,
        tree: &Tree<'_>,
        most_worded: usize,
        on_fixed: &mut dyn FnMut(Finding),
    ) -> Result<Fixpoint, ReadError> {
        let fixpoint = self.0.run(tree, most_worded, on_fixed)?;
        if fixpoint.reading.left_out > 0 {
            let help = "allow the most frequent rules, or select a few";
            return Err(ReadError::at_top(
                tree,
                Rule::LimitExceeded,
                "there are too many findings to fix them all",
                help,
            ));
        }
        Ok(fixpoint)
    }

    /// Fixes a [`Document`], a [`Manifest`](crate::Manifest) or any other top-level type in place.
    ///
    /// A document that cannot be written as JSON, or is over the reader's limits, stays as it is.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::{Fixer, Reader};
    ///
    /// let json = r#"{"id": "https://example.org/atlas", "type": "Manifest", "label": "Atlas", "rights": null}"#;
    /// let mut manifest = Reader::new().read(json)?.into_manifest()?;
    /// let report = Fixer::new().fix_document(&mut manifest);
    ///
    /// assert!(report.applied().iter().any(|finding| finding.pointer() == "/rights"));
    /// assert!(manifest.extensions.is_empty());
    /// # Ok::<(), iiif_builder::ReadError>(())
    /// ```
    pub fn fix_document<T: TopLevel + TryFrom<Document>>(&self, document: &mut T) -> FixReport {
        let mut applied = Vec::new();
        let fixpoint = document.to_json().ok().and_then(|json| {
            self.run(&self.0.reader.parse(&json).ok()?, usize::MAX, &mut |finding| applied.push(finding)).ok()
        });
        match fixpoint.filter(|it| it.text.is_some()).map(|it| T::try_from(it.reading.into_document())) {
            Some(Ok(fixed)) => *document = fixed,
            _ => applied.clear(),
        }
        applied.sort_by_key(|finding| finding.0.span.start);
        FixReport { applied, remaining: document.check_with(&self.0.reader.policy) }
    }
}
