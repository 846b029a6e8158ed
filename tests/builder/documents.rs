//! What `build` writes, returns and refuses.

use crate::*;
use iiif_builder::geo::{Feature, Geometry};
use iiif_builder::selector::{PointSelector, SvgSelector};
use iiif_builder::service::{AuthService, SearchService};
use iiif_builder::{Context, Party, Policy, Severity, TextGranularity, TimeMode};
use serde_json::json;

#[test]
fn the_simplest_manifest_has_all_its_boilerplate_and_one_warning() {
    let built = book().canvas(jpeg("page", 1200, 1800)).build().unwrap();
    let expected = json!({
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": ID, "type": "Manifest", "label": { "en": ["Book"] },
        "items": [{
            "id": format!("{ID}/canvas/1"), "type": "Canvas", "width": 1200, "height": 1800,
            "items": [{
                "id": format!("{ID}/page/1.1"), "type": "AnnotationPage",
                "items": [{
                    "id": format!("{ID}/annotation/1.1.1"), "type": "Annotation", "motivation": "painting",
                    "body": { "id": "https://example.org/page.jpg", "type": "Image", "format": "image/jpeg", "width": 1200, "height": 1800 },
                    "target": format!("{ID}/canvas/1"),
                }],
            }],
        }],
    });
    assert_eq!(built.to_json().unwrap(), expected.to_string());
    assert_eq!(summarise(built.warnings()), [(Rule::MissingThumbnail, "")]);

    let (mut compact, mut pretty) = (Vec::new(), Vec::new());
    built.write_json(&mut compact).unwrap();
    built.write_json_pretty(&mut pretty).unwrap();
    assert_eq!(String::from_utf8(compact).unwrap(), expected.to_string());
    assert_eq!(String::from_utf8(pretty).unwrap(), format!("{expected:#}\n"));
    assert!(built.write_json(&mut [0; 10][..]).is_err());
}

#[test]
fn new_followed_by_build_needs_only_what_depends_on_data() {
    fn errors<T: std::fmt::Debug>(outcome: Result<Built<T>, BuildError>) -> Vec<Rule> {
        outcome.map_or_else(|error| error.errors().iter().map(Finding::rule).collect(), |_| Vec::new())
    }
    assert_eq!(errors(book().build()), [Rule::NoCanvas]);
    assert_eq!(errors(CollectionBuilder::new(ID, "Books").build()), []);
    assert_eq!(errors(AnnotationCollectionBuilder::new(ID).build()), []);
    assert_eq!(errors(CanvasBuilder::new(1, 1).id(ID).build()), []);
    assert_eq!(errors(CanvasBuilder::timed(1).build()), [Rule::MissingId]);
    assert_eq!(errors(AnnotationPageBuilder::new().id(ID).build()), []);
    assert_eq!(errors(AnnotationBuilder::new("bookmarking").id(ID).target(IMAGE).build()), []);
    assert_eq!(errors(RangeBuilder::new("Part").id(ID).build()), [Rule::EmptyRange]);
}

#[test]
fn every_error_is_reported_at_once() {
    let error = ManifestBuilder::new("urn:book", " ")
        .canvas(CanvasBuilder::new(0, 10))
        .canvas(CanvasBuilder::timed(f64::NAN))
        .canvas(ContentBuilder::image("https://example.org/a.jpg"))
        .canvas(CanvasBuilder::new(10, 10).paint_on(Region::pixels(5, 5, 10, 10), jpeg("a", 1, 1)))
        .range(RangeBuilder::new("Part").canvas("absent").canvas(9))
        .build()
        .unwrap_err();
    assert_eq!(
        summarise(error.errors()),
        [
            (Rule::IdNotHttp, "/id"),
            (Rule::EmptyLabel, "/label"),
            (Rule::InvalidDimension, "/items/0/width"),
            (Rule::InvalidDuration, "/items/1/duration"),
            (Rule::CanvasWithoutExtent, "/items/2"),
            (Rule::OutsideCanvas, "/items/3/items/0/items/0/target"),
            (Rule::UnknownCanvas, "/structures/0/items/0/id"),
            (Rule::UnknownCanvas, "/structures/0/items/1/id"),
        ]
    );
    assert!(error.to_string().starts_with("the IIIF document has 8 errors\nerror[id-not-http]: "), "{error}");
    assert_eq!(error.warnings()[0].rule(), Rule::MissingThumbnail);
    assert_eq!(size_of::<BuildError>(), size_of::<usize>());
}

#[test]
fn rules_can_be_allowed_and_denied() {
    let simple = || book().canvas(jpeg("page", 10, 10));
    assert_eq!(simple().allow(Rule::MissingThumbnail).deny_warnings().build().unwrap().warnings(), []);
    assert_eq!(summarise(simple().deny_warnings().build().unwrap_err().errors()), [(Rule::MissingThumbnail, "")]);
    assert_eq!(
        summarise(simple().deny(Rule::MissingSummary).build().unwrap_err().errors()),
        [(Rule::MissingSummary, "")]
    );

    let built = simple().build_with(Policy::new().with_advice().allow(Rule::MissingSummary)).unwrap();
    let advice: Vec<_> = built.advice().iter().map(Finding::rule).collect();
    assert!(advice.contains(&Rule::MissingProvider) && !advice.contains(&Rule::MissingSummary));
    assert!(built.warnings().iter().all(|warning| warning.severity() == Severity::Warning));
}

#[test]
fn a_document_that_was_read_can_be_changed_and_built_again() {
    let first = book()
        .context("https://example.org/context.json")
        .extension("shelf", 12)
        .canvas(jpeg("a", 9, 9))
        .build()
        .unwrap();
    let read: Manifest = serde_json::from_str(&first.to_json().unwrap()).unwrap();
    assert_eq!(*ManifestBuilder::from(read.clone()).build().unwrap(), *first);

    let second = ManifestBuilder::from(read)
        .label("Renamed")
        .when_some(Some("A book"), ManifestBuilder::summary)
        .when_some(None::<&str>, ManifestBuilder::summary)
        .insert_canvas(0, jpeg("cover", 9, 9))
        .edit(|manifest| drop(manifest.extensions.insert("shelf", 13)))
        .build()
        .unwrap();
    assert_eq!(second.items[1], first.items[0]);
    assert_ne!(second.items[0].id, second.items[1].id);
    let json = to_json(&second);
    assert_eq!(
        (&json["label"], &json["summary"], &json["shelf"]),
        (&json!({ "none": ["Renamed"] }), &json!({ "none": ["A book"] }), &json!(13))
    );
}

#[test]
fn an_extension_cannot_stand_in_for_a_property() {
    let error = book().canvas(jpeg("a", 9, 9)).extension("summary", 5).build().unwrap_err();
    assert_eq!(summarise(error.errors()), [(Rule::WrongValueType, "/summary")]);
}

#[test]
fn the_contexts_that_are_needed_go_to_the_top_once() {
    let login = AuthService::active("https://example.org/login", "Sign in").with_token("https://example.org/token");
    let canvas = CanvasBuilder::new(10, 10)
        .context("https://example.org/context.json")
        .nav_place(Feature::new(Geometry::point(4.5, 51.9)))
        .paint(jpeg("a", 10, 10).service(AuthService::probe("https://example.org/probe", login)))
        .annotation(AnnotationBuilder::supplementing("word").text_granularity(TextGranularity::Word));
    let built = book()
        .service(SearchService::v2("https://example.org/search"))
        .canvases([canvas.clone(), canvas])
        .build()
        .unwrap();
    let own = "https://example.org/context.json";
    let expected =
        [own, Context::NAV_PLACE, Context::AUTH_2, Context::TEXT_GRANULARITY, Context::SEARCH_2, Context::PRESENTATION];
    assert_eq!(to_json(&built)["@context"], json!(expected));
    assert_eq!(built.to_json().unwrap().matches("@context").count(), 1);
}

#[test]
fn parts_of_canvases_are_written_as_each_place_requires() {
    let film = ContentBuilder::video("https://example.org/film.mp4").format("video/mp4").size(640, 360).duration(60);
    let (time, region) = (TimeSpan::new(5, 10), Region::percent(0.0, 0.0, 50.0, 50.0));
    let canvas = CanvasBuilder::from_content(film)
        .key("reel")
        .painting(AnnotationBuilder::painting(jpeg("logo", 64, 36)).on((time, region)).time_mode(TimeMode::Loop))
        .annotation(
            AnnotationBuilder::commenting("Here")
                .select(PointSelector::at(1, 2))
                .creator(Party::new("Software", "ocr")),
        )
        .annotation(AnnotationBuilder::tagging("There").select(SvgSelector::new("<svg/>")));
    let built = book()
        .start(CanvasRef::key("reel").time(time))
        .range(
            RangeBuilder::new("Part").canvas(CanvasRef::position(1).time(time)).part(CanvasRef::key("reel").at_time(7)),
        )
        .canvas(canvas)
        .build()
        .unwrap();

    let (json, reel) = (to_json(&built), format!("{ID}/canvas/reel"));
    assert_eq!(json["items"][0]["items"][0]["items"][1]["target"], format!("{reel}#t=5,10&xywh=percent:0,0,50,50"));
    let comments = &json["items"][0]["annotations"];
    assert_eq!((comments.as_array().unwrap().len(), comments[0]["items"].as_array().unwrap().len()), (1, 2));
    let point =
        json!({ "type": "SpecificResource", "source": reel, "selector": { "type": "PointSelector", "x": 1, "y": 2 } });
    assert_eq!(comments[0]["items"][0]["target"], point);
    assert_eq!((&json["start"]["source"], &json["start"]["selector"]["value"]), (&json!(reel), &json!("t=5,10")));
    assert_eq!(json["structures"][0]["items"][0], json!({ "id": format!("{reel}#t=5,10"), "type": "Canvas" }));
    assert_eq!(json["structures"][0]["items"][1]["id"], format!("{ID}/part/0.r1.2"));
}

#[test]
fn a_collection_lists_manifests_by_label_and_thumbnail() {
    let draft = book().summary("Left out").canvas(CanvasBuilder::from_service(&service(Level::One))).auto_thumbnails();
    let built = draft.clone().build().unwrap();
    let entry = json!({ "id": ID, "type": "Manifest", "label": { "en": ["Book"] }, "thumbnail": built.thumbnail });
    let books = CollectionBuilder::new("https://example.org/books", "Books")
        .member(&built)
        .member(draft)
        .member(built.into_document())
        .member(ManifestBuilder::new("https://example.org/other", "Other").nav_date(DateTime::from_date(1804, 1, 1)))
        .member(CollectionBuilder::new("https://example.org/maps", "Maps"))
        .auto_thumbnails()
        .build()
        .unwrap();
    let json = to_json(&books);
    let other = json!({ "id": "https://example.org/other", "type": "Manifest", "label": { "none": ["Other"] }, "navDate": "1804-01-01T00:00:00Z" });
    let maps = json!({ "id": "https://example.org/maps", "type": "Collection", "label": { "none": ["Maps"] } });
    assert_eq!(json["items"], json!([entry, entry, entry, other, maps]));
    assert_eq!(json["thumbnail"], entry["thumbnail"]);
    assert_eq!(
        summarise(books.warnings()),
        [(Rule::MissingMemberThumbnail, "/items/3"), (Rule::MissingMemberThumbnail, "/items/4")]
    );
}

#[test]
fn no_number_that_json_lacks_gets_through() {
    let canvas = || CanvasBuilder::new(10, 10).duration(10);
    let outcomes = [
        book().canvas(canvas().annotation(AnnotationBuilder::tagging("a").select(PointSelector::at_time(f64::NAN)))),
        book().canvas(canvas().annotation(AnnotationBuilder::tagging("a").on(TimeSpan::starting_at(f64::INFINITY)))),
        book().canvas(canvas().annotation_page(AnnotationPageBuilder::new().start_index(f64::NAN))),
        book().canvas(canvas().nav_place(Feature::new(Geometry::point(f64::NAN, 0.0)))),
        book().canvas(canvas()).range(
            RangeBuilder::new("a").canvas(1).supplementary(AnnotationCollectionBuilder::new(IMAGE).total(f64::NAN)),
        ),
        book().canvas(
            canvas().paint(SpecificResourceBuilder::new(jpeg("a", 1, 1)).selector(PointSelector::at_time(f64::NAN))),
        ),
    ];
    for (number, builder) in outcomes.into_iter().enumerate() {
        assert!(builder.deny(Rule::InvalidFragment).build().is_err(), "case {number}");
    }
}
