use iiif_builder::prelude::*;
use iiif_builder::v2::{CONTEXT, Downgrade};
use iiif_builder::{Context, Document, Range};
use serde_json::{Value, json};

const BOOK: &str = "https://e.org/3/book";

/// The document in version 2, and the pointers of what was left out.
fn downgraded(new: Value) -> (Value, Vec<String>) {
    let document: Document = serde_json::from_value(new).unwrap();
    let old = Downgrade::new().rebase("https://e.org/3", "https://e.org/2").write(&document).unwrap();
    let (json, mut pretty) = (serde_json::from_str::<Value>(old.json()).unwrap(), Vec::new());
    old.write_json_pretty(&mut pretty).unwrap();
    assert_eq!((json.to_string().as_str(), format!("{json:#}\n").as_bytes()), (old.json(), &*pretty));
    let dropped = old.findings().iter().filter(|finding| finding.rule() == Rule::DowngradeDropped);
    (json, dropped.map(|finding| finding.pointer().into()).collect())
}

fn with(mut object: Value, more: Value) -> Value {
    object.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    object
}

fn reference(kind: &str, name: &str) -> Value {
    json!({"id": format!("{BOOK}/{name}"), "type": kind})
}

fn canvas(name: &str, body: Value) -> Value {
    let painting = json!({"motivation": "painting", "body": body, "target": format!("{BOOK}/{name}")});
    let page =
        with(reference("AnnotationPage", "page"), json!({"items": [with(reference("Annotation", "a"), painting)]}));
    with(reference("Canvas", name), json!({"width": 30, "height": 40, "items": [page]}))
}

fn image() -> Value {
    json!({"id": "https://e.org/3/i.jpg", "type": "Image"})
}

fn book(more: Value) -> Value {
    let items = [canvas("1", image()), canvas("2", image())];
    with(json!({"id": BOOK, "type": "Manifest", "label": {"none": ["A \"b\\\" {c}: d,"]}, "items": items}), more)
}

#[test]
fn a_manifest_gets_what_version_2_requires_and_keeps_its_canvas_ids() {
    let service = json!([{"id": "https://e.org/3/i", "type": "ImageService3", "profile": "level1"}]);
    let items = [canvas("1", with(image(), json!({"service": service})))];
    let (old, dropped) = downgraded(book(json!({
        "items": items, "label": {"en": ["Log"], "none": ["L"]}, "start": reference("Canvas", "1"), "behavior": ["continuous"],
        "partOf": [{"id": "https://e.org/3/all", "type": "Collection"}], "rights": "http://rightsstatements.org/vocab/InC/1.0/",
    })));
    let resource = json!({"@id": "https://e.org/3/i.jpg", "@type": "dctypes:Image", "service": {
        "@context": Context::IMAGE_3, "@id": "https://e.org/3/i", "@type": "ImageService3", "profile": "level1",
    }});
    let id = format!("{BOOK}/1");
    let painting = json!({"@id": format!("{BOOK}/a"), "@type": "oa:Annotation", "motivation": "sc:painting", "resource": resource, "on": id});
    assert_eq!(
        old,
        json!({
            "@context": CONTEXT, "@id": "https://e.org/2/book", "@type": "sc:Manifest",
            "label": [{"@value": "Log", "@language": "en"}, "L"], "license": "http://rightsstatements.org/vocab/InC/1.0/",
            "within": {"@id": "https://e.org/2/all", "@type": "sc:Collection"},
            "viewingHint": "continuous", "viewingDirection": "left-to-right",
            "sequences": [{
                "@id": format!("{BOOK}/sequence/normal"), "@type": "sc:Sequence", "startCanvas": id,
                "canvases": [{"@id": id, "@type": "sc:Canvas", "label": "1", "width": 30, "height": 40, "images": [painting]}],
            }],
        })
    );
    assert!(dropped.is_empty());
}

#[test]
fn a_provider_is_spread_over_the_properties_that_version_2_has() {
    let agent = json!({"label": {"en": ["Library"]}, "logo": [image()], "homepage": [{"id": "https://e.org", "type": "Text"}], "summary": {"en": ["Old"]}});
    let (old, dropped) = downgraded(book(json!({
        "provider": [with(reference("Agent", "us"), agent)],
        "requiredStatement": {"label": {"en": ["Terms"]}, "value": {"none": ["<a href='https://e.org' target='_blank'>Ours</a>"]}},
    })));
    assert_eq!(
        [&old["metadata"][0]["value"]["@value"], &old["logo"]["@id"], &old["related"]["@id"]],
        ["Library", "https://e.org/3/i.jpg", "https://e.org"]
    );
    assert_eq!(old["attribution"], "<a href=\"https://e.org\">Ours</a>");
    assert_eq!(dropped, ["/provider/0/summary", "/requiredStatement/label"]);
}

#[test]
fn a_date_is_written_in_utc() {
    for (new, old) in [
        ("1804-05-06T07:08:09.5Z", "1804-05-06T07:08:09Z"),
        ("2000-03-01T00:30:00+01:00", "2000-02-29T23:30:00Z"),
        ("1900-01-01T00:00:00+05:30", "1899-12-31T18:30:00Z"),
        ("1999-12-31T23:00:00-02:00", "2000-01-01T01:00:00Z"),
        ("-0044-04-30T24:00:00Z", "-0044-05-01T00:00:00Z"),
    ] {
        assert_eq!(downgraded(book(json!({"navDate": new}))).0["navDate"], old);
    }
}

#[test]
fn what_version_2_cannot_say_is_reported() {
    let film = with(canvas("2", json!({"id": "https://e.org/f.mp4", "type": "Video"})), json!({"duration": 9}));
    let notes = with(reference("AnnotationPage", "notes"), json!({"items": [reference("Annotation", "note")]}));
    let first = with(canvas("1", image()), json!({"navDate": "1804-01-01T00:00:00Z", "annotations": [notes]}));
    let (old, mut dropped) = downgraded(book(json!({
        "items": [first, film], "behavior": ["paged", "auto-advance"], "start": reference("Canvas", "2"), "sequences": 1, "ex:kept": [1],
    })));
    dropped.sort();
    assert_eq!(
        dropped,
        ["/behavior/1", "/items/0/annotations/0/items", "/items/0/navDate", "/items/1", "/sequences", "/start"]
    );
    let lists = &old["sequences"][0]["canvases"][0]["otherContent"];
    assert_eq!(
        [lists, &old["ex:kept"]],
        [&json!([{"@id": "https://e.org/2/book/notes", "@type": "sc:AnnotationList"}]), &json!([1])]
    );

    let only_film: Document = serde_json::from_value(book(json!({"items": [film]}))).unwrap();
    assert_eq!(Downgrade::new().write(&only_film).unwrap_err().errors()[0].rule(), Rule::NotInVersion2);
}

#[test]
fn findings_of_one_kind_are_counted() {
    let dated = with(canvas("1", image()), json!({"navDate": "1804-01-01T00:00:00Z"}));
    let document: Document = serde_json::from_value(book(json!({"items": vec![dated; 150]}))).unwrap();
    let old = Downgrade::new().write(&document).unwrap();
    assert_eq!(old.findings().len(), 101);
    assert!(old.findings()[1].message().contains("navDate"));
    assert!(
        old.findings()[0].message().ends_with("(and 149 more)")
            && old.findings()[100].message().ends_with("(and 50 more)")
    );
}

#[test]
fn ranges_become_a_flat_list_under_a_top_range() {
    let range =
        |name, items: &[Value]| with(reference("Range", name), json!({"label": {"none": [name]}, "items": items}));
    let part = json!({"type": "SpecificResource", "source": format!("{BOOK}/1"), "selector": {"type": "FragmentSelector", "value": "xywh=1,2,3,4"}});
    let hidden = with(range("hidden", &[reference("Canvas", "1")]), json!({"behavior": ["no-nav"]}));
    let (old, _) = downgraded(book(
        json!({"structures": [range("outer", &[range("inner", &[part]), reference("Canvas", "2")]), hidden]}),
    ));
    let [top, outer, inner, _] = &old["structures"].as_array().unwrap()[..] else { panic!("{old}") };
    assert_eq!([&top["viewingHint"], &top["ranges"]], [&json!("top"), &json!([outer["@id"]])]);
    assert_eq!([&outer["ranges"], &outer["canvases"]], [&json!([inner["@id"]]), &json!([format!("{BOOK}/2")])]);
    assert_eq!([&outer["members"][0]["label"], &outer["members"][1]["label"]], ["inner", "2"]);
    assert_eq!(
        inner["members"],
        json!([{"@id": format!("{BOOK}/1#xywh=1,2,3,4"), "@type": "sc:Canvas", "label": "1"}])
    );

    let (alone, _) = downgraded(range("outer", &[range("inner", &[reference("Canvas", "2")])]));
    assert_eq!(alone["members"][0]["canvases"], json!([format!("{BOOK}/2")]));
}

#[test]
fn a_collection_keeps_a_mixed_order_in_members() {
    let collection = |items: [Value; 2]| downgraded(with(reference("Collection", "all"), json!({"items": items}))).0;
    assert_eq!(collection([reference("Collection", "c"), reference("Manifest", "m")]).get("members"), None);
    let mixed = collection([reference("Manifest", "m"), reference("Collection", "c")]);
    assert_eq!([&mixed["manifests"][0]["@id"], &mixed["members"][0]["@id"]], ["https://e.org/2/book/m"; 2]);
    assert_eq!(
        [&mixed["collections"][0]["@type"], &mixed["members"][1]["viewingHint"]],
        ["sc:Collection", "individuals"]
    );
}

#[test]
fn annotations_take_the_forms_of_open_annotation() {
    let on = |selector: Value| json!({"type": "SpecificResource", "source": format!("{BOOK}/1"), "selector": selector});
    let (shape, area) = (
        json!({"type": "SvgSelector", "value": "<svg/>"}),
        json!({"type": "FragmentSelector", "value": "xywh=1,2,3,4"}),
    );
    let tag = json!({"type": "TextualBody", "value": "gull", "purpose": "tagging", "language": "en"});
    let items = [
        json!({"motivation": "tagging", "body": tag, "target": on(area.clone()), "created": "2020-01-01T00:00:00Z"}),
        json!({"motivation": "commenting", "body": {"type": "Choice", "items": [image(), image()]}, "target": on(json!([shape, area]))}),
        json!({"bodyValue": "Here", "target": on(json!({"type": "PointSelector", "x": 1, "y": 2}))}),
    ].map(|more| with(reference("Annotation", "a"), more));
    let (old, dropped) = downgraded(with(
        reference("AnnotationPage", "notes"),
        json!({"items": items, "next": reference("AnnotationPage", "more")}),
    ));
    let [first, second, third] = &old["resources"].as_array().unwrap()[..] else { panic!("{old}") };
    assert_eq!(
        first,
        &json!({
            "@id": format!("{BOOK}/a"), "@type": "oa:Annotation", "motivation": "oa:tagging", "annotatedAt": "2020-01-01T00:00:00Z",
            "resource": {"@type": "oa:Tag", "chars": "gull", "language": "en"}, "on": format!("{BOOK}/1#xywh=1,2,3,4"),
        })
    );
    let selector = &second["on"]["selector"];
    assert_eq!(
        [&second["resource"]["default"]["@type"], &selector["default"]["value"], &selector["item"]["chars"]],
        ["dctypes:Image", "xywh=1,2,3,4", "<svg/>"]
    );
    assert_eq!([&third["resource"]["chars"], &old["next"]], ["Here", "https://e.org/2/book/more"]);
    assert_eq!(dropped, ["/items/2/target/selector"]);

    let (layer, _) = downgraded(with(
        reference("AnnotationCollection", "all"),
        json!({"total": 3, "first": reference("AnnotationPage", "notes")}),
    ));
    assert_eq!([&layer["@type"], &layer["first"], &layer["total"]], [&json!("sc:Layer"), &old["@id"], &json!(3)]);
}

#[test]
fn a_part_takes_the_plainest_form_that_says_the_same() {
    let body = |part: Value| {
        let body = with(json!({"type": "SpecificResource", "source": "https://e.org/x"}), part);
        downgraded(with(reference("Annotation", "a"), json!({"body": body}))).0["resource"].take()
    };
    assert_eq!(body(json!({"source": image()}))["@type"], "dctypes:Image");
    assert_eq!(body(json!({"purpose": "tagging"})), json!({"@id": "https://e.org/x", "@type": "oa:SemanticTag"}));
    let turned = body(json!({"selector": {"type": "ImageApiSelector", "rotation": "90"}, "styleClass": "red"}));
    let written = [&turned["full"]["@type"], &turned["selector"]["@type"], &turned["style"]];
    assert_eq!(written, ["dctypes:Image", "iiif:ImageApiSelector", "red"]);
}

#[test]
fn a_shared_login_is_described_where_it_is_first_used() {
    let named = json!({"@id": "https://e.org/login", "@type": "AuthCookieService1"});
    let login = with(named.clone(), json!({"profile": "http://iiif.io/api/auth/1/login", "label": "Log in"}));
    let items = ["1", "2"].map(|name| canvas(name, with(image(), json!({"service": [named]}))));
    let (old, _) = downgraded(book(json!({"items": items, "services": [login]})));
    let [first, second] = [0, 1].map(|at| &old["sequences"][0]["canvases"][at]["images"][0]["resource"]["service"]);
    assert_eq!([&first["label"], &first["@context"]], ["Log in", "http://iiif.io/api/auth/1/context.json"]);
    assert_eq!((&second["profile"], second.get("label"), old.get("service")), (&first["profile"], None, None));
}

#[test]
fn a_tree_without_end_is_an_error() {
    let nest = |inner: Range, _| {
        let mut outer = Range::new(BOOK);
        outer.items.push(inner.into());
        outer
    };
    let error = Downgrade::new().write(&(0..900).fold(Range::new(BOOK), nest)).unwrap_err();
    assert_eq!(error.errors()[0].rule(), Rule::LimitExceeded);
}

#[test]
fn a_long_text_cannot_be_repeated_without_end() {
    let (long, id) = ("x".repeat(2 << 20), "https://example.org/a");
    let canvas = json!({"id": id, "type": "Canvas", "width": 1, "height": 1, "label": {"none": [long]}});
    let part = json!({"id": format!("{id}#xywh=0,0,1,1"), "type": "Canvas"});
    let service = json!({"id": id, "type": "Service"});
    for (key, value) in [
        ("summary", json!({&long: vec!["a"; 40]})),
        ("structures", json!([{"id": BOOK, "type": "Range", "items": vec![part; 40]}])),
        ("seeAlso", json!([{"id": id, "type": "Dataset", "service": vec![service; 40]}])),
    ] {
        let shared = json!({"id": id, "type": "Service", "profile": long});
        let json = json!({"id": id, "type": "Manifest", "items": [canvas], "services": [shared], key: value});
        let error = Downgrade::new().write(&serde_json::from_value::<Manifest>(json).unwrap()).unwrap_err();
        assert_eq!(error.errors()[0].rule(), Rule::LimitExceeded, "{key}");
    }
}
