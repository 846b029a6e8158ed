//! A single value against an array of one, where both are legal.

use super::{each_object, equates, type_of};
use serde_json::{Value, json};

/// Takes the brackets off a lone `@context`, and an Annotation's lone `motivation` or `body`.
pub fn unwrap_single(document: &mut Value) {
    each_object(document, &mut |object| {
        let keys: &[_] =
            if type_of(object) == "Annotation" { &["@context", "motivation", "body"] } else { &["@context"] };
        for key in keys {
            if let Some(value) = object.get_mut(*key)
                && let Some([only]) = value.as_array_mut().map(Vec::as_mut_slice)
                && !only.is_array()
            {
                *value = only.take();
            }
        }
    });
}

fn annotation(key: &str, value: Value) -> Value {
    json!({"items": [{"type": "Annotation", key: value}]})
}

#[test]
fn brackets_do_not_count_where_they_are_optional() {
    for key in ["@context", "motivation", "body"] {
        assert!(equates(unwrap_single, annotation(key, json!(["a"])), annotation(key, json!("a"))), "{key}");
    }
}

#[test]
fn brackets_count_where_they_are_required() {
    for key in ["items", "thumbnail", "service", "behavior", "partOf", "language"] {
        assert!(!equates(unwrap_single, annotation(key, json!(["a"])), annotation(key, json!("a"))), "{key}");
    }
    assert!(!equates(unwrap_single, json!({"type": "Canvas", "body": ["a"]}), json!({"type": "Canvas", "body": "a"})));
}

#[test]
fn the_values_in_the_brackets_count() {
    for other in [json!(["b"]), json!(["a", "b"]), json!(["a", "a"]), json!([["a"]]), json!([])] {
        assert!(!equates(unwrap_single, annotation("body", json!("a")), annotation("body", other.clone())), "{other}");
    }
}
