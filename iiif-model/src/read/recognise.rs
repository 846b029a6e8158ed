//! Tells a Presentation 3 document from the other JSON that is mistaken for one.

use crate::finding::{Finding, Rule};
use crate::json::quoted;
use crate::repair::{Salvager, describe, find_key, type_meant};
use crate::resource::Document;
use crate::schema::Tagged;
use crate::value::Context;
use serde_json::Value;

pub(super) fn document(value: Value, salvager: &mut Salvager) -> Result<Document, Finding> {
    let refuse =
        |rule, pointer: &str, message: String, help: &str| Finding::new(rule, pointer.into(), message, help.into());
    let not_an_object = |value: &Value| {
        let help = match value {
            Value::String(text) if text.trim_start().starts_with('{') => "the JSON was encoded twice: write it once",
            Value::Array(_) => "write one document to a file, and list several in a Collection",
            _ => "write an object with `@context`, `id` and `type`",
        };
        refuse(Rule::WrongValueType, "", format!("the document is {}, not a JSON object", describe(value)), help)
    };
    let Value::Object(top) = &value else { return Err(not_an_object(&value)) };

    let contexts: Vec<&str> = match top.get("@context") {
        Some(Value::Array(entries)) => entries.iter().filter_map(Value::as_str).collect(),
        single => single.and_then(Value::as_str).into_iter().collect(),
    };
    let has_context = |part: &str| contexts.iter().any(|uri| uri.contains(part));
    let type_key = find_key(top, "type");
    let type_name = type_key.as_ref().and_then(|key| top[key].as_str());
    let is_old_type = type_name.is_some_and(|name| name.starts_with("sc:"));
    let other_version = if contexts.contains(&Context::PRESENTATION) {
        None
    } else if has_context("/presentation/4") {
        Some(("a IIIF Presentation 4 document", "only Presentation 3 is read: ask the publisher for that version"))
    } else if has_context("/presentation/2") || (is_old_type && !has_context("shared-canvas.org")) {
        Some((
            "a IIIF Presentation 2 document",
            "only Presentation 3 is read: convert it, or ask the publisher for that version",
        ))
    } else if has_context("/presentation/1") || has_context("shared-canvas.org") {
        Some(("a IIIF Presentation 1 document", "only Presentation 3 is read: convert it first"))
    } else if has_context("iiif.io/api/image/") && top.contains_key("protocol") || type_name == Some("ImageService3") {
        Some((
            "an Image API info.json, not a Presentation document",
            "give the manifest, or read this one as an `ImageService`",
        ))
    } else {
        None
    };
    if let Some((what, help)) = other_version {
        let pointer = if contexts.is_empty() { "" } else { "/@context" };
        return Err(refuse(Rule::UnsupportedVersion, pointer, format!("this is {what}"), help));
    }

    let help = format!("the top of a document is {}", Document::EXPECTED);
    match (type_key, type_name) {
        (None, _) if top.contains_key("@graph") => {
            let help = "frame the JSON-LD so that the Manifest or Collection is the top object";
            Err(refuse(
                Rule::PropertyNotAllowed,
                "/@graph",
                "a document must not have `@graph` at the top".into(),
                help,
            ))
        }
        (None, _) => {
            Err(refuse(Rule::MissingType, "", "the top object has no `type`, so it is no IIIF document".into(), &help))
        }
        (Some(key), Some(name)) if type_meant(name, Document::TYPE_NAMES).is_none() => Err(refuse(
            Rule::WrongType,
            &format!("/{key}"),
            format!("the top object has the type {}", quoted(name)),
            &help,
        )),
        _ => salvager.read(value).map_err(|value| not_an_object(&value)),
    }
}
