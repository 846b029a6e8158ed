//! Services with very long lists. Work that grew with the square of a list would take hours here.

use crate::*;
use iiif_builder::{Reader, Severity};

const MANY: u32 = 200_000;

/// Reads, derives and checks as `iiif thumbnails` does, and gives the thumbnail's id.
fn thumbnail_with(key: &str, list: Value) -> String {
    let service = service(0, json!({"width": 400_000, "height": 400_000, key: list}));
    let text = manifest_json((400, 400), image("full/max/0/default.jpg", None, service)).to_string();
    let mut manifest = Reader::new().read(text).unwrap().into_manifest().unwrap();
    AutoThumbnails::new().apply(&mut manifest);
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
