//! The flags and exit statuses of the `iiif` command.

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Output, Stdio};

const BOOK: &str = include_str!("book.json");

fn iiif(arguments: &str, input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_iiif"));
    command.args(arguments.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A call that is refused ends before it has read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

fn book_with(key: &str, value: Option<&str>) -> String {
    let mut book: serde_json::Map<_, _> = serde_json::from_str(BOOK).unwrap();
    match value {
        Some(value) => book.insert(key.into(), value.into()),
        None => book.remove(key),
    };
    Value::from(book).to_string()
}

#[test]
fn each_call_keeps_its_exit_status() {
    let (warned, repairable) = (&*book_with("thumbnail", None), &*book_with("label", Some("Book")));
    let version_2 = r#"{"@context": "http://iiif.io/api/presentation/2/context.json", "@type": "sc:Manifest"}"#;
    for (arguments, input, status) in [
        ("--help", "", 0),
        ("--version", "", 0),
        ("", "", 2),
        ("check", "", 2),
        ("check -", warned, 0),
        ("check --format text --advice -", warned, 0),
        ("check --format json --deny-warnings -", warned, 1),
        ("check --deny-warnings --allow missing-thumbnail --allow no-canvas -", warned, 0),
        ("check --allow no-such-rule -", warned, 2),
        ("check -", repairable, 1),
        ("check -", version_2, 1),
        ("check -", "<html>", 2),
        ("check - no-such-file.json", BOOK, 2),
        ("check --max-bytes 100000 --max-depth 400 -", BOOK, 0),
        ("check --max-bytes 10 -", BOOK, 2),
        ("check --max-depth 2 -", BOOK, 2),
        ("fmt --compact --max-bytes 100000 --max-depth 50 -", BOOK, 0),
        ("fmt -", repairable, 1),
        ("fmt --repair -", repairable, 0),
        ("fmt -", version_2, 1),
        ("fmt -", "<html>", 2),
        ("thumbnails --width 300 --max-bytes 100000 --max-depth 50 -", warned, 0),
        ("thumbnails -", repairable, 1),
        ("thumbnails --width 0 -", warned, 2),
        ("explain", "", 0),
        ("explain missing-thumbnail", "", 0),
        ("explain no-such-rule", "", 2),
        // Since 23f8d47.
        ("check --format github --jobs 1 -", repairable, 1),
        ("check --map https://example.org=. -", BOOK, 2),
        ("fix --unsafe --advice --allow missing-thumbnail --jobs 1 -", repairable, 0),
        ("fix --diff -", BOOK, 0),
        ("fix --diff -", repairable, 1),
        ("fix --diff --write -", BOOK, 2),
        ("fix -", version_2, 1),
        ("fix -", "<html>", 2),
        ("upgrade --language en --rebase https://example.org/2/=https://example.org/3/ -", BOOK, 0),
        ("upgrade --out folder -", BOOK, 2),
        ("upgrade -", "<html>", 2),
        ("thumbnails --fetch --allow-private --max-requests 0 --timeout 1 -", BOOK, 0),
        ("completions bash", "", 0),
    ] {
        assert_eq!(iiif(arguments, input).status.code(), Some(status), "iiif {arguments} < {input}");
    }
}

#[test]
fn json_findings_keep_their_keys() {
    let output = iiif("check --format json -", &book_with("thumbnail", None));
    let finding: Value = serde_json::from_slice(&output.stdout).unwrap();
    for (key, value) in [("file", "-"), ("severity", "warning"), ("rule", "missing-thumbnail"), ("pointer", "")] {
        assert_eq!(finding[key], value);
    }
    assert!(finding["line"] == 1 && finding["column"] == 1);
    assert!(finding["message"].is_string() && finding["help"].is_string());
}
