//! What the macros evaluate to.

use iiif_builder::prelude::*;
use iiif_builder::{Party, geo};
use serde_json::{Value, json};
use std::cell::RefCell;

const ID: &str = "https://example.org/map.json";

fn to_json(manifest: &Manifest) -> Value {
    serde_json::to_value(manifest).unwrap()
}

#[test]
fn the_simplest_manifest_equals_what_the_builder_makes() {
    let image = ContentBuilder::image("https://example.org/map.png").format("image/png").size(1200, 1800);
    let built = ManifestBuilder::new(ID, ("en", "Map")).canvas(image).build().unwrap();
    let made = manifest! {
        #![allow(missing-thumbnail)]
        id: "https://example.org/map.json",
        label: { en: "Map" },
        items: [{ body: { id: "https://example.org/map.png", format: "image/png", width: 1200, height: 1800 } }],
    };
    assert_eq!(made, *built);
    assert_eq!(serde_json::to_string(&made).unwrap(), built.to_json().unwrap());
}

#[test]
fn the_short_forms_equal_what_the_builder_makes() {
    let made = manifest! {
        //! A doc comment is a comment too.
        #![allow(missing_thumbnail, "missing-composite-thumbnail")]
        id: "https://example.org/map.json", // A line comment.
        /// Two languages.
        label: { en: ["Map", "Chart"], "pt-BR": r#"Mapa "velho""# },
        items: [{
            width: 1_200u32, height: 0x320,
            items: [
                { body: { id: "https://example.org/a.png", format: "image/png" } },
                { body: { id: "https://example.org/b.png", format: "image/png" }, target: "#xywh=0,0,10,10" },
            ],
            annotations: [{ motivation: "tagging", body: { value: "heron", format: "text/plain" } }],
        }],
    };
    let png = |name| ContentBuilder::image(format!("https://example.org/{name}.png")).format("image/png");
    let canvas = CanvasBuilder::new(1200, 800)
        .paint(png("a"))
        .paint_on(Region::pixels(0, 0, 10, 10), png("b"))
        .annotation(AnnotationBuilder::tagging("heron"));
    let label = [("en", "Map"), ("en", "Chart"), ("pt-BR", "Mapa \"velho\"")];
    assert_eq!(to_json(&made), to_json(&ManifestBuilder::new(ID, label).canvas(canvas).build().unwrap()));
}

#[test]
fn numbers_and_extensions_keep_their_form() {
    let made = manifest! {{
        "@context": ["https://example.org/context.json", "http://iiif.io/api/presentation/3/context.json"],
        "id": "https://example.org/map.json", "type": "Manifest", "label": { "none": ["Map"] },
        "thumbnail": [{ "id": "https://example.org/t.png", "format": "image/png", "width": 9, "height": 9 }],
        "readings": [90, 90.0, -1.5E+3, -7, true, null, { "type": "x" }],
        "items": [{ "duration": 90, "items": [] }]
    }};
    assert_eq!(to_json(&made)["readings"].to_string(), r#"[90,90.0,-1500.0,-7,true,null,{"type":"x"}]"#);
}

#[test]
fn an_allowed_error_makes_a_faulty_fixture() {
    let made = manifest! {
        #![allow(no-canvas, warnings)]
        id: "https://example.org/map.json", label: "Map", items: [],
    };
    assert!(made.check().iter().any(|finding| finding.rule() == Rule::NoCanvas));
}

#[test]
fn a_macro_of_the_user_can_pass_literals_on() {
    macro_rules! fixture {
        ($label:literal, $width:expr) => {
            manifest! { #![allow(warnings)] id: "https://example.org/a", label: $label, items: [{ width: $width, height: 1, items: [] }] }
        };
    }
    assert_eq!(fixture!("A", 5).items[0].size(), Some((5, 1).into()));
}

#[test]
fn an_included_file_equals_the_parsed_file() {
    let parsed: Manifest = serde_json::from_str(include_str!("../fixtures/book.json")).unwrap();
    assert_eq!(include_manifest!("../fixtures/book.json"), parsed);
    assert_eq!(include_manifest!(#![deny(warnings)] "../fixtures/book.json"), parsed);
}

#[test]
fn each_expression_is_evaluated_once_and_in_order() {
    let order = RefCell::new(Vec::new());
    let step = |number: u32| {
        order.borrow_mut().push(number);
        number
    };
    let built = try_manifest! {
        #![allow(warnings)]
        items: [
            { height: step(1), body: { id: format!("https://example.org/{}", step(2)), type: "Image" }, width: step(3) },
            ..(4..6).map(|number| CanvasBuilder::new(step(number), 1)),
            CanvasBuilder::new(step(6), 1),
        ],
        label: step(7).to_string(),
        id: format!("https://example.org/{}", step(8)),
    };
    assert_eq!(order.into_inner(), [1, 2, 3, 4, 5, 6, 7, 8]);
    let widths: Vec<_> = built.unwrap().items.iter().map(|canvas| canvas.size().unwrap().width).collect();
    assert_eq!(widths, [3, 4, 5, 6]);
}

#[test]
fn expressions_take_what_the_builder_takes() {
    let info = ImageService::v3("https://example.org/image", Level::One).with_size(3000, 4000);
    let (title, longitude, shelf) = (String::from("<Map>"), 4.5, 12);
    let built = try_manifest! {
        id: ID,
        label: { en: &title, fr: ["Carte", ..["a", "b"]] },
        summary: ("en", Html::new("<b>Old</b>")),
        metadata: [{ label: "Note".to_uppercase(), value: "<i>".repeat(2) }],
        rights: Rights::CC_BY_4_0,
        behavior: [Behavior::Paged],
        viewingDirection: ViewingDirection::RightToLeft,
        navDate: DateTime::from_date(1804, 1, 1),
        navPlace: { features: [{ geometry: { type: "Point", coordinates: [longitude, 51.9] }, properties: {} }, geo::Feature::new(geo::Geometry::point(1.0, 2.0))] },
        provider: [AgentBuilder::new("https://example.org/", "Library")],
        thumbnail: [ThumbnailBuilder::from_service(&info)],
        "ex:shelf": { numbers: [shelf, ..[13]] },
        start: CanvasRef::key("b"),
        items: [
            { body: ContentBuilder::from_service(&info), annotations: [{ motivation: "tagging", creator: Party::new("Software", "ocr") }] },
            CanvasBuilder::from_service(&info).key("b"),
        ],
        structures: [{ label: "All", items: [CanvasRef::position(1), CanvasRef::key("b")] }],
    }
    .unwrap();
    assert_eq!(built.warnings(), []);
    let made = to_json(&built);
    assert_eq!(made["label"], json!({ "en": ["<Map> "], "fr": ["Carte", "a", "b"] }));
    assert_eq!(made["summary"], json!({ "en": ["<b>Old</b>"] }));
    assert_eq!(made["metadata"][0]["value"], json!({ "none": ["<span>&lt;i&gt;&lt;i&gt;</span>"] }));
    assert_eq!(made["@context"][0], iiif_builder::Context::NAV_PLACE);
    assert_eq!(made["navPlace"]["features"][0]["geometry"]["coordinates"], json!([4.5, 51.9]));
    assert_eq!(made["ex:shelf"], json!({ "numbers": [12, 13] }));
    assert_eq!(made["items"][0]["width"], 3000);
    assert_eq!(made["items"][0]["annotations"][0]["items"][0]["creator"]["name"], "ocr");
    assert_eq!(made["start"]["id"], format!("{ID}/canvas/b"));
    assert_eq!(made["structures"][0]["items"][1]["id"], made["start"]["id"]);
}

#[test]
fn values_are_checked_at_run_time() {
    let make = |id: &str, width: u32, canvases: usize| {
        try_manifest! {
            #![allow(missing-thumbnail)]
            #![deny(blank-text)]
            id: id, label: "Map",
            items: [..(0..canvases).map(|_| CanvasBuilder::new(width, 1).label(" ".repeat(canvases - 1) + if canvases == 1 { "p" } else { "" }))],
        }
    };
    let rules =
        |outcome: Result<_, BuildError>| Vec::from_iter(outcome.unwrap_err().errors().iter().map(|error| error.rule()));
    assert_eq!(make(ID, 1, 1).unwrap().warnings(), []);
    assert_eq!(rules(make("map", 0, 1)), [Rule::InvalidUri, Rule::InvalidDimension]);
    assert_eq!(rules(make(ID, 1, 0)), [Rule::NoCanvas]);
    assert_eq!(rules(make(ID, 1, 2)), [Rule::BlankText, Rule::BlankText]);
}

#[test]
fn awaiting_inside_leaves_a_future_send() {
    async fn title() -> String {
        "Map".to_owned()
    }
    fn on_any_thread<T>(future: impl Future<Output = T> + Send) -> std::task::Poll<T> {
        std::pin::pin!(future).poll(&mut std::task::Context::from_waker(std::task::Waker::noop()))
    }
    let outcome = on_any_thread(async {
        try_manifest! { #![allow(warnings)] id: ID, label: title().await, items: [{ duration: 1, items: [] }] }
    });
    assert!(matches!(outcome, std::task::Poll::Ready(Ok(built)) if built.label.get("none") == ["Map"]));
}
