//! What the `thumbnails` and `booklet` examples print, and how an example ends.

use crate::printed;
use iiif_builder::Rule;
use iiif_examples::{booklet, print, run, thumbnails};
use iiif_tests::schema_errors;
use serde_json::{Value, json};
use std::io;
use std::process::ExitCode;

const SERVER: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";
const FOLDER: &str = "https://fixtures.iiif.io/other/level0/Glen/photos/gottingen";

#[test]
fn thumbnails_declares_one_in_each_way() {
    let (manifest, _) = printed(&thumbnails::manifest().unwrap());
    let declared: Vec<_> = manifest["items"].as_array().unwrap().iter().map(|canvas| &canvas["thumbnail"]).collect();

    let file = format!("{FOLDER}/full/252,189/0/default.jpg");
    let sizes = [(126, 95), (252, 189), (504, 378)].map(|(width, height)| json!({"width": width, "height": height}));
    let served = |base: &str, size: &str, (width, height): (u32, u32), service: Value| {
        let id = format!("{base}/full/{size}/0/default.jpg");
        json!([{
            "id": id, "type": "Image", "format": "image/jpeg", "width": width, "height": height, "service": [service]
        }])
    };
    let with_sizes = |id, level| json!({"id": id, "type": "ImageService3", "profile": level, "sizes": sizes});
    let expected = [
        json!([{"id": file, "type": "Image"}]),
        json!([{"id": file, "type": "Image", "format": "image/jpeg", "width": 252, "height": 189}]),
        served(SERVER, "250,", (250, 188), json!({"id": SERVER, "type": "ImageService3", "profile": "level1"})),
        served(FOLDER, "252,189", (252, 189), with_sizes(FOLDER, "level0")),
        served(SERVER, "252,189", (252, 189), with_sizes(SERVER, "level1")),
    ];
    assert_eq!(declared, expected.each_ref());
    assert_eq!(manifest["thumbnail"], expected[3]);
}

#[test]
fn thumbnails_warns_only_of_the_bare_one() {
    let built = thumbnails::manifest().unwrap();
    let warnings: Vec<_> = built.warnings().iter().map(|warning| (warning.rule(), warning.pointer())).collect();
    let bare = "/items/0/thumbnail/0";
    assert_eq!(warnings, [(Rule::ThumbnailMissingFormat, bare), (Rule::ThumbnailMissingSize, bare)]);

    let (_, err) = printed(&built);
    assert!(err.starts_with("warning[thumbnail-missing-format]") && err.contains("\nwarning[thumbnail-missing-size]"));
}

#[test]
fn the_booklet_has_a_thumbnail_and_one_on_each_page() {
    let (manifest, err) = printed(&booklet::manifest().unwrap());
    assert_eq!(err, "");
    assert_eq!(manifest["viewingDirection"], "right-to-left");

    let pages = manifest["items"].as_array().unwrap();
    assert_eq!(pages.len(), 5);
    for page in pages {
        let service = page["items"][0]["items"][0]["body"]["service"][0]["id"].as_str().unwrap();
        assert_eq!(page["thumbnail"][0]["id"], format!("{service}/full/250,/0/default.jpg"));
    }
    assert_eq!(manifest["thumbnail"], pages[0]["thumbnail"]);
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn both_pass_the_official_schema() {
    for built in [thumbnails::manifest(), booklet::manifest()] {
        assert_eq!(schema_errors(&printed(&built.unwrap()).0), [""; 0]);
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    assert_eq!(run(|| Ok(print(&booklet::manifest()?, writer, io::sink())?)), ExitCode::SUCCESS);
}

#[test]
fn a_full_output_is_a_failure() {
    assert_eq!(run(|| Ok(print(&booklet::manifest()?, &mut [0; 16][..], io::sink())?)), ExitCode::FAILURE);
}
