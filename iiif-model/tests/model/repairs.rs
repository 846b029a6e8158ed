//! What the reader repairs, what it keeps, and where it says each fault is.

use crate::fixture::*;
use iiif_model::{Document, Policy, Reader, Reading, Rule, Severity};
use serde_json::{Value, json};

fn read(document: &Value) -> Reading {
    Reader::new().read(pretty(document)).unwrap()
}

fn written(reading: &Reading) -> Value {
    serde_json::to_value(reading.document()).unwrap()
}

/// `name: {faulty edits} => {edits that they mean}, Rule at "pointer";`
macro_rules! repairs {
    ($($name:ident: $faulty:tt => $meant:tt, $rule:ident at $pointer:literal;)*) => {$(
        #[test]
        fn $name() {
            let reading = read(&edited(json!($faulty)));
            assert_eq!(written(&reading), edited(json!($meant)));
            let errors = reading.findings().iter().filter(|finding| finding.severity() == Severity::Error);
            let errors: Vec<_> = errors.map(|error| (error.rule(), error.pointer(), error.is_repaired())).collect();
            assert_eq!(errors, [(Rule::$rule, &*pointer($pointer), true)]);
            assert!(reading.was_repaired() && reading.is_whole());
        }
    )*};
}

repairs! {
    an_object_for_an_array: {"/thumbnail": image(300, 400)} => {}, ExpectedArray at "/thumbnail";
    a_string_for_an_array: {"/label/en": "Atlas"} => {}, ExpectedArray at "/label/en";
    a_bare_language_on_a_link: {"provider/homepage/0/language": "en"}
        => {}, ExpectedArray at "provider/homepage/0/language";
    a_bare_nested_service: {"service/service": link("probe", "AuthProbeService2")}
        => {"service/service": [link("probe", "AuthProbeService2")]}, ExpectedArray at "service/service";
    an_array_for_one_value: {"image/format": ["image/jpeg"]} => {}, WrongValueType at "image/format";
    a_known_type_in_brackets: {"note/body/type": ["TextualBody"]} => {}, WrongValueType at "note/body/type";
    a_bare_label: {"/label": "Atlas"} => {"/label": {"none": ["Atlas"]}}, ExpectedLanguageMap at "/label";
    a_presentation_2_label: {"/label": [{"@value": "Atlas", "@language": "en"}]} => {}, ExpectedLanguageMap at "/label";
    at_none: {"/label": {"@none": ["Atlas"]}} => {"/label": {"none": ["Atlas"]}}, LegacyKeyword at "/label/@none";
    at_id: {"/id": GONE, "/@id": MANIFEST} => {}, LegacyKeyword at "/@id";
    at_type: {"canvas/type": GONE, "canvas/@type": "Canvas"} => {}, LegacyKeyword at "canvas/@type";
    a_quoted_number: {"canvas/height": "4000"} => {}, QuotedNumber at "canvas/height";
    the_case_of_a_type: {"image/type": "image"} => {}, WrongCase at "image/type";
    the_case_of_a_key: {"/summary": GONE, "/Summary": text("Charts of the coast")} => {}, WrongCase at "/Summary";
    a_presentation_2_type: {"canvas/type": "sc:Canvas"} => {}, WrongType at "canvas/type";
    a_type_that_the_place_implies: {"painting/type": GONE} => {}, MissingType at "painting";
    a_type_that_the_format_implies: {"thumbnail/type": GONE} => {}, MissingType at "thumbnail";
}

#[test]
fn what_has_no_single_meaning_is_kept_as_it_was() {
    for edits in [
        json!({"canvas/width": "wide"}),
        json!({"/label": {"en": ["Atlas", 2]}}),
        json!({"/label": {"@none": ["a"], "none": ["b"]}}),
        json!({"/thumbnail": url("a.jpg")}),
        json!({"/items/1": 7, "/items/2": null}),
        json!({"/rights": [url("a"), url("b")]}),
        json!({"/@id": url("other")}),
        json!({"service": {"id": SERVICE, "width": 3000, "height": 4000}}),
        json!({"/seeAlso": [{"id": url("record.html"), "format": "text/html"}]}),
        json!({"range/items/0/type": GONE}),
        json!({"canvas/type": "Scene"}),
    ] {
        let document = edited(edits.clone());
        let reading = read(&document);
        assert!(reading.has_errors() && !reading.was_repaired(), "{edits}: {:#?}", reading.findings());
        assert_eq!(written(&reading), document, "{edits}");
    }
}

#[test]
fn a_service_in_the_form_of_a_draft_gets_the_keys_of_its_version() {
    let draft = json!({"@id": SERVICE, "type": "ImageService3", "profile": "level1"});
    assert_eq!(written(&read(&edited(json!({"image/service": draft})))), manifest());
}

#[test]
fn a_pointer_leads_into_the_text_as_it_was() {
    let reading = read(&edited(
        json!({"/thumbnail": {"@id": "a b", "type": "Image", "format": "image/png", "width": 0, "height": 1}}),
    ));
    let found: Vec<_> = reading.findings().iter().map(|finding| (finding.rule(), finding.pointer())).collect();
    assert_eq!(
        found,
        [
            (Rule::ExpectedArray, "/thumbnail"),
            (Rule::LegacyKeyword, "/thumbnail/@id"),
            (Rule::InvalidUri, "/thumbnail/@id"),
            (Rule::InvalidDimension, "/thumbnail/width")
        ]
    );
}

#[test]
fn allowing_a_rule_does_not_hide_that_there_was_a_repair() {
    let reader = Reader::new().policy(Policy::new().allow(Rule::ExpectedLanguageMap));
    let reading = reader.read(pretty(&edited(json!({"/label": "Atlas"})))).unwrap();
    assert!(reading.findings().is_empty() && reading.was_repaired());
}

#[test]
fn a_duplicate_key_loses_data_only_if_its_values_differ() {
    let with = |again| Reader::new().read(pretty(&manifest()).replacen("\"height\"", again, 1)).unwrap();
    let (same, other) = (with(r#""width": 90, "height""#), with(r#""width": 91, "height""#));
    assert_eq!((same.is_whole(), same.was_repaired(), other.is_whole()), (true, true, false));
    assert!(other.findings()[0].message().contains("its earlier value, \"90\", is lost"));
}

/// Puts each kind of JSON value in each place of the manifest.
#[test]
fn no_misplaced_value_is_lost_or_unreported() {
    fn places(value: &Value, at: String, all: &mut Vec<String>) {
        match value {
            Value::Object(map) => map.iter().for_each(|(key, inner)| places(inner, format!("{at}/{key}"), all)),
            Value::Array(items) => {
                items.iter().enumerate().for_each(|(n, item)| places(item, format!("{at}/{n}"), all))
            }
            _ => {}
        }
        all.push(at);
    }
    let mut all = Vec::new();
    places(&manifest(), String::new(), &mut all);
    for place in all {
        for value in
            [json!(null), json!(true), json!(-7.5), json!("?"), json!([]), json!({}), json!([[7]]), json!({"a": 7})]
        {
            let is_never_legal = value.is_null() || value.is_boolean() || value.is_number() || value == json!([[7]]);
            let document = edited(json!({&place: value}));
            let Ok(reading) = Reader::new().read(document.to_string()) else {
                assert!(matches!(&*place, "" | "/type"), "{value} at {place} made the document unreadable");
                continue;
            };
            assert!(reading.has_errors() || !is_never_legal, "{value} at {place} raised no error");
            assert!(reading.was_repaired() || written(&reading) == document, "{value} at {place} was changed");
            for finding in reading.findings() {
                assert!(document.pointer(finding.pointer()).is_some(), "{value} at {place}: {finding}");
            }
        }
    }
}

#[test]
fn a_page_may_have_one_bare_part_of() {
    let document = edited(json!({"page/partOf": link("all", "AnnotationCollection")}));
    let reading = read(&document);
    assert!(reading.findings().is_empty() && !reading.was_repaired(), "{:#?}", reading.findings());
    assert_eq!(written(&reading), document);
    assert_eq!(&serde_json::from_value::<Document>(document).unwrap(), reading.document());
    assert_eq!(reading.into_manifest().unwrap().items[0].items[0].common.part_of.len(), 1);
}

#[test]
fn a_body_may_have_several_types() {
    let document = edited(json!({"note/body": {"id": url("a.csv"), "type": ["Dataset", "ex:Table"]}}));
    let reading = read(&document);
    assert!(!reading.has_errors(), "{:#?}", reading.findings());
    assert_eq!(written(&reading), document);
}
