//! The forms in which people save JSON files, and the files that they take for one.

use crate::fixture::*;
use iiif_model::{Reader, Rule};
use serde_json::json;

fn faulty() -> String {
    pretty(&edited(json!({"/label": text("Göttingen 𝄞"), "canvas/width": 0})))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_utf16_and_line_ends_change_nothing() {
    let (clean, marked) = (faulty(), format!("\u{feff}{}", faulty()));
    let expected = Reader::new().read(&clean).unwrap();
    assert_eq!(rules_of(expected.findings()), [Rule::InvalidDimension]);
    for (name, bytes) in [
        ("UTF-8 with a mark", marked.clone().into_bytes()),
        ("UTF-16LE", utf16(&clean, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&clean, u16::to_be_bytes)),
        ("UTF-16LE with a mark and CRLF", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("CRLF", clean.replace('\n', "\r\n").into_bytes()),
        ("CR", clean.replace('\n', "\r").into_bytes()),
    ] {
        let reading = Reader::new().read(bytes).unwrap();
        assert_eq!((reading.document(), reading.findings()), (expected.document(), expected.findings()), "{name}");
    }
}

#[test]
fn each_refusal_names_its_cause() {
    let whole = faulty();
    let utf32: Vec<u8> = whole.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect();
    let mid_character = &whole.as_bytes()[..=whole.find('ö').unwrap()];
    let not_json: &[(&[u8], &str)] = &[
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"\n<!DOCTYPE html><title>404</title>", "HTML page"),
        (b"<?xml version='1.0'?><Error>AccessDenied</Error>", "XML"),
        (&whole.as_bytes()[..whole.len() - 1], "cut off"),
        (mid_character, "cut off"),
        (br#"{"a": [1, 2,]}"#, "trailing comma"),
        (b"{// note\n}", "comments"),
        (b"{'a': 1}", "single quote"),
        ("{“a”: 1}".as_bytes(), "typographic"),
        ("{\u{a0}}".as_bytes(), "no-break space"),
        (b"{a: 1}", "not in double quotes"),
        (br#"{"a": NaN}"#, "NaN"),
        (br#"{"a": -Infinity}"#, "Infinity"),
        (br#"{"a": None}"#, "Python"),
        (br#"{"a": 007}"#, "number is malformed"),
        (b"{\"a\": \"b\nc\"}", "line break"),
        (br#"{"a": "C:\scans"}"#, "backslash"),
        (b"{}\n{}", "more text after"),
        (b"{\n<<<<<<< ours\n}", "merge conflict"),
        (b"```json\n{}\n```", "Markdown"),
        (b"HTTP/1.1 200 OK\r\n\r\n{}", "HTTP headers"),
        (b"https://example.org/atlas", "an address"),
        (br"{\rtf1\ansi \{\}}", "RTF"),
        (b"---\nlayout: null\n---\n{}", "front matter"),
        (br#"{"a": {{ page.width }}}"#, "tag of a template"),
        (br#"{"a": [{% for b in c %}1{% endfor %}]}"#, "tag of a template"),
        (br#"{"a": <%= b %>}"#, "tag of a template"),
        (b"-a list", "not JSON"),
        (b"404 Not Found", "not JSON"),
        (b"type: Manifest", "not JSON"),
        (b"\x1f\x8b\x08\x00", "gzip"),
        (b"{\"a\": \"K\xf6ln\"}", "Windows-1252"),
        (&utf32, "UTF-32"),
    ];
    let not_presentation_3: &[(&[u8], &str)] = &[
        (
            br#"{"@context": "http://iiif.io/api/presentation/2/context.json", "@type": "sc:Manifest"}"#,
            "Presentation 2",
        ),
        (br#"{"@type": "sc:Manifest"}"#, "Presentation 2"),
        (br#"{"@context": ["http://iiif.io/api/presentation/4/context.json"], "type": "Manifest"}"#, "Presentation 4"),
        (br#"{"@context": "http://iiif.io/api/image/3/context.json", "type": "ImageService3"}"#, "info.json"),
        (br#"{"error": "not found"}"#, "no `type`"),
        (br#"{"@graph": []}"#, "@graph"),
        (b"[{}]", "an array"),
    ];
    for (inputs, is_json) in [(not_json, false), (not_presentation_3, true)] {
        for (input, cause) in inputs {
            let error = Reader::new().read(input).unwrap_err();
            assert!(error.finding().message().contains(cause), "expected {cause:?} in: {error}");
            assert_eq!(error.is_json(), is_json, "{error}");
        }
    }
}

#[test]
fn every_beginning_of_a_document_is_cut_off() {
    let whole = edited(json!({"/label": text("Köln \"\u{1}"), "/ex:a": [true, null, -1.5e-9]})).to_string();
    for end in 1..whole.len() {
        let error = Reader::new().read(&whole.as_bytes()[..end]).unwrap_err();
        assert!(error.finding().message().contains("cut off"), "after {end} bytes: {error}");
    }
}

#[test]
fn a_column_counts_characters() {
    let text = format!(
        "{{\"@context\": \"{CONTEXT}\",\r\n\t\"label\": {{\"de\": [\"Köln 𝄞\"]}}, \"id\": \"a b\", \"type\": \"Collection\"}}"
    );
    let findings = all_findings(text);
    let at = findings.iter().find(|finding| finding.rule() == Rule::InvalidUri).unwrap().location().unwrap();
    assert_eq!((at.line(), at.column(), &at.excerpt()[at.highlight()]), (2, 37, "\"a b\""));
}

#[test]
fn a_syntax_error_is_placed_on_its_cause() {
    for line_end in ["\n", "\r\n", "\r"] {
        let error = Reader::new().read(["{", "  \"ö\": 1,", "}"].join(line_end)).unwrap_err();
        assert_eq!(error.to_string(), "line 2, column 9: JSON allows no trailing comma; remove the comma");
    }
}
