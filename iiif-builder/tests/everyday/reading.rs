//! Targets, media and openings.

use crate::{ID, book, page};
use iiif_builder::prelude::*;
use iiif_builder::selector::ImageApiSelector;
use iiif_builder::{Media, Resource};
use serde_json::json;

#[test]
fn a_target_reads_the_same_however_it_is_written() {
    let fragment = |value: &str| json!({"type": "FragmentSelector", "value": value});
    let part = |source, selector| json!({"type": "SpecificResource", "source": source, "selector": selector});
    let whole = format!("{ID}#xywh=10,20,30,40&t=5,9");
    let refinement = fragment("xywh=percent:10,20,30,40&t=1,5");
    for written in [
        json!(whole),
        json!({"id": whole, "type": "Canvas"}),
        json!({"id": whole}),
        json!({"type": "Choice", "items": [whole, "https://example.org/other"]}),
        part(json!(ID), fragment("t=npt:0:05,0:09&xywh=pixel:10,20,30,40")),
        part(json!(whole), fragment("xywh=10,20,30,40")),
        part(json!({"id": ID, "type": "Canvas"}), json!([fragment("t=5,9"), fragment("xywh=10,20,30,40")])),
        part(part(json!(ID), fragment("xywh=5,5,90,90&t=5,9")), fragment("xywh=5,15,30,40")),
        part(json!(ID), json!({"type": "FragmentSelector", "value": "xywh=0,0,100,100&t=4", "refinedBy": refinement})),
        part(json!(format!("{ID}#t=5,9")), json!({"type": "ImageApiSelector", "region": "10,20,30,40"})),
        part(
            json!(format!("{ID}#t=5,9")),
            json!({"type": "SvgSelector", "value": "<svg><path d='M10,20 h30 v40z'/></svg>"}),
        ),
    ] {
        let resource: Resource = serde_json::from_value(written.clone()).unwrap();
        let target = resource.as_target().unwrap();
        let expected = (ID, Some(Region::pixels(10, 20, 30, 40)), Some(TimeSpan::new(5, 9)));
        assert_eq!((target.id, target.region, target.time), expected, "{written}");
    }

    let point = part(json!(ID), json!({"type": "PointSelector", "x": 1, "y": 2, "t": 3}));
    let point: Resource = serde_json::from_value(point).unwrap();
    let point = point.as_target().unwrap();
    assert_eq!((point.region, point.time), (Some(Region::pixels(1, 2, 0, 0)), Some(TimeSpan::new(3, 3))));
    let malformed = Resource::from(format!("{ID}#xywh=1"));
    assert_eq!(malformed.as_target().map(|target| (target.id, target.region)), Some((ID, None)));
}

#[test]
fn media_are_found_through_choices_and_parts() {
    let url = |name: &str| format!("https://example.org/{name}");
    let image = |name| ContentBuilder::image(url(name));
    let crop = Region::pixels(1, 2, 3, 4);
    let cropped = SpecificResourceBuilder::new(image("x-ray")).selector(ImageApiSelector::new().with_region(crop));
    let captions = ChoiceBuilder::new(["en", "fr"].map(|language| ContentBuilder::captions(url(language), language)));
    let canvas = (page().duration(60).paint(ChoiceBuilder::new([image("daylight")]).option(cropped)))
        .paint_on((TimeSpan::new(5, 9), Region::percent(50.0, 0.0, 50.0, 25.0)), ContentBuilder::video(url("film")))
        .paint("A title")
        .annotation(AnnotationBuilder::supplementing(captions))
        .annotation(AnnotationBuilder::supplementing(ContentBuilder::pdf(url("script"), "Script")))
        .annotation(AnnotationBuilder::commenting(image("sketch")));
    let built = ManifestBuilder::new(ID, "Book").canvas(canvas).build().unwrap();
    let canvas = &built.items[0];

    let name = |media: Media<'_>| (media.content.id.as_str().replace(&url(""), ""), media.is_default);
    assert_eq!(Vec::from_iter(canvas.images().map(name)), [("daylight".into(), true), ("x-ray".into(), false)]);
    assert_eq!(Vec::from_iter(canvas.captions().map(name)), [("en".into(), true), ("fr".into(), false)]);
    assert_eq!(canvas.images().last().map(|image| (image.region, image.crop.region)), Some((None, Some(crop))));
    let places = Vec::from_iter(canvas.recordings().map(|film| (film.region, film.time)));
    assert_eq!(places, [(Some(Region::pixels(300, 0, 300, 200)), Some(TimeSpan::new(5, 9)))]);
    assert_eq!(canvas.media().count(), 3);
}

#[test]
fn openings_follow_behavior_and_direction() {
    let openings = |builder: ManifestBuilder| {
        let built = builder.build().unwrap();
        let digits =
            |opening: Vec<&Canvas>| String::from_iter(opening.iter().filter_map(|it| it.id.as_str().chars().last()));
        Vec::from_iter(built.openings().into_iter().map(digits)).join(" ")
    };
    let with = |index: usize, behavior: &str| {
        book(7).behavior("paged").edit(|book| book.items[index].common.behavior.push(behavior.into()))
    };
    assert_eq!(openings(book(3)), "1 2 3");
    assert_eq!(openings(book(3).behavior("continuous").viewing_direction("bottom-to-top")), "321");
    assert_eq!(openings(book(6).behavior("paged")), "1 23 45 6");
    assert_eq!(openings(book(6).behavior("paged").viewing_direction("right-to-left")), "1 32 54 6");
    assert_eq!(openings(with(3, "non-paged")), "1 23 56 7");
    assert_eq!(openings(with(0, "non-paged")), "2 34 56 7");
    assert_eq!(openings(with(3, "facing-pages")), "1 23 4 56 7");
    assert_eq!(openings(with(2, "facing-pages")), "1 2 3 45 67");
}
