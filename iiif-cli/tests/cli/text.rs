//! How findings look to people.

use crate::{book, book_with, command, folder, iiif, iiif_in, run};
use serde_json::json;

const CHECK: &[&str] = &["check", "--allow", "missing-thumbnail", "-"];

#[test]
fn a_finding_shows_its_line_a_caret_and_the_help() {
    let outcome = iiif(CHECK, book_with("label", json!("Book")));
    let expected = r#"error[expected-language-map]: `label` holds the string "Book" where a language map belongs
 --> <stdin>:5:12
  |
5 | "label": "Book",
  |          ^^^^^^
  = at: /label
  = help: write {"none": ["…"]}, or name the language: {"en": ["…"]}
  = note: `iiif fix` fixes this

"#;
    assert_eq!(
        (&*outcome.stdout, &*outcome.stderr),
        (expected, "checked 1 file: 1 error\n`iiif fix` can fix at least 1 of them\n")
    );
}

#[test]
fn the_caret_allows_for_wide_characters() {
    let text = book_with("label", json!("LABEL")).replace("\"LABEL\"", r#"{"ja": ["地図", 7]}"#);
    let shown = iiif(CHECK, text).stdout;
    assert!(shown.contains("5 | \"label\": {\"ja\": [\"地図\", 7]},\n  |                          ^\n"), "{shown}");
}

#[test]
fn one_fault_on_600_canvases_is_one_message_with_a_count() {
    let mut book = book(600);
    book["items"][7]["width"] = json!(0);
    let text = format!("{book:#}").replace("image/jpeg", "image/jpg");
    let outcome = iiif(CHECK, &text);
    assert_eq!(outcome.stdout.matches("warning[invalid-format]").count(), 1);
    assert!(outcome.stdout.contains("found 600 times") && outcome.stdout.contains("/items/7/width"));
    assert_eq!(
        outcome.stderr,
        "checked 1 file: 1 error, 600 warnings\n`iiif fix` can fix at least 600 of them, and 1 more with `--unsafe`\n"
    );
    assert_eq!(iiif(&[CHECK, &["--format", "json"]].concat(), &text).json_lines().len(), 601);
}

#[test]
fn a_rule_that_fires_in_many_kinds_of_place_stays_short() {
    let languages: serde_json::Map<_, _> = (0..300).map(|number| (format!("x_{number}"), json!(["a"]))).collect();
    let shown = iiif(CHECK, book_with("label", languages.into())).stdout;
    assert_eq!(shown.matches("error[invalid-language]").count(), 9);
    assert!(shown.contains("found 292 times"));
}

#[test]
fn a_file_of_one_10_mb_line_gives_short_lines() {
    let mut book = book(1);
    book["rights"] = json!("r".repeat(5_000_000));
    book["summary"] = json!({"k".repeat(5_000_000): ["a"]});
    let shown = iiif(CHECK, book.to_string()).stdout;
    assert!(shown.contains("error[invalid-rights]") && shown.contains("error[invalid-language]"));
    assert!(shown.len() < 3000, "{} bytes", shown.len());
}

#[test]
fn colour_is_off_in_a_pipe_unless_it_is_forced() {
    let text = book_with("label", json!({}));
    assert!(!iiif(CHECK, &text).stdout.contains('\u{1b}'));
    assert!(run(command(CHECK).env("CLICOLOR_FORCE", "1"), &text).stdout.contains("\u{1b}["));
}

#[test]
fn neither_a_document_nor_its_name_can_drive_the_terminal() {
    let odd = ['\u{1b}', '\u{7f}', '\u{85}', '\u{9b}', '\u{202e}', '\u{2028}', '\u{2029}', '\u{2066}'];
    let word = String::from_iter(odd);
    let mut book = book(1);
    (book["label"], book["rights"]) = (json!({&word: ["a"]}), json!(word));
    let name = if cfg!(unix) { format!("{word}.json") } else { "\u{202e}.json".into() };
    let site = folder([(&name, book.to_string())]);
    for arguments in
        ["check .", "check --format json .", "check --format github .", "upgrade --out new .", "check x\u{202e}"]
    {
        let outcome = iiif_in(&site, arguments);
        let printed = outcome.stdout + &outcome.stderr;
        assert!(printed.contains("202e") && !printed.contains(odd), "{arguments}: {printed:?}");
    }
    let lines = iiif_in(&site, &format!("check --format json {name}")).json_lines();
    assert!(lines.iter().any(|line| line["file"] == *name && line["pointer"] == format!("/label/{word}")));
}

#[test]
fn errors_come_before_warnings_and_advice_comes_last() {
    let mut book = book(2);
    book["items"][1]["width"] = json!(0);
    let shown = iiif(&["check", "--advice", "-"], format!("{book:#}")).stdout;
    let mut levels: Vec<_> = shown.split("\n\n").filter_map(|block| Some(block.split_once('[')?.0)).collect();
    levels.dedup();
    assert_eq!(levels, ["error", "warning", "advice"]);
}

#[test]
fn one_cause_is_one_block_wherever_it_stands() {
    let mut book = book(2);
    let [english, german] = ["eng", "ger"].map(|tag| json!({tag: ["Text"]}));
    book["metadata"] = json!([{"label": english, "value": english}, {"label": english, "value": german}]);
    book["requiredStatement"] = json!({"label": english, "value": english});
    (book["items"][1]["label"], book["summary"], book["label"]) = (english.clone(), english.clone(), english);
    let shown = iiif(CHECK, format!("{book:#}")).stdout;
    assert_eq!(shown.matches("[unregistered-language]").count(), 2, "{shown}");
    assert!(shown.contains("found 8 times") && shown.contains("\"ger\""), "{shown}");
}
