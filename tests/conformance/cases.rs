//! Small documents with one fault each, against the model-labelled verdicts in `expected.tsv`.

use crate::{errors, parse, read, written};
use iiif_builder::{Document, Policy, Reader, Rule};
use iiif_tests::{corpus, corpus_files, schema_errors};
use serde_json::{Value, json};

fn text_of(name: &str) -> String {
    std::fs::read_to_string(corpus("cases").join(name)).expect("the case can be read")
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn each_case_gets_its_verdict_at_its_pointer() {
    let table = text_of("expected.tsv");
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), corpus_files("cases").len());
    for row in rows {
        let [name, verdict, pointer, ..] = row[..] else { panic!("a short row: {row:?}") };
        let text = text_of(name);
        let reading = read(name, &text);
        let findings = reading.findings();
        assert_eq!(reading.has_errors(), verdict == "error", "{name}: {findings:#?}");
        if verdict == "valid" {
            assert_eq!(written(reading.document()), parse(&text), "{name}");
            assert_eq!(written(&serde_json::from_str::<Document>(&text).unwrap()), parse(&text), "{name}");
        } else {
            let is_there =
                findings.iter().any(|found| found.severity().as_str() == verdict && found.pointer() == pointer);
            assert!(is_there, "{name} has no {verdict} at {pointer:?}: {findings:#?}");
        }
    }
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn the_baseline_raises_nothing() {
    let reading = Reader::new().policy(Policy::new().with_advice()).read(text_of("v01-baseline.json")).unwrap();
    assert_eq!(reading.findings(), []);
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn draft_thumbnails_are_repaired_into_valid_ones() {
    for name in ["e18-draft-deep-service.json", "e19-draft-level0-service.json"] {
        let repaired = written(read(name, &text_of(name)).document());
        assert_eq!(schema_errors(&repaired), [""; 0], "{name}");
        assert_eq!(errors(&read(name, &repaired.to_string())).count(), 0, "{name}");
        assert_eq!(repaired["items"][0]["thumbnail"][0]["service"][0]["type"], json!("ImageService3"), "{name}");
    }
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn a_services_version_and_level_are_not_guessed() {
    let name = "e20-draft-shallow-service.json";
    let (text, service) = (text_of(name), "/items/0/thumbnail/service");
    let reading = read(name, &text);
    let kept: Option<Value> = written(reading.document()).pointer("/items/0/thumbnail/0/service/0").cloned();
    assert_eq!(kept.as_ref(), parse(&text).pointer(service));
    let left = errors(&reading).filter(|error| !error.is_repaired());
    let left: Vec<_> = left.map(|error| (error.rule(), error.pointer())).collect();
    assert_eq!(left, [(Rule::MissingType, service)]);
}
