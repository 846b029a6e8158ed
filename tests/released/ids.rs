//! Generated ids, in every kind of place. Other people's Annotations cite them.

use iiif_builder::prelude::*;
use iiif_builder::selector::PointSelector;
use iiif_builder::{Policy, Severity};
use serde_json::{Value, to_value};

const ID: &str = "https://example.org/doc";

fn image() -> ContentBuilder {
    ContentBuilder::image("https://images.example/a.png").format("image/png").size(400, 300)
}

fn canvas() -> CanvasBuilder {
    CanvasBuilder::from_content(image())
}

fn note() -> AnnotationBuilder {
    AnnotationBuilder::commenting("A note")
}

fn annotated_image() -> ContentBuilder {
    image().annotation(note())
}

/// Only the ids matter here, so no rule may stand in the way.
fn lenient() -> Policy {
    Rule::all().iter().copied().filter(|rule| rule.severity() == Severity::Error).fold(Policy::new(), Policy::allow)
}

fn json_of(built: Result<Built<impl TopLevel>, BuildError>) -> Value {
    to_value(built.unwrap()).unwrap()
}

fn manifest() -> ManifestBuilder {
    let busy = CanvasBuilder::from_content(annotated_image())
        .duration(60)
        .paint_on(Region::pixels(0, 0, 10, 10), ChoiceBuilder::new([image(), annotated_image()]))
        .paint(SpecificResourceBuilder::new(annotated_image()).scope(annotated_image()))
        .paint(canvas())
        .painting_page(AnnotationPageBuilder::new().annotation(AnnotationBuilder::painting(image())))
        .annotation(note().on(Region::pixels(1, 2, 3, 4)))
        .annotation(note().select(PointSelector::at(1, 2)).thumbnail(annotated_image()))
        .annotation(note().target(CanvasRef::key("cover")).target(CanvasRef::position(3).at_time(1)))
        .annotation_page(AnnotationPageBuilder::new().annotation(note()).thumbnail(annotated_image()))
        .placeholder_canvas(canvas())
        .accompanying_canvas(canvas().annotation(note()))
        .thumbnail(image())
        .thumbnail(annotated_image());
    let inner = RangeBuilder::new("Inner").canvas("cover").range(RangeBuilder::unlabelled().canvas(1));
    let contents = RangeBuilder::new("Contents")
        .canvas(1)
        .range(inner)
        .part(CanvasRef::position(3).at_time(5))
        .canvas(CanvasRef::position(1).region(Region::pixels(0, 0, 5, 5)))
        .start(CanvasRef::position(3).at_time(2))
        .annotation(note())
        .placeholder_canvas(canvas());
    ManifestBuilder::new(ID, "A")
        .canvases([canvas(), canvas().key("cover"), busy, canvas().key("12"), canvas().key("f. 1/r é")])
        .canvas(canvas().id("https://example.org/own"))
        .canvases((7..=11).map(|_| CanvasBuilder::new(4, 3)))
        .ranges([contents, RangeBuilder::new("Second").canvas(11)])
        .start(CanvasRef::position(3).at_time(1))
        .annotation(note())
        .placeholder_canvas(canvas())
        .accompanying_canvas(canvas())
        .thumbnail(annotated_image())
        .homepage(ContentBuilder::web_page("https://images.example/home", "Home").annotation(note()))
        .rendering(ContentBuilder::pdf("https://images.example/a.pdf", "PDF").annotation(note()))
        .see_also(ContentBuilder::dataset("https://images.example/a.xml").annotation(note()))
        .part_of(annotated_image())
}

fn documents() -> Vec<(&'static str, Value)> {
    let small = |id: &str| ManifestBuilder::new(id, "A").canvas(canvas());
    let read_back: Manifest = serde_json::from_value(json_of(small(ID).build())).unwrap();
    let collection = CollectionBuilder::new(ID, "A")
        .annotation(note())
        .placeholder_canvas(canvas())
        .member(small("https://example.org/member").thumbnail(annotated_image()))
        .member(
            CollectionBuilder::new("https://example.org/inner", "B").annotation(note()).accompanying_canvas(canvas()),
        );
    let range =
        RangeBuilder::new("A").id(ID).range(RangeBuilder::new("B").canvas(CanvasRef::id("https://example.org/own")));
    let targeted = || note().target(CanvasRef::id("https://example.org/own").at_time(1));
    let page = || AnnotationPageBuilder::new().annotations([targeted(), targeted()]);
    let from_macro = manifest! {
        #![allow(warnings)]
        id: "https://example.org/doc", label: "A",
        placeholderCanvas: { body: { id: "https://images.example/a.png", format: "image/png", width: 4, height: 3 } },
        items: [{
            id: "https://example.org/own", width: 4, height: 3,
            items: [{ body: { id: "https://images.example/a.png", format: "image/png" }, target: "#xywh=0,0,2,2" }],
            annotations: [{ items: [{ motivation: "commenting", body: { value: "A note" } }] }],
        }, { width: 4, height: 3, items: [] }],
        structures: [{ label: "B", items: [{ id: "https://example.org/own" }, { label: "C", items: [{ id: "https://example.org/own" }] }] }],
        annotations: [{ motivation: "commenting", body: { value: "A note" } }],
    };
    vec![
        ("a Manifest", json_of(manifest().build_with(lenient()))),
        ("an id that ends in a slash", json_of(small("https://example.org/doc/").build_with(lenient()))),
        ("an id with a query", json_of(small("https://example.org/doc?id=1").build_with(lenient()))),
        ("an id with a fragment", json_of(small("https://example.org/doc#top").build_with(lenient()))),
        ("an origin with a fragment", json_of(small("https://example.org#top").build_with(lenient()))),
        ("ids that are taken", json_of(ManifestBuilder::from(read_back).insert_canvas(0, canvas()).build())),
        ("a Collection", json_of(collection.build_with(lenient()))),
        ("a Canvas", json_of(canvas().id(ID).annotation(note()).placeholder_canvas(canvas()).build_with(lenient()))),
        ("a Range", json_of(range.annotation(note()).build_with(lenient()))),
        ("an AnnotationPage", json_of(page().id(ID).build_with(lenient()))),
        ("an Annotation", json_of(targeted().id(ID).body(annotated_image()).build_with(lenient()))),
        (
            "an AnnotationCollection",
            json_of(AnnotationCollectionBuilder::new(ID).first(page()).last(page()).build_with(lenient())),
        ),
        ("manifest!", to_value(from_macro).unwrap()),
    ]
}

/// Adds a line for each string that is one of the document's own addresses.
fn list_ids(value: &Value, pointer: &str, lines: &mut Vec<String>) {
    match value {
        Value::String(id) if id.starts_with("https://example.org") => lines.push(format!("{pointer} {id}")),
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(index, item)| list_ids(item, &format!("{pointer}/{index}"), lines));
        }
        Value::Object(object) => {
            object.iter().for_each(|(key, item)| list_ids(item, &format!("{pointer}/{key}"), lines))
        }
        _ => {}
    }
}

#[test]
fn generated_ids_are_those_of_the_release() {
    let mut lines = Vec::new();
    for (name, document) in documents() {
        lines.push(format!("# {name}"));
        list_ids(&document, "", &mut lines);
    }
    let released: Vec<_> = include_str!("ids.txt").lines().collect();
    for (line, (today, released)) in lines.iter().zip(&released).enumerate() {
        assert_eq!(today, released, "line {} of ids.txt", line + 1);
    }
    assert_eq!(lines.len(), released.len());
}
