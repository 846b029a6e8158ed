//! The OCR of a whole Manifest.

use super::read_pages;
use iiif_builder::text::TextPage;
use iiif_builder::{AnnotationCollectionBuilder, AnnotationPageBuilder, BuildError, PagedAnnotations};
use iiif_builder::{Canvas, Content, Finding, Id, Manifest, Rule, Size};
use std::borrow::Cow;

/// How much text one Annotation holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// A line, which is what viewers show best.
    #[default]
    Line,
    /// A word.
    Word,
}

impl Unit {
    /// The text of `page`, as [`TextPage::by_line`] or [`TextPage::by_word`] gives it.
    pub fn annotate(self, page: &TextPage) -> AnnotationPageBuilder {
        match self {
            Self::Line => page.by_line(),
            Self::Word => page.by_word(),
        }
    }
}

/// An OCR file and the Canvas that it belongs to, for [`import_book`].
#[derive(Clone, Debug)]
#[must_use]
pub struct File<'a> {
    position: usize,
    bytes: Cow<'a, [u8]>,
    url: Option<Id>,
    id: Option<Id>,
    page: Option<usize>,
}

impl<'a> File<'a> {
    /// The file for the Canvas at this position, counted from 1. Its further pages go on the Canvases that follow.
    pub fn new(position: usize, bytes: impl Into<Cow<'a, [u8]>>) -> Self {
        Self { position, bytes: bytes.into(), url: None, id: None, page: None }
    }

    /// Says where the file is published. The Canvas of its first page then links to it.
    pub fn url(self, url: impl Into<Id>) -> Self {
        Self { url: Some(url.into()), ..self }
    }

    /// Sets the id of its first AnnotationPage, in place of a generated one.
    pub fn id(self, id: impl Into<Id>) -> Self {
        Self { id: Some(id.into()), ..self }
    }

    /// Takes only this page of the file, counted from 1.
    pub fn page(self, number: usize) -> Self {
        Self { page: Some(number), ..self }
    }
}

/// The text of a book, from [`import_book`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Book {
    /// The documents to publish, each at its id.
    pub annotations: PagedAnnotations,
    /// Each page of text with the id of its Canvas, in the same order. A search index is made from these.
    pub pages: Vec<(Id, TextPage)>,
    /// The findings of each file, in the order of the files. A file that could not be used has one, an error.
    pub findings: Vec<Vec<Finding>>,
}

/// Makes an AnnotationPage for each page of the `files`, and links it and its file from its Canvas.
///
/// A file that cannot be read costs only its own pages: look at [`Book::findings`].
///
/// ```
/// use iiif_builder::prelude::*;
/// use iiif_import::ocr::{self, File, Unit};
///
/// let hocr = b"<div class='ocr_page' title='bbox 0 0 3 4'><p class='ocr_line' title='bbox 0 0 2 1'>Preface</div>";
/// let mut book = ManifestBuilder::new("https://example.org/book", "Book").canvas(CanvasBuilder::new(600, 800)).build()?.into_document();
///
/// let files = [File::new(1, hocr).url("https://example.org/book/1.hocr")];
/// let text = ocr::import_book(&mut book, AnnotationCollectionBuilder::new("https://example.org/book/ocr"), Unit::Line, files)?;
/// assert_eq!(book.items[0].annotations[0].id, text.annotations.pages[0].id);
/// # Ok::<(), BuildError>(())
/// ```
///
/// # Errors
///
/// If an id is no URL, or the `collection` has another error. The Manifest is then unchanged.
pub fn import_book<'a>(
    manifest: &mut Manifest,
    collection: AnnotationCollectionBuilder,
    unit: Unit,
    files: impl IntoIterator<Item = File<'a>>,
) -> Result<Book, BuildError> {
    // A Canvas without a size has no place for a box, so each of its lines gets a finding.
    let sizes = Vec::from_iter(manifest.items.iter().map(|canvas| canvas.size().unwrap_or(Size::new(0, 0))));
    let (mut pages, mut drafts, mut links, mut findings) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for File { position, bytes, url, mut id, page } in files {
        let Some(index) =
            position.checked_sub(1).filter(|index| manifest.items.get(*index).and_then(Canvas::size).is_some())
        else {
            let message = format!("the Manifest has no Canvas with a width and a height at position {position}");
            findings.push(vec![about_file(Rule::InvalidSource, message, "count the Canvases from 1")]);
            continue;
        };
        let canvases = if page.is_some() { &sizes[index..=index] } else { &sizes[index..] };
        let mut reading = match read_pages(&bytes, page.unwrap_or(1), canvases) {
            Ok(reading) => reading,
            Err(error) => {
                findings.push(vec![error.finding().clone()]);
                continue;
            }
        };
        if page.is_none() && reading.page_count > canvases.len() {
            let message = format!("the file's pages after page {} have no Canvas, and are left out", canvases.len());
            reading.findings.push(about_file(Rule::ImportDropped, message, "add their Canvases to the Manifest"));
        }
        // A viewer shows the first page of a linked file, whichever Canvas links to it.
        links
            .extend(url.filter(|_| page.unwrap_or(1) == 1).map(|url| (index, Content::from(reading.format.link(url)))));
        for (canvas, text) in manifest.items[index..].iter().zip(reading.pages) {
            drafts.push(id.take().into_iter().fold(unit.annotate(&text).about(&canvas.id), AnnotationPageBuilder::id));
            pages.push((canvas.id.clone(), text));
        }
        findings.push(reading.findings);
    }
    let annotations = collection.build_pages(drafts)?;
    annotations.link_from(manifest);
    for (index, link) in links {
        let listed = &mut manifest.items[index].common.see_also;
        if !listed.iter().any(|known| known.id == link.id) {
            listed.push(link);
        }
    }
    Ok(Book { annotations, pages, findings })
}

fn about_file(rule: Rule, message: String, help: &str) -> Finding {
    Finding::in_source(rule, 0..0, message, help.to_owned())
}
