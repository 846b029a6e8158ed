//! `iiif thumbnails`.

use crate::{book, book_with, folder, iiif, iiif_in, json_of, text_of};
use serde_json::{Value, json};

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

#[test]
fn writing_only_inserts_lines_in_the_files_own_manner() {
    let mut original = book(2);
    (original["label"], original["items"][1]["thumbnail"]) = (json!("Needs a repair"), json!(null));
    original["items"][0]["thumbnail"] =
        json!([{"id": "https://example.org/image/1/full/250,/0/default.jpg", "type": "Image"}]);
    let text = format!("\u{feff}{original:#}").replace("  ", "\t").replace('\n', "\r\n").replace('/', "\\/");
    let site = folder([("a.json", &text)]);
    iiif_in(&site, "thumbnails --write .").assert_says(0, "made 4 additions in 1 file");

    let written = text_of(&site, "a.json");
    let mut old_lines = text.split_inclusive('\n').peekable();
    for added in written.split_inclusive('\n').filter(|line| old_lines.next_if_eq(line).is_none()) {
        assert!(added.starts_with('\t') && added.ends_with("\r\n") && !added.contains("//"), "{added}");
    }
    assert_eq!(old_lines.next(), None);
    let written: Value = serde_json::from_str(&written['\u{feff}'.len_utf8()..]).unwrap();
    assert_eq!(written["thumbnail"][0]["id"], "https://example.org/image/1/full/250,/0/default.jpg");
    assert_eq!(written["thumbnail"], written["items"][0]["thumbnail"]);

    let modified = || site.path().join("a.json").metadata().unwrap().modified().unwrap();
    let before = modified();
    iiif_in(&site, "thumbnails --write .").assert_says(0, "nothing to add in 1 file");
    assert_eq!(modified(), before);
}

#[test]
fn writing_fills_in_what_the_document_shows() {
    let image = |request: &str| format!("https://example.org/image/1/{request}/default.jpg");
    for (mut thumbnail, expected) in [
        (json!({"id": image("full/150,/0")}), json!(["image/jpeg", 150, 200])),
        (json!({"id": image("full/!200,200/90"), "width": 200}), json!(["image/jpeg", 200, 150])),
        (json!({"id": image("0,0,500,500/100,100/0")}), json!(["image/jpeg", 100, 100])),
        (json!({"id": image("full/max/0")}), json!(["image/jpeg", 3000, 4000])),
        (json!({"id": image("full/150,/0"), "width": 90}), json!(["image/jpeg", 90, null])),
        (json!({"id": image("full/150,/0").replace("/1/", "/other/")}), json!(["image/jpeg", null, null])),
        (json!({"id": "https://example.org/small.png"}), json!(["image/png", null, null])),
        (json!({"id": "https://example.org/small"}), json!([null, null, null])),
    ] {
        thumbnail["type"] = json!("Image");
        let site = folder([("a.json", book_with("thumbnail", json!([thumbnail])))]);
        iiif_in(&site, "thumbnails --write a.json").assert_says(0, "");
        let written = &json_of(&site, "a.json")["thumbnail"][0];
        assert_eq!(json!([written["format"], written["width"], written["height"]]), expected, "{thumbnail}");
    }
}

/// A book whose page is cut into static tiles, and has a thumbnail file of unknown size.
fn static_book() -> Value {
    let mut book = book(1);
    book["items"][0]["thumbnail"] = json!([{"id": "https://example.org/site/small.gif", "type": "Image"}]);
    book["items"][0]["items"][0]["items"][0]["body"]["service"] = json!([{
        "id": "https://example.org/image/1", "type": "ImageService3", "profile": "level0", "width": 3000, "height": 4000,
        "tiles": [{"width": 512, "scaleFactors": [1, 2, 4, 8]}]
    }]);
    book
}

#[test]
fn a_static_site_keeps_to_the_thumbnail_that_it_has() {
    let printed = iiif(&["thumbnails", "-"], static_book().to_string()).document();
    assert_eq!(printed["thumbnail"][0]["id"], "https://example.org/site/small.gif");
}

#[test]
fn members_get_the_thumbnails_of_their_mapped_documents() {
    let collection = |name: &str, members: &[(&str, &str)]| {
        let entry = |name, kind| json!({"id": format!("https://example.org/site/{name}"), "type": kind, "label": {"en": [name]}});
        let mut collection = entry(name, "Collection");
        collection["items"] = members.iter().map(|(name, kind)| entry(name, kind)).collect();
        (format!("site/{name}"), format!("{collection:#}").into_bytes())
    };
    let members = [("inner.json", "Collection"), ("static.json", "Manifest"), ("absent.json", "Manifest")];
    let site = folder([
        collection("top.json", &members),
        collection("inner.json", &[("top.json", "Collection"), ("book.json", "Manifest")]),
        ("site/book.json".into(), book(1).to_string().into()),
        ("site/static.json".into(), static_book().to_string().into()),
        ("site/small.gif".into(), b"GIF89a\x78\x00\xa0\x00\x00\x00\x00;".into()),
    ]);
    iiif_in(&site, "thumbnails --diff site/top.json").assert_says(0, "nothing to add");
    iiif_in(&site, "thumbnails --write --map https://example.org/site=site site/top.json")
        .assert_says(0, "could not get 1 member");
    iiif_in(&site, "thumbnails --write --map https://example.org/site=site site").assert_says(0, "in 3 of 4 files");

    let [top, book, small] = ["top", "book", "static"].map(|name| json_of(&site, &format!("site/{name}.json")));
    let [book, small] = [&book["thumbnail"], &small["thumbnail"]];
    assert_eq!((&book[0]["width"], &small[0]["width"], &small[0]["height"]), (&json!(250), &json!(120), &json!(160)));
    assert_eq!([0, 1, 2].map(|position| &top["items"][position]["thumbnail"]), [book, small, &Value::Null]);
    assert_eq!(&top["thumbnail"], book);
}
