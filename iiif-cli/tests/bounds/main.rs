//! Small inputs that are made to be costly end within 1 GB, with findings or a clear refusal.
#![cfg(target_os = "linux")]

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

/// Runs `iiif` with at most 1 GB of heap. Gives its status and its output.
fn capped(arguments: &str, input: &str) -> (i32, String) {
    let script = format!("ulimit -d 1000000 && exec \"$0\" {arguments} -");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_iiif")]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = shell.stderr(Stdio::null()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (output.status.code().expect("it was not killed"), String::from_utf8(output.stdout).unwrap())
}

fn manifest(rest: &str) -> String {
    let context = "http://iiif.io/api/presentation/3/context.json";
    format!(r#"{{"@context":"{context}","id":"https://example.org/m","type":"Manifest",{rest}}}"#)
}

fn repeated(item: &str, count: usize) -> String {
    format!("[{}]", vec![item; count].join(","))
}

/// Checks the input, and gives the status and the first finding.
fn first_finding(input: &str) -> (i32, Value) {
    let (status, output) = capped("check --format json", input);
    (status, serde_json::from_str(output.lines().next().unwrap()).unwrap())
}

#[test]
fn millions_of_tiny_items_are_refused() {
    for (item, count) in [("{}", 2_000_000), ("0", 5_000_000)] {
        let (status, finding) = first_finding(&manifest(&format!(r#""items":{}"#, repeated(item, count))));
        assert_eq!((status, &finding["rule"]), (2, &"limit-exceeded".into()), "{item}");
    }
}

#[test]
fn a_long_language_key_over_many_faults_gives_an_error_and_says_what_is_left_out() {
    let label = format!(r#""label":{{"{}":{}}}"#, "a".repeat(100_000), repeated("0", 20_000));
    let (status, output) = capped("check --format json", &manifest(&label));
    let notice = output.lines().find(|line| line.contains("limit-exceeded")).unwrap();
    let notice: Value = serde_json::from_str(notice).unwrap();
    assert_eq!((status, &notice["severity"]), (1, &"error".into()));
    assert!(notice["message"].as_str().unwrap().contains("left out"));
    assert_eq!(capped("fix", &manifest(&label)), (2, String::new()), "it makes all fixes, or none");
}

#[test]
fn a_long_key_beside_many_repairs_costs_nothing_more() {
    let rest = format!(r#""ex:{}":1,"behavior":{}"#, "a".repeat(1_000_000), repeated("\"Paged\"", 20_000));
    let (status, output) = capped("check --format json", &manifest(&rest));
    assert_eq!((status, output.lines().filter(|line| line.contains("wrong-case")).count()), (1, 20_000));
}

#[test]
fn a_service_with_very_many_scale_factors_gets_its_thumbnail() {
    let factors = Value::from_iter(1..=200_000);
    let service = format!(
        r#"{{"id":"https://example.org/i","type":"ImageService3","profile":"level0","width":3000,"height":4000,
        "tiles":[{{"width":512,"scaleFactors":{factors}}}]}}"#
    );
    let canvas = format!(
        r#"{{"id":"https://example.org/c","type":"Canvas","width":3000,"height":4000,"items":[{{
        "id":"https://example.org/p","type":"AnnotationPage","items":[{{"id":"https://example.org/a","type":"Annotation",
        "motivation":"painting","target":"https://example.org/c","body":{{"type":"Image","service":[{service}],
        "id":"https://example.org/i/full/max/0/default.jpg","width":3000,"height":4000}}}}]}}]}}"#
    );
    let (status, output) = capped("thumbnails", &manifest(&format!(r#""label":{{"en":["A"]}},"items":[{canvas}]"#)));
    assert!(status == 0 && output.contains("\"thumbnail\""));
}

#[test]
fn a_long_id_is_not_copied_into_each_fix() {
    let long = format!("https://example.org/{}", "a".repeat(500_000));
    let annotations = repeated(r#"{"body":"urn:a"},{"id":"b","target":"https://example.org/c"}"#, 2000);
    let items = format!(
        r#""label":{{"en":["A"]}},"items":[{{"id":"{long}/c","type":"Canvas","items":[{{"items":{annotations}}}]}}]"#
    );
    let (status, output) = capped("check --format json", &manifest(&items).replace("https://example.org/m", &long));
    assert!(status == 1 && output.lines().count() > 8000);
    assert!(output.lines().all(|line| line.len() < 2000 && !line.contains("limit-exceeded")));
}
