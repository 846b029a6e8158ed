//! Choosing rules and counting them.

use crate::{book, folder, iiif_in};
use serde_json::json;
use tempfile::TempDir;

/// Two errors whose fixes are guesses, one whose fix is safe, and a warning.
fn site() -> TempDir {
    let mut faulty = book(1);
    (faulty["label"], faulty["summary"], faulty["navDate"]) = (json!({}), json!("Old"), json!("1750-01-01T00:00:00"));
    folder([("a.json", faulty.to_string()), ("b.json", book(1).to_string())])
}

#[test]
fn rules_are_selected_denied_and_allowed_in_lists() {
    let site = site();
    for (flags, status, expected) in [
        ("--select empty-label,missing-thumbnail", 1, &["missing-thumbnail warning", "empty-label error"][..]),
        ("--select missing-thumbnail --select empty-label --allow empty-label", 0, &["missing-thumbnail warning"]),
        ("--select missing-provider", 0, &["missing-provider advice"]),
        ("--select no-canvas --deny missing-thumbnail", 1, &["missing-thumbnail error"]),
        ("--allow empty-label,expected-language-map,invalid-date", 0, &["missing-thumbnail warning"]),
    ] {
        let outcome = iiif_in(&site, &format!("check --format json {flags} a.json"));
        let expected = Vec::from_iter(expected.iter().map(|finding| format!("a.json {finding}")));
        assert_eq!((outcome.status, outcome.findings()), (status, expected), "{flags}");
    }
    iiif_in(&site, "check --select no-canvas,empty-labl .").assert_says(2, "did you mean `empty-label`?");
    iiif_in(&site, "check --allow no-canvas --deny no-canvas .").assert_says(2, "both");
}

#[test]
fn a_selected_guess_is_the_only_fix() {
    let site = site();
    let fixed = iiif_in(&site, "fix --unsafe --select invalid-date a.json").document();
    assert_eq!(json!([fixed["label"], fixed["summary"], fixed["navDate"]]), json!([{}, "Old", "1750-01-01T00:00:00Z"]));
}

#[test]
fn statistics_have_one_line_for_each_rule() {
    let site = site();
    let outcome = iiif_in(&site, "check --statistics .");
    let lines = Vec::from_iter(outcome.stdout.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")));
    let expected = [
        "2 missing-thumbnail warning in 2 files; fixes: 0 safe, 0 unsafe",
        "1 empty-label error in 1 file; fixes: 0 safe, 1 unsafe",
        "1 expected-language-map error in 1 file; fixes: 1 safe, 0 unsafe",
        "1 invalid-date error in 1 file; fixes: 0 safe, 1 unsafe",
    ];
    assert_eq!((outcome.status, lines), (1, expected.map(String::from).into()));
    let first = json!({"rule": "missing-thumbnail", "severity": "warning", "findings": 2, "files": 2, "safe_fixes": 0, "unsafe_fixes": 0});
    assert_eq!(iiif_in(&site, "check --statistics --format json .").json_lines()[0], first);
}
