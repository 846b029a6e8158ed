//! The model, the reader and the rules against the corpus.

mod cases;
mod lossless;
mod published;

use iiif_builder::{Finding, Reader, Reading, Severity};
use serde_json::Value;

/// The Cookbook's one document in Presentation 2.
const PRESENTATION_2: &str = "0057-publishing-v2-and-v3/manifest-v2.json";

fn read(name: &str, text: &str) -> Reading {
    Reader::new().read(text).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn parse(text: &str) -> Value {
    serde_json::from_str(text).expect("the corpus is JSON")
}

/// The JSON value of a document's written text.
fn written(document: &impl serde::Serialize) -> Value {
    parse(&serde_json::to_string(document).expect("a document can be written"))
}

fn errors(reading: &Reading) -> impl Iterator<Item = &Finding> {
    reading.findings().iter().filter(|finding| finding.severity() == Severity::Error)
}
