//! Tells a Presentation 3 document from the other JSON that is mistaken for one.

use crate::finding::{Finding, Rule};
use crate::json::{Node, quoted};
use crate::repair::{Repairer, describe, find_key, finding_on, type_meant};
use crate::resource::Document;
use crate::schema::{FromNode, Tagged};
use crate::upgrade::is_version_2;
use crate::value::Context;

pub(super) fn document<'t>(top: Node<'t>, repairer: &mut Repairer<'t, '_>) -> Result<Document, Finding> {
    if !top.is_object() {
        return Err(not_an_object(top));
    }
    let stated = find_key(top, "type");
    let type_name = stated.and_then(Node::as_str);
    refuse_other_versions(top, type_name.as_deref().unwrap_or_default())?;

    let (at, rule, message) = match (stated, type_name) {
        (None, _) if let Some(graph) = top.get("@graph") => {
            let message = "a document must not have `@graph` at the top";
            let help = "frame the JSON-LD so that the Manifest or Collection is the top object";
            return Err(finding_on(graph, Rule::PropertyNotAllowed, message.into(), help));
        }
        (None, _) => (top, Rule::MissingType, "the top object has no `type`, so it is no IIIF document".into()),
        (Some(stated), Some(name)) if type_meant(&name, Document::TYPE_NAMES).is_none() => {
            (stated, Rule::WrongType, format!("the top object has the type {}", quoted(&name)))
        }
        _ => return Document::read(top, repairer).map_err(not_an_object),
    };
    Err(finding_on(at, rule, message, &format!("the top of a document is {}", Document::EXPECTED)))
}

fn not_an_object(value: Node<'_>) -> Finding {
    let help = match value.as_str() {
        Some(text) if text.trim_start().starts_with('{') => "the JSON was encoded twice: write it once",
        _ if value.is_array() => "write one document to a file, and list several in a Collection",
        _ => "write an object with `@context`, `id` and `type`",
    };
    finding_on(value, Rule::WrongValueType, format!("the document is {}, not a JSON object", describe(value)), help)
}

fn refuse_other_versions(top: Node<'_>, type_name: &str) -> Result<(), Finding> {
    let context = top.get("@context");
    let contexts = Vec::from_iter(context.into_iter().flat_map(Node::items_or_self).filter_map(Node::as_str));
    let has_context = |part: &str| contexts.iter().any(|uri| uri.contains(part));
    // Fixing such a document would put the context of version 3 on the keys of version 2.
    let has_old_body = || {
        let is_resource = type_meant(type_name, Document::TYPE_NAMES).is_some();
        is_resource && is_version_2(top) && top.get("items").is_none() && top.get("target").is_none()
    };
    let version_2 =
        ("a IIIF Presentation 2 document", "upgrade it with `iiif upgrade`, or read it with `Reader::upgrade`");
    let (what, help) = if contexts.iter().any(|uri| uri == Context::PRESENTATION) {
        return Ok(());
    } else if has_context("/presentation/4") {
        ("a IIIF Presentation 4 document", "only Presentation 3 is read: ask the publisher for that version")
    } else if has_context("/presentation/2") || (type_name.starts_with("sc:") && !has_context("shared-canvas.org")) {
        version_2
    } else if has_context("/presentation/1") || has_context("shared-canvas.org") {
        ("a IIIF Presentation 1 document", "only Presentation 3 is read: convert it first")
    } else if has_old_body() {
        version_2
    } else if has_context("iiif.io/api/image/") && top.get("protocol").is_some() || type_name == "ImageService3" {
        let help = "give the manifest, or read this one as an `ImageService`";
        ("an Image API info.json, not a Presentation document", help)
    } else {
        return Ok(());
    };
    let at = context.filter(|_| !contexts.is_empty()).unwrap_or(top);
    Err(finding_on(at, Rule::UnsupportedVersion, format!("this is {what}"), help))
}
