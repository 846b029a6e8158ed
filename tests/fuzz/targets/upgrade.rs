//! Any bytes are upgraded or refused. The result is the same each time, and is version 3.
#![no_main]

use iiif_builder::{Reader, Rule, Upgrade};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let upgrade = Upgrade::new().language("en").rebase("http://iiif.io/", "https://example.org/v3/");
    let reader = Reader::new().max_depth(100).upgrade(upgrade);
    let reading = match reader.read(input) {
        Ok(reading) if reading.was_upgraded() => reading,
        Ok(_) => return,
        Err(error) => {
            let was_written_badly = || Reader::new().max_depth(100).read(input).err().is_none_or(|it| it.is_json());
            assert!(error.finding().rule() != Rule::InvalidJson || !was_written_badly(), "{error}");
            return;
        }
    };
    for finding in reading.findings() {
        let at = finding.location().expect("each finding has a place");
        assert!(at.excerpt().get(at.highlight()).is_some());
    }

    let write = |reading: &iiif_builder::Reading| serde_json::to_string(reading.document()).expect("it can be written");
    let written = write(&reading);
    assert_eq!(written, write(&reader.read(input).expect("it was read before")));
    let again = Reader::new().read(&written).expect("the result is version 3");
    assert!(again.is_whole() || !reading.is_whole(), "{written}");
});
