//! `iiif thumbnails`.

use crate::{book, book_with, iiif};
use serde_json::json;

#[test]
fn nothing_but_missing_thumbnails_changes() {
    let mut original = book(3);
    original["items"][1]["thumbnail"] = json!([{"id": "https://example.org/own.png", "type": "Image"}]);
    original["items"][2]["ex:folio"] = json!([3, null]);
    original["summary"] = json!(7);
    let outcome = iiif(&["thumbnails", "--width", "300", "-"], original.to_string());
    let mut printed = outcome.document();
    assert!(outcome.stderr.contains("thumbnail-missing-format") && !outcome.stderr.contains("[missing-thumbnail]"));
    assert_eq!(iiif(&["thumbnails", "-"], &outcome.stdout).stdout, outcome.stdout);

    for (pointer, image) in [("", 1), ("/items/0", 1), ("/items/2", 3)] {
        let added = printed.pointer_mut(pointer).unwrap().as_object_mut().unwrap().shift_remove("thumbnail").unwrap();
        assert_eq!(added[0]["id"], format!("https://example.org/image/{image}/full/300,/0/default.jpg"));
    }
    assert_eq!(printed, original);
}

#[test]
fn a_canvas_with_nothing_to_derive_from_is_reported() {
    let mut original = book(1);
    original["items"][0]["items"][0]["items"][0]["body"] =
        json!({"id": "https://example.org/scan.jpg", "type": "Image", "width": 3000, "height": 4000});
    let outcome = iiif(&["thumbnails", "-"], original.to_string());
    assert_eq!(outcome.document(), original);
    assert!(outcome.stderr.contains("warning[thumbnail-not-derived]") && outcome.stderr.contains("at: /items/0"));
}

#[test]
fn a_document_that_needs_repairs_is_refused() {
    let outcome = iiif(&["thumbnails", "-"], book_with("label", json!("Book")));
    assert_eq!((outcome.status, &*outcome.stdout), (1, ""));
    assert!(outcome.stderr.ends_with("pass it through `iiif fmt --repair` first\n"));
}

#[test]
fn a_width_of_zero_is_a_wrong_call() {
    assert_eq!(iiif(&["thumbnails", "--width", "0", "-"], book(1).to_string()).status, 2);
}
