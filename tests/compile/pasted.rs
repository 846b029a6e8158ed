//! The corpus, pasted into `manifest!`.

use crate::corpus::{corpus, corpus_files};
use crate::scratch::Scratch;
use iiif_builder::{Document, Reader, Rule, Severity};
use serde_json::Value;
use std::collections::BTreeSet;

/// The JSON as a user pastes it. Only a file with an escape that Rust refuses is written out again.
fn pasted(json: &str) -> String {
    if json.contains("\\u") || json.contains("\\/") {
        serde_json::to_string_pretty(&serde_json::from_str::<Value>(json).unwrap()).unwrap()
    } else {
        json.to_owned()
    }
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn each_valid_cookbook_manifest_compiles_and_equals_its_file() {
    let is_valid_manifest = |json: &str| {
        Reader::new()
            .read(json)
            .is_ok_and(|read| !read.has_errors() && matches!(read.document(), Document::Manifest(_)))
    };
    let files: Vec<_> = corpus_files("cookbook").into_iter().filter(|(_, json)| is_valid_manifest(json)).collect();
    assert!(files.len() >= 78, "only {} Manifests pass the checker", files.len());

    let mut source = String::from("fn main() {\n");
    for (number, (_, json)) in files.iter().enumerate() {
        // The JSON's braces are the macro's own in every second call.
        let call = if number % 2 == 0 { pasted(json) } else { format!("{{ {} }}", pasted(json)) };
        source += &format!("show(sdk::manifest! {call});\n");
    }
    source += r#"}
        fn show(manifest: sdk::Manifest) {
            println!("{}", sdk::TopLevel::to_json(&manifest).unwrap());
        }"#;
    let scratch = Scratch::new("cookbook");
    scratch.write("src/main.rs", source);
    let outcome = scratch.run();
    let errors: Vec<_> = outcome.diagnostics.iter().filter(|said| said.level == "error").collect();
    let output = outcome.output.unwrap_or_else(|| panic!("{errors:#?}"));

    assert_eq!(output.lines().count(), files.len());
    for ((name, json), made) in files.iter().zip(output.lines()) {
        assert_eq!(
            serde_json::from_str::<Value>(made).unwrap(),
            serde_json::from_str::<Value>(json).unwrap(),
            "{name}"
        );
    }
    println!("{} Manifests compiled", files.len());
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn each_error_case_fails_under_the_rules_that_the_checker_gives() {
    let table = std::fs::read_to_string(corpus("cases/expected.tsv")).unwrap();
    let names =
        table.lines().filter(|row| row.split('\t').nth(1) == Some("error")).filter_map(|row| row.split('\t').next());
    let (mut source, mut cases) = (String::from("fn main() {\n"), Vec::new());
    for name in names {
        let json = std::fs::read_to_string(corpus("cases").join(name)).unwrap();
        let first = source.lines().count() as u64 + 1;
        source += &format!("let _ = sdk::manifest! {};\n", pasted(&json).trim());
        cases.push((name, first..=source.lines().count() as u64, Reader::new().read(json).unwrap()));
    }
    assert!(cases.len() >= 14);
    let scratch = Scratch::new("cases");
    scratch.write("src/main.rs", source + "}");
    let diagnostics = scratch.run().diagnostics;

    for (name, lines, reading) in cases {
        let errors = diagnostics.iter().filter(|said| said.level == "error" && lines.contains(&said.line));
        let raised: BTreeSet<Rule> =
            errors.filter_map(|said| said.message.strip_prefix('[')?.split_once(']')?.0.parse().ok()).collect();
        // An implied `type` and a plain string as a label are short forms, not faults.
        let is_short_form = |finding: &&iiif_builder::Finding| {
            finding.is_repaired() && matches!(finding.rule(), Rule::MissingType | Rule::ExpectedLanguageMap)
        };
        let faults = reading.findings().iter().filter(|finding| finding.severity() == Severity::Error);
        let expected: BTreeSet<Rule> =
            faults.filter(|finding| !is_short_form(finding)).map(|finding| finding.rule()).collect();
        assert!(!expected.is_empty(), "{name}");
        assert_eq!(raised, expected, "{name}");
    }
}
