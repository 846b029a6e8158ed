//! Applies the fixes that findings carry, to a text or to a document in memory.

mod outcome;
mod passes;
mod setbacks;
mod upgrading;

pub use outcome::{FixReport, FixedText};

use crate::check::TopLevel;
use crate::finding::Finding;
use crate::read::{ReadError, Reader};
use crate::resource::Document;
use std::borrow::Cow;

/// Mends what it can in a document, and says what it did and what is left.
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
pub struct Fixer {
    reader: Reader,
    applies_unsafe: bool,
}

impl Fixer {
    /// Applies the safe fixes of errors and warnings.
    pub const fn new() -> Self {
        Self { reader: Reader::new(), applies_unsafe: false }
    }

    /// Sets the limits, and through the reader's [`Policy`](crate::Policy) which findings are fixed.
    pub fn reader(self, reader: Reader) -> Self {
        Self { reader, ..self }
    }

    /// Also applies the fixes that are good guesses. Look over what they did.
    pub fn with_unsafe(self) -> Self {
        Self { applies_unsafe: true, ..self }
    }

    /// Mends a text. All that is not fixed keeps its bytes, and new text follows the indentation,
    /// line ends and encoding of the old.
    ///
    /// # Errors
    ///
    /// As [`Reader::read`].
    pub fn fix_text(&self, input: impl AsRef<[u8]>) -> Result<FixedText, ReadError> {
        self.fix_bytes(input.as_ref())
    }

    fn fix_bytes(&self, input: &[u8]) -> Result<FixedText, ReadError> {
        let (original, encoding) = self.reader.decode(input)?;
        let passes::Mended { text, applied, reading, .. } = self.mend(&original)?;
        let encoded = encoding.encode(text.as_deref().unwrap_or(&original));
        Ok(FixedText { original: Cow::into_owned(original), changed: text, encoded, applied, reading })
    }

    /// Mends a [`Document`], a [`Manifest`](crate::Manifest) or any other top-level type in place.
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
        let mended = document.to_json().ok().and_then(|json| self.mend(&json).ok());
        let mut applied = Vec::new();
        if let Some(mended) = mended.filter(|mended| mended.text.is_some())
            && let Ok(fixed) = T::try_from(mended.reading.into_document())
        {
            (*document, applied) = (fixed, mended.applied);
        }
        // The text that they were found in is gone.
        applied.iter_mut().for_each(|finding: &mut Finding| (finding.0.location, finding.0.span) = (None, 0..0));
        FixReport { applied, remaining: document.check_with(&self.reader.policy) }
    }
}
