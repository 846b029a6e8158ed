//! What is fixed is still a document, and a second run changes nothing.
#![no_main]

use iiif_builder::{Fixer, Policy, Reader};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let fixer = Fixer::new().reader(Reader::new().policy(Policy::new().with_advice())).with_unsafe();
    let Ok(fixed) = fixer.fix_text(input) else { return };
    assert_eq!(fixed.is_changed(), fixed.bytes() != input);
    let again = fixer.fix_text(fixed.bytes()).expect("what was fixed can be read");
    assert!(!again.is_changed(), "a second run fixed {}", again.applied()[0]);
    assert_eq!(again.remaining().len(), fixed.remaining().len());
});
