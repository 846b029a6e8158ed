//! `auto_thumbnails`.

use crate::*;
use iiif_builder::image::Request;
use iiif_builder::selector::ImageApiSelector;

fn page(name: &str) -> CanvasBuilder {
    CanvasBuilder::from_service(&ImageService::v3(format!("{IMAGE}{name}"), Level::One).with_size(3000, 4000)).key(name)
}

/// The thumbnail of one Canvas, or the reason why it has none.
fn derived(canvas: impl Into<iiif_builder::Canvas>) -> Result<String, String> {
    let built = book().canvas(canvas).auto_thumbnails().build().unwrap();
    match built.items[0].thumbnail.first() {
        Some(thumbnail) => {
            assert_eq!(built.warnings(), []);
            Ok(format!("{} {}", request_of(&thumbnail.id), thumbnail.size().unwrap()))
        }
        None => Err(built
            .warnings()
            .iter()
            .find(|warning| warning.rule() == Rule::ThumbnailNotDerived)
            .unwrap()
            .message()
            .to_owned()),
    }
}

#[test]
fn the_manifest_takes_its_cover_then_its_start_then_its_first_canvas() {
    let pages = || book().auto_thumbnails().canvases(["a", "b", "c"].map(page));
    let shown = |builder: ManifestBuilder| {
        request_of(&builder.deny_warnings().build().unwrap().thumbnail[0].id)[..1].to_owned()
    };
    assert_eq!(shown(pages()), "a");
    assert_eq!(shown(pages().start(CanvasRef::key("b"))), "b");
    assert_eq!(shown(pages().start(CanvasRef::key("b")).auto_thumbnails_with(AutoThumbnails::new().cover("c"))), "c");
    assert_eq!(shown(pages().auto_thumbnails_with(AutoThumbnails::new().cover(format!("{ID}/canvas/b")))), "b");
    let error = pages().auto_thumbnails_with(AutoThumbnails::new().cover("z")).build().unwrap_err();
    assert_eq!(summarise(error.errors()), [(Rule::UnknownCanvas, "")]);
}

#[test]
fn it_never_overwrites_and_changes_nothing_else() {
    let draft =
        book().thumbnail(jpeg("own", 200, 200)).canvas(page("a").thumbnail(jpeg("mine", 200, 200))).canvas(page("b"));
    let mut before = draft.clone().build().unwrap().into_document();
    let after = draft.auto_thumbnails().build().unwrap();
    assert_eq!(after.items[1].thumbnail.len(), 1);
    before.items[1].thumbnail = after.items[1].thumbnail.clone();
    assert_eq!(before, *after);
    assert_eq!(*ManifestBuilder::from(before).auto_thumbnails().build().unwrap(), *after);
}

#[test]
fn each_option_of_a_choice_gets_one_and_the_canvas_that_of_the_first() {
    let option = |name: &str| {
        ContentBuilder::from_service(&ImageService::v3(format!("{IMAGE}{name}"), Level::One).with_size(500, 500))
    };
    let built =
        book().canvas(ChoiceBuilder::new(["a", "b"].map(option))).auto_thumbnails().deny_warnings().build().unwrap();
    let canvas = to_json(&built.items[0]);
    let options = &canvas["items"][0]["items"][0]["body"]["items"];
    assert_eq!(options[1]["thumbnail"][0]["id"], format!("{IMAGE}b/full/250,/0/default.jpg"));
    assert_eq!(canvas["thumbnail"], options[0]["thumbnail"]);
}

#[test]
fn it_shows_what_is_painted() {
    let (whole, region) = (|| ContentBuilder::from_service(&service(Level::Two)), Region::pixels(0, 0, 1000, 500));
    let selected = |selector: ImageApiSelector| SpecificResourceBuilder::new(whole()).selector(selector);
    let cropped = Ok("/0,0,1000,500/250,125/0/default.jpg 250×125".to_owned());
    assert_eq!(derived(selected(ImageApiSelector::new().with_region(region))), cropped);
    assert_eq!(derived(SpecificResourceBuilder::new(whole()).selector(region)), cropped);
    assert_eq!(derived(ContentBuilder::from_request(&service(Level::Two), &Request::new().crop(region))), cropped);
    assert_eq!(
        derived(selected(ImageApiSelector::new().with_rotation(90))).unwrap(),
        "/full/188,250/90/default.jpg 250×188"
    );

    let composed = CanvasBuilder::new(3000, 4000).paint_on(region, jpeg("stamp", 100, 50)).paint(whole());
    assert_eq!(derived(composed).unwrap(), "/full/250,333/0/default.jpg 250×333");
}

#[test]
fn it_uses_what_is_small_already() {
    assert_eq!(derived(jpeg("small", 300, 400)).unwrap(), "https://example.org/small.jpg 300×400");
    assert_eq!(
        derived(jpeg("big", 3000, 4000).thumbnail(jpeg("own", 150, 200))).unwrap(),
        "https://example.org/own.jpg 150×200"
    );
    let sound = ContentBuilder::sound("https://example.org/a.mp3").duration(9);
    assert_eq!(
        derived(CanvasBuilder::from_content(sound).accompanying_canvas(page("a"))).unwrap(),
        "a/full/250,/0/default.jpg 250×333"
    );
    let level_0 = service(Level::Zero).with_sizes([(126, 168), (252, 336)]);
    assert_eq!(derived(CanvasBuilder::from_service(&level_0)).unwrap(), "/full/252,336/0/default.jpg 252×336");
    // Only the painted size is known, so `max` could be anything.
    let scaled = ContentBuilder::image(format!("{IMAGE}/full/200,/0/default.jpg")).format("image/jpeg").size(200, 100);
    assert_eq!(
        derived(scaled.service(ImageService::v3(IMAGE, Level::One))).unwrap(),
        "/full/200,/0/default.jpg 200×100"
    );
}

#[test]
fn it_says_why_it_cannot() {
    let halves = [0, 10].into_iter().fold(CanvasBuilder::new(20, 10), |canvas, x| {
        canvas.paint_on(Region::pixels(x, 0, 10, 10), jpeg("half", 10, 10))
    });
    let unsized_image =
        ContentBuilder::image(format!("{IMAGE}/full/max/0/default.jpg")).service(ImageService::v3(IMAGE, Level::One));
    for (canvas, reason) in [
        (CanvasBuilder::from_content(jpeg("big", 3000, 4000)), "a 3000×4000 file with no image service"),
        (CanvasBuilder::from_service(&service(Level::Zero)), "lists no size"),
        (CanvasBuilder::new(3000, 4000).paint(unsized_image), "`width` and `height`"),
        (CanvasBuilder::timed(9), "shows no image"),
        (halves, "none of them fills it"),
    ] {
        let message = derived(canvas).unwrap_err();
        assert!(message.contains(reason), "{message}");
    }
}
