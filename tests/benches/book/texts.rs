//! The texts that the `Reader` is measured on.

use super::{catalogue, pages, to_json, with_builder};
use serde_json::{Value, json};

pub fn books(canvases: usize) -> [(&'static str, String); 3] {
    let listed = with_builder(&pages(canvases));
    [
        ("listed sizes", to_json(&listed)),
        ("listed sizes, indented", serde_json::to_string_pretty(&listed).expect("the book can be written")),
        ("library book", to_json(&catalogue::with_builder(&catalogue::rows(canvases)))),
    ]
}

/// The same text with one fault in every `step`th Canvas. Four kinds take turns, and three of them have a fix.
pub fn with_faults(text: &str, step: usize) -> String {
    let mut book: Value = serde_json::from_str(text).expect("the book is JSON");
    let canvases = book["items"].as_array_mut().expect("the book has Canvases");
    for (turn, canvas) in canvases.iter_mut().step_by(step).enumerate() {
        match turn % 4 {
            0 => canvas["label"] = "A page".into(),
            1 => canvas["items"] = canvas["items"][0].take(),
            2 => canvas["summary"] = Value::Null,
            _ => canvas["height"] = json!(0),
        }
    }
    if text.contains('\n') { format!("{book:#}") } else { book.to_string() }
}
