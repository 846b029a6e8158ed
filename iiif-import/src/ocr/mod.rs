//! From ALTO, hOCR and PAGE to pages of text, scaled to their Canvases.
//!
//! [`read`] does one page, and [`import_book`] all the pages of a Manifest.

mod alto;
mod book;
mod bounds;
mod draft;
mod hocr;
mod language;
mod page_xml;
mod sheet;

pub use book::{Book, File, Unit, import_book};

use crate::{Format, ImportError, xml};
use iiif_builder::text::TextPage;
use iiif_builder::{Finding, Size};
use sheet::Pages;

/// One page of an OCR file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ocr {
    /// The file's format.
    pub format: Format,
    /// The text, with its boxes scaled to the Canvas and clipped to it.
    pub page: TextPage,
    /// How many pages the file has.
    pub page_count: usize,
    /// What had to be guessed or left out, each at its line in the file.
    pub findings: Vec<Finding>,
}

/// Reads the first page of an ALTO, hOCR or PAGE file, for a Canvas of this size.
///
/// ```
/// use iiif_builder::Size;
///
/// let alto = r#"<alto><Layout><Page WIDTH="300" HEIGHT="400"><TextLine>
///     <String CONTENT="Harbour" HPOS="20" VPOS="25" WIDTH="75" HEIGHT="15"/>
/// </TextLine></Page></Layout></alto>"#;
///
/// let ocr = iiif_import::ocr::read(alto, Size::new(600, 800))?;
/// let lines = ocr.page.by_line().about("https://example.org/canvas/1").id("https://example.org/text/1").build()?;
/// assert_eq!(lines.items[0].target[0].id().unwrap(), "https://example.org/canvas/1#xywh=40,50,150,30");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the file is in none of these formats, is not well-formed, is over a limit, or has no page.
pub fn read(bytes: impl AsRef<[u8]>, canvas: Size) -> Result<Ocr, ImportError> {
    read_page(bytes, 1, canvas)
}

/// As [`read`], for the page with this `number` in the file, counted from 1.
///
/// # Errors
///
/// As [`read`], and if the file has no such page.
pub fn read_page(bytes: impl AsRef<[u8]>, number: usize, canvas: Size) -> Result<Ocr, ImportError> {
    let Reading { format, mut pages, page_count, findings } = read_pages(bytes.as_ref(), number, &[canvas])?;
    Ok(Ocr { format, page: pages.swap_remove(0), page_count, findings })
}

struct Reading {
    format: Format,
    /// Never empty.
    pages: Vec<TextPage>,
    page_count: usize,
    findings: Vec<Finding>,
}

/// Reads one page for each Canvas, from the page `first` on, for as long as the file has pages.
fn read_pages(bytes: &[u8], first: usize, canvases: &[Size]) -> Result<Reading, ImportError> {
    let text = xml::decode(bytes)?;
    let refuse = |message: String, help: &str| Err(ImportError::at(&text, 0..0, message, help));
    let (format, mut pages) = (Format::of_text(&text)?, Pages::new(first, canvases));
    match format {
        Format::Alto => alto::read(&text, &mut pages)?,
        Format::Hocr => hocr::read(&text, &mut pages)?,
        Format::Page => page_xml::read(&text, &mut pages)?,
        Format::Mets => return refuse("this is METS, not OCR".into(), "give one of the OCR files that it lists"),
    }
    match pages.count {
        0 => refuse("the file has no page".into(), "run the OCR again, or leave this file out"),
        1 if pages.read.is_empty() => refuse(format!("the file has no page {first}"), "ask for page 1, its only one"),
        count if pages.read.is_empty() => {
            refuse(format!("the file has no page {first}"), &format!("ask for a page from 1 to {count}"))
        }
        page_count => Ok(Reading { format, pages: pages.read, page_count, findings: pages.findings.locate(&text) }),
    }
}
