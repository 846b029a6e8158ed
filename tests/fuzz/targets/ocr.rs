//! Any bytes are read as OCR or refused. What is read lies on the Canvas, and makes a valid page.
#![no_main]

use iiif_builder::Size;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(ocr) = iiif_import::ocr::read(input, Size::new(300, 400)) else { return };
    for line in ocr.page.lines() {
        for rect in line.words().map(|word| word.rect).chain([line.rect()]) {
            assert!(rect.x + rect.width <= 300 && rect.y + rect.height <= 400, "{rect:?}");
        }
    }
    assert!(ocr.findings.iter().all(|finding| finding.location().is_some()));
    let page = ocr.page.by_word().about("https://example.org/canvas").id("https://example.org/text");
    assert!(page.build().expect("the page is valid").warnings().is_empty());
});
