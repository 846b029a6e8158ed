//! Tells a Presentation 3 document from the other JSON that is mistaken for one.

use crate::finding::{Finding, Rule};
use crate::json::{Kind, Node, quoted};
use crate::repair::{Repairer, describe, find_key, type_meant};
use crate::resource::Document;
use crate::schema::{FromNode, Tagged};
use crate::upgrade::is_version_2;
use crate::value::Context;

pub(super) fn document<'t>(top: Node<'t>, repairer: &mut Repairer<'t, '_>) -> Result<Document, Finding> {
    let refuse = |rule, node: Node<'_>, message: String, help: &str| {
        let mut finding = Finding::new(rule, node.pointer(), message, help.into());
        finding.point_at(node);
        finding
    };
    let not_an_object = |value: Node<'_>| {
        let is_encoded_twice = value.as_str().is_some_and(|text| text.trim_start().starts_with('{'));
        let help = match value.kind() {
            Kind::String if is_encoded_twice => "the JSON was encoded twice: write it once",
            Kind::Array => "write one document to a file, and list several in a Collection",
            _ => "write an object with `@context`, `id` and `type`",
        };
        refuse(Rule::WrongValueType, value, format!("the document is {}, not a JSON object", describe(value)), help)
    };
    if !top.is_object() {
        return Err(not_an_object(top));
    }

    let context = top.get("@context");
    let contexts = || context.into_iter().flat_map(|value| value.items().chain([value])).filter_map(Node::as_str);
    let has_context = |part: &str| contexts().any(|uri| uri.contains(part));
    let stated = find_key(top, "type");
    let type_name = stated.and_then(Node::as_str);
    let type_name = type_name.as_deref();
    let is_old_type = type_name.is_some_and(|name| name.starts_with("sc:"));
    // Fixing such a document would put the context of version 3 on the keys of version 2.
    let has_old_body = || {
        let is_resource = type_name.is_some_and(|name| type_meant(name, Document::TYPE_NAMES).is_some());
        is_resource && is_version_2(top) && ["items", "target"].iter().all(|key| top.get(key).is_none())
    };
    let version_2 =
        Some(("a IIIF Presentation 2 document", "upgrade it with `iiif upgrade`, or read it with `Reader::upgrade`"));
    let other_version = if contexts().any(|uri| uri == Context::PRESENTATION) {
        None
    } else if has_context("/presentation/4") {
        Some(("a IIIF Presentation 4 document", "only Presentation 3 is read: ask the publisher for that version"))
    } else if has_context("/presentation/2") || (is_old_type && !has_context("shared-canvas.org")) {
        version_2
    } else if has_context("/presentation/1") || has_context("shared-canvas.org") {
        Some(("a IIIF Presentation 1 document", "only Presentation 3 is read: convert it first"))
    } else if has_old_body() {
        version_2
    } else if has_context("iiif.io/api/image/") && top.get("protocol").is_some() || type_name == Some("ImageService3") {
        Some((
            "an Image API info.json, not a Presentation document",
            "give the manifest, or read this one as an `ImageService`",
        ))
    } else {
        None
    };
    if let Some((what, help)) = other_version {
        let at = context.filter(|_| contexts().next().is_some()).unwrap_or(top);
        return Err(refuse(Rule::UnsupportedVersion, at, format!("this is {what}"), help));
    }

    let help = || format!("the top of a document is {}", Document::EXPECTED);
    match (stated, type_name) {
        (None, _) => Err(match top.get("@graph") {
            Some(graph) => {
                let help = "frame the JSON-LD so that the Manifest or Collection is the top object";
                refuse(Rule::PropertyNotAllowed, graph, "a document must not have `@graph` at the top".into(), help)
            }
            None => refuse(
                Rule::MissingType,
                top,
                "the top object has no `type`, so it is no IIIF document".into(),
                &help(),
            ),
        }),
        (Some(stated), Some(name)) if type_meant(name, Document::TYPE_NAMES).is_none() => {
            Err(refuse(Rule::WrongType, stated, format!("the top object has the type {}", quoted(name)), &help()))
        }
        _ => Document::read(top, repairer).map_err(not_an_object),
    }
}
