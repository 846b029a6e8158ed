//! `--baseline` and `--write-baseline`.

use crate::{book, book_with, folder, iiif_in, json_of, text_of};
use serde_json::json;
use std::fs;
use tempfile::TempDir;

/// A book whose last pages have one error each.
fn faulty_book(sound: usize, faulty: usize) -> String {
    let mut book = book(sound + faulty);
    (sound..sound + faulty).for_each(|page| book["items"][page]["label"] = json!("A page"));
    format!("{book:#}")
}

fn recorded_site() -> TempDir {
    let site = folder([("in/b.json", faulty_book(0, 2)), ("in/a.json", faulty_book(1, 1)), ("in/c.json", "{".into())]);
    let outcome = iiif_in(&site, "check --write-baseline known.json .");
    outcome.assert_says(0, "records 6 findings in 3 files");
    assert_eq!(outcome.stdout, "");
    site
}

fn save(site: &TempDir, name: &str, text: impl AsRef<[u8]>) {
    fs::write(site.path().join(name), text).unwrap();
}

#[test]
fn the_file_is_sorted_has_a_version_and_is_no_input() {
    let site = recorded_site();
    let expected = json!({"format": "iiif-baseline", "version": 1, "files": {
        "in/a.json": {"expected-language-map": 1, "missing-thumbnail": 1},
        "in/b.json": {"expected-language-map": 2, "missing-thumbnail": 1},
        "in/c.json": {"invalid-json": 1}
    }});
    assert_eq!(text_of(&site, "known.json"), format!("{expected:#}\n"));
    for arguments in [".", "in/b.json in", "--select missing-thumbnail in/a.json"] {
        iiif_in(&site, &format!("check --write-baseline known.json {arguments}")).assert_says(0, "records 6");
        assert_eq!(json_of(&site, "known.json"), expected);
    }
    iiif_in(&site, "check --exclude c.json .").assert_says(1, "checked 2 files");
}

#[test]
fn only_a_new_finding_fails() {
    let site = recorded_site();
    save(&site, "in/b.json", faulty_book(3, 2).replace('\n', ""));
    save(&site, "known.json", format!("\u{feff}{}", text_of(&site, "known.json").replace('\n', "\r\n")));
    let absolute = site.path().to_str().unwrap();
    for (start, arguments) in
        [("", "known.json ."), ("in", "../known.json ../in"), ("", &format!("known.json {absolute}"))]
    {
        let outcome = iiif_in(site.path().join(start), &format!("check --deny-warnings --baseline {arguments}"));
        assert_eq!(outcome.stdout, "");
        outcome.assert_says(0, "checked 3 files: nothing new\nthe baseline hides 6 findings\n");
    }

    save(&site, "in/a.json", faulty_book(0, 2));
    save(&site, "in/d.json", book(1).to_string());
    let outcome = iiif_in(&site, "check --format json --baseline known.json in");
    let error = "in/a.json expected-language-map error";
    assert_eq!(outcome.findings(), [error, error, "in/d.json missing-thumbnail warning"]);
    outcome.assert_says(1, "`expected-language-map` went from 1 to 2 in ");
}

#[test]
fn pruning_only_takes_out() {
    let site = recorded_site();
    save(&site, "in/a.json", book_with("label", json!({})));
    save(&site, "in/b.json", faulty_book(1, 1));
    fs::remove_file(site.path().join("in/c.json")).unwrap();
    iiif_in(&site, "check --baseline known.json .").assert_says(1, "records 2 that no longer occur");
    let outcome = iiif_in(&site, "check --write-baseline known.json --prune .");
    outcome.assert_says(1, "records 3 findings in 2 files, and no longer 3 that are gone");
    assert!(outcome.stdout.contains("error[empty-label]"));
    let expected = json!({"in/a.json": {"missing-thumbnail": 1}, "in/b.json": {"expected-language-map": 1, "missing-thumbnail": 1}});
    assert_eq!(json_of(&site, "known.json")["files"], expected);
}

#[test]
fn a_file_that_is_no_sound_baseline_is_neither_trusted_nor_replaced() {
    let site = recorded_site();
    let sound = text_of(&site, "known.json");
    for (text, hint) in [
        (book(1).to_string(), "another kind of file"),
        (r#"{"format": "iiif-baseline", "version": 2, "rules": []}"#.into(), "it has version 2"),
        (sound.replace("    \"in/b", "<<<<<<< HEAD\n    \"in/b"), "at line 9"),
    ] {
        save(&site, "known.json", &text);
        for flag in ["--baseline", "--write-baseline"] {
            iiif_in(&site, &format!("check {flag} known.json in")).assert_says(2, hint);
            assert_eq!(text_of(&site, "known.json"), text);
        }
    }
    iiif_in(&site, "check --baseline absent.json in").assert_says(2, "no such file");
    iiif_in(&site, "check --baseline known.json --prune in").assert_says(2, "--prune");
}
