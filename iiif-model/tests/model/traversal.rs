//! The traversal reaches every id and every text, and so do the rules.

use crate::fixture::*;
use iiif_model::visit::{Cursor, Role, Visit, VisitMut};
use iiif_model::{Choice, Document, Foreign, Id, LanguageMap, Manifest, Resource, Rule, Severity, TopLevel};
use serde_json::{Value, json};

fn page(name: &str, target: &str) -> Value {
    json!([{"id": url(name), "type": "AnnotationPage", "items": [
        {"id": url(&format!("{name}/1")), "type": "Annotation", "motivation": "commenting", "target": target}
    ]}])
}

/// Documents without errors that, between them, have an id in each place that can hold one.
fn documents() -> [Value; 2] {
    let party = json!({"id": url("keeper"), "type": "Person", "homepage": [url("home"), link("home", "Text")]});
    let selector = json!([url("selector"), {"id": url("s1"), "type": "ex:Selector"}, {
        "id": url("s2"), "type": "RangeSelector",
        "startSelector": {"id": url("s3"), "type": "CssSelector", "value": "p"},
        "endSelector": {"id": url("s4"), "type": "XPathSelector", "value": "/p", "refinedBy":
            {"id": url("s5"), "type": "FragmentSelector", "conformsTo": url("standard"), "value": "a"}}
    }]);
    let state = json!([url("state"), {"id": url("t1"), "type": "TimeState", "cached": url("copy"), "refinedBy":
        {"id": url("t2"), "type": "HttpRequestState", "value": "Accept: text/html"}}]);
    let body = json!([url("bare"), {"id": url("choice"), "type": "Choice", "label": text("Either"), "items": [
        {"id": url("words"), "type": "TextualBody", "value": "A wreck", "label": text("Note"), "creator": party},
        {"id": url("part"), "type": "SpecificResource", "source": link("log", "Text"), "selector": selector,
            "state": state, "scope": url("scope"), "renderedVia": url("program"), "thumbnail": [image(300, 400)]}
    ]}]);
    let search = json!({"id": url("search"), "type": "SearchService2", "label": text("Search"),
        "service": [link("terms", "AutoCompleteService2")]});
    let manifest = edited(json!({
        "/@context": [NAV_PLACE, "http://iiif.io/api/search/2/context.json", CONTEXT],
        "/service": [search, {"@id": url("other"), "@type": "ex:Service"}],
        "/services": [link("shared", "ex:Service")],
        "/seeAlso": [link("record", "Dataset")],
        "/partOf": [link("shelf", "Collection")],
        "/start": {"id": CANVAS, "type": "Canvas"},
        "/navPlace": {"id": url("places"), "type": "FeatureCollection", "features":
            [{"id": url("place"), "type": "Feature", "properties": {}, "geometry": null}]},
        "/placeholderCanvas": {"id": url("poster"), "type": "Canvas", "annotations": page("on-poster", &url("poster"))},
        "/accompanyingCanvas": canvas(9),
        "range/items/0/annotations": page("in-range", CANVAS),
        "range/supplementary": {"id": url("all"), "type": "AnnotationCollection", "first": url("first"),
            "last": {"id": url("last"), "type": "AnnotationPage", "prev": url("before"), "next": url("after")}},
        "image/annotations": page("on-image", &sized("3000,4000")),
        "service/seeAlso": [link("exif", "Dataset")],
        "service/partOf": [link("album", "Manifest")],
        "note/body": body,
        "note/stylesheet": {"id": url("style.css"), "type": "CssStylesheet"},
        "note/via": [url("origin")],
        "note/canonical": url("lasting"),
        "note/generator": url("program"),
        "note/audience": link("pupils", "schema:Audience"),
    }));
    let mut shelf = collection();
    shelf["items"][0]["annotations"] = page("on-member", MANIFEST);
    shelf["items"][0]["start"] = json!({"id": CANVAS, "type": "Canvas"});
    [manifest, shelf]
}

/// The pointers of the values that `is_wanted` picks, found without the model.
fn pointers(value: &Value, at: &str, is_wanted: fn(&Value) -> bool) -> Vec<String> {
    match value {
        _ if is_wanted(value) => vec![at.to_owned()],
        Value::Array(items) => {
            items.iter().enumerate().flat_map(|(n, item)| pointers(item, &format!("{at}/{n}"), is_wanted)).collect()
        }
        Value::Object(map) => {
            map.iter().flat_map(|(key, item)| pointers(item, &format!("{at}/{key}"), is_wanted)).collect()
        }
        _ => Vec::new(),
    }
}

fn is_id(value: &Value) -> bool {
    value.as_str().is_some_and(|text| text.starts_with("https://example.org/"))
}

fn is_text(value: &Value) -> bool {
    value.get("en").is_some()
}

#[derive(Default)]
struct Seen(Vec<(String, Role)>);

impl Visit<'_> for Seen {
    fn visit_id(&mut self, _: &Id, at: &Cursor<'_>) {
        self.0.push((at.pointer(), at.role()));
    }

    fn visit_language_map(&mut self, _: &LanguageMap, at: &Cursor<'_>) {
        self.0.push((at.pointer(), at.role()));
    }

    fn visit_foreign(&mut self, foreign: &Foreign, at: &Cursor<'_>) {
        let key = if foreign.as_value().get("id").is_some() { "id" } else { "@id" };
        self.0.push((at.key(key).pointer(), at.role()));
    }
}

fn seen_in(json: &Value) -> Vec<(String, Role)> {
    let mut seen = Seen::default();
    seen.visit(&serde_json::from_value::<Document>(json.clone()).unwrap());
    seen.0
}

#[test]
fn a_visitor_sees_each_id_and_text_once() {
    for document in documents() {
        let mut expected = pointers(&document, "", |value| is_id(value) || is_text(value));
        let mut seen: Vec<_> = seen_in(&document).into_iter().map(|(pointer, _)| pointer).collect();
        expected.sort();
        seen.sort();
        assert_eq!(seen, expected);
    }
}

#[test]
fn the_cursor_gives_the_role() {
    let seen = seen_in(&documents()[0]);
    for (place, role) in [
        ("/id", Role::Top),
        ("/label", Role::Label),
        ("/metadata/0/value", Role::Description),
        ("canvas/id", Role::Item),
        ("page/id", Role::Painting),
        ("image/id", Role::Painted),
        ("service/id", Role::Service),
        ("painting/target", Role::Target),
        ("note/body/1/items/1/source/id", Role::Body),
        ("note/body/1/items/1/thumbnail/0/id", Role::Thumbnail),
        ("provider/logo/0/id", Role::Logo),
        ("range/items/0/id", Role::RangeItem),
    ] {
        assert!(seen.contains(&(pointer(place), role)), "{place}");
    }
}

#[test]
fn a_bad_id_is_reported_wherever_it_is_planted() {
    let mut planted = 0;
    for document in documents() {
        let errors: Vec<_> =
            all_findings(pretty(&document)).into_iter().filter(|f| f.severity() == Severity::Error).collect();
        assert_eq!(errors, []);
        for place in pointers(&document, "", is_id) {
            for bad in ["no uri", "/relative", "https://example.org/a b", ""] {
                let mut faulty = document.clone();
                *faulty.pointer_mut(&place).unwrap() = bad.into();
                let in_memory = serde_json::from_value::<Document>(faulty.clone()).unwrap().check();
                for findings in [all_findings(faulty.to_string()), in_memory] {
                    let is_about_it = |rule| matches!(rule, Rule::InvalidUri | Rule::NameInPlaceOfUri);
                    let count =
                        findings.iter().filter(|found| found.pointer() == place && is_about_it(found.rule())).count();
                    assert_eq!(count, 1, "{bad:?} at {place}: {findings:#?}");
                }
            }
            planted += 1;
        }
    }
    assert!(planted > 80, "{planted}");
}

#[test]
fn a_bad_language_is_reported_wherever_it_is_planted() {
    for document in documents() {
        for place in pointers(&document, "", is_text) {
            let mut faulty = document.clone();
            *faulty.pointer_mut(&place).unwrap() = json!({"en_GB": ["Harbour"]});
            let findings = all_findings(faulty.to_string());
            let expected = (Rule::InvalidLanguage, &*format!("{place}/en_GB"));
            assert!(findings.iter().any(|found| (found.rule(), found.pointer()) == expected), "{place}");
        }
    }
}

#[test]
fn a_changing_visitor_reaches_as_far() {
    struct Mover(usize);
    impl VisitMut for Mover {
        fn visit_id_mut(&mut self, id: &mut Id, _: &Cursor<'_>) {
            *id = id.as_str().replace("example.org", "example.net").into();
            self.0 += 1;
        }
    }
    let mut document: Document = serde_json::from_value(manifest()).unwrap();
    let mut mover = Mover(0);
    mover.visit_mut(&mut document);
    assert_eq!(mover.0, pointers(&manifest(), "", is_id).len());
    let expected: Value = serde_json::from_str(&manifest().to_string().replace("example.org", "example.net")).unwrap();
    assert_eq!(serde_json::to_value(&document).unwrap(), expected);
}

#[test]
fn a_hundred_thousand_nested_choices_are_checked_and_dropped() {
    let nest = (0..100_000).fold(Resource::from(url("a")), |inner, _| Choice::new([inner]).into());
    let mut manifest: Manifest = serde_json::from_value(manifest()).unwrap();
    manifest.items[0].items[0].items[0].body[0] = nest;
    assert_eq!(rules_of(&manifest.check()), [Rule::LimitExceeded]);
    assert!(Seen::default().count_in(&manifest) > 10);
}

impl Seen {
    fn count_in(mut self, manifest: &Manifest) -> usize {
        self.visit(manifest);
        self.0.len()
    }
}

#[test]
fn a_key_of_one_nul_turns_no_check_off() {
    let document = edited(json!({"/service": [{"\0": [0, false], "id": "no uri", "type": "ex:Service"}]}));
    assert!(rules_of(&all_findings(document.to_string())).contains(&Rule::InvalidUri));
}

#[test]
fn allowing_a_rule_creates_no_other_finding() {
    let document: Document = serde_json::from_value(edited(json!({"painting/target": "no uri"}))).unwrap();
    assert_eq!(rules_of(&document.check()), [Rule::InvalidUri]);
    assert_eq!(document.check_with(&iiif_model::Policy::new().allow(Rule::InvalidUri)), []);
}
