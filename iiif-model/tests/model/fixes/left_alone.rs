//! What no fix may touch, since the right value is not known.

use crate::fixture::*;
use iiif_model::Fixer;
use serde_json::{Value, json};

fn assert_left_alone<const N: usize>(faults: [Value; N]) {
    for fault in faults {
        let fixed = Fixer::new().with_unsafe().fix_text(pretty(&edited(fault.clone()))).unwrap();
        assert!(!fixed.is_changed() && !fixed.remaining().is_empty(), "{fault}: {:#?}", fixed.applied());
    }
}

#[test]
fn what_cannot_be_known() {
    assert_left_alone([
        json!({"note/target": url("essay")}),
        json!({"note/target": MANIFEST}),
        json!({"page/id": "page goes here"}),
        json!({"image/id": GONE, "image/service": GONE}),
        json!({"/metadata/0/value": text("")}),
        json!({"/summary": text("<p>a<br><script>b()</script></p>")}),
        json!({"/logo": [image(30, 40)]}),
        json!({"/@context": "http://iiif.io/api/nothing/context.json"}),
    ]);
}

#[test]
fn a_url_whose_replacement_is_not_shown_to_exist() {
    let png = sized("3000,4000").replace("jpg", "png");
    let elsewhere = sized("max").replace("example.org", "cdn.example.org");
    let tiles = json!([{"width": 512, "scaleFactors": [1]}]);
    assert_left_alone([
        json!({"image/id": png, "image/format": "image/png", "service/profile": "level0"}),
        json!({"image/id": sized("full"), "service/profile": "level0"}),
        json!({"image/id": SERVICE, "service/profile": "level0", "service/tiles": tiles}),
        json!({"image/id": format!("{SERVICE}/info.json"), "image/service": GONE}),
        json!({"image/id": "http://images.example.net/1.jpg"}),
        json!({"thumbnail/id": elsewhere}),
        json!({"thumbnail/id": elsewhere, "thumbnail/service": GONE}),
    ]);
}

#[test]
fn a_small_picture_that_could_only_become_a_large_one() {
    let large = json!([{"width": 3000, "height": 4000}]);
    assert_left_alone([
        json!({"image/id": sized("!200,200"), "image/width": GONE, "image/height": GONE}),
        json!({"image/id": sized("150,200"), "service/profile": "level0", "service/sizes": large}),
        json!({"thumbnail/service/0/profile": "level0", "thumbnail/service/0/sizes": large}),
        json!({"thumbnail/id": SERVICE, "thumbnail/service/0/profile": "level0", "thumbnail/service/0/sizes": large}),
    ]);
}

#[test]
fn a_placement_that_would_be_lost_or_moved() {
    let selecting = |value| selected(json!({"type": "FragmentSelector", "value": value}));
    assert_left_alone([
        json!({"note/target": part("xywh=0,0,6000,9")}),
        json!({"note/target": part("xywh=0.1,0.1,0.5,0.5")}),
        json!({"note/target": selecting("xywh=1 0,0,9,9")}),
        json!({"painting/target": url("other#xywh=0,0,9")}),
        json!({"painting/target": url("other/0,0,9,9")}),
        json!({"canvas/duration": 60, "note/target": selecting("t=42,42")}),
        json!({"canvas/duration": 60, "range/items/0/id": part("t=42,42")}),
    ]);
}

#[test]
fn the_keys_of_a_target_s_service() {
    let target = json!({"id": url("a.jpg"), "type": "Image", "service": [{"@id": SERVICE, "type": "ImageService2"}]});
    assert_left_alone([json!({"note/motivation": "replying", "note/target": target})]);
}
