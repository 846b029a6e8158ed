//! What programs written against the releases rely on, and cargo-semver-checks cannot see.
//!
//! Everything here passes against the last release itself. Add to it, but never change it to make it pass.

mod command;
mod ids;
mod inference;
mod macros;
mod paths;

use iiif_builder::{Document, Reader, Rule};
use serde_json::Value;

#[test]
fn each_rule_keeps_its_name() {
    for name in include_str!("rules.txt").lines() {
        let rule: Rule = name.parse().unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!((rule.name(), &*rule.to_string()), (name, name));
        assert!(Rule::all().contains(&rule), "{name}");
        assert_eq!(format!("{rule:?}").to_lowercase(), name.replace('-', ""));
    }
}

#[test]
fn json_that_the_release_wrote_reads_back_whole() {
    let documents = include_str!("written.jsonl").lines();
    assert!(documents.clone().count() > 72);
    for text in documents {
        let written: Value = serde_json::from_str(text).unwrap();
        let reading = Reader::new().read(text).unwrap();
        assert!(reading.is_whole() && !reading.was_repaired(), "{}", written["id"]);
        assert!(!reading.has_errors(), "{}: {:#?}", written["id"], reading.findings());
        assert_eq!(serde_json::to_string(reading.document()).unwrap(), text);
        assert_eq!(&serde_json::from_str::<Document>(text).unwrap(), reading.document());
    }
}
