//! The builders, as a user calls them.

mod catalogue;
mod choosing;
mod dependencies;
mod deriving;
mod documents;
mod ids;
mod nesting;
mod pending;
mod services;
mod text;

use iiif_builder::Finding;
use iiif_builder::prelude::*;
use serde_json::Value;

const ID: &str = "https://example.org/book.json";
const IMAGE: &str = "https://example.org/image/1";

fn book() -> ManifestBuilder {
    ManifestBuilder::new(ID, ("en", "Book"))
}

fn service(level: Level) -> ImageService {
    ImageService::v3(IMAGE, level).with_size(3000, 4000)
}

fn info(json: Value) -> ImageService {
    serde_json::from_value(json).unwrap()
}

fn jpeg(name: &str, width: u32, height: u32) -> ContentBuilder {
    ContentBuilder::image(format!("https://example.org/{name}.jpg")).format("image/jpeg").size(width, height)
}

fn to_json(value: impl serde::Serialize) -> Value {
    serde_json::to_value(value).unwrap()
}

fn summarise(findings: &[Finding]) -> Vec<(Rule, &str)> {
    findings.iter().map(|finding| (finding.rule(), finding.pointer())).collect()
}

/// An image's URL, from the region on.
fn request_of(id: &iiif_builder::Id) -> &str {
    id.as_str().strip_prefix(IMAGE).unwrap_or(id.as_str())
}
