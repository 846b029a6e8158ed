//! Selected rules, a base URL, and references that follow an id.

use crate::fixture::*;
use iiif_model::{Fixer, Policy, Reader, Rule, Severity};
use serde_json::{Value, json};

/// The fixed document, which must be free of errors and stay as it is in a second run.
fn fixed(fixer: &Fixer, document: &Value) -> Value {
    let fixed = fixer.fix_text(pretty(document)).unwrap();
    assert!(fixed.remaining().iter().all(|finding| finding.severity() != Severity::Error), "{:#?}", fixed.remaining());
    assert!(!fixer.fix_text(fixed.text()).unwrap().is_changed());
    fixed.text().parse().unwrap()
}

fn note(id: &str, target: &str) -> Value {
    json!({"id": id, "type": "Annotation", "motivation": "commenting", "bodyValue": "Torn", "target": target})
}

#[test]
fn a_selected_guess_is_the_only_fix_that_is_made() {
    let faulty = edited(json!({"/navDate": "1804-01-01T12:00:00", "painting/motivation": GONE, "/rights": null}));
    let policy = Policy::new().allow(Rule::InvalidDate).deny(Rule::WrongValueType).select(Rule::InvalidDate);
    let expected = edited(json!({"/navDate": "1804-01-01T12:00:00Z", "painting/motivation": GONE, "/rights": null}));
    assert_eq!(fixed(&Fixer::new().reader(Reader::new().policy(policy)).with_unsafe(), &faulty), expected);
}

#[test]
fn selected_advice_is_reported_until_it_is_allowed() {
    let policy = Policy::new().select(Rule::IdNotHttps);
    let text = pretty(&manifest()).replace(MANIFEST, "http://example.org/atlas");
    assert_eq!(Reader::new().policy(policy.clone()).read(&text).unwrap().findings()[0].rule(), Rule::IdNotHttps);
    assert_eq!(Reader::new().policy(policy.allow(Rule::IdNotHttps)).read(&text).unwrap().findings(), []);
}

#[test]
fn bare_ids_and_their_references_are_resolved_against_the_base() {
    let sound = edited(json!({"note/target": part("xywh=0,0,9,9")}));
    let bare = pretty(&sound).replace(MANIFEST, "maps/atlas").parse().unwrap();
    let expected: Value = pretty(&sound).replace(MANIFEST, &url("maps/atlas")).parse().unwrap();
    assert_eq!(fixed(&Fixer::new().base(&url("")).unwrap(), &bare), expected);
}

#[test]
fn a_document_without_an_address_takes_the_base_and_no_other_guess() {
    for own in [json!(GONE), json!(null), json!(""), json!("my notes"), json!("urn:uuid:1")] {
        let items = [note("a", CANVAS), note("urn:uuid:2", "a"), note("", "urn:uuid:2#t=1")];
        let page = json!({"@context": CONTEXT, "id": "", "type": "AnnotationPage", "items": items, "lable": text("A")});
        let page = fixed(&Fixer::new().base(&url("notes")).unwrap(), &edited(json!({"": page, "/id": own})));
        let second = url("notes/annotation/at-2");
        let expected = [
            note(&url("a"), CANVAS),
            note(&second, &url("a")),
            note(&url("notes/annotation/at-3"), &(second + "#t=1")),
        ];
        assert_eq!((&page["id"], &page["items"], &page["lable"]), (&json!(url("notes")), &json!(expected), &text("A")));
    }
}

#[test]
fn a_document_with_an_address_ignores_the_base() {
    let (fixer, bare) =
        (Fixer::new().base("https://example.com/").unwrap(), edited(json!({"page/id": "atlas/1/page"})));
    assert!(!fixer.fix_text(pretty(&bare)).unwrap().is_changed());
    assert_eq!(fixed(&fixer.with_unsafe(), &bare), manifest());
}
