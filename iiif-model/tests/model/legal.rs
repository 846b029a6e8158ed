//! Documents that are unusual and legal: each raises no error and is written back as it was.

use crate::fixture::*;
use iiif_model::{Document, Reader};
use serde_json::{Value, json};

fn assert_legal(edits: Value) {
    let document = edited(edits);
    let text = pretty(&document);
    let reading = Reader::new().read(&text).unwrap();
    assert!(!reading.has_errors() && !reading.was_repaired(), "{:#?}", reading.findings());
    assert_eq!(serde_json::to_value(reading.document()).unwrap(), document);
    assert_eq!(serde_json::to_value(serde_json::from_str::<Document>(&text).unwrap()).unwrap(), document);
}

macro_rules! legal {
    ($($name:ident: $edits:tt)*) => {$(
        #[test]
        fn $name() {
            assert_legal(json!($edits));
        }
    )*};
}

legal! {
    ids_that_a_url_parser_would_alter: {
        "provider/id": "https://Example.org:443", "page/id": url("a/../b%2fc"), "image/id": sized("^max")
    }
    languages_with_scripts_regions_and_private_use: {
        "/label": {"ar-latn": ["a"], "sr-Cyrl-RS": ["b"], "x-house": ["c"], "und": ["d"], "de-1901": ["e"], "none": ["f", ""]}
    }
    empty_lists_everywhere: {
        "/metadata": [], "/behavior": [], "/structures": [], "/services": [], "canvas/thumbnail": [], "page/items": []
    }
    one_item_arrays_in_an_annotation: {
        "painting/motivation": ["painting"], "painting/target": [CANVAS], "image": [image(3000, 4000)]
    }
    extensions_at_every_depth: {
        "/ex:a": null, "canvas/ex:b": {"id": 1, "type": []}, "/metadata/0/ex:c": 1.5, "service/ex:d": [[]],
        "service/sizes": [{"width": 3, "height": 4, "ex:e": true}], "note/body/ex:f": -0.25
    }
    a_comment_on_a_comment: {
        "canvas/annotations/0/items/1": {"id": url("reply"), "type": "Annotation", "motivation": "replying", "bodyValue": "No", "target": url("note")}
    }
    a_comment_on_one_option_of_a_choice: {
        "image": {"type": "Choice", "items": [image(3000, 4000), image(300, 400)]}, "note/target": sized("300,400")
    }
    a_comment_on_a_canvas_held_by_the_manifest: {
        "/annotations": [{"id": url("all"), "type": "AnnotationPage", "items": [
            {"id": url("all/1"), "type": "Annotation", "target": part("xywh=0,0,9,9")},
            {"id": url("all/2"), "type": "Annotation", "target": {"id": MANIFEST, "type": "Manifest"}}
        ]}]
    }
    a_place_as_a_body: {
        "note/body": {"id": "urn:place:1", "type": "Feature", "properties": null, "geometry": {"type": "Point", "coordinates": [9, 51]}}
    }
    a_tag_and_a_link_as_bodies: {
        "note/body": [{"type": "TextualBody", "purpose": "tagging", "value": "<wreck>"}, "urn:term:wreck", {"source": url("x"), "purpose": "linking"}]
    }
    a_list_as_the_painted_body: {"image": {"type": "List", "items": [image(3000, 4000)]}}
    a_cropped_and_turned_image: {
        "image": {"type": "SpecificResource", "source": image(4000, 3000), "selector": {"type": "ImageApiSelector", "rotation": "90"}}
    }
    refined_and_foreign_selectors: {
        "note/target": selected(json!([
            {"type": "FragmentSelector", "value": "xywh=0,0,9,9", "refinedBy": {"type": "TextQuoteSelector", "exact": "a"}},
            {"type": "ex:WktSelector", "value": "POINT(1 1)"}
        ]))
    }
    one_range_under_two_parents: {
        "range/items": [range("a", json!([link("atlas/1", "Canvas")]))],
        "/structures/1": range("again", json!([range("a", json!([link("atlas/1", "Canvas")]))]))
    }
    shared_and_older_services: {
        "/services": [{
            "@id": url("login"), "@type": "AuthCookieService1", "profile": "http://iiif.io/api/auth/1/login", "label": "Log in",
            "service": {"@id": url("token"), "@type": "AuthTokenService1", "profile": "http://iiif.io/api/auth/1/token"}
        }],
        "service": {
            "@id": SERVICE, "id": SERVICE, "@type": "ImageService2", "type": "ImageService2",
            "profile": ["http://iiif.io/api/image/2/level2.json", {"formats": ["png"]}],
            "service": [{"@id": url("login"), "@type": "AuthCookieService1"}]
        }
    }
    a_canvas_by_itself: {"": canvas(1), "/@context": CONTEXT, "/partOf": [link("atlas", "Manifest")]}
    a_range_by_itself: {"": range("all", json!([link("north", "Range"), link("atlas/1", "Canvas")])), "/@context": CONTEXT}
    a_placeholder_that_copies_a_canvas: {"/items/1": canvas(2), "/placeholderCanvas": canvas(2)}
    a_comment_on_an_item_of_its_range: {
        "range/items/0": selected(json!({"type": "FragmentSelector", "value": "xywh=0,0,9,9"})),
        "range/annotations": [notes(&[url("part")])]
    }
    links_with_what_their_own_type_may_have: {
        "/seeAlso": [{"id": url("other"), "type": "Manifest", "behavior": ["paged"]}],
        "/partOf": [{"id": url("shelf"), "type": "Collection", "language": ["en"]}]
    }
    a_body_of_two_types: {"note/body": {"type": ["Dataset", "ex:State"], "format": "application/json"}}
    a_search_response: {"": {
        "@context": "http://iiif.io/api/search/2/context.json", "id": url("search?q=wreck"), "type": "AnnotationPage",
        "ignored": ["user"], "partOf": link("search", "AnnotationCollection"),
        "items": [{
            "id": url("note"), "type": "Annotation", "motivation": "painting", "bodyValue": "A wreck",
            "target": {"id": part("xywh=0,0,9,9"), "partOf": link("atlas", "Manifest")}
        }],
        "annotations": [{"type": "AnnotationPage", "items": [{
            "id": url("match"), "type": "Annotation", "motivation": "highlighting",
            "target": {"type": "SpecificResource", "source": url("note"), "selector": [{"type": "TextQuoteSelector", "exact": "wreck"}]}
        }]}]
    }}
}
