//! Services with very long lists. Work that grew with the square of a list would take hours here.

use iiif_builder::prelude::*;
use iiif_builder::{Reader, Severity};
use serde_json::{Value, json};

const MANY: u32 = 200_000;
const BASE: &str = "https://example.org/image";

/// Reads, derives and checks as `iiif thumbnails` does, and gives the thumbnail's id.
fn thumbnail_with(key: &str, list: Value) -> String {
    let mut service =
        json!({"id": BASE, "type": "ImageService3", "profile": "level0", "width": 400_000, "height": 400_000});
    service[key] = list;
    let image = json!({"id": format!("{BASE}/full/max/0/default.jpg"), "type": "Image", "service": [service]});
    let canvas = "https://example.org/canvas";
    let text = json!({
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": "https://example.org/map", "type": "Manifest", "label": {"en": ["Map"]},
        "items": [{"id": canvas, "type": "Canvas", "width": 400, "height": 400, "items": [{
            "id": "https://example.org/page", "type": "AnnotationPage", "items": [{
                "id": "https://example.org/painting", "type": "Annotation", "motivation": "painting",
                "body": image, "target": canvas
            }]
        }]}]
    });
    let mut document = Reader::new().read(text.to_string()).unwrap().into_document();
    AutoThumbnails::new().apply(&mut document);
    let Document::Manifest(manifest) = document else { panic!("a Manifest was read") };
    assert!(manifest.check().iter().all(|finding| finding.severity() != Severity::Error));
    manifest.thumbnail[0].id.to_string()
}

#[test]
fn many_scale_factors() {
    let tiles = json!([{"width": 512, "scaleFactors": Vec::from_iter(1..=MANY)}]);
    assert_eq!(thumbnail_with("tiles", tiles), format!("{BASE}/full/250,250/0/default.jpg"));
}

#[test]
fn many_sizes() {
    let sizes = (1..=MANY).rev().map(|side| json!({"width": side, "height": side})).collect();
    assert_eq!(thumbnail_with("sizes", sizes), format!("{BASE}/full/250,250/0/default.jpg"));
}
