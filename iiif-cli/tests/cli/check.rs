//! `iiif check`: its options, its JSON, its inputs and its exit status.

use crate::{LICENCE, book, book_with, command, iiif, run};
use serde_json::json;
use std::fs;

#[test]
fn json_has_one_object_a_line_with_the_fixed_keys() {
    let outcome = iiif(&["check", "--format", "json", "-"], book_with("label", json!({})));
    let lines = outcome.json_lines();
    assert_eq!((outcome.status, lines.len(), &*outcome.stderr), (1, 2, ""));
    let expected = json!({
        "file": "-", "severity": "error", "rule": "empty-label", "pointer": "/label", "line": 5, "column": 3,
        "message": "this Manifest's label has no text", "help": "write the name that readers should see",
        "fix": {"safe": false, "edits": [{"op": "replace", "pointer": "/label", "value": {"none": ["book"]}}]}
    });
    assert_eq!(lines[1], expected);
    assert_eq!(lines[0].get("fix"), Some(&json!(null)));
}

#[test]
fn json_carries_the_fix() {
    let outcome =
        iiif(&["check", "--format", "json", "-"], book_with("rights", json!(LICENCE.replace("http", "https"))));
    let expected = json!({"safe": true, "edits": [{"op": "replace", "pointer": "/rights", "value": LICENCE}]});
    assert_eq!(outcome.json_lines()[1]["fix"], expected);
}

#[test]
fn the_summary_counts_what_can_be_fixed() {
    let mut book = book(2);
    (book["label"], book["summary"], book["navDate"]) = (json!("Book"), json!("Old"), json!("1750-01-01T00:00:00"));
    let summary =
        "checked 1 file: 3 errors, 1 warning\n`iiif fix` can fix at least 2 of them, and 1 more with `--unsafe`\n";
    assert_eq!(iiif(&["check", "-"], book.to_string()).stderr, summary);
}

#[test]
fn warnings_fail_only_when_denied_and_stay_warnings() {
    let book = book(1).to_string();
    assert_eq!(iiif(&["check", "-"], &book).status, 0);
    let denied = iiif(&["check", "--deny-warnings", "--format", "json", "-"], &book);
    assert_eq!((denied.status, &denied.json_lines()[0]["severity"]), (1, &json!("warning")));
    let allowed = iiif(&["check", "--deny-warnings", "--allow", "missing-thumbnail", "-"], &book);
    assert_eq!((allowed.status, &*allowed.stdout, &*allowed.stderr), (0, "", "checked 1 file: nothing to report\n"));
}

#[test]
fn advice_comes_on_request_and_never_fails() {
    let book = book(1).to_string();
    assert!(!iiif(&["check", "-"], &book).stdout.contains("advice"));
    let advised = iiif(&["check", "--advice", "--deny-warnings", "--allow", "missing-thumbnail", "-"], &book);
    assert!(advised.stdout.contains("advice[missing-summary]") && advised.status == 0);
}

#[test]
fn what_is_not_json_exits_with_2_and_other_json_with_1() {
    for (input, status, rule) in [
        ("<html>", 2, "invalid-json"),
        ("", 2, "invalid-json"),
        (r#"{"@type": "sc:Manifest"}"#, 1, "unsupported-version"),
        ("[]", 1, "wrong-value-type"),
    ] {
        let outcome = iiif(&["check", "--format", "json", "--allow", rule, "-"], input);
        assert_eq!((outcome.status, &outcome.json_lines()[0]["rule"]), (status, &json!(rule)), "{input}");
    }
}

#[test]
fn a_wrong_call_exits_with_2_and_says_why() {
    for (arguments, hint) in [
        (&["check"][..], "<INPUT>"),
        (&["check", "--allow", "missing-thumbnails", "-"], "did you mean `missing-thumbnail`?"),
        (&["check", "--max-depth", "401", "-"], "400"),
        (&["check", "no-such-file.json"], "cannot open no-such-file.json"),
        (&["check", "--allow-private", "-"], "--follow"),
        (&["check", "--follow", "--map", "site", "-"], "a URL and a folder"),
        (&["check", "--follow", "--map", "https://example.org=no-such-folder", "-"], "no-such-folder"),
        (&["check", "--jobs", "0", "-"], "--jobs"),
    ] {
        let outcome = iiif(arguments, "");
        assert!(
            outcome.status == 2 && outcome.stdout.is_empty() && outcome.stderr.contains(hint),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn the_limits_can_be_set() {
    let book = book(1).to_string();
    for (flag, enough) in [("--max-bytes", book.len()), ("--max-depth", 10)] {
        assert_eq!(iiif(&["check", flag, &enough.to_string(), "-"], &book).status, 0, "{flag}");
        let refused = iiif(&["check", flag, &(enough - 1).to_string(), "-"], &book);
        assert!(refused.status == 2 && refused.stdout.contains(flag), "{}", refused.stdout);
    }
}

#[test]
fn a_folder_is_searched_in_order_for_documents() {
    let folder = tempfile::tempdir().unwrap();
    let info = json!({"@context": "http://iiif.io/api/image/3/context.json", "type": "ImageService3"}).to_string();
    for (name, text) in [
        ("b.JSON", book(1).to_string()),
        ("a/deep.jsonld", book(1).to_string()),
        ("a/info.json", info),
        ("notes.txt", "notes".into()),
        (".git/state.json", "{".into()),
    ] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let check = |arguments: &[&str]| run(command(&["check"]).args(arguments).current_dir(&folder), "");
    let lines = check(&["--format", "json", "."]).json_lines();
    let files: Vec<_> = lines.iter().map(|line| line["file"].as_str().unwrap().replace('\\', "/")).collect();
    assert_eq!(files, ["./a/deep.jsonld", "./b.JSON"]);
    assert_eq!(check(&["."]).stderr, "checked 2 files: 2 warnings (skipped 1 info.json file)\n");
    assert_eq!(check(&["a/info.json"]).status, 1);

    let after_a_failure = check(&["missing.json", "b.JSON"]);
    assert!(after_a_failure.status == 2 && after_a_failure.stdout.contains("b.JSON:1:1"));
}

#[test]
fn a_folder_without_documents_does_not_pass() {
    let folder = tempfile::tempdir().unwrap();
    let outcome = run(command(&["check"]).arg(folder.path()), "");
    assert!(outcome.status == 2 && outcome.stderr.contains("has no .json"), "{}", outcome.stderr);
}

#[test]
fn a_large_folder_reports_its_progress() {
    let (folder, book) = (tempfile::tempdir().unwrap(), book(1).to_string());
    (0..501).for_each(|number| fs::write(folder.path().join(format!("{number}.json")), &book).unwrap());
    let outcome = run(command(&["check"]).arg(folder.path()), "");
    assert_eq!(outcome.stderr, "checked 500 of 501 files\nchecked 501 files: 501 warnings\n");
}
