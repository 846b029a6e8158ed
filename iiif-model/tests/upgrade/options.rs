//! What is upgraded, the settings, and where findings point.

use crate::fixture::*;
use iiif_model::{Policy, Reader, Rule, Severity, Upgrade};
use serde_json::json;

#[test]
fn version_2_is_refused_without_the_option() {
    let error = Reader::new().read(manifest(json!({})).to_string()).unwrap_err();
    assert_eq!(error.finding().rule(), Rule::UnsupportedVersion);
    assert!(error.finding().help().contains("iiif upgrade"));
}

#[test]
fn version_3_is_read_as_ever() {
    let new = with(upgrade(manifest(json!({}))).new, json!({"rights": "https://creativecommons.org/licenses/by/4.0/"}));
    let reader = Reader::new().upgrade(Upgrade::new().language("en").rebase(BOOK, "https://example.com/new"));
    let (reading, plain) = (reader.read(new.to_string()).unwrap(), Reader::new().read(new.to_string()).unwrap());
    assert!(!reading.was_upgraded());
    assert_eq!((serde_json::to_value(reading.document()).unwrap(), reading.findings()), (new, plain.findings()));
}

#[test]
fn the_body_counts_for_more_than_the_context() {
    let expected = upgrade(manifest(json!({}))).new;
    for context in ["http://iiif.io/api/image/2/context.json", "http://iiif.io/api/presentation/3/context.json"] {
        assert_eq!(upgrade(manifest(json!({"@context": context}))).new, expected);
    }
    assert_eq!(upgrade(without(without(manifest(json!({})), "@context"), "@type")).new, expected);
    assert_eq!(upgrade(with(expected.clone(), json!({"@context": CONTEXT}))).new, expected);
}

#[test]
fn other_json_is_still_refused() {
    let info = with(service(1), json!({"protocol": "http://iiif.io/api/image"}));
    for (other, rule) in [
        (info, Rule::UnsupportedVersion),
        (json!({"@context": CONTEXT}), Rule::WrongType),
        (json!([]), Rule::WrongValueType),
    ] {
        assert_eq!(Reader::new().upgrade(Upgrade::new()).read(other.to_string()).unwrap_err().finding().rule(), rule);
    }
}

#[test]
fn the_language_tags_only_untagged_text() {
    let old =
        manifest(json!({"label": ["Buch", {"@value": "Book", "@language": "en"}], "related": "https://example.org/"}));
    let new = Outcome::of(&old, Upgrade::new().language("de")).new;
    assert_eq!(
        (&new["label"], &new["items"][0]["label"]),
        (&json!({"de": ["Buch"], "en": ["Book"]}), &json!({"de": ["p. 1"]}))
    );
    assert_eq!(new["homepage"][0]["label"], none("https://example.org/"));
}

#[test]
fn rebasing_moves_all_but_images_and_services() {
    let old = manifest(json!({
        "startCanvas": page(2), "within": "https://example.org/all", "thumbnail": "https://example.org/small.jpg",
        "service": {"@id": "https://example.org/search", "profile": "http://iiif.io/api/search/1/search"},
        "structures": [{"@id": format!("{BOOK}/range/1"), "label": "All", "canvases": [page(1)]}],
    }));
    let outcome = Outcome::of(&old, Upgrade::new().rebase("https://example.org/", "https://example.com/v3/"));
    let kept = ["images/", "small.jpg", "search"];
    let moved = upgrade(old).new.to_string().replace("https://example.org/", "https://example.com/v3/");
    let expected =
        kept.iter().fold(moved, |text, it| text.replace(&format!("example.com/v3/{it}"), &format!("example.org/{it}")));
    assert_eq!(outcome.new.to_string(), expected);
    assert_eq!(outcome.pointers(Rule::UpgradeChanged), ["/sequences/0/canvases/0/@id"]);
}

#[test]
fn the_longest_rebase_wins_and_splits_no_word() {
    let (old, canvases) = (manifest(json!({"within": format!("{BOOK}s")})), format!("{BOOK}/canvas/"));
    let new =
        Outcome::of(&old, Upgrade::new().rebase(&canvases, &canvases).rebase(BOOK, "https://example.com/new")).new;
    assert_eq!(
        [&new["id"], &new["items"][0]["id"], &new["partOf"][0]["id"]],
        ["https://example.com/new", &page(1), &format!("{BOOK}s")]
    );
}

#[test]
fn a_fault_of_the_result_is_shown_in_the_old_text() {
    let outside = format!("{}#xywh=5000,0,9,9", page(1));
    let old = manifest_of(with(canvas(1), json!({"images": [with(painting(1), json!({"on": outside}))]})));
    let outcome = Outcome::of(&old, Upgrade::new());
    let finding = outcome.reading.findings().iter().find(|it| it.severity() == Severity::Error).unwrap();
    assert_eq!((finding.pointer(), finding.is_repaired()), ("/sequences/0/canvases/0/images/0/on", false));
    let line = format!("{old:#}").lines().position(|line| line.contains(&outside)).unwrap() + 1;
    assert_eq!(finding.location().unwrap().line(), line);
}

#[test]
fn the_policy_changes_the_findings_and_not_the_document() {
    let old = manifest(json!({"navDate": "1850", "description": "a<br>b", "logo": "https://example.org/logo.png"}));
    let policy =
        Policy::new().with_advice().allow(Rule::MalformedHtml).allow(Rule::UpgradeGuessed).deny(Rule::UpgradeChanged);
    let reading = Reader::new().policy(policy).upgrade(Upgrade::new()).read(old.to_string()).unwrap();
    assert_eq!(serde_json::to_value(reading.document()).unwrap(), upgrade(old).new);
    let severity = |rule| reading.findings().iter().find(|it| it.rule() == rule).map(|it| it.severity());
    assert_eq!(
        [Rule::MalformedHtml, Rule::UpgradeGuessed, Rule::UpgradeChanged, Rule::MissingMetadata].map(severity),
        [None, None, Some(Severity::Error), Some(Severity::Advice)],
    );
}

#[test]
fn a_duplicate_key_is_reported_as_a_loss() {
    let text = manifest(json!({})).to_string().replacen("\"label\"", "\"label\":\"Lost\",\"label\"", 1);
    let reading = Reader::new().upgrade(Upgrade::new()).read(text).unwrap();
    assert!(
        !reading.is_whole() && reading.findings().iter().any(|it| it.rule() == Rule::DuplicateKey && !it.is_repaired())
    );
}

#[test]
fn untagged_text_does_not_join_a_translation() {
    let label = |tag| {
        let old = manifest(json!({"label": ["Das Kapital", {"@value": "Capital", "@language": tag}]}));
        Outcome::of(&old, Upgrade::new().language("en")).new["label"].take()
    };
    for (old, new) in [("en", "en"), ("eng", "en"), ("en-GB", "en-GB")] {
        assert_eq!(label(old), json!({"none": ["Das Kapital"], new: ["Capital"]}));
    }
    assert_eq!(label("Old Norse"), json!({"en": ["Das Kapital"], "none": ["Capital"]}));
}

#[test]
fn rebasing_leaves_the_files_that_the_upgrade_does_not_write() {
    let at = |name: &str| format!("{BOOK}/{name}");
    let note = json!({
        "@type": "oa:Annotation", "stylesheet": at("stay.css"), "resource": {"@id": at("stay.txt")},
        "on": [at("stay.pdf"), {"full": page(1), "selector": {"@id": at("stay.svg"), "@type": "oa:SvgSelector"}}],
    });
    let old = manifest(json!({
        "rendering": {"@id": at("stay.pdf"), "format": "application/pdf"}, "related": at("stay"),
        "seeAlso": [at("stay.xml"), {"@id": at("other"), "@type": "sc:Manifest"}],
        "provider": {"@id": at("stay/us"), "label": "Library"}, "otherContent": [at("list"), note],
        "structures": {"canvases": [page(1)], "contentLayer": [at("layer/1"), at("layer/2")]},
    }));
    let new = Outcome::of(&old, Upgrade::new().rebase(BOOK, "https://example.com/new")).new.to_string();
    assert!(!new.contains("new/stay") && new.matches(BOOK).count() == new.matches(&at("stay")).count(), "{new}");
}

#[test]
fn the_providers_name_replaces_the_guess() {
    let old = manifest(json!({"logo": "https://example.org/logo.png"}));
    let outcome = Outcome::of(&old, Upgrade::new().language("en").provider("Harbour Museum"));
    assert_eq!(outcome.new["provider"][0]["label"], json!({"en": ["Harbour Museum"]}));
    assert_eq!(outcome.pointers(Rule::UpgradeGuessed), [""; 0]);
}
