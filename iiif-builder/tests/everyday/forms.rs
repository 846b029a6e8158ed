//! Short forms that the docs promise.

use crate::{ID, book, canvas_id, page};
use iiif_builder::Id;
use iiif_builder::prelude::*;
use std::time::Duration;

#[test]
fn a_start_is_a_key_a_position_or_an_id() {
    let pages = || book(1).canvas(page().key("001"));
    let (key, id) = (String::from("001"), Id::from(format!("{ID}/canvas/_001")));
    for builder in
        [pages().start("001"), pages().start(&key), pages().start(2), pages().start(&id), pages().start(id.as_str())]
    {
        assert_eq!(builder.build().unwrap().start.as_ref().unwrap().canvas_id(), Some(&id));
    }
    let built = pages().range(RangeBuilder::new("All").canvases(1..=2).start("001")).build().unwrap();
    assert_eq!(built.structures[0].start.as_ref().unwrap().canvas_id(), Some(&id));
}

#[test]
fn durations_narrow_a_canvas() {
    let (tape, span) = (CanvasRef::id(canvas_id(1)), Duration::from_secs(5)..Duration::from_millis(7500));
    assert_eq!(tape.clone().during(span.clone()), tape.clone().time(TimeSpan::new(5, 7.5)));
    assert_eq!(tape.clone().during(span.clone()), tape.time(span.into()));
}

#[test]
fn the_prelude_has_text_granularity() {
    let word = Annotation::from(AnnotationBuilder::supplementing("quay").text_granularity(TextGranularity::Word));
    assert_eq!(crate::json(word)["textGranularity"], "word");
}

#[cfg(feature = "image-header")]
#[test]
fn a_header_is_read_from_bytes() {
    let gif = b"GIF89a\x20\x03\x58\x02\0\0\0;".to_vec();
    assert_eq!(iiif_builder::ImageHeader::from_bytes(&gif).unwrap().size(), (800, 600).into());
    assert!(iiif_builder::ImageHeader::from_bytes(&gif[..7]).is_err());
}

#[cfg(feature = "macros")]
#[test]
fn pairs_of_literals_mean_the_same_in_both_macros() {
    macro_rules! written_with {
        ($name:ident, $year:expr) => {
            $name! {
                #![allow(warnings)]
                id: "https://example.org/book",
                label: ("en", "<Book>"),
                summary: ("en", ["Old", "Rare"]),
                metadata: [{ label: "Place", value: ("de", "Kiel") }, ("Year", $year), (("en", "Mark"), "<b>")],
                requiredStatement: ([("en", "Credit"), ("fr", "Crédit")], "The library"),
                items: [{ width: 600, height: 800 }],
            }
        };
    }
    let made = written_with!(manifest, "1804");
    assert_eq!(made, *written_with!(try_manifest, "1804").unwrap());
    assert_eq!(made.common.metadata[1].value.get("none"), ["1804"]);
    assert_eq!(made.common.metadata[2].value.get("none"), ["<span>&lt;b&gt;</span>"]);
}

#[cfg(feature = "macros")]
#[test]
fn a_start_in_a_macro_is_any_name_of_a_canvas() {
    macro_rules! start {
        ($($name:tt)*) => {
            try_manifest! { #![allow(warnings)] id: ID, label: "Book", items: [page().key("a")], start: $($name)* }.unwrap()
        };
    }
    let (key, position, id) = ("a", 1, Id::from(format!("{ID}/canvas/a")));
    for built in [start!(key), start!(Some(key)), start!(position), start!(&id), start!(id.to_url().unwrap())] {
        assert_eq!(built.start.as_ref().unwrap().canvas_id(), Some(&id));
    }
}
