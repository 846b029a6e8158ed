//! Data with gaps, in the types that programs have it in.

use crate::{ID, book, json, page};
use iiif_builder::prelude::*;
use iiif_builder::{LabelledValue, Url, file_url};
use serde_json::json;
use std::time::Duration;

#[test]
fn a_gap_adds_nothing() {
    let (none, no_strings) = (None::<String>, Vec::<String>::new());
    let gaps = (book(1).label(None::<&str>).add_label(("fr", &none)))
        .summary(None::<String>)
        .add_summary([("en", None::<&str>), ("fr", None)])
        .metadata("Engraver", &none)
        .metadata("Engraver", ("en", none.as_deref()))
        .metadata("Subjects", &no_strings[..])
        .metadata("Subjects", ("en", &no_strings))
        .metadata_entries([("Place", none.clone())])
        .required_statement("Credit", none);
    assert_eq!(json(gaps.build().unwrap()), json(book(1).build().unwrap()));
    assert_eq!(book(1).summary("Kept").summary(None::<&str>).build().unwrap().common.summary.get("none"), ["Kept"]);
}

#[test]
fn what_is_there_is_written_as_plain_text() {
    let (name, subjects) = (Some("<img src=x>".to_owned()), vec!["Maps".to_owned(), "Charts".to_owned()]);
    let built = (book(1).metadata("Engraver", &name).metadata("Subjects", ("en", &subjects[..])))
        .label([("en", Some("Atlas")), ("fr", None)])
        .add_label(("de", "Atlas"))
        .summary(("en", "Old"))
        .add_summary(("fr", name.as_deref()))
        .when(true, |book| book.behavior("paged"))
        .when(false, |book| book.behavior("continuous"))
        .build()
        .unwrap();
    let escaped = "<span>&lt;img src=x&gt;</span>";
    assert_eq!(json(&built.label), json!({"en": ["Atlas"], "de": ["Atlas"]}));
    assert_eq!(json(&built.common.summary), json!({"en": ["Old"], "fr": [escaped]}));
    assert_eq!(built.common.metadata[0], LabelledValue::new("Engraver", escaped));
    assert_eq!(built.common.metadata[0], LabelledValue::escaped("Engraver", name.unwrap()));
    assert_eq!(built.common.metadata[1].value.get("en"), subjects);
    assert_eq!(*built.common.behavior, [Behavior::Paged]);
}

#[test]
fn a_built_document_is_referred_to_and_not_embedded() {
    let atlas = book(1).build().unwrap();
    let shelf = CollectionBuilder::new("https://example.org/shelf", "Shelf").member(&atlas).build().unwrap();
    let expected = json!([{"id": "https://example.org/shelf", "type": "Collection", "label": {"none": ["Shelf"]}}]);
    assert_eq!(json(book(1).part_of(&shelf).build().unwrap())["partOf"], expected);

    let target = CanvasRef::from(&atlas.items[0]).part_of(&atlas);
    let note = AnnotationBuilder::tagging("a").id("https://example.org/note").target(target).build().unwrap();
    assert_eq!(json(note)["target"]["partOf"], json!([{"id": ID, "type": "Manifest"}]));
}

#[test]
fn counts_times_and_urls_need_no_conversion() {
    let url = Url::parse("https://example.org/tape").unwrap();
    let words = ["a", "b"];
    let text = AnnotationCollectionBuilder::new(&url).total(words.len()).first(&url).last(url.clone());
    assert_eq!(json(AnnotationCollection::from(text))["total"], 2);

    let (start, end) = (Duration::from_millis(1500), Duration::from_secs(60));
    let tape = CanvasBuilder::timed(end)
        .id(&url)
        .annotation(AnnotationBuilder::tagging("a").on(start..end))
        .annotation(AnnotationBuilder::linking(&url).target(&url));
    let range = RangeBuilder::new("Rest").canvas(CanvasRef::from(&url).time((start..).into()));
    let built = json(ManifestBuilder::new(ID, "Tape").canvas(tape).range(range).build().unwrap());
    assert_eq!(built["items"][0]["annotations"][0]["items"][0]["target"], "https://example.org/tape#t=1.5,60");
    assert_eq!(built["structures"][0]["items"][0]["id"], "https://example.org/tape#t=1.5");
}

#[test]
fn a_path_stays_under_its_base() {
    for (path, expected) in
        [("a b/ö?#%.jpg", "/a%20b/%C3%B6%3F%23%25.jpg"), ("./a//b", "/a/b"), ("../../a", "/a"), ("", "")]
    {
        assert_eq!(
            file_url("https://example.org/files/", path).as_str(),
            format!("https://example.org/files{expected}")
        );
    }
}

#[test]
fn keys_give_the_ids_that_the_manual_says() {
    let keys = ["001", "p.1", "page 1/a"].map(|key| page().key(key));
    let built = ManifestBuilder::new(ID, "Book").canvases(keys).build().unwrap();
    let names = built.items.iter().map(|canvas| &canvas.id.as_str()[ID.len()..]);
    assert!(names.eq(["/canvas/_001", "/canvas/p%2E1", "/canvas/page%201%2Fa"]));
}
