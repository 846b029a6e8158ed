//! Any bytes are imported as METS or refused. What is imported builds without an error.
#![no_main]

use iiif_import::mets::Importer;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(imported) = Importer::new("https://example.org/book").size(300, 400).import(input) else { return };
    assert!(imported.findings().iter().all(|finding| finding.location().is_some()));
    let _ = imported.build().expect("the document is valid");
});
