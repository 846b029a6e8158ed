//! Everyday jobs: catalogue data in, and reading, editing and linking to what exists.

mod catalogue;
mod content_state;
mod contents;
#[path = "../../../tests/support/corpus.rs"]
mod corpus;
mod editing;
mod forms;
mod keys;
mod paged;
mod properties;
mod reading;
mod reuse;

use iiif_builder::prelude::*;
use iiif_builder::{Finding, Severity, Value};

const ID: &str = "https://example.org/book";

fn page() -> CanvasBuilder {
    CanvasBuilder::new(600, 800)
}

fn book(pages: usize) -> ManifestBuilder {
    ManifestBuilder::new(ID, "Book").canvases((0..pages).map(|_| page()))
}

fn canvas_id(position: usize) -> String {
    format!("{ID}/canvas/{position}")
}

fn json(value: impl serde::Serialize) -> Value {
    serde_json::to_value(value).unwrap()
}

fn errors(document: &impl TopLevel) -> Vec<Finding> {
    document.check().into_iter().filter(|finding| finding.severity() == Severity::Error).collect()
}

/// The table of contents in a line: each Range as `label[its Canvases, its Ranges]`.
fn outline(manifest: &Manifest) -> String {
    fn line(sections: &[iiif_builder::Section<'_>]) -> Vec<String> {
        let each = sections.iter().map(|section| {
            let canvases = section.canvases.iter().map(|canvas| {
                let time = canvas.time.map(|time| format!("#{time}")).unwrap_or_default();
                format!("{}{time}", canvas.id.rsplit('/').next().unwrap())
            });
            let items = Vec::from_iter(canvases.chain(line(&section.sections)));
            format!("{}[{}]", section.range.label.display(&[]).concat(), items.join(" "))
        });
        each.collect()
    }
    line(&manifest.table_of_contents()).join(" ")
}

/// A Range that others can refer to by its label.
fn named(label: &str) -> RangeBuilder {
    RangeBuilder::new(label).id(format!("{ID}/r/{label}"))
}

fn reference(label: &str) -> iiif_builder::Range {
    iiif_builder::Range::new(format!("{ID}/r/{label}"))
}
