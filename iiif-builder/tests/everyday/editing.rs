//! Removing and moving Canvases, and moving ids.

use crate::{ID, book, canvas_id, errors, json, named, outline, page, reference};
use iiif_builder::Foreign;
use iiif_builder::prelude::*;
use serde_json::json;

#[test]
fn a_removed_canvas_takes_what_pointed_only_at_it() {
    let note = |name: &str| AnnotationBuilder::commenting(name).id(format!("{ID}/note/{name}"));
    let second = || CanvasRef::position(2);
    let manifest = |with_second: bool| {
        let first = page().key("a").annotation(note("own"));
        let first = first.when(with_second, |first| first.annotation(AnnotationBuilder::linking(second())));
        let both = note("both").target(CanvasRef::key("a"));
        let both = both.edit(|both| both.target = iiif_builder::OneOrMany::many(both.target.clone()));
        let builder = ManifestBuilder::new(ID, "Book")
            .canvas(first)
            .range(named("A").canvas("a").when(with_second, |all| all.canvas(2).range(reference("B")).start(second())))
            .annotation(both.when(with_second, |both| both.target(second())));
        let builder = builder.when(with_second, |book| {
            (book.canvas(page().annotation(note("inner"))).start(second().region(Region::pixels(0, 0, 5, 5))))
                .range(named("B").range(RangeBuilder::new("b").part(second().select(Region::pixels(0, 0, 5, 5)))))
                .annotation(note("only").target(second()).target("https://example.org/elsewhere"))
                .annotation(note("reply").target(format!("{ID}/note/inner")))
                .annotation(note("chapter").target(reference("B")))
        });
        builder.build().unwrap().into_document()
    };
    let mut edited = manifest(true);
    assert_eq!(edited.remove_canvas(canvas_id(2)).unwrap().annotations.len(), 1);
    assert_eq!(json(edited), json(manifest(false)));
}

#[test]
fn nothing_inside_a_ranges_item_points_at_what_was_removed() {
    let manifest = |wholes: serde_json::Value| -> Manifest {
        let [first, second] = [1, 2].map(|page| json!({"id": canvas_id(page), "type": "Canvas"}));
        let mut item = first.clone();
        item["partOf"] = wholes;
        let ranges = [("a", item), ("b", second.clone())]
            .map(|(name, item)| json!({"id": format!("{ID}/{name}"), "type": "Range", "items": [item]}));
        let manifest = json!({"id": ID, "type": "Manifest", "items": [first, second], "structures": ranges});
        serde_json::from_value(manifest).unwrap()
    };
    let [kept, gone] = ["a", "b"].map(|name| json!({"id": format!("{ID}/{name}"), "type": "Range"}));
    let mut edited = manifest(json!([kept, gone]));
    edited.remove_canvas(canvas_id(2)).unwrap();
    assert_eq!(*edited.structures, manifest(json!([kept])).structures[..1]);
}

#[test]
fn an_id_that_other_resources_share_is_not_lost() {
    let mut manifest = book(0)
        .canvases([0, 1].map(|_| page().annotation(AnnotationBuilder::tagging("a"))))
        .build()
        .unwrap()
        .into_document();
    manifest.items[1].annotations[0].items[0].id = manifest.items[0].annotations[0].items[0].id.clone();
    let kept = manifest.items[1].clone();
    manifest.remove_canvas(canvas_id(1)).unwrap();
    assert_eq!(*manifest.items, [kept]);
}

#[test]
fn a_painting_with_the_wrong_target_stays_on_its_canvas() {
    let mut manifest = book(1).canvas(page().paint("Text")).build().unwrap().into_document();
    manifest.items[1].items[0].items[0].target[0] = canvas_id(1).into();
    manifest.remove_canvas(canvas_id(1)).unwrap();
    assert_eq!(manifest.items[0].paintings().count(), 1);
}

#[test]
fn ranges_in_the_books_order_follow_a_moved_canvas() {
    let moved = |page, index| {
        let ranges = [named("A").canvases(1..=3).range(named("a").canvases(4..=5)), named("B").canvases([3, 2, 1])];
        let mut manifest = book(5).ranges(ranges).build().unwrap().into_document();
        manifest.move_canvas(canvas_id(page), index).unwrap();
        assert_eq!(manifest.items[index].id.as_str(), canvas_id(page));
        (outline(&manifest), manifest.structures[0].items.iter().position(|item| item.canvas_id().is_none()).unwrap())
    };
    assert_eq!(moved(3, 0), ("A[3 1 2 a[4 5]] B[3 2 1]".into(), 3));
    assert_eq!(moved(1, 4), ("A[2 3 1 a[4 5]] B[3 2 1]".into(), 2));
    assert_eq!(moved(5, 0), ("A[1 2 3 a[5 4]] B[3 2 1]".into(), 3));
}

#[test]
fn rebase_moves_ids_and_leaves_prose() {
    let manifest = |base: &str| {
        let at = |path: &str| format!("{base}/{path}");
        let prose = "https://example.org/iiif/about";
        let service = Foreign::new(at("service"), "Other").with("label", json!({"id": [prose]})).with("profile", prose);
        let image = ImageService::v3(at("image"), Level::One).with_size(600, 800);
        ManifestBuilder::new(at("book"), prose)
            .summary(Html::link(prose, "About"))
            .context("https://example.org/iiif/context.json")
            .extension("related", json!([{"@id": at("other?a=1"), "note": prose}]))
            .service(service)
            .see_also(ContentBuilder::dataset("https://example.org/iiif2/data"))
            .canvas(
                CanvasBuilder::from_service(&image)
                    .annotation(AnnotationBuilder::tagging(prose).on(Region::pixels(0, 0, 5, 5))),
            )
            .range(RangeBuilder::new("All").canvas(1))
            .auto_thumbnails()
            .build()
            .unwrap()
            .into_document()
    };
    let mut moved = manifest("https://example.org/iiif");
    let count = moved.rebase("https://example.org/iiif/", "https://example.net/v3").unwrap();
    assert_eq!(json(&moved), json(manifest("https://example.net/v3")));
    assert_eq!(count, moved.to_json().unwrap().matches("example.net").count());
    assert_eq!(errors(&moved), []);
}

#[test]
fn a_refused_edit_says_why_and_changes_nothing() {
    let before = book(1).canvas(page().id("https://example.net/book/canvas/1")).build().unwrap().into_document();
    let mut manifest = before.clone();
    for (error, reason) in [
        (manifest.remove_canvas(canvas_id(9)).unwrap_err(), "has no Canvas"),
        (manifest.remove_canvases(|_| true).unwrap_err(), "must have one"),
        (manifest.move_canvas(canvas_id(1), 2).unwrap_err(), "from 0 to 1"),
        (manifest.move_canvas("", 0).unwrap_err(), "has no Canvas"),
        (manifest.rebase("", ID).unwrap_err(), "matches no id"),
        (manifest.rebase(ID, "example.net").unwrap_err(), "not an HTTP(S) URL"),
        (manifest.rebase(ID, "https://example.net/a b").unwrap_err(), "not an HTTP(S) URL"),
        (manifest.rebase(ID, "https://example.net/a#b").unwrap_err(), "not an HTTP(S) URL"),
        (manifest.rebase("https://example.org", "https://example.net").unwrap_err(), "another resource has"),
    ] {
        assert!(error.to_string().contains(reason), "{error}");
    }
    assert_eq!(manifest, before);
}
