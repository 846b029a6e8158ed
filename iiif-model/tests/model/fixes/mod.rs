//! The table of all fixes, with examples that are run. docs/fixes.md is made from it.

/// `Rule "found" "written": {edits that make the fault} => {edits that make the result}, …;`
macro_rules! fixes {
    ($is_safe:literal, $($rule:ident $found:literal $written:literal: $($fault:tt => $fixed:tt),+;)*) => {
        pub(super) fn rows() -> Vec<super::Row> {
            vec![$(super::Row {
                rule: iiif_model::Rule::$rule,
                is_safe: $is_safe,
                found: $found,
                written: $written,
                examples: vec![$((edited(json!($fault)).to_string(), edited(json!($fixed)))),+],
            }),*]
        }
    };
}

#[path = "../../../../tests/support/corpus.rs"]
mod corpus;
mod guesses;
mod left_alone;
mod safe;

use crate::fixture::*;
use iiif_model::{Finding, Fixer, Policy, Reader, Rule, Severity};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

const INTRODUCTION: &str = "\
# Fixes

Every change that [`iiif fix`](cli.md#fix) and the [`Fixer`](fixing.md) can make, by the [rule](rules.md) that reports it.
A fix for advice is made only when advice is asked for. Each fix stays within these limits:

| | Safe | Unsafe | Never |
|---|---|---|---|
| A form that the specification allows | adds what the document already shows | rewrites it | |
| A URL that may be working | trims white space | changes it to one that the document shows to exist | points it at a file of which nothing is known, or at a much larger picture |
| A region, time or other placement | respells it | rounds it, or clips a small overshoot | drops or widens it |

This page is generated from `iiif-model/tests/model/fixes` by `IIIF_UPDATE_DOCS=1 cargo test -p iiif-model the_manual`.
";

struct Row {
    rule: Rule,
    is_safe: bool,
    found: &'static str,
    written: &'static str,
    /// A text with the fault, and what fixing makes of it.
    examples: Vec<(String, Value)>,
}

fn rows() -> Vec<Row> {
    let mut rows = Vec::from_iter([safe::rows(), safe::rows_in_text(), guesses::rows()].into_iter().flatten());
    rows.sort_by_key(|row| row.rule.name());
    rows
}

/// What tells fixes apart: the rule, whether it is safe, and the operation of the first edit.
type Signature = (Rule, bool, String);

fn signature(finding: &Finding) -> Option<Signature> {
    let fix = finding.fix()?;
    Some((finding.rule(), fix.is_safe(), json!(fix.edits().first()?)["op"].as_str()?.to_owned()))
}

impl Row {
    /// The signatures of the fixes for its rule in one example.
    fn signatures(&self, text: &str) -> Vec<Signature> {
        all_findings(text).iter().filter(|finding| finding.rule() == self.rule).filter_map(signature).collect()
    }

    fn failure(&self, (text, expected): &(String, Value)) -> Option<String> {
        let policy = if self.rule.severity() == Severity::Advice { Policy::new().with_advice() } else { Policy::new() };
        let fixer = Fixer::new().reader(Reader::new().policy(policy));
        let fixed = if self.is_safe { fixer } else { fixer.with_unsafe() }.fix_text(text).unwrap();
        let (result, signatures) = (serde_json::from_str::<Value>(fixed.text()).unwrap(), self.signatures(text));
        let what = if signatures.is_empty() || signatures.iter().any(|(_, is_safe, _)| *is_safe != self.is_safe) {
            format!("has the fixes {signatures:?}")
        } else if result != *expected {
            format!("writes {}", difference(&result, expected, ""))
        } else {
            format!("leaves {}", fixed.remaining().iter().find(|finding| finding.severity() == Severity::Error)?)
        };
        Some(format!("{}, {}: {what}", self.rule, self.found))
    }
}

fn difference(found: &Value, expected: &Value, at: &str) -> String {
    let keys: Vec<String> = match (found, expected) {
        (Value::Object(one), Value::Object(other)) => one.keys().chain(other.keys()).cloned().collect(),
        (Value::Array(one), Value::Array(_)) => (0..one.len()).map(|position| position.to_string()).collect(),
        _ => Vec::new(),
    };
    let inner = |value: &Value, key: &str| value.pointer(&format!("/{key}")).cloned().unwrap_or_default();
    match keys.iter().find(|key| inner(found, key) != inner(expected, key)) {
        Some(key) => difference(&inner(found, key), &inner(expected, key), &format!("{at}/{key}")),
        None => format!("{found} at {at}, not {expected}"),
    }
}

#[test]
fn each_example_is_fixed_as_its_row_says() {
    let rows = rows();
    let failures = Vec::from_iter(rows.iter().flat_map(|row| row.examples.iter().filter_map(|it| row.failure(it))));
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn assert_listed(texts: impl IntoIterator<Item = impl AsRef<[u8]>>) {
    let rows = rows();
    let listed =
        BTreeSet::from_iter(rows.iter().flat_map(|row| row.examples.iter().flat_map(|it| row.signatures(&it.0))));
    let findings = texts.into_iter().flat_map(all_findings);
    let mut unlisted = BTreeMap::from_iter(findings.filter_map(|finding| Some((signature(&finding)?, finding))));
    unlisted.retain(|signature, _| !listed.contains(signature));
    let unlisted = String::from_iter(unlisted.iter().map(|(signature, finding)| format!("\n{signature:?}: {finding}")));
    assert!(unlisted.is_empty(), "no row has an example of these fixes:{unlisted}");
}

#[test]
fn the_table_has_every_fix_of_the_rules_cases() {
    assert_listed(crate::rules::documents());
}

fn pointers(value: &Value, at: &str) -> Vec<String> {
    let inner: Vec<_> = match value {
        Value::Object(map) => map.iter().map(|(key, inner)| (format!("{at}/{key}"), inner)).collect(),
        Value::Array(items) => items.iter().enumerate().map(|(n, item)| (format!("{at}/{n}"), item)).collect(),
        _ => Vec::new(),
    };
    inner.into_iter().flat_map(|(at, value)| pointers(value, &at).into_iter().chain([at])).collect()
}

#[test]
fn the_table_has_every_fix_for_one_damaged_value() {
    let whole = manifest();
    assert_listed(pointers(&whole, "").into_iter().flat_map(|pointer| {
        let value = whole.pointer(&pointer).unwrap();
        let respelt = value.as_str().map_or_else(|| value.to_string(), |text| format!("{} ", text.to_uppercase()));
        [json!(null), json!(""), json!({}), json!([value]), json!(respelt), json!(GONE)]
            .map(|damaged| edited(json!({&pointer: damaged})).to_string())
    }));
}

#[test]
#[ignore = "needs the corpus"]
fn the_table_has_every_fix_of_the_corpus() {
    assert_listed(corpus::corpus_files("").into_iter().map(|(_, text)| text));
}

#[test]
fn the_manual_lists_the_present_fixes() {
    let (rows, mut page) = (rows(), INTRODUCTION.to_owned());
    for (is_safe, title, meaning) in [
        (true, "Safe fixes", "The author can have meant nothing else, and no id that others may cite changes."),
        (false, "Unsafe fixes", "These are good guesses, made only with `--unsafe`. Read the diff."),
    ] {
        write!(page, "\n## {title}\n\n{meaning}\n\n| Rule | Found | Written |\n|---|---|---|\n").unwrap();
        for Row { rule, found, written, .. } in rows.iter().filter(|row| row.is_safe == is_safe) {
            writeln!(page, "| `{rule}` | {found} | {written} |").unwrap();
        }
    }
    crate::catalogue::assert_current("fixes.md", &page);
}
