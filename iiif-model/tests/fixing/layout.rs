//! Only what is fixed changes, and new text looks like the old.

use crate::fixture::*;
use iiif_model::{Fixer, Policy, Reader, Rule};
use serde_json::json;

const START: &str = r#""@context": "http://iiif.io/api/presentation/3/context.json", "id": "https://example.org/c""#;

fn fixed(text: &str) -> String {
    Fixer::new().fix_text(text).unwrap().text().to_owned()
}

#[test]
fn members_come_and_go_with_their_commas() {
    for (faulty, sound) in [
        (r#""label": "A", "items": [], "rights": null"#, r#""label": {"none": ["A"]}, "items": []"#),
        (r#""rights": null, "summary": null, "items": [], "navDate": null"#, r#""items": []"#),
        (r#""items": [ null , null ], "behavior": [null, "multi-part"]"#, r#""items": [], "behavior": ["multi-part"]"#),
        (r#""items": [], "Behavior": "Multi-Part""#, r#""items": [], "behavior": ["multi-part"]"#),
        (r#""items": [], "ex:a": 1.50E+2, "ex:a": 1.50E+2"#, r#""items": [], "ex:a": 1.50E+2"#),
        (
            r#""items": [], "ex:a": {"b": 1, "b": 1}, "ex:a": {"c": 1, "d": 2}"#,
            r#""items": [], "ex:a": {"b": 1, "b": 1}, "ex:a": {"c": 1, "d": 2}"#,
        ),
        (r#""items": [], "navDate": [ "1900-01-01T00:00:00Z" ]"#, r#""items": [], "navDate": "1900-01-01T00:00:00Z""#),
        (r#""items": [], "label": ["\u0041", "B"]"#, r#""items": [], "label": {"none": ["\u0041", "B"]}"#),
    ] {
        let collection = |rest| format!(r#"{{{START}, "type": "Collection", {rest}}}"#);
        assert_eq!(fixed(&collection(faulty)), collection(sound));
    }
}

#[test]
fn indentation_line_ends_and_encoding_are_followed() {
    let faulty = pretty(&edited(json!({"painting/type": GONE, "canvas/width": "3000", "/rights": null})));
    let sound = pretty(&manifest());
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    type Form<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let forms: [Form<'_>; 7] = [
        &|text| text.into(),
        &|text| text.replace("  ", "\t").replace('\n', "\r\n").into(),
        &|text| text.replace('\n', "\r").replace("\": ", "\" : ").into(),
        &|text| String::from_iter(text.lines().map(str::trim)).replace("\": ", "\":").into(),
        &|text| format!("\u{feff}{text}\n\n").into(),
        &|text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        &|text| utf16(text, u16::to_be_bytes),
    ];
    for (number, form) in forms.iter().enumerate() {
        let result = Fixer::new().fix_text(form(&faulty)).unwrap();
        assert!(result.bytes() == form(&sound), "form {number}: {}", result.text());
        assert_eq!((result.applied().len(), result.remaining().len()), (3, 0));

        let again = Fixer::new().fix_text(form(&sound)).unwrap();
        assert!(!again.is_changed() && again.into_bytes() == form(&sound), "form {number}");
    }
}

#[test]
fn escapes_are_followed() {
    let faulty = edited(json!({"/label": {"@value": "Köln/Deutz", "@language": "de"}}));
    let escaped = |text: String| text.replace('/', "\\/").replace('ö', "\\u00f6");
    let sound = edited(json!({"/label": {"de": ["Köln/Deutz"]}}));
    assert_eq!(fixed(&escaped(faulty.to_string())), escaped(sound.to_string()));
}

#[test]
fn the_policy_says_what_is_fixed() {
    let mut late_context = edited(json!({"/@context": GONE, "/label": "Atlas"}));
    late_context["@context"] = CONTEXT.into();
    let policy = Policy::new().allow(Rule::ExpectedLanguageMap);
    let fix = |policy| Fixer::new().reader(Reader::new().policy(policy)).fix_text(pretty(&late_context)).unwrap();
    assert!(!fix(policy.clone()).is_changed());
    assert_eq!(fix(policy.with_advice()).text(), pretty(&edited(json!({"/label": "Atlas"}))));
}

#[test]
fn what_a_later_pass_fixed_is_placed_in_the_input() {
    // The `{}` shows only once the `null` is gone, and by then two lines before it are gone too.
    let text = pretty(&edited(json!({"canvas/rights": null, "canvas/navDate": null, "range/behavior": {}})));
    let text = text.replace("\"behavior\": {}", "\"behavior\": {},\n\"behavior\": null");
    let result = Fixer::new().fix_text(&text).unwrap();
    let lines =
        result.applied().iter().map(|fixed| text.lines().nth(fixed.location().unwrap().line() - 1).unwrap().trim());
    assert_eq!(
        Vec::from_iter(lines),
        ["\"rights\": null,", "\"navDate\": null", "\"behavior\": {},", "\"behavior\": null"]
    );
    assert_eq!(result.text(), pretty(&manifest()));
}

#[test]
fn a_fix_is_data() {
    let findings = all_findings(pretty(&edited(json!({"/items": canvas(1), "/items/width": "3000"}))));
    let fixes: Vec<_> = findings.iter().map(|finding| json!(finding.fix())).collect();
    assert_eq!(
        fixes,
        [
            json!({"safe": true, "edits": [{"op": "wrap", "pointer": "/items", "hole": "/0", "value": [null]}]}),
            json!({"safe": true, "edits": [{"op": "replace", "pointer": "/items/width", "value": 3000}]}),
        ]
    );
    assert_eq!(findings[1].help(), findings[1].fix().unwrap().to_string());
}
