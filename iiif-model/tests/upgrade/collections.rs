//! Collections and their pages.

use crate::fixture::*;
use serde_json::{Value, json};

fn at(name: &str) -> String {
    format!("https://example.org/{name}")
}

fn member(name: &str, kind: &str) -> Value {
    json!({"@id": at(name), "@type": kind, "label": name})
}

fn collection(more: Value) -> Value {
    with(with(json!({"@context": CONTEXT}), member("all", "sc:Collection")), more)
}

#[test]
fn members_give_the_order_and_nothing_is_listed_twice() {
    let (a, b) = (member("a", "sc:Manifest"), member("b", "sc:Collection"));
    let new = upgrade(collection(json!({
        "collections": [b],
        "manifests": [with(a.clone(), json!({"navDate": "1850-01-01T00:00:00Z"})), at("c")],
        "members": [a, with(b.clone(), json!({"viewingHint": "multi-part"}))],
    })))
    .new;
    let expected = json!([
        {"id": at("a"), "type": "Manifest", "label": none("a"), "navDate": "1850-01-01T00:00:00Z"},
        {"id": at("b"), "type": "Collection", "label": none("b"), "behavior": ["multi-part"]},
        {"id": at("c"), "type": "Manifest", "label": none(&at("c"))},
    ]);
    assert_eq!(new["items"], expected);
}

#[test]
fn an_embedded_collection_keeps_its_members() {
    let inner = json!({"label": "Inner", "manifests": [member("a", "sc:Manifest")]});
    let new = upgrade(collection(json!({"collections": inner, "manifests": null}))).new;
    assert_eq!(ids(&new["items"][0]["items"]), [at("a")]);
    assert_eq!(upgrade(collection(json!({}))).new["items"], json!([]));
}

#[test]
fn pages_can_be_reached_through_items() {
    let new = upgrade(collection(json!({"first": at("page1"), "total": 9000}))).new;
    assert_eq!((ids(&new["items"]), &new["metadata"][0]["value"]), (vec![&*at("page1")], &none("9000")));

    let new = upgrade(collection(
        json!({"manifests": [member("a", "sc:Manifest")], "next": at("page3"), "prev": at("page1")}),
    ))
    .new;
    assert_eq!((ids(&new["items"]), &new["items"][1]["type"]), (vec![&*at("a"), &*at("page3")], &json!("Collection")));
    assert!(new["metadata"][0]["value"]["none"][0].as_str().unwrap().contains(&at("page1")));
}
