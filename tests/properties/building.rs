//! Whatever `build` accepts is valid.

use crate::dice::dice;
use crate::{drafts, for_all};
use iiif_builder::prelude::*;
use iiif_builder::{Finding, Id, Reader};
use iiif_tests::schema_errors;
use serde_json::{Value, json};
use std::cell::Cell;

/// Runs `property` on the drafts that build, which must be neither all nor few of them.
fn for_all_built(cases: u32, property: impl Fn(&Built<Document>)) {
    let (tried, accepted) = (Cell::new(0), Cell::new(0));
    for_all(cases, dice(), |mut dice| {
        tried.set(tried.get() + 1);
        if let Ok(built) = drafts::document(&mut dice) {
            accepted.set(accepted.get() + 1);
            property(&built);
        }
    });
    assert!((tried.get() / 3..tried.get()).contains(&accepted.get()), "{} of {} built", accepted.get(), tried.get());
}

#[test]
fn it_reads_back_equal_and_the_reader_agrees_on_its_findings() {
    let sorted = |findings: &[Finding]| {
        // Only the builder knows that a thumbnail was asked for.
        let kept = findings.iter().filter(|finding| finding.rule() != Rule::ThumbnailNotDerived);
        kept.map(|finding| (finding.rule(), finding.pointer().to_owned())).collect::<std::collections::BTreeSet<_>>()
    };
    for_all_built(600, |built| {
        let json = built.to_json().unwrap();
        let read: Document = serde_json::from_str(&json).unwrap();
        assert_eq!(read, **built);
        assert_eq!(serde_json::to_string(&read).unwrap(), json);
        let reading = Reader::new().read(&json).unwrap();
        assert_eq!((reading.document(), sorted(reading.findings())), (&read, sorted(built.warnings())));
    });
}

#[test]
fn the_same_calls_write_the_same_bytes() {
    for_all(200, dice(), |dice| {
        let write = || drafts::document(&mut dice.clone()).map(|built| built.to_json().unwrap());
        assert_eq!(write(), write());
    });
}

#[test]
fn an_id_keeps_its_bytes() {
    for_all(300, "(?i:https?)://[a-zA-Z.]{1,8}(:443|:80)?(/[!-~ö地]{0,12})?|\\PC{0,20}", |text| {
        let id = Id::from(&text);
        let json = json!({ "id": id, "type": "Collection" });
        let read = Reader::new().read(json.to_string()).unwrap();
        assert_eq!((read.document().id().as_str(), &json["id"]), (&*text, &json!(text)));
        if let Ok(built) = CollectionBuilder::new(&text, "Books").build() {
            assert_eq!(serde_json::to_value(built).unwrap()["id"], text);
        }
    });
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn it_passes_the_official_schema() {
    for_all_built(600, |built| {
        let json = serde_json::to_value(built).unwrap();
        // Both are among the known mistakes below.
        let is_excused = json.to_string().contains("\"urn:")
            || built.warnings().iter().any(|warning| warning.rule() == Rule::InvalidFormat);
        assert!(is_excused || schema_errors(&json).is_empty(), "{json}");
    });
}

/// What the specification allows and the schema refuses.
#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn the_known_mistakes_of_the_schema() {
    let canvas = || CanvasBuilder::new(10, 10);
    let book = || ManifestBuilder::new("https://example.org/book", "Book");
    let note = |body| book().canvas(canvas().annotation(body));
    let to_json = |builder: ManifestBuilder| serde_json::to_value::<Built<Manifest>>(builder.build().unwrap()).unwrap();
    assert_eq!(schema_errors(&to_json(note(AnnotationBuilder::tagging("a")))), [""; 0]);

    let origin = iiif_builder::selector::PointSelector::at(0, 0);
    let bilingual = TextualBodyBuilder::plain("a").language("en").language("fr");
    for (mistake, builder) in [
        ("a language tag with digits (4.4)", book().label(("es-419", "Libro")).canvas(canvas())),
        ("an extension on a Manifest (4.6)", book().canvas(canvas()).extension("ex:shelf", Value::from(12))),
        ("a point on the top or left edge", note(AnnotationBuilder::tagging("a").select(origin))),
        ("a body in two languages (3.2)", note(AnnotationBuilder::tagging(bilingual))),
        ("a provider whose URI is not HTTP (3.1)", book().canvas(canvas()).provider(AgentBuilder::new("urn:x:1", "A"))),
        (
            "a format that is no media type, a SHOULD (3.2)",
            book().canvas(canvas().paint(ContentBuilder::image("https://example.org/a").format("png"))),
        ),
        ("a link that is not HTTP (3.2)", book().canvas(canvas()).see_also(ContentBuilder::dataset("urn:isbn:1"))),
    ] {
        assert!(!schema_errors(&to_json(builder)).is_empty(), "the schema now accepts {mistake}");
    }
}
