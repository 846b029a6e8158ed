//! Image services: what they can serve, and the thumbnails that are derived from them.

mod bounds;
#[path = "../../../tests/support/corpus.rs"]
#[allow(dead_code, reason = "these tests use a part of it")]
mod corpus;
mod deriving;
mod properties;
mod published;
mod requests;
mod server;
mod services;

use iiif_builder::Finding;
use iiif_builder::prelude::*;
use serde_json::{Value, json};

const BASE: &str = "https://example.org/image";

fn url(request: &str) -> String {
    format!("{BASE}/{request}")
}

/// A JPEG at this request, with the given properties and service.
fn image(request: &str, size: Option<(u32, u32)>, service: Value) -> Value {
    let mut image = json!({"id": url(request), "type": "Image", "format": "image/jpeg", "service": [service]});
    if let Some((width, height)) = size {
        (image["width"], image["height"]) = (width.into(), height.into());
    }
    image
}

/// An Image API 3 service, with further properties.
fn service(level: u8, more: Value) -> Value {
    let mut service = json!({"id": BASE, "type": "ImageService3", "profile": format!("level{level}")});
    service.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    service
}

/// A Manifest of one Canvas that paints `body`.
fn manifest_json((width, height): (u32, u32), body: Value) -> Value {
    let canvas = "https://example.org/canvas";
    json!({
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": "https://example.org/map", "type": "Manifest", "label": {"en": ["Map"]},
        "items": [{"id": canvas, "type": "Canvas", "width": width, "height": height, "items": [{
            "id": "https://example.org/page", "type": "AnnotationPage", "items": [{
                "id": "https://example.org/painting", "type": "Annotation", "motivation": "painting",
                "body": body, "target": canvas
            }]
        }]}]
    })
}

fn manifest(canvas: (u32, u32), body: Value) -> Manifest {
    serde_json::from_value(manifest_json(canvas, body)).unwrap()
}

/// Derives thumbnails, and gives the findings that this adds about one of them.
fn derive(manifest: &mut Manifest) -> Vec<Finding> {
    let place = |finding: &Finding| (finding.rule(), finding.pointer().to_owned());
    let before: std::collections::HashSet<_> = manifest.check().iter().map(place).collect();
    AutoThumbnails::new().apply(manifest);
    let is_added = |finding: &Finding| finding.pointer().contains("/thumbnail") && !before.contains(&place(finding));
    manifest.check().into_iter().filter(is_added).collect()
}
