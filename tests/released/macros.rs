//! The syntax of the three macros.

use iiif_builder::prelude::*;
use serde_json::{json, to_value};

#[test]
fn json_can_be_pasted_as_the_braces_or_inside_them() {
    let as_braces: Manifest = manifest! {
        #![allow(warnings)]
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": "https://example.org/a", "type": "Manifest", "label": {"none": ["A"]},
        "items": [{"id": "https://example.org/a/canvas/1", "type": "Canvas", "width": 1200, "height": 3, "items": []}],
        "ex:values": [null, true, -1.5, {"a": "b"}]
    };
    let inside = manifest!(#![allow(warnings)] {
        id: r"https://example.org/a", // A comment.
        label: "A",
        items: [{ width: 1_200, height: 3, items: [], },],
        "ex:values": [null, true, -1.5, { a: "b" }],
    });
    assert_eq!(as_braces, inside);
}

#[test]
fn each_short_form_keeps_its_meaning() {
    let film = manifest! {
        #![allow(missing-thumbnail, thumbnail-order)]
        #![deny(missing-summary)]
        id: "https://example.org/film",
        label: { en: "Launch", "pt-BR": "Lançamento" },
        summary: "<p>A film</p>",
        metadata: [{ label: "Year", value: { en: "1911" } }],
        items: [{
            body: { id: "https://example.org/film.mp4", format: "video/mp4", width: 640, height: 360, duration: 95.5 },
            annotations: [{ motivation: "commenting", body: { value: "The bottle" }, target: "#t=40,42" }],
        }],
    };
    let id = |path: &str| format!("https://example.org/film/{path}");
    let expected = json!({
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": "https://example.org/film", "type": "Manifest",
        "label": {"en": ["Launch"], "pt-BR": ["Lançamento"]}, "summary": {"none": ["<p>A film</p>"]},
        "metadata": [{"label": {"none": ["Year"]}, "value": {"en": ["1911"]}}],
        "items": [{
            "id": id("canvas/1"), "type": "Canvas", "width": 640, "height": 360, "duration": 95.5,
            "items": [{"id": id("page/1.1"), "type": "AnnotationPage", "items": [{
                "id": id("annotation/1.1.1"), "type": "Annotation", "motivation": "painting", "target": id("canvas/1"),
                "body": {
                    "id": "https://example.org/film.mp4", "type": "Video", "format": "video/mp4",
                    "width": 640, "height": 360, "duration": 95.5
                }
            }]}],
            "annotations": [{"id": id("page/1.a1"), "type": "AnnotationPage", "items": [{
                "id": id("annotation/1.a1.1"), "type": "Annotation", "motivation": "commenting",
                "body": {"type": "TextualBody", "value": "The bottle"}, "target": id("canvas/1#t=40,42")
            }]}]
        }]
    });
    assert_eq!(to_value(film).unwrap(), expected);
}

#[test]
fn expressions_and_spreads_are_evaluated_once_and_in_order() {
    let page = ImageService::v3("https://example.org/image/1", Level::One).with_size(3000, 4000);
    let mut count = 0;
    let mut next = || {
        count += 1;
        count
    };
    let built: Result<Built<Manifest>, BuildError> = try_manifest! {
        #![deny(warnings)]
        id: format!("https://example.org/atlas/{}", next()),
        label: { en: next().to_string() },
        summary: ("en", Html::new("<p>Charts</p>")),
        rights: Rights::CC_BY_4_0,
        behavior: [Behavior::Paged],
        thumbnail: [ThumbnailBuilder::from_service(&page)],
        items: [
            CanvasBuilder::from_service(&page),
            ..(0..2).map(|_| CanvasBuilder::from_service(&page)),
            { width: 1000 * 3, height: ({ let half = 2000; half * 2 }), body: ContentBuilder::from_service(&page) },
        ],
        structures: [RangeBuilder::new("Charts").canvas(2)],
        "ex:count": next(),
    };
    let atlas = to_value(built.unwrap()).unwrap();
    assert_eq!((&atlas["id"], &atlas["label"]), (&json!("https://example.org/atlas/1"), &json!({"en": ["2"]})));
    assert_eq!((&atlas["ex:count"], &atlas["items"][3]["width"]), (&json!(3), &json!(3000)));
    assert_eq!(atlas["structures"][0]["items"][0]["id"], "https://example.org/atlas/1/canvas/2");
}

#[test]
fn a_file_is_included_from_the_root_of_the_crate() {
    let book: Manifest = include_manifest!(#![allow(warnings)] "../tests/released/book.json");
    assert_eq!(book, serde_json::from_str(include_str!("book.json")).unwrap());
}
