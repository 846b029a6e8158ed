//! A fragment that parses is written in a form that parses to the same.
#![no_main]

use iiif_builder::Fragment;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(fragment) = text.parse::<Fragment>() {
        assert_eq!(fragment.to_string().parse(), Ok(fragment));
    }
});
