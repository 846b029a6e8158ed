//! No input overflows the stack or grows without bound.

use crate::fixture::*;
use iiif_model::{ReadError, Reader, Reading, Rule, Upgrade};
use serde_json::{Value, json};

fn read(text: &str) -> Result<Reading, ReadError> {
    Reader::new().max_depth(Reader::DEPTH_CEILING).upgrade(Upgrade::new()).read(text)
}

#[test]
fn the_limits_of_the_reader_hold() {
    let text = manifest(json!({})).to_string();
    for reader in [Reader::new().max_bytes(text.len() - 1), Reader::new().max_depth(4)] {
        assert_eq!(reader.upgrade(Upgrade::new()).read(&text).unwrap_err().finding().rule(), Rule::LimitExceeded);
    }
    assert!(Reader::new().max_bytes(text.len()).max_depth(9).upgrade(Upgrade::new()).read(&text).is_ok());
}

#[test]
fn a_long_chain_of_ranges_is_kept_whole() {
    let id = |number: usize| format!("{BOOK}/range/{number}");
    let link = |it: usize| json!({"@id": id(it + 1), "label": "link", "within": id(it), "canvases": [page(1)]});
    let new = upgrade(manifest(json!({"structures": (0..3000).map(link).collect::<Value>()}))).new;
    assert_eq!(new.to_string().matches("\"link\"").count(), 3000);
}

#[test]
fn deep_nesting_is_upgraded_or_refused() {
    for (key, opening) in [
        ("thumbnail", r#"{"@id":"https://example.org/a","thumbnail":"#),
        ("service", r#"{"@id":"https://example.org/a","service":"#),
        ("within", r#"{"@id":"https://example.org/a","within":"#),
        ("label", r#"{"name":"#),
        ("structures", r#"{"ranges":"#),
        ("otherContent", r#"{"@type":"oa:Annotation","resource":{"item":"#),
        ("otherContent", r#"{"@id":"https://example.org/a","next":"#),
    ] {
        let levels = opening.matches('{').count();
        let nested = opening.repeat(198 / levels) + "\"https://example.org/b\"" + &"}".repeat(198);
        let text = manifest(json!({key: "here"})).to_string().replace("\"here\"", &nested);
        assert!(read(&text).err().is_none_or(|error| error.finding().rule() == Rule::LimitExceeded), "{key}");
    }
}

#[test]
fn a_long_id_cannot_be_repeated_without_end() {
    let long = format!("{BOOK}/{}", "x".repeat(100_000));
    let canvas = json!({"@id": long, "images": vec![json!({"on": 1}); 20_000]});
    for old in [manifest_of(canvas), manifest(json!({"@id": long, "structures": vec![json!({"label": 1}); 20_000]}))] {
        assert_eq!(read(&old.to_string()).unwrap_err().finding().rule(), Rule::LimitExceeded);
    }
}

#[test]
fn findings_past_the_limit_keep_no_safe_fix_from_being_made() {
    // Each pointer holds the key, so that a few hundred findings fill the list.
    let label = json!({"a".repeat(200_000): vec!["<i>Cover</i>"; 400]});
    let crowded = json!({"id": page(9), "type": "Canvas", "width": 1, "height": 1, "label": label});
    let old = manifest_of(with(canvas(1), json!({"description": "Ebb<br>flow"})));
    let reading = read(&with(old, json!({"placeholderCanvas": crowded})).to_string()).unwrap();

    let rules = Vec::from_iter(reading.findings().iter().map(|finding| finding.rule()));
    assert!(rules.contains(&Rule::LimitExceeded) && rules.contains(&Rule::HtmlNotAllowed));
    let new = serde_json::to_value(reading.document()).unwrap();
    assert_eq!(new["items"][0]["summary"], none("<span>Ebb<br/>flow</span>"));
}
