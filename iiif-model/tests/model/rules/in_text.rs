//! The rules that only a document's text can break.

use super::Case;
use crate::fixture::{GONE, edited, manifest, pretty};
use iiif_model::Rule;
use serde_json::json;

pub(super) fn cases() -> Vec<Case> {
    let case = |rule, pointer: &str, fault: Vec<u8>, near_miss: Vec<u8>| Case {
        rule,
        pointer: pointer.into(),
        fault,
        near_miss,
    };
    let with = |entry: &[u8]| [pretty(&manifest()).trim_end_matches('}').as_bytes(), b",", entry, b"}"].concat();
    let nested = |levels| with(format!(r#""ex:a": {}{}"#, "[".repeat(levels), "]".repeat(levels)).as_bytes());
    let mut context_last = edited(json!({"/@context": GONE}));
    context_last["@context"] = crate::fixture::CONTEXT.into();
    let of_version = |number| {
        pretty(&edited(json!({"/@context": format!("http://iiif.io/api/presentation/{number}/context.json")}))).into()
    };
    vec![
        case(Rule::InvalidJson, "", with(br#""ex:a": 1,"#), with(br#""ex:a": "1,}""#)),
        case(Rule::WrongEncoding, "", with(b"\"ex:a\": \"K\xf6ln\""), with(r#""ex:a": "Köln""#.as_bytes())),
        case(Rule::LimitExceeded, "", nested(256), nested(255)),
        case(Rule::UnsupportedVersion, "/@context", of_version(4), of_version(3)),
        case(Rule::DuplicateKey, "/ex:a", with(br#""ex:a": 1, "ex:\u0061": 2"#), with(br#""ex:a": {"ex:a": 2}"#)),
        case(
            Rule::ImpreciseNumber,
            "/ex:a",
            with(br#""ex:a": 18446744073709551616"#),
            with(br#""ex:a": 18446744073709551615"#),
        ),
        case(Rule::ContextNotFirst, "/@context", pretty(&context_last).into(), pretty(&manifest()).into()),
    ]
}

#[test]
fn each_fires_and_spares_its_near_miss() {
    super::run(cases());
}
