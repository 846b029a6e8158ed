//! A one-to-one renaming of the ids of Canvases, Annotation Pages, Annotations and Ranges.
//!
//! Each that a document embeds is named after the document and its place in it, and references
//! follow. A document's own id, and any id that the recipe does not define, stay as they are.

use super::{each_object, equates, type_of};
use serde_json::{Value, json};
use std::collections::HashMap;

/// What one document defines, from the old id to the new.
struct Names {
    document: Value,
    new: HashMap<String, String>,
}

/// Renames across the documents of one recipe, since they refer to each other.
pub fn rename(documents: &mut [Value]) {
    let all: Vec<_> = documents.iter_mut().map(definitions).collect();
    for (document, own) in documents.iter_mut().zip(&all) {
        each_object(document, &mut |object| {
            // Several of the Cookbook's Manifests share Canvas ids, so `partOf` says whose is meant.
            let whole = object.get("partOf").map(|wholes| &wholes[0]["id"]);
            let home = all.iter().find(|names| Some(&names.document) == whole);
            for (_, value) in object.iter_mut().filter(|(key, _)| ["id", "target", "source"].contains(&key.as_str())) {
                let Value::String(link) = value else { continue };
                let end = link.find('#').unwrap_or(link.len());
                if let Some(name) = resolve(&link[..end], home.unwrap_or(own), &all) {
                    link.replace_range(..end, name);
                }
            }
        });
    }
}

fn definitions(document: &mut Value) -> Names {
    let mut names = Names { document: document["id"].clone(), new: HashMap::new() };
    each_object(document, &mut |object| {
        let is_defined = match type_of(object) {
            "Canvas" | "AnnotationPage" | "Range" => object.contains_key("items"),
            "Annotation" => object.contains_key("target"),
            _ => false,
        };
        if let Some(id) = object.get("id").and_then(Value::as_str).filter(|id| is_defined && names.document != *id) {
            // A repeated id keeps its first name, so that it still shows as repeated.
            let name = format!("{} {} of {}", type_of(object), names.new.len(), names.document);
            names.new.entry(id.to_owned()).or_insert(name);
        }
    });
    names
}

/// The name that `home` gives an id, or else that of the only document that defines it.
fn resolve<'a>(id: &str, home: &'a Names, all: &'a [Names]) -> Option<&'a str> {
    let mut others = all.iter().filter_map(|names| names.new.get(id));
    home.new.get(id).or_else(|| others.next().filter(|_| others.next().is_none())).map(String::as_str)
}

fn rename_list(documents: &mut Value) {
    rename(documents.as_array_mut().expect("a list of documents"));
}

fn manifest(id: &str, canvases: [&str; 2], start: &str) -> Value {
    let items = canvases.map(|id| json!({"id": id, "type": "Canvas", "items": []}));
    json!({"id": id, "type": "Manifest", "items": items, "start": {"id": start, "type": "Canvas"}})
}

fn comment(target: Value) -> Value {
    json!({"id": "comment", "type": "Annotation", "target": target})
}

#[test]
fn a_consistent_renaming_does_not_count() {
    let recipe = |a, b: &str| json!([manifest("m", [a, b], b), comment(json!(format!("{b}#t=1")))]);
    assert!(equates(rename_list, recipe("a", "b"), recipe("x", "y")));
    assert!(equates(rename_list, recipe("a", "b"), recipe("b", "a")));
}

#[test]
fn where_a_reference_leads_counts() {
    let recipe = |a, b, start, target| json!([manifest("m", [a, b], start), comment(json!(target))]);
    for (start, target) in [("x", "y#t=1"), ("b", "y#t=1"), ("y", "x#t=1"), ("y", "b#t=1"), ("y", "y#t=2"), ("y", "y")]
    {
        let (left, right) = (recipe("a", "b", "b", "b#t=1"), recipe("x", "y", start, target));
        assert!(!equates(rename_list, left, right), "{start} {target}");
    }
}

#[test]
fn two_ids_cannot_become_one() {
    assert!(!equates(rename_list, json!([manifest("m", ["a", "b"], "a")]), json!([manifest("m", ["x", "x"], "x")])));
}

#[test]
fn the_ids_of_documents_content_and_outside_resources_count() {
    let holding = |resource: Value| json!([{"id": "m", "type": "Manifest", "items": [resource]}]);
    for kind in ["Image", "SpecificResource", "Canvas", "AnnotationPage"] {
        let [left, right] = ["a", "b"].map(|id| holding(json!({"id": id, "type": kind})));
        assert!(!equates(rename_list, left, right), "{kind}");
    }
    let [left, right] = ["a", "b"].map(|id| json!([{"id": id, "type": "AnnotationPage", "items": []}]));
    assert!(!equates(rename_list, left, right));
}

#[test]
fn a_shared_id_belongs_to_the_manifest_that_part_of_names() {
    let recipe = |second: [&str; 2], target: &str, whole: &str| {
        let target = json!({"id": target, "type": "Canvas", "partOf": [{"id": whole}]});
        json!([manifest("m", ["a", "b"], "a"), manifest("n", second, second[0]), comment(target)])
    };
    assert!(equates(rename_list, recipe(["a", "b"], "a", "n"), recipe(["x", "y"], "x", "n")));
    assert!(!equates(rename_list, recipe(["a", "b"], "a", "n"), recipe(["x", "y"], "a", "n")));
}
