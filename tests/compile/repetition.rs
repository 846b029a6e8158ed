//! `for pattern in iterator => item`

use iiif_builder::prelude::*;
use serde_json::{json, to_value};
use std::cell::RefCell;
use std::error::Error;

const ID: &str = "https://example.org/book";

struct Page {
    name: String,
    size: (u32, u32),
    words: Vec<&'static str>,
}

fn pages() -> Vec<Page> {
    let page = |name: &str, words| Page { name: name.to_owned(), size: (600, 800), words };
    vec![page("<i>", vec!["a", "b"]), page("ii", vec![]), page("iii", vec!["c"])]
}

fn widths(manifest: &Manifest) -> Vec<u32> {
    manifest.items.iter().map(|canvas| canvas.size().unwrap().width).collect()
}

#[test]
fn nested_loops_make_what_the_builder_makes() {
    let pages = pages();
    let url = |index: usize| format!("https://example.org/{index}.png");
    let made = try_manifest! {
        #![allow(warnings)]
        id: ID,
        label: "Book",
        items: [for (index, Page { name, size: (width, height), words }) in pages.iter().enumerate() => {
            label: name,
            body: { id: url(index), format: "image/png", width: *width, height: *height },
            annotations: [for word in words => { motivation: "tagging", body: { value: word, format: "text/plain" } }],
        }],
    };
    let canvases = pages.iter().enumerate().map(|(index, page)| {
        let canvas = CanvasBuilder::from_content(ContentBuilder::image(url(index)).format("image/png").size(600, 800));
        page.words
            .iter()
            .fold(canvas.label(&page.name), |canvas, word| canvas.annotation(AnnotationBuilder::tagging(*word)))
    });
    assert_eq!(*made.unwrap(), *ManifestBuilder::new(ID, "Book").canvases(canvases).build().unwrap());
}

#[test]
fn loops_mix_with_other_items_and_run_once_in_order() {
    let order = RefCell::new(Vec::new());
    let step = |number: u32| {
        order.borrow_mut().push(number);
        number
    };
    let made = try_manifest! {
        #![allow(warnings)]
        label: step(1).to_string(),
        items: [
            { width: 100, height: 1 },
            CanvasBuilder::new(step(2), 1),
            for first in [step(3) + 1, 6] => { height: step(first), width: step(first + 1) },
            { width: step(8), height: 1 },
            for _ in 0..2 => { width: 200, height: 1 },
            for number in 9..=10 => CanvasBuilder::new(step(number), 1),
            for _ in 0..0 => { width: step(0), height: 1 },
            for tens in [10, 20] => for ones in 1..3 => { width: step(tens + ones), height: 1 },
            for tens in [30] => ..(1..3).map(|ones| CanvasBuilder::new(step(tens + ones), 1)),
            { width: 300, height: 1 },
        ],
        id: format!("{ID}/{}", step(40)),
    };
    assert_eq!(order.into_inner(), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 21, 22, 31, 32, 40]);
    assert_eq!(widths(&made.unwrap()), [100, 2, 5, 7, 8, 200, 200, 9, 10, 11, 12, 21, 22, 31, 32, 300]);
}

#[test]
fn a_call_starts_afresh_at_each_evaluation() {
    let make = |count: u32| try_manifest! { #![allow(warnings)] id: ID, label: "Book", items: [for width in 1..=count => { width: width, height: 1 }] };
    assert_eq!(widths(&make(3).unwrap()), [1, 2, 3]);
    assert_eq!(make(0).unwrap_err().errors()[0].rule(), Rule::NoCanvas);
    assert_eq!(widths(&make(1).unwrap()), [1]);

    let literal =
        || manifest! { #![allow(warnings)] id: "https://example.org/a", label: "A", items: [{ duration: 1 }] };
    literal().items.clear();
    assert_eq!(literal().items.len(), 1);
}

#[test]
fn any_list_can_have_a_loop() {
    let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 0.0)];
    let (names, term) = (["<b>A</b>", "B"], "https://example.org/ns#");
    let made = try_manifest! {
        #![allow(warnings)]
        "@context": [for name in ["a"] => format!("https://example.org/{name}.json"), { ex: term }, "http://iiif.io/api/presentation/3/context.json"],
        id: ID,
        label: "Book",
        summary: { en: ["<b>first</b>", for name in names => name, "last"] },
        behavior: [for behavior in [Behavior::Paged] => behavior, "auto-advance"],
        navPlace: { features: [{
            properties: { names: [for name in names => { name: name }] },
            geometry: { type: "Polygon", coordinates: [[for (x, y) in corners => [x, y]]] },
        }] },
        service: [
            { id: ID, type: "Shelf", profile: "x", rows: [0, for row in 1..3 => [row, "row"]] },
            { "@id": format!("{ID}/login"), "@type": "AuthCookieService1", profile: "http://iiif.io/api/auth/1/login", label: names[1] },
            { id: format!("{ID}/search"), type: "SearchService2", label: { en: [for name in ["Search"] => name] } },
        ],
        "ex:rows": [for row in 1..3 => { row: row }],
        items: [{
            width: 1, height: 1,
            annotations: [{ motivation: [for motivation in ["tagging"] => motivation], body: [for name in names => { value: name }] }],
        }],
    };
    let made = to_value(made.unwrap()).unwrap();
    assert_eq!(
        (&made["@context"][0], &made["@context"][1]),
        (&json!("https://example.org/a.json"), &json!({ "ex": term }))
    );
    assert_eq!(made["summary"]["en"], json!(["<b>first</b>", "<span>&lt;b&gt;A&lt;/b&gt;</span>", "B", "last"]));
    assert_eq!(made["behavior"], json!(["paged", "auto-advance"]));
    let feature = &made["navPlace"]["features"][0];
    assert_eq!(feature["geometry"]["coordinates"], json!([corners]));
    assert_eq!(feature["properties"], json!({ "names": [{ "name": "<b>A</b>" }, { "name": "B" }] }));
    assert_eq!(made["service"][0]["rows"], json!([0, [1, "row"], [2, "row"]]));
    assert_eq!(
        (&made["service"][1]["@id"], &made["service"][1]["label"]),
        (&json!(format!("{ID}/login")), &json!("B"))
    );
    assert_eq!(made["service"][2]["label"], json!({ "en": ["Search"] }));
    assert_eq!(made["ex:rows"], json!([{ "row": 1 }, { "row": 2 }]));
    let tag = &made["items"][0]["annotations"][0]["items"][0];
    assert_eq!((&tag["motivation"], &tag["body"][1]["value"]), (&json!(["tagging"]), &json!("B")));
}

#[test]
fn a_loop_may_return_early_skip_a_round_and_await() {
    async fn width(text: &str) -> Result<u32, std::num::ParseIntError> {
        text.parse()
    }
    async fn make(texts: &[&str]) -> Result<Built<Manifest>, Box<dyn Error + Send + Sync>> {
        Ok(try_manifest! {
            #![allow(warnings)]
            id: ID, label: "Book",
            items: [for text in texts => { height: if text.is_empty() { continue } else { 1 }, width: width(text).await? }],
        }?)
    }
    fn on_any_thread<T>(future: impl Future<Output = T> + Send) -> T {
        let mut context = std::task::Context::from_waker(std::task::Waker::noop());
        let std::task::Poll::Ready(outcome) = std::pin::pin!(future).poll(&mut context) else { panic!("it waited") };
        outcome
    }
    assert_eq!(widths(&on_any_thread(make(&["3", "", "4"])).unwrap()), [3, 4]);
    assert!(on_any_thread(make(&["3", "wide"])).unwrap_err().is::<std::num::ParseIntError>());
}

#[test]
fn a_range_names_a_canvas_by_key_or_position() {
    let canvas = || CanvasBuilder::new(1, 1);
    let range = RangeBuilder::new("All").canvas("front").canvas(2).canvas("https://example.org/back");
    let built = ManifestBuilder::new(ID, "Book")
        .canvases([canvas().key("front"), canvas(), canvas().key("back").id("https://example.org/back")])
        .range(range.range(RangeBuilder::new("End").canvas("back")))
        .start(CanvasRef::position(2))
        .build()
        .unwrap();

    let literal = manifest! {
        #![allow(warnings)]
        id: "https://example.org/book", label: "Book", start: 2,
        items: [
            { key: "front", width: 1, height: 1 },
            { width: 1, height: 1 },
            { key: "back", id: "https://example.org/back", width: 1, height: 1 },
        ],
        structures: [{ label: "All", items: ["front", 2, "https://example.org/back", { label: "End", items: ["back"] }] }],
    };
    assert_eq!(literal, *built);

    let (front, back) = ("front", String::from("https://example.org/back"));
    let filled = try_manifest! {
        #![allow(warnings)]
        id: ID, label: "Book", start: 1 + 1,
        items: [for key in [Some(front), None] => { key: key, width: 1, height: 1 }, { id: &back, key: "back", width: 1, height: 1 }],
        structures: [{ label: "All", items: [front, for position in 2..3 => position, &back, { label: "End", items: [3] }] }],
    };
    assert_eq!(*filled.unwrap(), *built);

    let beyond = try_manifest! { #![allow(warnings)] id: ID, label: "Book", items: [..[canvas()]], structures: [{ items: [2] }] };
    assert_eq!(beyond.unwrap_err().errors()[0].pointer(), "/structures/0/items/0/id");
}
