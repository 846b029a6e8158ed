//! Small inputs that an earlier release got wrong, each with what must hold of it.
//! The corpus's README explains the kinds of expectation.

#[path = "../../../tests/support/corpus.rs"]
mod corpus;

use fancy_regex::Regex;
use iiif_builder::{AutoThumbnails, Document, Finding, Manifest, Reader, Reading, Severity, TopLevel};
use serde_json::Value;

struct Row<'a> {
    expect: &'a str,
    pointer: &'a str,
    pattern: &'a str,
}

fn is_inside(inner: &str, outer: &str) -> bool {
    inner.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

fn listed(findings: &[Finding]) -> String {
    findings.iter().map(|finding| format!("\n{finding}")).collect()
}

fn with_thumbnails(reading: &Reading) -> Manifest {
    let Document::Manifest(mut manifest) = reading.document().clone() else { panic!("the input is no Manifest") };
    AutoThumbnails::new().apply(&mut manifest);
    manifest
}

impl Row<'_> {
    fn matches(&self, text: &str) -> bool {
        Regex::new(self.pattern).expect("the pattern is valid").is_match(text).expect("the pattern is simple")
    }

    /// What was found instead, if the expectation does not hold.
    fn failure(&self, text: &str) -> Option<String> {
        let reading = match Reader::new().read(text) {
            Ok(reading) => reading,
            Err(refusal) => return Some(refusal.to_string()),
        };
        let findings = reading.findings();
        let is_near =
            |found: &&Finding| is_inside(found.pointer(), self.pointer) || is_inside(self.pointer, found.pointer());
        let has = |severity| findings.iter().filter(is_near).any(|finding| finding.severity() == severity);
        let is_flagged = has(Severity::Error) || has(Severity::Warning);
        let holds = match self.expect {
            "error" => has(Severity::Error),
            "warning" => has(Severity::Warning),
            "flagged" => is_flagged,
            "quiet" => !is_flagged && !reading.has_errors(),
            "no-error" => {
                let is_error = |finding: &Finding| finding.severity() == Severity::Error;
                !reading.has_errors()
                    && !reading.document().check().iter().any(is_error)
                    && serde_json::to_value(reading.document()).unwrap() == serde_json::from_str::<Value>(text).unwrap()
            }
            "help" => {
                let mut helps = findings.iter().filter(|finding| finding.pointer() == self.pointer).peekable();
                // A pattern that forbids something must hold of every help there.
                if self.pattern.starts_with("^(?!") {
                    helps.peek().is_some() && helps.all(|finding| self.matches(finding.help()))
                } else {
                    helps.any(|finding| self.matches(finding.help()))
                }
            }
            "thumbnail" => {
                let manifest = with_thumbnails(&reading);
                let id = manifest.items[0].thumbnail.first().map_or("", |thumbnail| thumbnail.id.as_str());
                return (!self.matches(id)).then(|| format!("the thumbnail is {id:?}"));
            }
            "adds-no-warning" => {
                let (before, manifest) = (reading.document().check(), with_thumbnails(&reading));
                let is_old =
                    |new: &Finding| before.iter().any(|old| (old.rule(), old.pointer()) == (new.rule(), new.pointer()));
                let added = Vec::from_iter(manifest.check().into_iter().filter(|finding| !is_old(finding)));
                let count = manifest.thumbnail.len();
                return (count == 0 || !added.is_empty()).then(|| format!("{count} thumbnails{}", listed(&added)));
            }
            other => panic!("{other:?} is no kind of expectation"),
        };
        (!holds).then(|| listed(findings))
    }
}

#[test]
#[ignore = "needs the corpus"]
fn each_reported_input_gets_what_is_expected() {
    let inputs = corpus::corpus_files("reported");
    let table = std::fs::read_to_string(corpus::corpus("reported/expected.tsv")).unwrap();
    let mut failures = Vec::new();
    for (file, text) in &inputs {
        let rows = Vec::from_iter(table.lines().filter_map(|line| line.strip_prefix(file)?.strip_prefix('\t')));
        assert!(!rows.is_empty(), "{file} has no row");
        for row in rows {
            let [expect, pointer, pattern, ..] = Vec::from_iter(row.split('\t'))[..] else {
                panic!("{file}: short row")
            };
            let failure = Row { expect, pointer, pattern }.failure(text);
            failures
                .extend(failure.map(|found| format!("FAILS {file}: expected {expect} {pointer} {pattern}: {found}")));
        }
    }
    assert_eq!(table.lines().count(), inputs.len() + 1, "a row has no input");
    assert!(failures.is_empty(), "{} of {} fail:\n\n{}", failures.len(), inputs.len(), failures.join("\n\n"));
}
