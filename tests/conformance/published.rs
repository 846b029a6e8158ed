//! The errors that the rules raise on other people's documents. Each listed one breaks a MUST.

use crate::{PRESENTATION_2, errors, parse, read, written};
use iiif_builder::{Reader, Rule};
use iiif_tests::{corpus_files, schema_errors};
use serde_json::Value;

/// A file, a rule, a pointer, and the section with what the file does against it.
type Violation = (&'static str, Rule, &'static str, &'static str);

const IN_THE_COOKBOOK: &[Violation] = &[
    (
        "0010-book-2-viewing-direction/manifest-ttb.json",
        Rule::MalformedHtml,
        "/summary/en/0",
        "4.5: a `cite` element in text that no element wraps",
    ),
    (
        "0015-start/manifest.json",
        Rule::DimensionNotOnCanvas,
        "/items/0/items/0/items/0/body",
        "5.3: a Video on a Canvas with no width and height",
    ),
    (
        "0139-geolocate-canvas-fragment/manifest.json",
        Rule::InvalidGeometry,
        "/items/0/annotations/0/items/0/body/geometry/coordinates",
        "RFC 7946, 3.1.6: a polygon's ring is not closed",
    ),
    ("0229-behavior-ranges/manifest.json", Rule::InvalidUri, "/id", "3.2 id: it ends in a space"),
    (
        "0464-reuse-manifest/manifest.json",
        Rule::MalformedHtml,
        "/metadata/0/value/en/0",
        "4.5: a `span` is never closed",
    ),
    (
        "0464-reuse-manifest/manifest.json",
        Rule::WrongTarget,
        "/items/0/annotations/0/items/0/target",
        "3.4 annotations: the target is not the Canvas that holds it",
    ),
];

const IN_FIXTURES_THAT_THE_SCHEMA_ACCEPTS: &[Violation] = &[
    (
        "accompanyingCanvas.json",
        Rule::WrongTarget,
        "/items/0/items/0/items/0/target",
        "5.6: the target does not repeat the Canvas's id",
    ),
    (
        "range_range.json",
        Rule::DuplicateId,
        "/structures/0/items/0/items/1/id",
        "3.2 id: two Ranges with different items have one id",
    ),
];

fn assert_errors(files: impl Iterator<Item = (String, String)>, expected: &[Violation]) {
    let mut found = Vec::new();
    for (name, text) in files {
        found.extend(errors(&read(&name, &text)).map(|error| (name.clone(), error.rule(), error.pointer().to_owned())));
    }
    let listed: Vec<_> =
        expected.iter().map(|(name, rule, at, _)| ((*name).to_owned(), *rule, (*at).to_owned())).collect();
    assert_eq!(found, listed);
}

fn validator_fixtures(are_valid: bool) -> impl Iterator<Item = (String, String)> {
    corpus_files("validator").into_iter().filter(move |(_, text)| schema_errors(&parse(text)).is_empty() == are_valid)
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn the_cookbook_has_only_its_known_errors() {
    let (old, current): (Vec<_>, _) =
        corpus_files("cookbook").into_iter().partition(|(name, _)| name == PRESENTATION_2);
    assert_errors(current.into_iter(), IN_THE_COOKBOOK);
    assert_eq!(Reader::new().read(&old[0].1).unwrap_err().finding().rule(), Rule::UnsupportedVersion);
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn the_cookbooks_slips_that_break_viewers_are_warned_of() {
    let files = corpus_files("cookbook");
    for (name, rule) in [
        ("0022-linking-with-a-hotspot/manifest.json", Rule::ServiceIdSuffix),
        ("0030-multi-volume/collection.json", Rule::UnregisteredLanguage),
        ("0232-image-thumbnail-canvas/manifest-image.json", Rule::ThumbnailFullSize),
    ] {
        let (_, text) = files.iter().find(|(file, _)| file == name).expect("the recipe is there");
        assert!(read(name, text).findings().iter().any(|finding| finding.rule() == rule), "{name}");
    }
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn fixtures_that_the_schema_accepts_have_only_their_known_errors() {
    assert_errors(validator_fixtures(true), IN_FIXTURES_THAT_THE_SCHEMA_ACCEPTS);
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn each_fixture_that_the_schema_rejects_gets_its_error() {
    let expected = [
        ("broken_choice.json", Rule::CanvasPartialSize),
        ("broken_collection.json", Rule::MissingLabel),
        ("broken_embedded_annos.json", Rule::PropertyNotAllowed),
        ("broken_service.json", Rule::ExpectedArray),
        ("broken_simple_image.json", Rule::MissingId),
        ("collection_of_canvases.json", Rule::WrongType),
        ("non_cc_license.json", Rule::InvalidRights),
        ("old_format_label.json", Rule::ExpectedLanguageMap),
        ("rights_lang_issues.json", Rule::InvalidRights),
    ];
    let rejected: Vec<_> = validator_fixtures(false).collect();
    assert!(rejected.iter().map(|(name, _)| name).eq(expected.iter().map(|(name, _)| name)));
    for ((name, text), (_, rule)) in rejected.iter().zip(expected) {
        assert!(errors(&read(name, text)).any(|error| error.rule() == rule), "{name} does not raise {rule}");
    }
}

/// Whether `after` is `before`, but for square brackets around some objects.
fn is_same_but_for_brackets(before: &Value, after: &Value) -> bool {
    match (before, after) {
        (Value::Object(before), Value::Object(after)) => {
            let is_kept = |(key, value)| after.get(key).is_some_and(|now| is_same_but_for_brackets(value, now));
            before.len() == after.len() && before.iter().all(is_kept)
        }
        (Value::Array(before), Value::Array(after)) => {
            before.len() == after.len() && before.iter().zip(after).all(|(was, now)| is_same_but_for_brackets(was, now))
        }
        (Value::Object(_), Value::Array(one)) => one.len() == 1 && is_same_but_for_brackets(before, &one[0]),
        _ => before == after,
    }
}

/// `iiif fmt --repair` prints the Reader's document.
#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn every_document_from_the_wild_is_read_without_loss() {
    let files = corpus_files("wild");
    assert_eq!(files.len(), 14);
    for (name, text) in files {
        let reading = read(&name, &text);
        let (before, after) = (parse(&text), written(reading.document()));
        assert!(reading.is_whole() && is_same_but_for_brackets(&before, &after), "{name} loses data");
        assert_eq!(reading.was_repaired(), before != after, "{name}");
        assert!(!read(&name, &after.to_string()).was_repaired(), "{name} needs repairs twice");
    }
}
