//! Any bytes are read or refused, and what is read is written, read again and given thumbnails.
#![no_main]

use iiif_builder::{AutoThumbnails, Document, Policy, Reader, Rule, ThumbnailChooser, TopLevel};
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let reader = Reader::new().policy(Policy::new().with_advice()).max_depth(100);
    let strict = serde_json::from_slice::<Document>(input);
    let outcome = reader.read(input);
    let is_malformed = outcome.as_ref().is_err_and(|error| error.finding().rule() == Rule::InvalidJson);
    assert!(!is_malformed || serde_json::from_slice::<Value>(input).is_err(), "JSON was refused as malformed");
    let Ok(reading) = outcome else { return };
    for finding in reading.findings() {
        let at = finding.location().expect("each finding has a place");
        assert!(at.excerpt().get(at.highlight()).is_some());
    }

    let written = serde_json::to_value(reading.document()).expect("what was read can be written");
    if let (Ok(original), true) = (serde_json::from_slice::<Value>(input), reading.is_whole()) {
        assert!(reading.was_repaired() || written == original, "the reader changed {original} into {written}");
        if let Ok(strict) = strict {
            assert_eq!(serde_json::to_value(strict).expect("it can be written"), original);
        }
    }

    let mut document = reading.into_document();
    let _ = ThumbnailChooser::new(200, 200).choose(&document);
    AutoThumbnails::new().apply(&mut document);
    let _ = document.check();
});
