//! Reading and writing changes nothing, and what the specification defines is typed.

use crate::{PRESENTATION_2, parse, read, written};
use iiif_builder::Document;
use iiif_tests::{corpus_files, schema_errors};
use serde::Deserialize;
use serde_json::Value;

/// The properties of Presentation 3.0, of its two extensions, of the Web Annotation model and of
/// image services.
const DEFINED: &str = "\
    @context id type label metadata summary requiredStatement rights provider thumbnail navDate placeholderCanvas \
    accompanyingCanvas format language profile height width duration viewingDirection behavior timeMode homepage logo \
    rendering service services seeAlso partOf start supplementary items structures annotations value \
    navPlace features geometry geometries coordinates properties textGranularity \
    body bodyValue target motivation purpose source selector refinedBy state scope stylesheet styleClass renderedVia \
    conformsTo exact prefix suffix end x y t region size rotation quality cached sourceDate processingLanguage \
    textDirection creator created modified generator generated audience accessibility canonical via name nickname \
    email total first last prev next startIndex \
    @id @type protocol sizes tiles scaleFactors maxWidth maxHeight maxArea extraFormats extraQualities extraFeatures";

/// Defined names on a type that does not have them, where they are extensions like any other key.
const OUT_OF_PLACE: &[(&str, &str)] = &[
    // `logo` belongs to an Agent, and here stands on the Manifest.
    ("bodleian.json", "logo"),
    // The body is of an extension's type, not a GeoJSON Feature.
    ("extension_anno.json", "properties"),
    ("extension_anno.json", "geometry"),
];

/// The keys in each `extensions: {…}` of the Debug text, which shows every object of the model.
fn extension_keys(document: &Document) -> Vec<String> {
    let text = format!("{document:#?}");
    let (mut keys, mut open) = (Vec::new(), None);
    for line in text.lines() {
        let content = line.trim_start();
        let indent = line.len() - content.len();
        match open {
            None if content == "extensions: {" => open = Some(indent),
            Some(outer) if indent == outer => open = None,
            Some(outer) if indent == outer + 4 => keys.extend(content.split('"').nth(1).map(str::to_owned)),
            _ => {}
        }
    }
    keys
}

fn assert_lossless(files: &[(String, String)]) {
    let mut untyped = Vec::new();
    for (name, text) in files {
        let original = parse(text);
        let plain: Document = serde_json::from_str(text).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(written(&plain) == original, "{name} changes through serde");
        assert!(Document::deserialize(&original).is_ok_and(|from_value| from_value == plain), "{name} as a Value");

        let reading = read(name, text);
        assert!(written(reading.document()) == original, "{name} changes through the Reader");
        assert!(*reading.document() == plain, "{name} is typed differently by the Reader");

        let is_defined = |key: &String| DEFINED.split(' ').any(|defined| defined == key);
        let keys = extension_keys(&plain).into_iter().filter(is_defined);
        untyped.extend(keys.filter(|key| !OUT_OF_PLACE.contains(&(name, key))).map(|key| format!("{name}: {key}")));
    }
    assert!(untyped.is_empty(), "these are among the extensions: {untyped:#?}");
}

fn schema_valid(folder: &str) -> Vec<(String, String)> {
    corpus_files(folder).into_iter().filter(|(_, text)| schema_errors(&parse(text)).is_empty()).collect()
}

#[test]
fn extension_keys_are_found_at_any_depth() {
    let document: Value = serde_json::json!({
        "id": "https://example.org/a", "type": "Manifest", "ex:a": {"label": 1},
        "items": [{"id": "https://example.org/b", "type": "Canvas", "format": "folio"}]
    });
    assert_eq!(extension_keys(&Document::deserialize(document).unwrap()), ["format", "ex:a"]);
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn the_cookbook() {
    let files: Vec<_> = corpus_files("cookbook").into_iter().filter(|(name, _)| name != PRESENTATION_2).collect();
    assert_eq!(files.len(), 109);
    assert_lossless(&files);
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn the_validators_valid_fixtures() {
    let files = schema_valid("validator");
    assert_eq!(files.len(), 23);
    assert_lossless(&files);
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn valid_documents_from_the_wild() {
    let files = schema_valid("wild");
    assert_eq!(files.len(), 7);
    assert_lossless(&files);
}
