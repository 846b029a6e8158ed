//! Says where two JSON values differ, since whole documents are too long to compare by eye.

use serde_json::{Value, json};

/// One line for each place where `built` is not `published`. There is none only if they are equal.
pub fn differences(built: &Value, published: &Value) -> Vec<String> {
    let mut lines = Vec::new();
    compare("", Some(built), Some(published), &mut lines);
    lines
}

fn compare(pointer: &str, built: Option<&Value>, published: Option<&Value>, lines: &mut Vec<String>) {
    match (built, published) {
        _ if built == published => {}
        (Some(Value::Object(ours)), Some(Value::Object(theirs))) => {
            for key in ours.keys().chain(theirs.keys().filter(|key| !ours.contains_key(*key))) {
                compare(&format!("{pointer}/{key}"), ours.get(key), theirs.get(key), lines);
            }
        }
        (Some(Value::Array(ours)), Some(Value::Array(theirs))) => {
            for index in 0..ours.len().max(theirs.len()) {
                compare(&format!("{pointer}/{index}"), ours.get(index), theirs.get(index), lines);
            }
        }
        _ => {
            let show = |value: Option<&Value>| value.map_or("nothing".to_owned(), Value::to_string);
            lines.push(format!("{pointer}: built {}, published {}", show(built), show(published)));
        }
    }
}

#[test]
fn every_kind_of_difference_is_named() {
    let built = json!({"same": [1], "number": 16, "ours": null, "list": [1]});
    let published = json!({"list": [1, 2], "theirs": "a", "number": 16.0, "same": [1]});
    let expected = [
        "/number: built 16, published 16.0",
        "/ours: built null, published nothing",
        "/list/1: built nothing, published 2",
        r#"/theirs: built nothing, published "a""#,
    ];
    assert_eq!(differences(&built, &published), expected);
}
