//! Conveniences of the builder that the recipes lean on, in the cases that no recipe reaches.

use crate::printed;
use iiif_builder::CollectionItem;
use iiif_builder::geo::{Feature, Geometry};
use iiif_builder::prelude::*;
use serde_json::json;

const FILM: &str = "https://example.org/film";
const REEL: &str = "https://example.org/film/canvas/reel";

fn film() -> ManifestBuilder {
    ManifestBuilder::new(FILM, "Film").canvas(CanvasBuilder::new(640, 360).duration(600).key("reel"))
}

fn with_scene(scene: CanvasRef) -> Built<Manifest> {
    film().range(RangeBuilder::new("Scene").canvas(scene)).build().unwrap()
}

fn fragment_of(scene: CanvasRef) -> String {
    let built = with_scene(scene);
    built.structures[0].items[0].canvas_id().unwrap().as_str().strip_prefix(REEL).unwrap().to_owned()
}

#[test]
fn a_fragment_given_as_text_keeps_its_spelling() {
    for reel in [CanvasRef::key("reel"), CanvasRef::position(1), CanvasRef::id(REEL)] {
        assert_eq!(fragment_of(reel.clone().fragment("t=0:01:30")), "#t=0:01:30");
        assert_eq!(fragment_of(reel.clone().fragment("#t=1.0")), "#t=1.0");
        assert_eq!(fragment_of(reel.fragment("")), "");
    }
    let (manifest, _) = printed(&film().start(CanvasRef::key("reel").fragment("t=0:01:30")).build().unwrap());
    assert_eq!(manifest["start"]["source"], REEL);
    assert_eq!(manifest["start"]["selector"], json!({"type": "FragmentSelector", "value": "t=0:01:30"}));
}

#[test]
fn text_replaces_a_region_and_a_later_region_adds_to_it() {
    let (reel, corner) = (CanvasRef::key("reel"), Region::pixels(0, 0, 9, 9));
    assert_eq!(fragment_of(reel.clone().region(corner).fragment("t=0:01:30")), "#t=0:01:30");
    assert_eq!(fragment_of(reel.fragment("t=0:01:30").region(corner)), "#t=90&xywh=0,0,9,9");
}

#[test]
fn a_fragment_that_viewers_cannot_read_is_warned_of() {
    let built = with_scene(CanvasRef::key("reel").fragment("t=soon"));
    assert!(built.warnings().iter().any(|warning| warning.rule() == Rule::InvalidFragment));
}

#[test]
fn a_member_is_listed_with_its_date_and_place_however_it_is_given() {
    let (date, place) = (DateTime::from_date(1925, 2, 16), Feature::new(Geometry::point(13.4, 52.5)));
    let film = film().nav_date(date.clone()).nav_place(place.clone()).placeholder_canvas(CanvasBuilder::new(64, 36));
    let built = film.clone().build().unwrap();
    let series = CollectionBuilder::new("https://example.org/series", "Series").nav_date(date).nav_place(place);

    let members: [CollectionItem; 5] = [
        film.into(),
        (&built).into(),
        built.document().into(),
        built.document().clone().into(),
        series.build().unwrap().into(),
    ];
    for member in members {
        let (all, _) =
            printed(&CollectionBuilder::new("https://example.org/all", "All").member(member).build().unwrap());
        let entry = &all["items"][0];
        assert_eq!(Vec::from_iter(entry.as_object().unwrap().keys()), ["id", "type", "label", "navDate", "navPlace"]);
        assert_eq!(entry["navDate"], "1925-02-16T00:00:00Z");
        assert_eq!(entry["navPlace"]["features"][0]["geometry"]["coordinates"], json!([13.4, 52.5]));
    }
}

#[test]
fn a_service_of_unknown_size_gives_an_image_but_no_canvas() {
    let info = ImageService::v3("https://example.org/map", Level::One);
    let build =
        |canvas: CanvasBuilder| ManifestBuilder::new("https://example.org/atlas", "Atlas").canvas(canvas).build();

    let (atlas, _) = printed(&build(CanvasBuilder::new(30, 40).paint(ContentBuilder::from_service(&info))).unwrap());
    let service = json!({"id": info.id, "type": "ImageService3", "profile": "level1"});
    let id = "https://example.org/map/full/max/0/default.jpg";
    let image = json!({"id": id, "type": "Image", "format": "image/jpeg", "service": [service]});
    assert_eq!(atlas["items"][0]["items"][0]["items"][0]["body"], image);

    for (canvas, rule) in [
        (CanvasBuilder::from_service(&info), Rule::UnusableService),
        (CanvasBuilder::from_content(ContentBuilder::from_service(&info)), Rule::CanvasWithoutExtent),
    ] {
        assert_eq!(Vec::from_iter(build(canvas).unwrap_err().errors().iter().map(|error| error.rule())), [rule]);
    }
}
