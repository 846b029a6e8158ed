//! Generated ids.

use crate::*;
use std::collections::HashSet;

/// The ids of all that a Manifest describes, but for its own.
fn generated(manifest: &Manifest) -> Vec<String> {
    fn gather(value: &Value, ids: &mut Vec<String>) {
        if value.get("items").is_some() || value.get("motivation").is_some() {
            ids.extend(value["id"].as_str().map(str::to_owned));
        }
        let children =
            value.as_array().into_iter().flatten().chain(value.as_object().into_iter().flat_map(|map| map.values()));
        children.for_each(|child| gather(child, ids));
    }
    let mut ids = Vec::new();
    gather(&to_json(manifest), &mut ids);
    ids.split_off(1)
}

fn page() -> CanvasBuilder {
    CanvasBuilder::from_content(jpeg("page", 9, 9)).annotation(AnnotationBuilder::tagging("a"))
}

#[test]
fn two_manifests_never_share_one() {
    let names = [
        "a.json",
        "b.json",
        "a",
        "a/",
        "a/manifest.json",
        "a/canvas/1",
        "m?id=1",
        "m?id=2",
        "m#1",
        "m#2",
        "m%231",
        "m",
    ];
    let mut seen = HashSet::new();
    for name in names {
        let builder = ManifestBuilder::new(format!("https://example.org/{name}"), "Book");
        let built = builder
            .canvases([page(), page().placeholder_canvas(page())])
            .range(RangeBuilder::new("All").canvas(1))
            .build()
            .unwrap();
        let ids = generated(&built);
        assert_eq!(ids.len(), 16);
        for id in ids {
            assert!(seen.insert(id.clone()), "{id}");
        }
    }
}

#[test]
fn a_fragment_straight_after_the_host_does_not_become_part_of_the_host() {
    let first = |id: &str| ManifestBuilder::new(id, "Book").canvas(page()).build().unwrap().items[0].id.clone();
    assert_eq!(first("https://example.org#a").to_url().unwrap().host_str(), Some("example.org"));
    assert_ne!(first("https://example.org#a"), first("https://example.org/#a"));
}

#[test]
fn a_keyed_canvas_keeps_its_ids_when_a_page_is_inserted() {
    let before = book().canvas(page().key("map")).build().unwrap();
    let after = book().canvas(page()).canvas(page().key("map")).build().unwrap();
    assert_eq!(before.items[0], after.items[1]);
}

#[test]
fn any_text_is_a_key_and_none_collides_with_a_position() {
    let keys = ["2", "1.1", "", "a b", "a%20b", "f. 1r/v#?", "é", "_2", "..", "0", "a", "a.1"];
    let built = book()
        .canvases([page(), page()])
        .canvases(keys.map(|key| page().key(key)))
        .range(RangeBuilder::new("All").canvases(keys))
        .build()
        .unwrap();
    let referenced: Vec<_> = built.structures[0].items.iter().map(|item| item.canvas_id().unwrap()).collect();
    assert_eq!(referenced, Vec::from_iter(built.items[2..].iter().map(|canvas| &canvas.id)));
    let ids = generated(&built);
    assert_eq!(ids.iter().collect::<HashSet<_>>().len(), ids.len());
    assert!(ids.iter().all(|id| iiif_builder::Id::from(id).to_url().unwrap().as_str() == id));
}

#[test]
fn two_canvases_with_one_key_are_an_error() {
    let error = book().canvases([page().key("a"), page().key("a")]).build().unwrap_err();
    assert_eq!(summarise(error.errors())[0], (Rule::DuplicateId, "/items/1/id"));
}

#[test]
fn an_id_overrides_a_generated_one_in_either_order_and_keeps_its_bytes() {
    let ids = ["https://Example.org:443/^/Göttingen", "https://example.org"];
    let built = book()
        .canvas(page().key("a").id(ids[0]))
        .canvas(page().id(ids[1]).key("b"))
        .range(RangeBuilder::new("All").canvases(["a", "b", ids[0]]))
        .build()
        .unwrap();
    let json = to_json(&built);
    for (position, id) in [ids[0], ids[1], ids[0]].into_iter().enumerate() {
        assert_eq!(json["structures"][0]["items"][position]["id"], id);
        assert_eq!(json["items"][position % 2]["items"][0]["items"][0]["target"], id);
    }
}
