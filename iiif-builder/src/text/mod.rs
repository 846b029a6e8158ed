//! Pages of text, such as OCR, and the Annotations that put them on Canvases.
//!
//! `iiif-import` reads a [`TextPage`] from ALTO, hOCR or PAGE, and `iiif-search` indexes it.

mod line;

pub use line::{Line, Rect, Word};

use crate::{AnnotationBuilder, AnnotationPageBuilder, TextualBodyBuilder};
use iiif_model::{Annotation, Canvas, MediaType, Motivation, Region, Resource, Size, TextGranularity};

/// The text on one Canvas: its lines in reading order, with boxes in the Canvas's coordinates.
///
/// ```
/// use iiif_builder::Size;
/// use iiif_builder::text::{Line, Rect, TextPage};
///
/// let mut page = TextPage::new(Size::new(600, 800));
/// page.push(Line::from_words([("The", Rect::new(40, 50, 60, 30)), ("har-", Rect::new(110, 50, 70, 30))]));
/// page.push(Line::new("bour at dusk", Rect::new(40, 90, 240, 30)));
/// assert_eq!(page.lines()[0].whole_word(), Some("harbour"));
///
/// let lines = page.by_line().about("https://example.org/book/canvas/1").id("https://example.org/book/text/1").build()?;
/// assert_eq!(lines.items[0].target[0].id().unwrap(), "https://example.org/book/canvas/1#xywh=40,50,140,30");
/// # Ok::<(), iiif_builder::BuildError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextPage {
    size: Size,
    lines: Vec<Line>,
}

impl TextPage {
    /// A page with no text, for a Canvas of this size.
    pub fn new(size: Size) -> Self {
        Self { size, lines: Vec::new() }
    }

    /// The plain text that these Annotations put on `canvas` as `supplementing`, each as one line.
    pub fn from_annotations<'a>(canvas: &Canvas, annotations: impl IntoIterator<Item = &'a Annotation>) -> Self {
        let mut page = Self::new(canvas.size().unwrap_or(Size::new(0, 0)));
        for annotation in annotations.into_iter().filter(|one| one.motivation.contains(&Motivation::Supplementing)) {
            let Some(target) = annotation.targets().find(|target| canvas.id == target.id) else { continue };
            let whole = Region::percent(0.0, 0.0, 100.0, 100.0);
            let Region { x, y, width, height, .. } = target.region.unwrap_or(whole).in_pixels_of(page.size);
            let rect = Rect::new(x as u32, y as u32, width.ceil() as u32, height.ceil() as u32);
            let plain = annotation.body.iter().find_map(|body| match body {
                Resource::Text(body) if body.format != Some(MediaType::HTML) => Some(body),
                _ => None,
            });
            if let Some(body) = plain {
                let line = Line::new(body.value.as_deref().unwrap_or_default(), rect);
                page.push(line.with_language(body.details.language.first().cloned()));
            }
        }
        page
    }

    /// Adds the next line, unless it has no words. If the line before it ends in a hyphen, that one
    /// gets its [whole word](Line::whole_word).
    pub fn push(&mut self, line: Line) {
        let Some(first) = line.words().next() else { return };
        if let Some(before) = self.lines.last_mut() {
            before.continue_with(first.text);
        }
        self.lines.push(line);
    }

    /// The size of the Canvas.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The lines, in reading order. Each has at least one word.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// One `supplementing` Annotation for each line. Name the Canvas with [`about`](AnnotationPageBuilder::about).
    pub fn by_line(&self) -> AnnotationPageBuilder {
        let annotate = |line: &Line| annotation(line, line.text(), line.rect(), TextGranularity::Line);
        AnnotationPageBuilder::new().annotations(self.lines.iter().map(annotate))
    }

    /// As [`by_line`](Self::by_line), with one Annotation for each word.
    pub fn by_word(&self) -> AnnotationPageBuilder {
        AnnotationPageBuilder::new().annotations(self.lines.iter().flat_map(|line| {
            line.words().map(move |word| annotation(line, word.text, word.rect, TextGranularity::Word))
        }))
    }
}

fn annotation(line: &Line, text: &str, rect: Rect, granularity: TextGranularity) -> AnnotationBuilder {
    let body = line.language().into_iter().cloned().fold(TextualBodyBuilder::plain(text), TextualBodyBuilder::language);
    AnnotationBuilder::supplementing(body).text_granularity(granularity).on(Region::from(rect))
}
