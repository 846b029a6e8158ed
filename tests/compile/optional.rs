//! `Option` as a value, and text that stays text.

use iiif_builder::IntoLabel;
use iiif_builder::prelude::*;
use serde_json::{Value, json, to_value};
use std::collections::BTreeMap;

const ID: &str = "https://example.org/map";

#[derive(Default)]
struct Row {
    text: Option<String>,
    rights: Option<Rights>,
    seconds: Option<f64>,
    image: Option<&'static str>,
    behaviors: Option<Vec<Behavior>>,
}

fn from_row(row: &Row) -> Value {
    let image = || row.image.map(|id| ContentBuilder::image(id).format("image/png").size(9, 9));
    let made = try_manifest! {
        #![allow(warnings)]
        id: ID,
        label: { en: "Map", fr: &row.text },
        summary: &row.text,
        metadata: [("Engraver", &row.text), for text in &row.text => { label: "Note", value: text }],
        requiredStatement: row.text.as_ref().map(|text| ("Credit", text)),
        rights: row.rights.clone(),
        behavior: row.behaviors.clone(),
        thumbnail: [image()],
        "ex:first": row.seconds,
        "ex:nested": { a: row.seconds, b: [row.seconds], c: Value::Null.clone() },
        items: [
            row.seconds.map(CanvasBuilder::timed),
            { label: { en: [row.text.as_deref()] }, width: 9, height: 9, duration: row.seconds, thumbnail: image(), body: image() },
        ],
    };
    to_value(made.unwrap()).unwrap()
}

#[test]
fn none_leaves_out_its_key_or_its_item() {
    let bare = ManifestBuilder::new(ID, ("en", "Map")).canvas(CanvasBuilder::new(9, 9)).build().unwrap();
    let mut expected = to_value(bare).unwrap();
    expected["ex:nested"] = json!({ "b": [], "c": null });
    assert_eq!(from_row(&Row::default()), expected);
}

#[test]
fn some_stands_for_its_value() {
    let made = from_row(&Row {
        text: Some("Carte".into()),
        rights: Some(Rights::CC_BY_4_0),
        seconds: Some(1.5),
        image: Some("https://example.org/a.png"),
        behaviors: Some(vec![Behavior::Paged]),
    });
    let (text, canvas) = (json!({ "none": ["Carte"] }), &made["items"][1]);
    assert_eq!(made["label"], json!({ "en": ["Map"], "fr": ["Carte"] }));
    for place in ["/summary", "/metadata/0/value", "/metadata/1/value", "/requiredStatement/value"] {
        assert_eq!(made.pointer(place), Some(&text), "{place}");
    }
    for place in ["/ex:first", "/ex:nested/a", "/ex:nested/b/0", "/items/0/duration", "/items/1/duration"] {
        assert_eq!(made.pointer(place), Some(&json!(1.5)), "{place}");
    }
    for image in [&made["thumbnail"][0], &canvas["thumbnail"][0], &canvas["items"][0]["items"][0]["body"]] {
        assert_eq!(image["id"], "https://example.org/a.png");
    }
    assert_eq!((&made["rights"], &made["behavior"]), (&json!(Rights::CC_BY_4_0), &json!(["paged"])));
    assert_eq!(canvas["label"], json!({ "en": ["Carte"] }));
}

#[test]
fn what_a_short_form_supplies_may_be_none() {
    let (id, width) = (None::<String>, None::<u32>);
    let made = try_manifest! {
        #![allow(warnings)]
        id: ID, label: "Map",
        items: [{
            id: &id, width: width, height: width,
            items: [{ id: &id, target: &id, body: { id: "https://example.org/a.png", format: "image/png", width: 3, height: 4 } }],
        }],
    };
    let image = ContentBuilder::image("https://example.org/a.png").format("image/png").size(3, 4);
    assert_eq!(*made.unwrap(), *ManifestBuilder::new(ID, "Map").canvas(image).build().unwrap());
}

#[test]
fn an_empty_spread_writes_an_empty_list() {
    let none = Vec::<Behavior>::new;
    let made = try_manifest! { #![allow(warnings)] id: ID, label: "Map", behavior: [..none()], items: [{ duration: 1, behavior: none() }] };
    let made = to_value(made.unwrap()).unwrap();
    assert_eq!((&made["behavior"], &made["items"][0]["behavior"]), (&json!([]), &json!([])));
}

#[test]
fn a_required_key_takes_generic_types_and_types_that_are_inferred_later() {
    fn generic(id: impl Into<iiif_builder::Id>, label: impl IntoLabel) -> Result<Built<Manifest>, BuildError> {
        try_manifest! { #![allow(warnings)] id: id, label: label, "ex:n": 2, items: Some(CanvasBuilder::new(1, 1)) }
    }
    let later = |id, label, width, n| {
        try_manifest! { #![allow(warnings)] id: id, label: label, "ex:n": n, items: [{ width: width, height: 1 }] }
    };
    assert_eq!(*generic(ID, "Map").unwrap(), *later(ID, "Map", 1, 2).unwrap());
}

#[test]
fn pairs_of_text_are_escaped_as_in_the_builder() {
    let attack = "<img src=x onerror=alert(1)>";
    let owned = vec![(attack.to_owned(), attack.to_owned())];
    let gaps = [("Engraver", None), ("Printer", Some(attack))];
    let map = BTreeMap::from([("Note".to_owned(), attack.to_owned())]);
    let made = try_manifest! {
        #![allow(warnings)]
        id: ID, label: "Map",
        metadata: [..&owned, ..owned.clone(), ..gaps, ..&map, (("en", "Bold"), Html::new("<b>b</b>"))],
        requiredStatement: ("Credit", attack),
        items: [{ width: 1, height: 1, metadata: &owned }],
    };
    let built = ManifestBuilder::new(ID, "Map")
        .metadata_entries([(attack, attack), (attack, attack), ("Printer", attack), ("Note", attack)])
        .metadata(("en", "Bold"), Html::new("<b>b</b>"))
        .required_statement("Credit", attack)
        .canvas(CanvasBuilder::new(1, 1).metadata(attack, attack));
    let made = made.unwrap();
    assert_eq!(*made, *built.build().unwrap());
    assert_eq!(made.common.metadata[0].value.get("none"), ["<span>&lt;img src=x onerror=alert(1)&gt;</span>"]);
}
