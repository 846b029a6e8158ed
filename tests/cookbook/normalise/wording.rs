//! The wording of text for people.

use super::{each_object, equates, type_of};
use serde_json::{Value, json};

/// Replaces each string of a language map, and the `value` of a TextualBody, with what kind of text
/// it is. Languages and the number of strings stay.
pub fn blank(document: &mut Value) {
    each_object(document, &mut |object| {
        let is_text = type_of(object) == "TextualBody";
        for (key, value) in object {
            match (key.as_str(), value) {
                ("label" | "summary" | "value", Value::Object(map)) => {
                    map.values_mut().filter_map(Value::as_array_mut).flatten().for_each(keep_kind);
                }
                ("value", text) if is_text => keep_kind(text),
                _ => {}
            }
        }
    });
}

fn keep_kind(value: &mut Value) {
    match value.as_str().map(str::trim) {
        None | Some("") => {}
        Some(text) => *value = if text.starts_with('<') { "markup" } else { "text" }.into(),
    }
}

#[test]
fn wording_does_not_count() {
    let described = |text: &str| {
        let map = json!({"en": [text]});
        let body = json!({"type": "TextualBody", "value": text});
        json!({"label": map, "summary": map, "metadata": [{"label": map, "value": map}], "body": body})
    };
    assert!(equates(blank, described("Atlas"), described("Charts")));
    assert!(equates(blank, described("<p>Atlas</p>"), described("<b>Charts</b>")));
}

#[test]
fn the_languages_number_and_kind_of_the_strings_count() {
    for other in [
        json!({"fr": ["a"]}),
        json!({"en": ["a"], "fr": ["a"]}),
        json!({"en": ["a", "b"]}),
        json!({"en": "a"}),
        json!({"en": [""]}),
        json!({"en": [1]}),
        json!({"en": ["<p>a</p>"]}),
        json!("a"),
    ] {
        assert!(!equates(blank, json!({"label": {"en": ["a"]}}), json!({"label": other})), "{other}");
    }
}

#[test]
fn text_for_programs_counts() {
    for (kind, key) in [
        ("FragmentSelector", "value"),
        ("SvgSelector", "value"),
        ("CssStylesheet", "value"),
        ("TextualBody", "language"),
        ("TextualBody", "format"),
    ] {
        assert!(!equates(blank, json!({"type": kind, key: "a"}), json!({"type": kind, key: "b"})), "{kind} {key}");
    }
}
