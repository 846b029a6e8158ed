//! Content State 1.0.

use crate::{ID, book, canvas_id, corpus, errors};
use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use iiif_builder::prelude::*;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use std::time::Duration;

const VIEWER: &str = "https://example.org/viewer";

/// The results that sections 6.3 and 5.4 of https://iiif.io/api/content-state/1.0/ give.
const VECTORS: [(&str, &str, &str); 2] = [
    (
        "object1",
        "canvas7",
        "JTdCJTIyaWQlMjIlM0ElMjJodHRwcyUzQSUyRiUyRmV4YW1wbGUub3JnJTJGb2JqZWN0MSUyRmNhbnZhczclMjN4eXdoJTNEMTAwMCUyQzIwMDAlMkMxMDAwJTJDMjAwMCUyMiUyQyUyMnR5cGUlMjIlM0ElMjJDYW52YXMlMjIlMkMlMjJwYXJ0T2YlMjIlM0ElNUIlN0IlMjJpZCUyMiUzQSUyMmh0dHBzJTNBJTJGJTJGZXhhbXBsZS5vcmclMkZvYmplY3QxJTJGbWFuaWZlc3QlMjIlMkMlMjJ0eXBlJTIyJTNBJTIyTWFuaWZlc3QlMjIlN0QlNUQlN0Q",
    ),
    (
        "alice",
        "canvas77",
        "JTdCJTIyaWQlMjIlM0ElMjJodHRwcyUzQSUyRiUyRmV4YW1wbGUub3JnJTJGYWxpY2UlMkZjYW52YXM3NyUyM3h5d2glM0QxMDAwJTJDMjAwMCUyQzEwMDAlMkMyMDAwJTIyJTJDJTIydHlwZSUyMiUzQSUyMkNhbnZhcyUyMiUyQyUyMnBhcnRPZiUyMiUzQSU1QiU3QiUyMmlkJTIyJTNBJTIyaHR0cHMlM0ElMkYlMkZleGFtcGxlLm9yZyUyRmFsaWNlJTJGbWFuaWZlc3QlMjIlMkMlMjJ0eXBlJTIyJTNBJTIyTWFuaWZlc3QlMjIlN0QlNUQlN0Q",
    ),
];

#[test]
fn the_specifications_vectors_are_met_both_ways() {
    for (object, canvas, encoded) in VECTORS {
        let at = |name: &str| format!("https://example.org/{object}/{name}");
        let part = CanvasRef::id(at(canvas)).region(Region::pixels(1000, 2000, 1000, 2000)).part_of(at("manifest"));
        let state = ContentState::new(part).unwrap();
        assert_eq!((state.encode().as_str(), ContentState::decode(encoded).unwrap()), (encoded, state.clone()));
    }
}

fn tape() -> Built<Manifest> {
    book(1).canvas(CanvasBuilder::timed(60).key("tape")).build().unwrap()
}

#[test]
fn every_form_survives_a_link_and_a_paste() {
    let tape = tape();
    let page = ContentState::canvas(&tape, 1).unwrap();
    let moment = ContentState::moment(&tape, "tape", Duration::from_millis(14500)).unwrap();
    let target = moment.targets().next().unwrap();
    assert_eq!((target.manifest, target.time), (Some(&tape.id), Some(TimeSpan::new(14.5, 14.5))));
    let published = page.clone().and(moment.clone()).with_id("https://example.org/state");
    assert_eq!((published.targets().count(), errors(published.annotation().unwrap())), (2, vec![]));

    let uri = ContentState::new("https://example.org/state?a=%20+1&b='2'#c").unwrap();
    let labelled =
        ContentState::new(&ManifestBuilder::from(tape.clone()).label("地図 100% 🗺").build().unwrap()).unwrap();
    for state in
        [page.clone().and(moment.clone()), page, moment, published, uri, labelled, ContentState::new(ID).unwrap()]
    {
        let link = state.link(format!("{VIEWER}?iiif-content=old&lang=en#top"));
        assert!(link.starts_with(&format!("{VIEWER}?lang=en&iiif-content=")) && link.ends_with("#top"), "{link}");
        assert!(!link.contains(['"', '\'', '<', ' ']), "{link}");
        assert_eq!(ContentState::from_link(link).unwrap(), state);
        assert_eq!(ContentState::decode(state.encode()).unwrap(), state);
        assert_eq!(state.to_string().parse::<ContentState>().unwrap(), state);
    }
    assert_eq!(ContentState::new(ID).unwrap().link(VIEWER), format!("{VIEWER}?iiif-content={ID}"));
    let in_fragment = ContentState::new(ID).unwrap().link(format!("{VIEWER}?a=1#?cv=2&iiif-content=old"));
    assert_eq!(in_fragment, format!("{VIEWER}?a=1#?cv=2&iiif-content={ID}"));
}

#[test]
fn the_usual_slips_are_read() {
    let state = ContentState::canvas(&tape(), 1).unwrap();
    let encode = |text: String| URL_SAFE_NO_PAD.encode(utf8_percent_encode(&text, NON_ALPHANUMERIC).to_string());
    let bare_part_of = json!({"id": canvas_id(1), "type": "Canvas", "partOf": {"id": ID, "type": "Manifest"}});
    for value in [
        STANDARD.encode(format!("{state} ")),
        encode(format!("{VIEWER}?iiif-content={state}")),
        encode(bare_part_of.to_string()),
        utf8_percent_encode(&state.to_string(), NON_ALPHANUMERIC).to_string(),
        state.to_string(),
    ] {
        assert_eq!(ContentState::from_link(format!("{VIEWER}#?iiif-content={value}")).unwrap(), state, "{value}");
    }
}

#[test]
fn bad_input_says_what_is_wrong() {
    let (tape, decode) = (tape(), |text: &str| ContentState::decode(text));
    for (result, reason) in [
        (decode(""), "neither JSON nor a URI"),
        (decode("javascript:alert(1)"), "not base64url"),
        (decode("aGVsbG8"), "neither JSON nor a URI"),
        (decode("__8"), "does not decode to text"),
        (decode(&VECTORS[0].2[..100]), "JSON cannot be read"),
        (decode(&"[".repeat(100_000)), "JSON cannot be read"),
        (decode("{}"), "has no id"),
        (decode("[]"), "has no target"),
        (decode(r#"{"type": "Annotation", "motivation": "contentState"}"#), "has no target"),
        (decode(r#"{"type": "Manifest", "id": "file:///a"}"#), "not an HTTP(S) URI"),
        (ContentState::from_link(VIEWER), "no `iiif-content`"),
        (ContentState::new(&tape.items[0]), "name its Manifest"),
        (ContentState::canvas(&tape, 3), "no Canvas at position 3"),
        (ContentState::canvas(&tape, CanvasRef::position(1).fragment("xywh=1")), "not a rectangle"),
        (
            ContentState::canvas(&tape, CanvasRef::position(1).region(Region::pixels(600, 0, 5, 5))),
            "outside the Canvas",
        ),
        (ContentState::moment(&tape, "tape", 61), "outside the Canvas"),
        (ContentState::moment(&tape, "tape", f64::NAN), "JSON cannot hold"),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn the_cookbooks_states_are_read_whole() {
    let states = Vec::from_iter(
        corpus::corpus_files("cookbook").into_iter().filter(|(_, text)| text.contains("\"contentState\"")),
    );
    assert!(states.len() >= 2);
    for (name, text) in states {
        let state = ContentState::decode(ContentState::decode(&text).unwrap().encode()).unwrap();
        assert!(state.targets().count() > 0 && state.annotation().is_some(), "{name}");
        assert_eq!(state.to_string().parse::<Value>().unwrap(), text.parse::<Value>().unwrap(), "{name}");
    }
}
