//! Annotations, lists and Layers.

use crate::fixture::*;
use iiif_model::{Rule, Upgrade};
use serde_json::{Value, json};

fn line(text: &str) -> Value {
    let words = json!({"@type": "cnt:ContentAsText", "chars": text, "format": "text/plain", "language": "la"});
    json!({"@type": "oa:Annotation", "motivation": "sc:painting", "resource": words, "on": format!("{}#xywh=0,0,9,9", page(1))})
}

fn list(number: usize) -> String {
    format!("{BOOK}/list/{number}")
}

#[test]
fn a_list_becomes_a_page_that_supplements() {
    let outcome = upgrade(json!({
        "@context": CONTEXT, "@id": list(1), "@type": "sc:AnnotationList", "resources": [line("one"), line("two")],
        "within": "https://example.org/layer", "next": list(2), "startIndex": "0",
    }));
    let new = &outcome.new;
    assert_eq!(
        new["items"][1]["body"],
        json!({"type": "TextualBody", "value": "two", "format": "text/plain", "language": "la"})
    );
    assert_eq!(
        (&new["items"][0]["motivation"], &new["items"][0]["target"]),
        (&json!("supplementing"), &line("")["on"])
    );
    assert_eq!((&new["next"], &new["startIndex"]), (&json!({"id": list(2), "type": "AnnotationPage"}), &json!(0)));
    assert_eq!(new["partOf"][0]["type"], "AnnotationCollection");
    assert_eq!(outcome.pointers(Rule::UpgradeChanged), ["/resources/0/motivation"]);
}

#[test]
fn other_content_is_linked_or_embedded() {
    let embedded = json!({"@type": "sc:AnnotationList", "resources": [without(line("one"), "on")]});
    let new = upgrade(manifest_of(with(canvas(1), json!({"otherContent": [list(1), embedded]})))).new;
    let pages = &new["items"][0]["annotations"];
    assert_eq!(pages[0], json!({"id": list(1), "type": "AnnotationPage"}));
    assert_eq!(pages[1]["items"][0]["target"], page(1));
}

#[test]
fn a_comment_keeps_its_tags_shapes_and_author() {
    let svg = "<svg xmlns='http://www.w3.org/2000/svg'><path d='M0 0'/></svg>";
    let old = json!({
        "@context": CONTEXT, "@type": "oa:Annotation", "motivation": ["oa:commenting", "oa:tagging"],
        "resource": [{"@type": "dctypes:Text", "chars": "<p>Look</p>"}, {"@type": "oa:Tag", "chars": "ship"}],
        "annotatedBy": "A. Reader", "annotatedAt": "2017-05-06T07:08:09",
        "on": {"@type": "oa:SpecificResource", "full": page(1), "within": BOOK, "selector": {
            "@type": "oa:Choice",
            "item": {"@type": ["oa:SvgSelector", "cnt:ContentAsText"], "chars": svg},
            "default": {"@type": "oa:FragmentSelector", "value": "xywh=1,2,3,4"},
        }},
    });
    let new = upgrade(old.clone()).new;
    assert_eq!(new["motivation"], json!(["commenting", "tagging"]));
    assert_eq!(new["body"][1], json!({"type": "TextualBody", "value": "ship", "purpose": "tagging"}));
    assert_eq!((&new["creator"], &new["created"]), (&json!({"name": "A. Reader"}), &json!("2017-05-06T07:08:09Z")));
    let target = json!({
        "type": "SpecificResource",
        "source": {"id": page(1), "type": "Canvas", "partOf": [{"id": BOOK, "type": "Manifest"}]},
        "selector": [{"type": "FragmentSelector", "value": "xywh=1,2,3,4"}, {"type": "SvgSelector", "value": svg}],
    });
    assert_eq!(new["target"], target);

    let other = upgrade(with(old, json!({"annotatedBy": "Another"}))).new;
    assert!(new["id"] != other["id"] && new["id"].as_str().unwrap().starts_with(&page(1)));
}

#[test]
fn a_layer_keeps_all_its_lists() {
    let layer = json!({"@context": CONTEXT, "@id": "https://example.org/layer", "@type": "sc:Layer", "label": "Text"});
    let new = upgrade(with(layer.clone(), json!({"otherContent": [list(1), list(2), list(3)]}))).new;
    assert_eq!([&new["first"]["id"], &new["seeAlso"][0]["id"], &new["last"]["id"]], [&list(1), &list(2), &list(3)]);

    let new = upgrade(with(layer, json!({"total": 500, "first": list(1)}))).new;
    assert_eq!(
        (&new["type"], &new["total"], &new["first"]["id"]),
        (&json!("AnnotationCollection"), &json!(500), &json!(list(1)))
    );
}

#[test]
fn search_results_keep_their_hits() {
    let hits = json!([{"@type": "search:Hit", "annotations": ["https://example.org/a"], "before": "in "}]);
    let new = upgrade(json!({
        "@context": "http://iiif.io/api/search/1/context.json", "@id": "https://example.org/search?q=one",
        "@type": "sc:AnnotationList", "within": {"@type": "sc:Layer", "total": 1},
        "resources": [with(line("one"), json!({"@id": "https://example.org/a"}))], "hits": hits,
    }))
    .new;
    assert_eq!(
        (&new["hits"], &new["partOf"][0]["total"], ids(&new["items"])),
        (&hits, &json!(1), vec!["https://example.org/a"])
    );
}

#[test]
fn a_selector_keeps_its_own_value_beside_its_items() {
    let ends = json!({"@type": "oa:XPathSelector", "value": "//p"});
    let words = json!({"@type": "RangeSelector", "startSelector": ends, "endSelector": ends});
    let selector =
        json!({"@type": "oa:FragmentSelector", "value": "xywh=1,2,3,4", "item": [words, {"@type": "oa:SvgSelector"}]});
    let new = upgrade(with(line("one"), json!({"on": {"full": page(1), "selector": selector}}))).new;
    let ends = json!({"type": "XPathSelector", "value": "//p"});
    let expected = json!([
        {"type": "FragmentSelector", "value": "xywh=1,2,3,4"},
        {"type": "RangeSelector", "startSelector": ends, "endSelector": ends},
    ]);
    assert_eq!(new["target"]["selector"], expected);
}

#[test]
fn an_embedded_annotation_follows_its_canvas_to_https() {
    let insecure = with(line("one"), json!({"on": page(1).replace("https:", "http:")}));
    let new = upgrade(manifest_of(with(canvas(1), json!({"otherContent": {"resources": [insecure]}})))).new;
    assert_eq!(new["items"][0]["annotations"][0]["items"][0]["target"], page(1));
}

fn note(more: Value) -> Value {
    upgrade(with(with(line("one"), json!({"@id": "https://example.org/a"})), more)).new
}

#[test]
fn an_annotation_was_made_in_utc_by_one_of_three_kinds_of_agent() {
    for (old, new) in [
        ("2014-01-01T10:00:00+02:00", "2014-01-01T08:00:00Z"),
        ("2014-01-01T00:10:00.5+00:30", "2013-12-31T23:40:00.5Z"),
        ("2016-03-01T01:00:00+0200", "2016-02-29T23:00:00Z"),
        ("2015-02-28T23:00:00-05:00", "2015-03-01T04:00:00Z"),
        ("2015-12-31T23:00:00-01:00", "2016-01-01T00:00:00Z"),
        ("2015-06-15T12:00:00+00:00", "2015-06-15T12:00:00Z"),
    ] {
        let note = note(json!({"annotatedAt": old, "serializedAt": old, "modified": old}));
        assert_eq!([&note["created"], &note["generated"], &note["modified"]], [new; 3]);
    }
    for (old, new) in [("prov:SoftwareAgent", "Software"), ("http://xmlns.com/foaf/0.1/Person", "Person")] {
        let party = json!({"@type": ["foaf:Agent", old], "mbox": "mailto:a@example.org"});
        assert_eq!(
            note(json!({"serializedBy": party}))["generator"],
            json!({"type": new, "email": "mailto:a@example.org"})
        );
    }
}

#[test]
fn a_semantic_tag_has_its_purpose_on_a_specific_resource() {
    let tag = json!({"@id": "http://example.org/Paris", "@type": "oa:SemanticTag"});
    let expected = json!({"type": "SpecificResource", "purpose": "tagging", "source": "http://example.org/Paris"});
    assert_eq!(note(json!({"resource": tag}))["body"], expected);
    let body = note(json!({"resource": with(tag, json!({"label": "Paris"}))}))["body"].take();
    assert_eq!((&body["purpose"], body["source"].get("purpose")), (&json!("tagging"), None));
    assert_eq!(body["source"]["label"], none("Paris"));
}

#[test]
fn a_reference_has_the_type_of_what_it_names() {
    let on_book = |more| {
        let list = json!({"resources": [with(with(line("one"), json!({"on": BOOK})), more)]});
        upgrade(manifest(json!({"otherContent": list}))).new["annotations"][0]["items"][0].take()
    };
    assert_eq!(on_book(json!({"on": {"@id": BOOK}}))["target"], json!({"id": BOOK, "type": "Manifest"}));
    assert_eq!(on_book(json!({"on": {"full": {"@id": BOOK}}}))["target"]["source"]["type"], "Manifest");
    assert_eq!(on_book(json!({"resource": {"@id": page(2)}}))["body"]["type"], "Canvas");
    assert_eq!(note(json!({"on": {"@id": "https://example.org/what"}}))["target"], "https://example.org/what");
}

#[test]
fn whatever_cites_an_annotation_follows_its_new_id() {
    for old in [json!("17"), json!(17), json!("urn:uuid:1"), json!("_:b1"), json!("https://example.org/a b")] {
        let results = json!({
            "@context": CONTEXT, "@id": "https://example.org/search?q=17", "@type": "sc:AnnotationList",
            "resources": [with(line("17"), json!({"@id": old}))], "hits": [{"annotations": [old], "match": "17"}],
        });
        let new = Outcome::of(&results, Upgrade::new().rebase("https://example.org", "https://example.com")).new;
        assert_eq!(new["hits"], json!([{"annotations": [new["items"][0]["id"]], "match": "17"}]));
    }
    let (reply, first) = (with(line("two"), json!({"on": "n1"})), with(line("one"), json!({"@id": "n1"})));
    let new = upgrade(json!({"@id": list(1), "@type": "sc:AnnotationList", "resources": [reply, first]})).new;
    assert_eq!([&new["items"][0]["target"], &new["items"][1]["id"]], [&format!("{}/annotation/n1", list(1)); 2]);
}
