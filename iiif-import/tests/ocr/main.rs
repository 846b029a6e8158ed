//! Reads small OCR files, each made for one behaviour.

mod alto;
mod book;
mod hocr;
mod mutations;
mod page_xml;
mod xml;

use iiif_builder::text::Rect;
use iiif_builder::{Region, Size};
use iiif_import::ocr::{self, Ocr};

/// Twice the size of the pages in these tests.
const CANVAS: Size = Size::new(200, 400);

fn read(file: impl AsRef<[u8]>) -> Ocr {
    ocr::read(file, CANVAS).unwrap()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    ocr::read(file, CANVAS).unwrap_err().to_string()
}

fn texts(ocr: &Ocr) -> Vec<&str> {
    ocr.page.lines().iter().map(|line| line.text()).collect()
}

fn placed(text: &str, rect: Rect) -> String {
    format!("{text}@{}", &Region::from(rect).to_string()["xywh=".len()..])
}

fn lines(ocr: &Ocr) -> Vec<String> {
    ocr.page.lines().iter().map(|line| placed(line.text(), line.rect())).collect()
}

fn words(ocr: &Ocr) -> Vec<String> {
    ocr.page.lines().iter().flat_map(|line| line.words()).map(|word| placed(word.text, word.rect)).collect()
}

fn languages(ocr: &Ocr) -> Vec<&str> {
    ocr.page.lines().iter().map(|line| line.language().map_or("", |tag| tag.as_str())).collect()
}

/// The rule and the line of each.
fn findings(ocr: &Ocr) -> Vec<String> {
    ocr.findings.iter().map(|finding| format!("{} {}", finding.rule(), finding.location().unwrap().line())).collect()
}
