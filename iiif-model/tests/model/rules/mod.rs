//! Each rule with a document that breaks it and a near miss that does not.

/// `Rule at "pointer": {edits that break it} but {edits that do not};`
macro_rules! cases {
    ($($rule:ident at $pointer:literal: $fault:tt but $near_miss:tt;)*) => {
        pub(super) fn cases() -> Vec<super::Case> {
            use {crate::fixture::*, serde_json::json};
            vec![$(super::Case {
                rule: iiif_model::Rule::$rule,
                pointer: pointer($pointer),
                fault: pretty(&edited(json!($fault))).into(),
                near_miss: pretty(&edited(json!($near_miss))).into(),
            }),*]
        }

        #[test]
        fn each_fires_and_spares_its_near_miss() {
            super::run(cases());
        }
    };
}

mod advice;
mod errors;
mod extensions;
mod in_text;
mod services;
mod thumbnails;
mod warnings;

use crate::fixture::{self, all_findings, pretty, rules_of};
use iiif_model::{Document, Finding, Policy, Rule, Severity, TopLevel};
use serde_json::json;

/// No document shows these. They are tested with the builders that raise them.
const ONLY_FROM_BUILDERS: [Rule; 3] = [Rule::UnknownCanvas, Rule::UnusableService, Rule::ThumbnailNotDerived];

/// The rules that only an upgrade or a followed link raises are tested with those.
fn needs_more_than_a_document(rule: Rule) -> bool {
    rule.name().starts_with("upgrade-") || rule.explanation().contains("Reported only when")
}

struct Case {
    rule: Rule,
    pointer: String,
    fault: Vec<u8>,
    near_miss: Vec<u8>,
}

impl Case {
    fn failure(&self) -> Option<String> {
        let is_error = |finding: &Finding| finding.severity() == Severity::Error;
        let (fired, spared) = (all_findings(&self.fault), all_findings(&self.near_miss));
        let own = fired.iter().find(|finding| finding.rule() == self.rule && finding.pointer() == self.pointer);
        let (what, findings) = match own {
            None => ("does not fire there", &fired),
            Some(own) if own.help().is_empty() || own.location().is_none() => ("lacks help or a place", &fired),
            _ if fired.iter().any(|other| is_error(other) && other.rule() != self.rule) => {
                ("brings another error with it", &fired)
            }
            _ if spared.iter().any(|finding| is_error(finding) || finding.rule() == self.rule) => {
                ("has a near miss that is faulted", &spared)
            }
            _ => return None,
        };
        let findings: String = findings.iter().map(|finding| format!("\n{finding}")).collect();
        Some(format!("{} at {:?} {what}:{findings}", self.rule, self.pointer))
    }
}

fn run(cases: Vec<Case>) {
    let failures: Vec<_> = cases.iter().filter_map(Case::failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn cases_in_values() -> Vec<Case> {
    [errors::cases(), warnings::cases(), thumbnails::cases(), services::cases(), extensions::cases(), advice::cases()]
        .into_iter()
        .flatten()
        .collect()
}

/// The text of every case and near miss.
pub fn documents() -> impl Iterator<Item = Vec<u8>> {
    cases_in_values().into_iter().chain(in_text::cases()).flat_map(|case| [case.fault, case.near_miss])
}

#[test]
fn every_rule_has_a_case() {
    let tested: Vec<_> = cases_in_values().iter().chain(&in_text::cases()).map(|case| case.rule).collect();
    let untested: Vec<_> = Rule::all()
        .iter()
        .copied()
        .filter(|rule| !tested.contains(rule) && !needs_more_than_a_document(*rule))
        .collect();
    assert_eq!(untested, ONLY_FROM_BUILDERS);
}

#[test]
fn a_document_in_memory_breaks_the_same_rules_as_its_text() {
    let mut compared = 0;
    for case in cases_in_values() {
        // Plain serde refuses a fault of shape, so that no such document can be in memory.
        let Ok(document) = serde_json::from_slice::<Document>(&case.fault) else { continue };
        let rules = rules_of(&document.check_with(&Policy::new().with_advice()));
        assert!(rules.contains(&case.rule), "{} at {}: {rules:?}", case.rule, case.pointer);
        compared += 1;
    }
    assert!(compared > Rule::all().len(), "only {compared} cases could be compared");
}

#[test]
fn the_fixtures_raise_nothing() {
    assert_eq!(all_findings(pretty(&fixture::manifest())), []);
    assert_eq!(all_findings(pretty(&fixture::collection())), []);
}

#[test]
fn the_simplest_manifest_raises_one_warning() {
    let mut canvas = fixture::canvas(1);
    canvas["items"][0]["items"][0]["body"] =
        json!({"id": fixture::url("a.png"), "type": "Image", "format": "image/png", "width": 3000, "height": 4000});
    let manifest = json!({
        "@context": fixture::CONTEXT, "id": fixture::MANIFEST, "type": "Manifest",
        "label": fixture::text("Atlas"), "items": [canvas]
    });
    let document: Document = serde_json::from_value(manifest).unwrap();
    assert_eq!(rules_of(&document.check()), [Rule::MissingThumbnail]);
}
