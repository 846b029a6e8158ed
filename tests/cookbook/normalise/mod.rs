//! The differences between a built document and a published one that do not count.
//!
//! Each step is applied to both sides alike, and has tests that it hides nothing else.

mod arrays;
mod ids;
mod wording;

use serde_json::{Map, Value};

/// Applies every step to the documents of one recipe.
pub fn normalise(documents: &mut [Value]) {
    for document in documents.iter_mut() {
        arrays::unwrap_single(document);
        wording::blank(document);
    }
    ids::rename(documents);
}

/// Visits each object, outer ones first.
fn each_object(value: &mut Value, visit: &mut impl FnMut(&mut Map<String, Value>)) {
    match value {
        Value::Object(object) => {
            visit(object);
            object.values_mut().for_each(|inner| each_object(inner, visit));
        }
        Value::Array(items) => items.iter_mut().for_each(|item| each_object(item, visit)),
        _ => {}
    }
}

fn type_of(object: &Map<String, Value>) -> &str {
    object.get("type").and_then(Value::as_str).unwrap_or_default()
}

/// Whether `step` makes two values equal.
fn equates(step: fn(&mut Value), mut left: Value, mut right: Value) -> bool {
    step(&mut left);
    step(&mut right);
    left == right
}
