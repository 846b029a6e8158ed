//! The limits refuse a document before it can exhaust memory.
#![cfg(target_os = "linux")]

use crate::{Outcome, run};
use std::process::{Command, Stdio};

/// Runs `iiif` with at most 64 MB of heap. `input` is a shell command that feeds it, or `cat`.
fn capped(input: &str, arguments: &str, text: &str) -> Outcome {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("ulimit -d 65536 && {input} | \"$0\" {arguments}"), env!("CARGO_BIN_EXE_iiif")]);
    run(shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), text)
}

fn nested(kind: &str, depth: usize) -> String {
    let open =
        |level| format!(r#""id":"https://example.org/{level}","type":"{kind}","label":{{"en":["A"]}},"items":[{{"#);
    let leaf = format!(r#""id":"https://example.org/leaf","type":"{kind}","label":{{"en":["A"]}}"#);
    let (context, openings) =
        ("http://iiif.io/api/presentation/3/context.json", String::from_iter((0..depth).map(open)));
    format!(r#"{{"@context":"{context}",{openings}{leaf}{}}}"#, "}]".repeat(depth))
}

#[test]
fn deep_nesting_is_read_within_the_limit_and_refused_beyond_it() {
    for kind in ["Range", "Collection"] {
        let within = capped("cat", "fmt --compact --max-depth 400 -", &nested(kind, 190));
        assert_eq!((within.status, within.stdout.trim_end()), (0, &*nested(kind, 190)), "{}", within.stderr);

        let beyond = capped("cat", "check --format json -", &nested(kind, 100_000));
        assert_eq!((beyond.status, &beyond.json_lines()[0]["rule"]), (2, &"limit-exceeded".into()));
    }
}

#[test]
fn endless_input_is_refused_at_the_size_limit() {
    let outcome = capped("yes", "check --format json --max-bytes 10000000 -", "");
    assert_eq!((outcome.status, &outcome.json_lines()[0]["rule"]), (2, &"limit-exceeded".into()));
}
