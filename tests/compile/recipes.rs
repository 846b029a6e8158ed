//! The recipes in `examples/macros/` equal their builder forms.

#[path = "../../examples/cookbook/r0001_image.rs"]
mod built_0001;
#[path = "../../examples/cookbook/r0117_manifest_thumbnail.rs"]
mod built_0117;
#[path = "../../examples/cookbook/r0232_canvas_thumbnails.rs"]
mod built_0232;
#[path = "../../examples/macros/r0001_image.rs"]
mod written_0001;
#[path = "../../examples/macros/r0117_manifest_thumbnail.rs"]
mod written_0117;
#[path = "../../examples/macros/r0232_canvas_thumbnails.rs"]
mod written_0232;

use serde_json::to_string_pretty as json;

#[test]
fn the_single_image() {
    assert_eq!(json(&written_0001::manifest()).unwrap(), json(&built_0001::build().unwrap()).unwrap());
}

#[test]
fn the_manifest_thumbnail() {
    assert_eq!(json(&written_0117::build().unwrap()).unwrap(), json(&built_0117::build().unwrap()).unwrap());
}

#[test]
fn the_canvas_thumbnails() {
    let written = [written_0232::videos().unwrap(), written_0232::photographs().unwrap()];
    assert_eq!(json(&written).unwrap(), json(&built_0232::build().unwrap()).unwrap());
}
