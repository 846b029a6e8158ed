//! The properties, on documents with faults planted at random.

use crate::corpus::corpus_files;
use crate::fixture::*;
use crate::properties;
use serde_json::{Value, json};

/// A xorshift generator, so that every run tries the same documents.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 8) as usize % limit
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}

/// As many as PROPTEST_CASES says, like the other property tests.
fn cases(usual: u64) -> impl Iterator<Item = (u64, Dice)> {
    let count = std::env::var("PROPTEST_CASES").ok().and_then(|count| count.parse().ok()).unwrap_or(usual);
    (1..=count).map(|seed| (seed, Dice(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15))))
}

fn pointers(value: &Value, at: String, all: &mut Vec<String>) {
    match value {
        Value::Object(map) => {
            map.iter().for_each(|(key, inner)| pointers(inner, format!("{at}/{}", key.replace('/', "~1")), all))
        }
        Value::Array(items) => items.iter().enumerate().for_each(|(n, item)| pointers(item, format!("{at}/{n}"), all)),
        _ => {}
    }
    all.push(at);
}

fn plant_fault(document: &mut Value, dice: &mut Dice) {
    let mut all = Vec::new();
    pointers(document, String::new(), &mut all);
    let value = document.pointer_mut(&dice.pick(&all)).unwrap();
    match (dice.below(6), value) {
        (0, value) if !value.is_array() => *value = json!([value.take()]),
        (0, value) => *value = value.get(0).cloned().unwrap_or_default(),
        (1, value) => *value = dice.pick(&[json!(null), json!(""), json!([]), json!({}), json!(7), json!(CANVAS)]),
        (_, value @ Value::Number(_)) => *value = value.to_string().into(),
        (_, Value::String(text)) => {
            *text = dice.pick(&[
                text.to_lowercase(),
                format!(" {text} "),
                format!("{text}#"),
                format!("{text}<br>& more"),
                text.replace("http:", "https:").replace("jpeg", "jpg"),
            ]);
        }
        (kind, Value::Object(map)) if !map.is_empty() => {
            let key = dice.pick(&Vec::from_iter(map.keys().cloned()));
            let new_key = dice.pick(&[key.to_uppercase(), format!("@{key}"), format!("{key}s")]);
            let moved = map.shift_remove(&key).filter(|_| kind > 3);
            map.extend(moved.map(|moved| (new_key, moved)));
        }
        _ => {}
    }
}

fn with_faults(mut document: Value, dice: &mut Dice) -> String {
    (0..=dice.below(6)).for_each(|_| plant_fault(&mut document, dice));
    if dice.below(2) == 0 { pretty(&document) } else { document.to_string() }
}

#[test]
fn any_faults_in_a_valid_document() {
    properties::assert_all(cases(400).map(|(seed, mut dice)| {
        let document = dice.pick(&[manifest as fn() -> Value, manifest, collection])();
        (format!("faults-{seed}"), with_faults(document, &mut dice))
    }));
}

#[test]
#[ignore = "needs the corpus"]
fn any_faults_in_a_published_document() {
    let mut files = corpus_files("published-3");
    files.retain(|(_, text)| text.len() < 12_000);
    let documents: Vec<Value> = files.iter().filter_map(|(_, text)| serde_json::from_str(text).ok()).collect();
    properties::assert_all(
        cases(1000).map(|(seed, mut dice)| (format!("corpus-{seed}"), with_faults(dice.pick(&documents), &mut dice))),
    );
}

#[test]
#[ignore = "needs the corpus"]
fn any_faults_in_a_manifest_of_the_cookbook() {
    let files = corpus_files("cookbook");
    let documents = files.iter().filter(|(_, text)| text.len() < 12_000).filter_map(|(_, text)| text.parse().ok());
    let manifests: Vec<Value> = documents.filter(|document: &Value| document["type"] == "Manifest").collect();
    properties::assert_all(
        cases(6000).map(|(seed, mut dice)| (format!("recipe-{seed}"), with_faults(dice.pick(&manifests), &mut dice))),
    );
}

#[test]
fn any_soup_of_tags() {
    let pieces = [
        "<p>",
        "</p>",
        "<b>",
        "</b>",
        "<I>",
        "</i>",
        "<br>",
        "<a href=https://example.org/?a&b>",
        "</a>",
        "<li>",
        " ",
        "&",
        "&nbsp;",
        "&lt;script&gt;",
        "<",
        ">",
        "\"",
        "<untitled>",
        "<!--",
        "-->",
        "<script>",
        "</script>",
        "<img src=x onerror=run()>",
        "<a href='javascript:run()'>",
        " tide ",
        " harbour ",
        " 1804 ",
    ];
    properties::assert_all(cases(400).map(|(seed, mut dice)| {
        let soup = String::from_iter((0..=dice.below(8)).map(|_| dice.pick(&pieces)));
        let document =
            edited(json!({dice.pick(&["/summary", "/summary", "/label"]): text(&soup), "/items/0/annotations": GONE}));
        (format!("soup-{seed}"), document.to_string())
    }));
}
