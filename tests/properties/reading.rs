//! No JSON makes the reader panic or lose data.

use crate::dice::{Dice, dice};
use crate::{drafts, for_all};
use iiif_builder::prelude::*;
use iiif_builder::{Fixer, Policy, Reader, ThumbnailChooser};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

const KEYS: &[&str] = &[
    "id",
    "type",
    "@id",
    "@type",
    "@context",
    "label",
    "items",
    "body",
    "target",
    "service",
    "thumbnail",
    "width",
    "sizes",
    "source",
    "selector",
    "start",
    "structures",
    "navPlace",
    "partOf",
    "profile",
    "value",
    "en",
    "@none",
    "Label",
    "other",
];
const WORDS: &[&str] = &[
    "Manifest",
    "Collection",
    "Canvas",
    "Range",
    "Annotation",
    "Image",
    "Choice",
    "SpecificResource",
    "ImageService3",
    "canvas",
    "level0",
    "https://example.org/a",
    "https://example.org/a#xywh=0,0,9,9",
    "12",
    "<p>",
    "",
];

fn any_json() -> impl Strategy<Value = Value> {
    let scalar = prop_oneof![
        1 => select(vec![json!(null), json!(true), json!(0), json!(-1), json!(1.5), json!(u64::MAX), json!(1e300), json!(600)]),
        1 => "\\PC{0,6}".prop_map(Value::from),
        3 => select(WORDS).prop_map(Value::from),
    ];
    scalar.prop_recursive(5, 60, 5, |inner| {
        prop_oneof![
            1 => proptest::collection::vec(inner.clone(), 0..3).prop_map(Value::from),
            2 => proptest::collection::vec((select(KEYS), inner), 0..6).prop_map(Value::from_iter),
        ]
    })
}

/// Each scalar and each key, without what a repair may change: letter case, quotes around a number,
/// an `@` and the prefix of an older type.
fn contents(value: &Value, found: &mut Vec<String>) {
    let plain = |text: &str| text.trim_start_matches('@').trim_start_matches("sc:").trim().to_lowercase();
    match value {
        Value::Array(items) => items.iter().for_each(|item| contents(item, found)),
        Value::Object(map) => {
            found.extend(map.keys().map(|key| plain(key)));
            map.values().for_each(|item| contents(item, found));
        }
        Value::String(text) => found.push(plain(&text.trim().parse::<f64>().map_or(text.clone(), |n| n.to_string()))),
        other => found.push(other.as_f64().map_or(other.to_string(), |number| number.to_string())),
    }
}

fn read_every_way(json: &Value) {
    let text = json.to_string();
    if let Ok(strict) = serde_json::from_str::<Document>(&text) {
        assert_eq!(serde_json::to_value(&strict).unwrap(), *json);
    }
    let Ok(reading) = Reader::new().policy(Policy::new().with_advice()).read(&text) else { return };
    assert!(reading.findings().iter().all(|finding| finding.location().is_some()));
    let written = serde_json::to_value(reading.document()).unwrap();
    assert!(reading.was_repaired() || written == *json, "{written}");

    let (mut before, mut after) = (Vec::new(), Vec::new());
    contents(json, &mut before);
    contents(&written, &mut after);
    for piece in before {
        let position = after.iter().position(|kept| *kept == piece);
        after.swap_remove(position.unwrap_or_else(|| panic!("{piece:?} is lost from {json} in {written}")));
    }

    let fixer = Fixer::new().with_unsafe();
    let fixed = fixer.fix_text(&text).unwrap();
    assert!(!fixer.fix_text(fixed.text()).unwrap().is_changed(), "{json}");

    let mut document = reading.into_document();
    let _ = ThumbnailChooser::new(200, 200).choose(&document);
    AutoThumbnails::new().apply(&mut document);
    if let Document::Manifest(manifest) = document {
        let _ = ManifestBuilder::from(manifest).build();
    }
}

#[test]
fn any_json_value() {
    for_all(600, (any_json(), select(&WORDS[..5])), |(mut json, kind)| {
        read_every_way(&json);
        if json.is_object() {
            json["type"] = kind.into();
            read_every_way(&json);
        }
    });
}

fn mutate(value: &mut Value, dice: &mut Dice, stranger: &Value) {
    let child = match value {
        Value::Array(items) if !items.is_empty() => Some(dice.below(items.len())).map(|position| &mut items[position]),
        Value::Object(map) if !map.is_empty() => {
            let position = dice.below(map.len());
            // Most of a manifest lies under `items`.
            if dice.one_in(2) && map.contains_key("items") {
                map.get_mut("items")
            } else {
                map.values_mut().nth(position)
            }
        }
        _ => None,
    };
    if let Some(child) = child.filter(|_| !dice.one_in(6)) {
        return mutate(child, dice, stranger);
    }
    match (dice.below(5), value) {
        (0, Value::Object(map)) if !map.is_empty() => {
            let key = map.keys().nth(dice.below(map.len())).cloned().unwrap();
            let moved = map.shift_remove(&key).filter(|_| dice.one_in(2));
            map.extend(moved.map(|moved| (dice.pick(KEYS).to_owned(), moved)));
        }
        (1, Value::Object(map)) => drop(map.insert(dice.pick(KEYS).to_owned(), stranger.clone())),
        (2, value) => *value = json!([value.take()]),
        (3, value) if value.is_array() => *value = value.get(0).cloned().unwrap_or_default(),
        (_, value) => *value = stranger.clone(),
    }
}

#[test]
fn any_mutation_of_a_valid_document() {
    for_all(600, (dice(), dice(), any_json()), |(mut calls, mut changes, stranger)| {
        let Ok(built) = drafts::document(&mut calls) else { return };
        let mut json = serde_json::to_value(built).unwrap();
        for _ in 0..3 {
            mutate(&mut json, &mut changes, &stranger);
            read_every_way(&json);
        }
    });
}
