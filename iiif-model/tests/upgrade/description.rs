//! Text, rights, links and unknown keys.

use crate::fixture::*;
use iiif_model::Rule;
use serde_json::json;

#[test]
fn text_of_any_form_becomes_a_language_map() {
    for (old, new) in [
        (
            json!(["a", {"@value": "b", "@language": "de"}, "c", {"value": "d", "language": "de"}]),
            json!({"none": ["a", "c"], "de": ["b", "d"]}),
        ),
        (json!([1850, true, null, "", {"@language": "en"}]), json!({"none": ["1850", "true"]})),
        (json!({"@value": ["a", "b"], "@language": "en_GB"}), json!({"en-GB": ["a", "b"]})),
        (json!({"@value": "a", "@language": "ger"}), json!({"de": ["a"]})),
        (json!({"@value": "a", "@language": "Old Norse"}), none("a")),
        (json!({"fr": "a", "nl": ["b"]}), json!({"fr": ["a"], "nl": ["b"]})),
        (json!({"name": "a", "born": 1850}), json!({"none": ["a", "1850"]})),
        (json!("<i>Ulysses</i> &amp; more<br>by Joyce"), none("Ulysses & more by Joyce")),
        (json!("1 < 2 \"quoted\" \\ \n"), none("1 < 2 \"quoted\" \\ \n")),
    ] {
        assert_eq!(upgrade(manifest(json!({"label": old}))).new["label"], new);
    }
}

#[test]
fn loose_html_is_fixed_and_reported_at_its_source() {
    let outcome = upgrade(manifest(json!({"description": ["plain", "One<br>two & <b>three"]})));
    assert_eq!(outcome.new["summary"]["none"][1], "<span>One<br/>two &amp; <b>three</b></span>");
    assert_eq!(outcome.pointers(Rule::MalformedHtml), ["/description/1"]);
    assert!(outcome.reading.findings().iter().all(|it| it.rule() != Rule::MalformedHtml || it.is_repaired()));
}

#[test]
fn half_an_entry_is_kept() {
    let entries =
        json!([{"label": "Maker", "value": null}, {"value": "x"}, {"label": "", "value": []}, "y", {"Year": 1850}]);
    let expected = json!([
        {"label": none("Maker"), "value": none("")},
        {"label": none(""), "value": none("x")},
        {"label": none(""), "value": none("y")},
        {"label": none("Year"), "value": none("1850")},
    ]);
    assert_eq!(upgrade(manifest(json!({"metadata": entries}))).new["metadata"], expected);
}

#[test]
fn a_missing_label_comes_from_the_document() {
    let titled = upgrade(manifest(json!({"label": "", "metadata": [{"label": "Title", "value": "Atlas"}]})));
    assert_eq!((&titled.new["label"], titled.pointers(Rule::UpgradeGuessed)), (&none("Atlas"), vec![""]));
    assert_eq!(upgrade(manifest(json!({"label": null}))).new["label"], none(BOOK));
}

#[test]
fn every_licence_is_kept() {
    let outcome = upgrade(manifest(json!({"attribution": "Library", "license": [
        "https://example.org/terms?a=1&b=2",
        "https://creativecommons.org/licenses/by/4.0/deed.de",
        "http://rightsstatements.org/vocab/InC/1.0/",
        "Ask first",
    ]})));
    let new = &outcome.new;
    assert_eq!(new["rights"], "http://creativecommons.org/licenses/by/4.0/");
    assert_eq!(new["requiredStatement"], json!({"label": {"en": ["Attribution"]}, "value": none("Library")}));
    let link = "https://example.org/terms?a=1&amp;b=2";
    assert_eq!(
        new["metadata"][0],
        json!({"label": {"en": ["License"]}, "value": none(&format!("<a href=\"{link}\">{link}</a>"))})
    );
    assert_eq!(new["metadata"][2]["value"], none("Ask first"));
    assert_eq!(outcome.pointers(Rule::UpgradeMoved), ["/license/0", "/license/2", "/license/3"]);
}

#[test]
fn a_logo_gets_an_agent_named_for_what_is_known() {
    let logos = json!(["https://cdn.example.com/a.png", {"@id": "https://example.org/b.png", "label": "Funder"}]);
    let new = upgrade(manifest(json!({"attribution": "All rights reserved", "logo": logos}))).new;
    assert_eq!((&new["provider"][0]["label"], &new["provider"][1]["label"]), (&none("Funder"), &none("example.org")));
    assert_eq!(ids(&new["provider"][1]["logo"]), ["https://cdn.example.com/a.png"]);
}

#[test]
fn bare_links_get_a_type_and_a_label() {
    let new = upgrade(manifest(json!({
        "related": ["https://example.org/record", "Ask at the desk"], "rendering": "https://example.org/book.pdf",
        "seeAlso": {"@id": "https://example.org/mods", "dcterms:format": "text/xml"},
        "within": "https://example.org/all", "thumbnail": "https://example.org/small",
    })))
    .new;
    assert_eq!(
        new["homepage"],
        json!([{"id": "https://example.org/record", "type": "Text", "label": none("https://example.org/record")}])
    );
    assert_eq!((&new["rendering"][0]["type"], &new["rendering"][0]["label"]), (&json!("Text"), &none("book.pdf")));
    assert_eq!(new["seeAlso"], json!([{"id": "https://example.org/mods", "type": "Dataset", "format": "text/xml"}]));
    assert_eq!(new["partOf"], json!([{"id": "https://example.org/all", "type": "Collection"}]));
    assert_eq!(new["thumbnail"], json!([{"id": "https://example.org/small", "type": "Image"}]));
    assert_eq!(new["metadata"][0]["value"], none("Ask at the desk"));
}

#[test]
fn unknown_keys_are_kept_and_misplaced_ones_shown() {
    let extension = "https://example.org/context.json";
    let own = json!({"@id": "x", "list": [1.5, null]});
    let new =
        upgrade(manifest(json!({"@context": [CONTEXT, extension], "ex:own": own, "language": "la", "id": 7}))).new;
    assert_eq!(new["@context"], json!([extension, "http://iiif.io/api/presentation/3/context.json"]));
    assert_eq!((&new["ex:own"], &new["id"]), (&own, &json!(BOOK)));
    assert_eq!(
        new["metadata"],
        json!([{"label": none("language"), "value": none("la")}, {"label": none("id"), "value": none("7")}])
    );
}

#[test]
fn keys_of_version_3_are_understood() {
    let new = upgrade(manifest(json!({
        "rights": "http://rightsstatements.org/vocab/InC/1.0/", "summary": {"en": ["Short"]},
        "requiredStatement": {"label": "Credit", "value": "Library"},
        "provider": {"id": "https://example.org/", "type": "Agent", "label": "Library"},
    })))
    .new;
    assert_eq!((&new["summary"], &new["requiredStatement"]["label"]), (&json!({"en": ["Short"]}), &none("Credit")));
    assert_eq!(new["provider"], json!([{"id": "https://example.org/", "type": "Agent", "label": none("Library")}]));
    assert_eq!(new["rights"], "http://rightsstatements.org/vocab/InC/1.0/");
}

#[test]
fn only_a_web_page_is_a_homepage_and_none_is_a_collection() {
    let at = |path: &str| format!("https://example.org/{path}");
    let typed = |key: &str, value: &str| json!({"@id": at("x"), key: value});
    for (key, link) in [
        ("related", json!(at("paper.pdf"))),
        ("related", typed("format", "video/mpeg")),
        ("related", typed("@type", "sc:Manifest")),
        ("related", json!(BOOK)),
        ("within", json!(at("mills/index.html?page=2"))),
        ("within", json!(at(""))),
        ("within", typed("format", "text/html")),
        ("within", typed("@type", "dctypes:Text")),
    ] {
        let outcome = upgrade(manifest(json!({key: link})));
        assert_eq!((outcome.new.get("homepage"), outcome.new.get("partOf")), (None, None), "{link}");
        assert!(outcome.new["metadata"][0]["value"]["none"][0].as_str().unwrap().starts_with("<a href"));
        assert_eq!(outcome.pointers(Rule::UpgradeMoved), [format!("/{key}")]);
    }
    let new =
        upgrade(manifest(json!({"related": at("a.html"), "within": at("all.json"), "otherContent": at("a.pdf")}))).new;
    assert_eq!(
        [ids(&new["homepage"]), ids(&new["partOf"]), ids(&new["seeAlso"])],
        [[at("a.html")], [at("all.json")], [at("a.pdf")]]
    );
}

#[test]
fn a_relative_link_starts_from_the_document() {
    let outcome = upgrade(manifest(json!({
        "rendering": {"@id": "/files/a.pdf", "label": "PDF"}, "seeAlso": ["mods.xml", "n/a"], "within": "../all",
        "related": {"@id": "//example.org/record", "label": "Record"}, "otherContent": {"@id": "lists/1"}, "license": "/terms",
    })));
    let first = |key: &str| ids(&outcome.new[key]).concat().replace("https://example.org", "");
    assert_eq!(
        ["rendering", "seeAlso", "partOf", "homepage", "annotations"].map(first),
        ["/files/a.pdf", "/mods.xml", "/all", "/record", "/lists/1"]
    );
    assert_eq!(outcome.pointers(Rule::UpgradeChanged).len(), 5);
    assert!(outcome.new["metadata"][0].to_string().contains("href=\\\"https://example.org/terms"));
    assert_eq!(outcome.new["metadata"][1]["value"], none("n/a"));
}
