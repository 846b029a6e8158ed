//! The fixes for values that the Reader cannot read.

use crate::fixture::*;
use crate::properties;
use iiif_model::{Document, Fixer, Manifest, Reader, Rule, TopLevel};
use serde_json::{Value, json};

const CC0: &str = "http://creativecommons.org/publicdomain/zero/1.0/";

fn fixed(fixer: &Fixer, document: &Value) -> Value {
    serde_json::from_str(fixer.fix_text(pretty(document)).unwrap().text()).unwrap()
}

#[test]
fn safe_fixes() {
    for (faulty, meant) in [
        (json!({"/rights": null, "/behavior": null, "/start": "", "/seeAlso": {}}), json!({})),
        (json!({"/rights": "", "/navDate": " ", "/requiredStatement": {}, "/thumbnail/1": {}}), json!({})),
        (json!({"canvas/duration": null, "image/duration": "", "/items/1": null}), json!({})),
        (json!({"/summary": [], "/label/fr": null, "/label/en/1": null}), json!({"/summary": GONE})),
        (json!({"/metadata/0/value/en/0": 1804}), json!({})),
        (json!({"/metadata/0/value/en": 1804}), json!({})),
        (json!({"/metadata/0/value": [1804, "?"]}), json!({"/metadata/0/value": {"none": ["1804", "?"]}})),
        (json!({"/metadata/0/value": null}), json!({"/metadata/0/value": {"none": [""]}})),
        (json!({"/label": [text("Atlas")], "/summary/en/0": {"@value": "Charts of the coast"}}), json!({})),
        (json!({"/label": [text("Atlas"), {"de": ["Atlas"]}]}), json!({"/label/de": ["Atlas"]})),
        (json!({"canvas/width": "3000 px", "canvas/duration": "1:02:03.5"}), json!({"canvas/duration": 3723.5})),
        (json!({"/rights": {"id": CC0}}), json!({"/rights": CC0})),
        (json!({"canvas/type": ["Canvas"], "painting/type": null}), json!({})),
        (json!({"/start": CANVAS}), json!({"/start": {"id": CANVAS, "type": "Canvas"}})),
    ] {
        let faulty = edited(faulty);
        assert_eq!(fixed(&Fixer::new(), &faulty), edited(meant));
        properties::assert_all([("safe".into(), pretty(&faulty))]);
    }
}

#[test]
fn the_help_names_only_the_type_that_is_surely_meant() {
    for (faulty, help) in
        [(json!({"/type": ["Manifest"]}), r#"write "Manifest""#), (json!({"canvas/type": ""}), r#"write "Canvas""#)]
    {
        let findings = all_findings(pretty(&edited(faulty)));
        assert_eq!(findings.iter().find(|finding| finding.rule() == Rule::WrongType).unwrap().help(), help);
    }
}

#[test]
fn guesses_are_made_only_on_request() {
    for (faulty, meant) in [
        (json!({"canvas/type": "Canvass"}), json!({})),
        (json!({"/summary": false}), json!({"/summary": {"none": ["false"]}})),
        (json!({"/partOf": url("all")}), json!({"/partOf": [link("all", "Collection")]})),
        (
            json!({"/requiredStatement": "Lent"}),
            json!({"/requiredStatement": {"label": text("Attribution"), "value": {"none": ["Lent"]}}}),
        ),
        (json!({"range/items/0": CANVAS}), json!({})),
        (json!({"range/items/0/type": GONE}), json!({})),
        (json!({"/seeAlso": url("a.xml")}), json!({"/seeAlso": [link("a.xml", "Dataset")]})),
    ] {
        let faulty = edited(faulty);
        assert_eq!(fixed(&Fixer::new(), &faulty), faulty);
        assert_eq!(fixed(&Fixer::new().with_unsafe(), &faulty), edited(meant));
        properties::assert_all([("guess".into(), pretty(&faulty))]);
    }
}

#[test]
fn an_error_that_a_fix_brings_to_light_remains() {
    let no_canvas = pretty(&edited(json!({"/items": [null], "/structures": GONE})));
    assert_eq!(rules_of(Fixer::new().fix_text(no_canvas).unwrap().remaining()), [Rule::NoCanvas]);

    let faulty = pretty(&edited(json!({"canvas/navDate": "soon"})));
    let fixed = Fixer::new().with_unsafe().fix_text(faulty.replace("\"items\"", "\"itmes\"")).unwrap();
    assert_eq!((fixed.text(), rules_of(fixed.remaining())), (&*faulty, vec![Rule::InvalidDate]));
}

#[test]
fn no_safe_fix_moves_a_point_or_rewrites_a_legal_service() {
    let point = place(json!({"type": "Point", "coordinates": [null, 52.2, 3]}));
    for edits in [
        json!({"/@context": [NAV_PLACE, CONTEXT], "/navPlace": point}),
        json!({"service": {"@id": SERVICE, "type": "ImageService3", "profile": "level1"}}),
    ] {
        let document = edited(edits);
        assert!(Reader::new().read(pretty(&document)).unwrap().findings().iter().all(|finding| !finding.is_repaired()));
        assert_eq!(fixed(&Fixer::new(), &document)["navPlace"], document["navPlace"]);
    }
}

#[test]
fn version_2_is_sent_to_the_upgrade_whatever_its_context() {
    for context in [json!("file:///contexts/v2.json"), json!("http://www.w3.org/ns/anno.jsonld"), json!(null)] {
        let old = json!({"@context": context, "@id": url("note"), "@type": "oa:Annotation", "on": CANVAS});
        let error = Fixer::new().fix_text(pretty(&old)).unwrap_err();
        assert!(error.finding().rule() == Rule::UnsupportedVersion && error.to_string().contains("upgrade"));
    }
}

#[test]
fn a_required_value_is_not_advised_away() {
    let help = |edits| all_findings(pretty(&edited(edits)))[0].help().to_owned();
    assert_eq!(help(json!({"provider/homepage/0/id": null})), "write a string");
    assert_eq!(help(json!({"/rights": null})), "write a string, or leave it out");
}

#[test]
fn a_document_in_memory_is_fixed_in_place() {
    let read = |edits| Reader::new().read(pretty(&edited(edits))).unwrap().into_manifest().unwrap();
    let mut faulty: Manifest = read(json!({"/rights": null, "canvas/height": 0}));
    let report = Fixer::new().fix_document(&mut faulty);
    assert_eq!(faulty, read(json!({"canvas/height": 0})));
    assert_eq!((report.applied()[0].pointer(), report.applied()[0].location()), ("/rights", None));
    assert_eq!((report.applied().len(), rules_of(report.remaining())), (1, vec![Rule::InvalidDimension]));

    faulty.items[0].duration = Some(f64::NAN.into());
    let mut unwritable = Document::from(faulty);
    let report = Fixer::new().fix_document(&mut unwritable);
    assert!(report.applied().is_empty() && report.remaining() == unwritable.check());
}
