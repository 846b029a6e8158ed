//! The table of contents.

use crate::fixture::*;
use iiif_model::{Reader, Rule, Upgrade};
use serde_json::{Value, json};

fn id(name: &str) -> String {
    format!("{BOOK}/range/{name}")
}

fn range(name: &str, more: Value) -> Value {
    with(json!({"@id": id(name), "@type": "sc:Range", "label": name}), more)
}

/// Ranges by label and Canvases by number, as `a(1 b(2))`. A reference is `&name`.
fn outline(items: &Value) -> String {
    let entry = |item: &Value| {
        let name = item["id"].as_str().unwrap().rsplit('/').next().unwrap().to_owned();
        match (item["type"].as_str(), item.get("items")) {
            (Some("Range"), Some(inner)) => {
                format!("{}({})", item["label"]["none"][0].as_str().unwrap_or(""), outline(inner))
            }
            (Some("Range"), None) => format!("&{name}"),
            _ => name,
        }
    };
    items.as_array().unwrap().iter().map(entry).collect::<Vec<_>>().join(" ")
}

fn contents(structures: Value) -> String {
    outline(&upgrade(manifest(json!({"structures": structures}))).new["structures"])
}

#[test]
fn each_way_to_give_a_tree_gives_the_same() {
    let (b, c) = (range("b", json!({"canvases": [page(2)]})), range("c", json!({"canvases": [page(3)]})));
    let inside = |child: &Value| with(child.clone(), json!({"within": id("a")}));
    let first = json!({"@id": page(1), "@type": "sc:Canvas"});
    let by_ranges = range("a", json!({"canvases": [page(1)], "ranges": [id("b"), id("c")]}));
    let members = json!({"members": [first, range("b", json!({})), range("c", json!({}))]});
    for structures in [
        json!([by_ranges, b, c]),
        json!([c, b, by_ranges]),
        json!([by_ranges, inside(&b), inside(&c)]),
        json!([range("a", json!({"canvases": [page(1)]})), inside(&b), inside(&c)]),
        json!([range("a", members.clone()), b, c]),
        json!([with(by_ranges.clone(), members), b, c]),
        json!([range("a", json!({"canvases": page(1), "ranges": [b, c]}))]),
        json!([range("a", json!({"canvases": page(1), "ranges": [b, c]})), b, c]),
    ] {
        assert_eq!(contents(structures.clone()), "a(1 b(2) c(3))", "{structures:#}");
    }
}

#[test]
fn members_keep_their_order_and_what_they_add() {
    let layer = "https://example.org/layer";
    let members = json!([range("b", json!({"contentLayer": layer})), {"@id": format!("{}#xywh=0,0,5,5", page(1))}]);
    let structures = [range("a", json!({"members": members})), range("b", json!({"canvases": [page(3), page(2)]}))];
    let new = upgrade(manifest(json!({"structures": structures}))).new;
    assert_eq!(outline(&new["structures"]), "a(b(3 2) 1#xywh=0,0,5,5)");
    assert_eq!(new["structures"][0]["items"][0]["supplementary"], json!({"id": layer, "type": "AnnotationCollection"}));
}

#[test]
fn the_entries_of_a_top_range_take_its_place() {
    let top = json!({
        "viewingHint": "top", "ranges": [id("b"), id("a"), id("far")], "canvases": [page(1)],
        "attribution": "Index by the Museum", "navDate": "1850",
    });
    let outcome = upgrade(manifest(json!({"structures": [
        range("top", top),
        range("a", json!({"canvases": [page(1)], "within": id("top")})),
        range("b", json!({"canvases": [page(2)]})),
    ]})));
    assert_eq!(outline(&outcome.new["structures"]), "b(2) a(1) &far");
    assert!(!outcome.new.to_string().contains(&id("top")));
    assert_eq!(outcome.new["requiredStatement"]["value"], none("Index by the Museum"));
    assert_eq!(outcome.pointers(Rule::UpgradeDropped), ["/structures/0", "/structures/0/navDate"]);

    let outcome = upgrade(manifest(json!({"structures": range("top", json!({"viewingHint": "top", "ranges": []}))})));
    assert_eq!((outcome.new.get("structures"), outcome.pointers(Rule::UpgradeDropped)), (None, vec!["/structures"]));
}

#[test]
fn an_empty_range_stays_a_fault_that_the_checker_sees() {
    let empty = range("empty", json!({"canvases": []}));
    let parent = range("a", json!({"canvases": [page(1)], "ranges": [id("empty")]}));
    for (structures, rule) in [
        (json!([empty]), Rule::EmptyRange),
        (json!([range("empty", json!({}))]), Rule::EmptyRange),
        (json!([empty, parent]), Rule::RangeNotFound),
    ] {
        let outcome = Outcome::of(&manifest(json!({"structures": structures})), Upgrade::new());
        assert_eq!(outcome.pointers(Rule::UpgradeChanged), ["/structures/0"]);
        let again = Reader::new().read(outcome.new.to_string()).unwrap();
        assert!(again.findings().iter().any(|finding| finding.rule() == rule), "{}", outcome.new);
        assert!(outcome.new["structures"].to_string().contains(&none("empty").to_string()));
    }
    let linked = upgrade(manifest(json!({"structures": [id("far")]})));
    assert_eq!((outline(&linked.new["structures"]), linked.pointers(Rule::UpgradeChanged).len()), ("&far".into(), 1));
}

#[test]
fn a_range_with_the_id_of_a_page_stays_a_range() {
    for own in [format!("{}#letter", page(1)), page(1)] {
        let child = range("b", json!({"@id": own, "canvases": [page(1), page(2)]}));
        let labelled = range("b", json!({"@id": own}));
        for list in [
            json!({"ranges": [own]}),
            json!({"ranges": [labelled]}),
            json!({"members": [without(labelled.clone(), "label")]}),
        ] {
            assert_eq!(contents(json!([range("a", list), child])), "a(b(1 2))");
        }
    }
    let on_page = |name| range(name, json!({"@id": page(1)}));
    assert_eq!(contents(json!([range("a", json!({"ranges": [page(1)]})), on_page("b")])), "a(b(1))");
    assert_eq!(contents(json!([range("a", json!({"ranges": [on_page("b"), on_page("c")]}))])), "a(b(1) c(1))");
}

#[test]
fn several_top_ranges_stay_entries() {
    let top = |name, number| range(name, json!({"viewingHint": "top", "canvases": [page(number)]}));
    let new = upgrade(manifest(json!({"structures": [top("text", 1), top("quires", 2)]}))).new;
    assert_eq!(
        (outline(&new["structures"]).as_str(), new["structures"][0].get("behavior")),
        ("text(1) quires(2)", None)
    );
}

#[test]
fn a_shared_range_is_described_once_and_a_circle_is_cut() {
    let parent = |name, child| range(name, json!({"canvases": [page(1)], "ranges": [id(child)]}));
    let leaf = range("c", json!({"canvases": [page(3)]}));
    assert_eq!(contents(json!([parent("a", "c"), parent("b", "c"), leaf])), "a(1 c(3)) b(1 &c)");

    let outcome = upgrade(manifest(json!({"structures": [parent("a", "b"), parent("b", "a")]})));
    assert_eq!(outline(&outcome.new["structures"]), "a(1 b(1))");
    assert_eq!(outcome.pointers(Rule::UpgradeDropped), ["/structures/1/ranges/0"]);
}

#[test]
fn faulty_ranges_keep_their_labels() {
    let new = upgrade(manifest(json!({"structures": [
        range("mistyped", json!({"@type": "sc:Canvas", "canvases": [page(1)]})),
        range("twice", json!({"@id": id("mistyped"), "canvases": [page(2)]})),
        range("page", json!({"@id": page(3), "@type": "sc:Canvas"})),
        range("relative", json!({"@id": "r5", "startCanvas": page(2)})),
    ]})))
    .new;
    assert_eq!(outline(&new["structures"]), "mistyped(1) twice(2) page(3) relative(2)");
    assert_eq!(new["structures"][3]["id"], id("r5"));
}

#[test]
fn a_range_can_stand_alone() {
    let inner = range("b", json!({"canvases": [page(2)]}));
    let more = json!({"@context": CONTEXT, "within": BOOK, "viewingHint": "top", "ranges": [inner, id("c")]});
    let new = upgrade(range("a", more)).new;
    assert_eq!(outline(&new["items"]), "b(2) &c");
    assert_eq!((&new["partOf"], new.get("behavior")), (&json!([{"id": BOOK, "type": "Manifest"}]), None));
}
