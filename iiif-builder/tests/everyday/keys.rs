//! Keys outlive a build.

use crate::{ID, book, page};
use iiif_builder::prelude::*;

const OWN: &str = "https://example.org/plates/7";

fn pictured(name: &str) -> CanvasBuilder {
    page()
        .thumbnail(ContentBuilder::image(format!("https://example.org/{name}.jpg")).format("image/jpeg").size(240, 320))
}

fn first_build() -> Built<Manifest> {
    let canvases = [pictured("first"), pictured("1.a").key("1.a"), pictured("plate").key("plate").id(OWN)];
    ManifestBuilder::new(ID, "Book").canvases(canvases).build().unwrap()
}

#[test]
fn a_built_manifest_finds_its_canvases_by_key_however_often_it_is_rebuilt() {
    for (key, id) in [("1.a", format!("{ID}/canvas/_1%2Ea")), ("plate", OWN.to_owned())] {
        let second = ManifestBuilder::from(first_build()).insert_canvas(0, pictured("new")).build().unwrap();
        let third = ManifestBuilder::from(second)
            .edit(|book| assert_eq!(book.items[3].id, OWN))
            .range(RangeBuilder::new("Plates").canvas(key))
            .start(CanvasRef::key(key))
            .auto_thumbnails_with(AutoThumbnails::new().cover(key))
            .build()
            .unwrap();
        assert_eq!(third.structures[0].items[0].canvas_id().unwrap().as_str(), id);
        assert_eq!(third.start.as_ref().unwrap().canvas_id().unwrap().as_str(), id);
        assert_eq!(third.thumbnail[0].id.as_str(), format!("https://example.org/{key}.jpg"));
    }
}

#[test]
fn a_generated_id_shows_its_key_in_a_document_that_was_read() {
    let read: Manifest = serde_json::from_str(&first_build().to_json().unwrap()).unwrap();
    assert!(ManifestBuilder::from(read).start(CanvasRef::key("1.a")).build().is_ok());
}

#[test]
fn a_new_canvas_takes_over_a_key() {
    let built = ManifestBuilder::from(first_build())
        .canvas(page().key("plate"))
        .start(CanvasRef::key("plate"))
        .build()
        .unwrap();
    assert_eq!(built.start.as_ref().unwrap().canvas_id(), Some(&built.items[3].id));
}

#[test]
fn a_key_that_names_nothing_is_still_an_error() {
    let without_plate = ManifestBuilder::from(first_build()).edit(|book| drop(book.remove_canvas(OWN).unwrap()));
    for (builder, key) in [(without_plate, "plate"), (book(2).build().unwrap().into(), "2")] {
        let error = builder.start(CanvasRef::key(key)).build().unwrap_err();
        assert_eq!(error.errors()[0].rule(), Rule::UnknownCanvas);
    }
}

#[test]
fn a_mistyped_key_gets_the_right_one() {
    let help =
        |builder: ManifestBuilder, key: &str| builder.start(key).build().unwrap_err().errors()[0].help().to_owned();
    let fresh = || book(0).canvases([page().key("front"), page().key("plate").id(OWN), page().key("1 recto")]);
    for builder in [fresh(), fresh().build().unwrap().into()] {
        for (written, meant) in [("frnot", "front"), ("Plate", "plate"), ("1 rcto", "1 recto")] {
            assert_eq!(help(builder.clone(), written), format!("did you mean \"{meant}\"?"));
        }
        assert!(!help(builder, "back").contains("did you mean"));
    }
    assert!(!help(fresh().canvases([page().key("fronts"), page().key("front")]), "front").contains("did you mean"));
}
