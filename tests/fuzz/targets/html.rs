//! Any text, whether given as plain text or as HTML, raises nothing. Written as it is, it is judged without a panic.
#![no_main]

use iiif_builder::LanguageMap;
use iiif_builder::prelude::*;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let collection = || CollectionBuilder::new("https://example.org/a", "A").allow(Rule::MissingCollectionThumbnail);
    let html = Html::new(text);
    let given = collection().summary(text).metadata(text, &html).metadata("Link", Html::link(text, text));
    // Blank text, and an entity in a label, are the caller's to hear of.
    if let Err(error) = given.allow(Rule::BlankText).allow(Rule::EntityInPlainText).deny_warnings().build() {
        panic!("{html:?}: {error}");
    }
    let _ = collection().label(LanguageMap::from(text)).summary(LanguageMap::from(text)).build();
});
