//! What the test programs share: the corpus, and the official schema in it. Its doctests are the manual's.

mod corpus;
mod docs;

pub use corpus::{corpus, corpus_files, workspace};

use serde_json::Value;
use std::sync::LazyLock;

/// What the official JSON Schema finds wrong with a document.
pub fn schema_errors(document: &Value) -> Vec<String> {
    static SCHEMA: LazyLock<jsonschema::Validator> = LazyLock::new(|| {
        let text = std::fs::read_to_string(corpus("iiif_3_0.schema.json")).expect("the schema can be read");
        let schema = serde_json::from_str(&text).expect("the schema is JSON");
        // The official validator does not assert `format` either.
        jsonschema::draft7::options().should_validate_formats(false).build(&schema).expect("the schema compiles")
    });
    SCHEMA.iter_errors(document).map(|error| format!("{}: {}", error.instance_path(), error.masked())).collect()
}
