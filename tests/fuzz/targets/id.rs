//! An id that the quick scan accepts is one that the `url` crate accepts, keeps its bytes, and can be built on.
#![no_main]

use iiif_builder::Id;
use iiif_builder::prelude::*;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(id) = text.parse::<Id>() else { return };
    assert_eq!(id, text);
    let url = id.to_url().expect("the two judges agree");
    let built = ManifestBuilder::new(text, "A").canvas(CanvasBuilder::new(1, 1).paint("a").key(text)).build();
    assert_eq!(built.is_ok(), matches!(url.scheme(), "http" | "https"), "{built:?}");
});
