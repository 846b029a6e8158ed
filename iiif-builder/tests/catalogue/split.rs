use iiif_builder::CollectionItem;
use iiif_builder::prelude::*;
use iiif_builder::split::Split;
use serde_json::json;

const TOP: &str = "https://example.org/maps";

fn map(index: usize) -> ManifestBuilder {
    let picture = ContentBuilder::image(format!("https://example.org/{index}.jpg")).format("image/jpeg").size(250, 250);
    ManifestBuilder::new(format!("https://example.org/map/{index}"), "Map").thumbnail(picture)
}

fn maps(total: usize) -> CollectionBuilder {
    CollectionBuilder::new(TOP, ("en", "Maps")).members((0..total).map(map))
}

/// The Manifests that a reader finds by following the links.
fn follow(tree: &[Built<Collection>], from: &Collection) -> Vec<CollectionItem> {
    let below = |item: &CollectionItem| match item {
        CollectionItem::Collection(entry) => {
            let part = tree.iter().find(|part| part.id == entry.id).unwrap();
            assert_eq!(part.label, entry.label);
            assert_eq!(json!(part)["partOf"], json!([{"id": from.id, "type": "Collection", "label": from.label}]));
            follow(tree, part)
        }
        member => vec![member.clone()],
    };
    from.items.iter().flat_map(below).collect()
}

#[test]
fn every_member_is_found_in_order_and_each_part_can_be_built_alone() {
    for (size, total) in (2..5).flat_map(|size| (0..30).map(move |total| (size, total))) {
        let tree = Split::new(maps(total), size).build().unwrap();
        assert_eq!(tree[0].id, TOP);
        assert!(tree.iter().all(|part| part.items.len() <= size));
        assert_eq!(follow(&tree, &tree[0]), maps(total).build().unwrap().items.to_vec());

        let split = Split::new(maps(0), size);
        let parts = (0..3 * total + 3).filter_map(|number| split.part(number, total));
        let alone = Vec::from_iter(parts.map(|part| part.build(part.positions().map(map)).unwrap()));
        assert_eq!(alone, tree, "{total} members in parts of {size}");
    }
}

#[test]
fn a_number_keeps_its_meaning_as_the_catalogue_grows() {
    let split = Split::new(maps(0), 100);
    for total in [10_100, 2_000_000, usize::MAX] {
        let positions = [1, 100, 101, 102].map(|number| split.part(number, total).unwrap().positions());
        assert_eq!(positions, [0..100, 9_900..10_000, 0..0, 10_000..10_100]);
    }
}

#[test]
fn no_number_or_size_overflows() {
    let extremes = [0, 1, 2, 3, usize::MAX / 2 - 1, usize::MAX / 2, usize::MAX - 1, usize::MAX];
    for size in extremes {
        let split = Split::new(maps(0), size);
        for total in extremes {
            assert!(split.part(0, total).is_some() && split.part(usize::MAX, total).is_none());
            let parts = extremes.iter().filter_map(|number| split.part(*number, total));
            parts.for_each(|part| assert!(part.positions().end <= total));
        }
    }
}

#[test]
fn a_part_keeps_the_credit_and_leaves_the_description_to_the_top() {
    let whole = maps(3).add_label(("de", "Karten")).summary("All").rights(Rights::CC_BY_4_0).behavior("multi-part");
    let whole = whole.required_statement("Credit", "Harbour Library").auto_thumbnails().deny_warnings();
    let tree = json!(Split::new(whole, 2).part_ids("https://example.org/maps-", ".json").build().unwrap());
    let (top, last) = (&tree[0], &tree[2]);
    assert_eq!(last["id"], "https://example.org/maps-2.json");
    assert_eq!(tree[1]["label"], json!({"en": ["Maps (1–2)"], "de": ["Karten (1–2)"]}));
    assert_eq!(last["label"]["en"][0], "Maps (3)");
    for key in ["rights", "requiredStatement", "behavior"] {
        assert!(last[key] == top[key] && !top[key].is_null(), "{key}");
    }
    assert!(last["summary"].is_null() && top["summary"].is_object());
    assert_eq!(top["items"][1]["thumbnail"][0]["id"], "https://example.org/2.jpg");
}

#[test]
fn an_error_names_its_part() {
    let error = Split::new(maps(2).member(ManifestBuilder::new("map.json", "Map")), 2).build().unwrap_err();
    assert!(error.to_string().contains("/maps/part/2"), "{error}");
    assert_eq!(error.errors()[0].pointer(), "/items/0/id");
    assert!(Split::new(maps(3).deny_warnings(), 2).build().is_err());
}

#[test]
fn too_many_members_are_refused_and_too_few_are_not() {
    let split = Split::new(maps(0), 2);
    let error = split.part(2, 4).unwrap().build((0..).map(map)).unwrap_err();
    assert!(error.to_string().contains("2..4"), "{error}");
    assert!(split.part(0, 4).unwrap().build([map(0)]).is_err());
    assert_eq!(split.part(2, 4).unwrap().build([map(2)]).unwrap().items.len(), 1);
}
