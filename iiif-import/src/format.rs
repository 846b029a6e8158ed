use crate::ImportError;
use crate::xml;
use iiif_builder::{ContentBuilder, Id, quoted};
use quick_xml::events::Event;

/// A kind of file that can be imported.
///
/// ```
/// use iiif_import::Format;
///
/// assert_eq!(Format::of(b"<alto xmlns='http://www.loc.gov/standards/alto/ns-v4#'/>")?, Format::Alto);
/// assert!(Format::of(b"{}").is_err());
/// # Ok::<(), iiif_import::ImportError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// METS, also inside an OAI-PMH response.
    Mets,
    /// ALTO 1 to 4.
    Alto,
    /// hOCR, as XHTML or HTML.
    Hocr,
    /// PAGE XML.
    Page,
}

impl Format {
    /// Tells the format from a file's content. The file may still prove faulty further on.
    ///
    /// # Errors
    ///
    /// If the bytes are no text, are over [`MAX_BYTES`](crate::MAX_BYTES), or are none of these formats.
    pub fn of(bytes: &[u8]) -> Result<Self, ImportError> {
        Self::of_text(&xml::decode(bytes)?)
    }

    pub(crate) fn of_text(text: &str) -> Result<Self, ImportError> {
        let mut reader = quick_xml::Reader::from_str(text);
        let config = reader.config_mut();
        (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) = (false, true, true);
        let mut root = None;
        loop {
            let start = reader.buffer_position() as usize;
            let tag = match reader.read_event() {
                Ok(Event::Start(tag) | Event::Empty(tag)) => tag,
                Ok(Event::Eof) | Err(_) => break,
                Ok(_) => continue,
            };
            match tag.local_name().into_inner() {
                "mets" | "OAI-PMH" => return Ok(Self::Mets),
                "alto" => return Ok(Self::Alto),
                "PcGts" => return Ok(Self::Page),
                name => root.get_or_insert_with(|| (quoted(name).to_string(), start..start + 1 + tag.name().0.len())),
            };
            if has_hocr_class(&tag) {
                return Ok(Self::Hocr);
            }
        }
        // Loose HTML may have stopped the XML parser early.
        if root.is_some() && reader.error_position() > 0 && has_hocr_class(text) {
            return Ok(Self::Hocr);
        }
        let (message, span) = match root {
            Some((name, span)) => (format!("a file that starts with the element {name} is not METS or OCR"), span),
            None if text.trim().is_empty() => ("the file is empty".to_owned(), 0..0),
            None => ("the file is neither XML nor HTML".to_owned(), 0..1),
        };
        Err(ImportError::at(text, span, message, "give METS, or have the OCR engine write ALTO, hOCR or PAGE"))
    }

    /// Whether it holds pages of text.
    pub fn is_ocr(self) -> bool {
        self != Self::Mets
    }

    /// A link to a file of this format, for `see_also`. mirador-textoverlay finds ALTO and hOCR by it.
    pub fn link(self, id: impl Into<Id>) -> ContentBuilder {
        let (label, format, profile) = match self {
            Self::Mets => ("METS", "application/mets+xml", "http://www.loc.gov/METS/"),
            Self::Alto => ("ALTO", "application/alto+xml", "http://www.loc.gov/standards/alto/"),
            Self::Hocr => ("hOCR", "text/vnd.hocr+html", "https://github.com/kba/hocr-spec/blob/master/hocr-spec.md"),
            Self::Page => {
                ("PAGE", "application/vnd.prima.page+xml", "http://schema.primaresearch.org/PAGE/gts/pagecontent/")
            }
        };
        ContentBuilder::dataset(id).label(label).format(format).profile(profile)
    }
}

fn has_hocr_class(markup: &str) -> bool {
    ["ocr_page", "ocr_line", "ocrx_line", "ocrx_word"].iter().any(|class| markup.contains(class))
}
