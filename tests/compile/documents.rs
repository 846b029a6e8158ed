//! Collections and Annotation Pages.

use iiif_builder::prelude::*;
use serde_json::to_value;

const ID: &str = "https://example.org/all";
const CANVAS: &str = "https://example.org/map/canvas/1";

#[test]
fn a_collection_equals_what_the_builder_makes() {
    let map = || ManifestBuilder::new("https://example.org/map", "Map");
    let built = CollectionBuilder::new(ID, "All")
        .member(map())
        .member(CollectionBuilder::new("https://example.org/inner", "Inner").member(map()))
        .build()
        .unwrap();
    let literal = collection! {
        #![allow(warnings)]
        id: "https://example.org/all", label: "All",
        items: [
            { id: "https://example.org/map", label: "Map" },
            { id: "https://example.org/inner", label: "Inner", items: [{ id: "https://example.org/map", label: "Map" }] },
        ],
    };
    assert_eq!(literal, *built);

    let whole = map().canvas(CanvasBuilder::new(1, 1)).build().unwrap().into_document();
    let filled = try_collection! {
        #![allow(warnings)]
        id: ID, label: "All",
        items: [
            whole,
            { id: "https://example.org/inner", label: "Inner", items: [for name in ["map"] => { id: format!("https://example.org/{name}"), label: "Map" }] },
        ],
    };
    assert_eq!(*filled.unwrap(), *built);
}

#[test]
fn a_collection_without_members_keeps_its_items() {
    let made = try_collection! { #![allow(warnings)] id: ID, label: "All", items: [for id in None::<&str> => { id: id, label: "A" }] };
    assert_eq!(*made.unwrap(), *CollectionBuilder::new(ID, "All").build().unwrap());
}

#[test]
fn a_page_equals_what_the_builder_makes() {
    let words = ["heron", "gull"];
    let tags = words.map(|word| AnnotationBuilder::tagging(word).target(CANVAS));
    let built = AnnotationPageBuilder::new().id(ID).next("https://example.org/2").annotations(tags).build().unwrap();
    let literal = annotation_page! {
        id: "https://example.org/all", next: "https://example.org/2",
        items: [
            { motivation: "tagging", body: { value: "heron", format: "text/plain" }, target: "https://example.org/map/canvas/1" },
            { motivation: "tagging", body: { value: "gull", format: "text/plain" }, target: "https://example.org/map/canvas/1" },
        ],
    };
    assert_eq!(literal, *built);
    let filled = try_annotation_page! {
        id: ID, prev: None::<String>, next: Some("https://example.org/2"),
        items: [for word in words => { motivation: "tagging", body: { value: word, format: "text/plain" }, target: CANVAS }],
    };
    assert_eq!(*filled.unwrap(), *built);
}

#[test]
fn included_files_equal_the_parsed_files() {
    let parsed = |json| serde_json::from_str::<serde_json::Value>(json).unwrap();
    let collection: Collection = include_collection!(#![allow(warnings)] "fixtures/collection.json");
    assert_eq!(to_value(collection).unwrap(), parsed(include_str!("fixtures/collection.json")));
    let page: AnnotationPage = include_annotation_page!("fixtures/page.json");
    assert_eq!(to_value(page).unwrap(), parsed(include_str!("fixtures/page.json")));
}

#[test]
fn a_canvas_without_content_has_empty_items_unless_it_is_whole_json() {
    let made = manifest! {
        #![allow(warnings)]
        id: "https://example.org/all", label: "All",
        items: [{ width: 1, height: 1 }, { "id": "https://example.org/c", "type": "Canvas", "duration": 1 }],
    };
    let built = ManifestBuilder::new(ID, "All").canvas(CanvasBuilder::new(1, 1)).build().unwrap();
    assert_eq!(made.items[0], built.items[0]);
    assert!(made.items[1].items.is_absent());
}

#[test]
fn braces_that_are_meant_raise_no_warning() {
    let made = manifest! {
        #![allow(missing-thumbnail)]
        #![deny(warnings)]
        id: "https://example.org/all", label: r"Set {n}", summary: "caf\u{e9} {1}", items: [{ duration: 1 }],
    };
    let allowed = manifest! {
        #![deny(warnings)]
        #![allow(missing-thumbnail, format-string)]
        id: "https://example.org/all", label: "Set {n}", summary: "café {1}", items: [{ duration: 1 }],
    };
    assert_eq!(made, allowed);
}
