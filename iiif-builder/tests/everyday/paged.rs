//! Paged Annotations and search results.

use crate::{ID, book, canvas_id, json};
use iiif_builder::prelude::*;
use iiif_builder::selector::{PointSelector, TextQuoteSelector};
use iiif_builder::{Context, Reader};
use serde_json::json;

const OCR: &str = "https://example.org/ocr";

fn word(text: &str) -> AnnotationBuilder {
    AnnotationBuilder::supplementing(text).on(Region::pixels(1, 2, 3, 4))
}

#[test]
fn pages_are_counted_and_linked() {
    let book = book(3).build().unwrap();
    let words = [vec!["a", "b"], vec![], vec!["c"]];
    let pages = book.items.iter().zip(words);
    let pages = pages
        .map(|(canvas, words)| AnnotationPageBuilder::new().annotations(words.into_iter().map(word)).about(canvas));
    let text = AnnotationCollectionBuilder::new(OCR).label("OCR").build_pages(pages).unwrap();

    let link = |number: usize| json!({"id": format!("{OCR}/page/{number}"), "type": "AnnotationPage"});
    let collection = json(&text.collection);
    assert_eq!((&collection["total"], &collection["first"], &collection["last"]), (&json!(3), &link(1), &link(3)));
    let pages = json(&text.pages);
    let paging = [0, 1, 2].map(|index| json!([pages[index]["prev"], pages[index]["startIndex"], pages[index]["next"]]));
    assert_eq!(paging, [json!([null, 0, link(2)]), json!([link(1), 2, link(3)]), json!([link(2), 2, null])]);
    assert_eq!((&pages[1]["partOf"][0]["id"], &pages[1]["items"]), (&json!(OCR), &json!([])));
    assert_eq!(pages[2]["items"][0]["target"], canvas_id(3) + "#xywh=1,2,3,4");
    assert!(text.pages.iter().all(|page| page.warnings().is_empty()));

    let book = ManifestBuilder::from(book)
        .edit(|book| text.link_from(book))
        .edit(|book| text.link_from(book))
        .build()
        .unwrap();
    assert!(book.items.iter().map(|canvas| canvas.annotations.len()).eq([1, 0, 1]));
    assert_eq!(book.items[2].annotations[0].id, text.pages[2].id);
}

#[test]
fn about_aims_only_what_has_no_target_of_its_own() {
    let tag = || AnnotationBuilder::tagging("a");
    let page = AnnotationPageBuilder::new().id(OCR).about(CanvasRef::id(canvas_id(1)).part_of(ID));
    let page = page.annotations([tag(), tag().select(PointSelector::at(1, 1)), word("a"), tag().target(canvas_id(2))]);
    let page = page.build().unwrap();
    let targets = page.items.iter().flat_map(Annotation::targets);
    let found = Vec::from_iter(targets.map(|it| (it.id.to_owned(), it.manifest.is_some(), it.region.is_some())));
    assert_eq!(
        found,
        [(1, true, false), (1, true, true), (1, true, true), (2, false, false)].map(|(page, a, b)| (
            canvas_id(page),
            a,
            b
        ))
    );
}

#[test]
fn an_error_names_its_page() {
    let pages =
        [AnnotationPageBuilder::new(), AnnotationPageBuilder::new().annotation(AnnotationBuilder::tagging("a"))];
    let error = AnnotationCollectionBuilder::new(OCR).build_pages(pages).unwrap_err().to_string();
    assert!(error.contains("ocr/page/2\" has an error"), "{error}");
    let empty = AnnotationCollectionBuilder::new(OCR).build_pages(Vec::<AnnotationPage>::new()).unwrap();
    assert_eq!((empty.collection.total, &empty.collection.first), (Some(0.into()), &None));
}

#[test]
fn a_search_response_has_the_shape_of_search_2() {
    let url = "https://example.org/search?q=b*";
    let hit = |text: &str| AnnotationBuilder::supplementing(text).target(canvas_id(1));
    let built = SearchResponseBuilder::new(url)
        .hit(hit("boat"))
        .hit_in_context(hit("buoy"), TextQuoteSelector::new("buoy").between("a red ", " afloat"))
        .hit_with_highlights(hit("bow and beam"), ["bow", "beam"].map(TextQuoteSelector::new))
        .page(2, 3, 7)
        .ignored("user")
        .build()
        .unwrap();
    let response = json(&built);
    let page = |number: usize| json!({"id": format!("{url}&page={number}"), "type": "AnnotationPage"});
    assert_eq!((&response["@context"], &response["id"]), (&json!(Context::SEARCH_2), &page(2)["id"]));
    assert_eq!(
        response["partOf"],
        json!({"id": url, "type": "AnnotationCollection", "total": 7, "first": page(1), "last": page(3)})
    );
    assert_eq!([&response["prev"], &response["next"], &response["startIndex"]], [&page(1), &page(3), &json!(3)]);
    assert_eq!(response["ignored"], json!(["user"]));

    let matches = response["annotations"][0]["items"].as_array().unwrap();
    let found = matches
        .iter()
        .map(|it| json!([it["motivation"], it["target"]["source"], it["target"]["selector"][0]["exact"]]));
    let expected = [("contextualizing", 1, "buoy"), ("highlighting", 2, "bow"), ("highlighting", 2, "beam")];
    assert!(found.eq(expected.map(|(motivation, hit, exact)| json!([
        motivation,
        response["items"][hit]["id"],
        exact
    ]))));
    assert!(matches.iter().all(|it| it["id"].is_string()));
    assert_eq!(Reader::new().read(built.to_json().unwrap()).unwrap().findings(), []);
}

#[test]
fn a_search_may_find_nothing_but_a_hit_needs_a_target() {
    let search = || SearchResponseBuilder::new("https://example.org/search");
    let nothing = json(search().page(1, 10, 0).build().unwrap());
    assert_eq!(
        (&nothing["id"], &nothing["items"], nothing.get("next")),
        (&json!("https://example.org/search?page=1"), &json!([]), None)
    );
    assert!(search().hit(AnnotationBuilder::tagging("a")).build().is_err());
}
