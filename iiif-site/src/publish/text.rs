//! Puts the text of an OCR file on an image's Canvas.

use crate::report::finding;
use crate::source::{Image, Unused};
use crate::store::Folder;
use crate::{Error, Report, layout};
use iiif_builder::{CanvasBuilder, Id, Rule, Size, file_url};
use iiif_import::{Format, ocr};

/// The text of one page, and the file that it was read from.
pub struct Text {
    ocr: ocr::Ocr,
    bytes: Vec<u8>,
}

impl Text {
    /// From the first of the image's files that is sound OCR. `None` for a blank page too.
    pub fn of(image: &Image, size: Size, unused: &mut Unused, report: &mut Report) -> Option<Self> {
        for path in &image.text_files {
            let Some(bytes) = unused.take(path, Format::is_ocr, report) else { continue };
            let ocr = ocr::read(&bytes, size).inspect_err(|error| report.add(path, [error.finding().clone()]));
            let Ok(mut text) = ocr.map(|ocr| Self { ocr, bytes }) else { continue };
            if text.ocr.page_count > 1 {
                let message = format!("this file has {} pages, and only the first is used", text.ocr.page_count);
                text.ocr.findings.push(finding(Rule::ImportDropped, message, "give each image an OCR file of its own"));
            }
            report.add(path, text.ocr.findings.drain(..));
            return Some(text).filter(|text| !text.ocr.page.lines().is_empty());
        }
        None
    }

    /// Writes the Annotations and a copy of the file into the image's folder, and links both from its Canvas.
    ///
    /// The pages of a book are in no AnnotationCollection. Its links run in circles, so some would lead nowhere after a
    /// kill, and a new page would change all that follow it.
    pub fn put(
        self,
        canvas: CanvasBuilder,
        canvas_id: &Id,
        service: &Id,
        folder: &mut Folder,
    ) -> Result<CanvasBuilder, Error> {
        let copy = if self.ocr.format == Format::Hocr { layout::OCR_HTML } else { layout::OCR_XML };
        let page = self.ocr.page.by_line().about(canvas_id).id(file_url(service, layout::ANNOTATIONS)).build();
        let page = page.map_err(|error| Error::new(error.to_string()))?;
        folder.put(copy, &self.bytes)?;
        folder.put_json(layout::ANNOTATIONS, &page)?;
        Ok(canvas.annotation_page(page.to_reference()).see_also(self.ocr.format.link(file_url(service, copy))))
    }
}
