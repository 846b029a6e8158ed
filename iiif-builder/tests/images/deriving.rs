//! Thumbnails for images that are described in part, cropped, limited or restricted.

use crate::*;
use iiif_builder::service::{AuthService, Tiles};

const WHOLE: &str = "full/max/0/default.jpg";

/// The request and size of the thumbnail of a 1200×1600 Canvas, which the Manifest also gets.
fn derived(body: Value) -> Option<String> {
    let mut manifest = manifest((1200, 1600), body);
    assert_eq!(derive(&mut manifest), []);
    assert_eq!(manifest.thumbnail, manifest.items[0].thumbnail);
    let thumbnail = manifest.thumbnail.first()?;
    Some(format!("{} {}", thumbnail.id.as_str().trim_start_matches(BASE), thumbnail.size()?))
}

fn part(source: Value, selector: Value) -> Value {
    json!({"type": "SpecificResource", "source": source, "selector": selector})
}

fn book() -> ManifestBuilder {
    ManifestBuilder::new("https://example.org/book", "Book").auto_thumbnails()
}

fn rules(built: &Built<Manifest>) -> Vec<Rule> {
    built.warnings().iter().map(Finding::rule).collect()
}

#[test]
fn it_asks_only_for_what_is_sure_to_be_served() {
    let sized = |level| service(level, json!({"width": 1200, "height": 1600}));
    let bare = |level| service(level, json!({}));
    let untyped = json!({"@id": BASE, "@type": "Service", "profile": "http://iiif.io/api/image/2/level1.json"});
    for (body, expected) in [
        (image(WHOLE, None, bare(2)), "/full/!250,333/0/default.jpg 250×333"),
        (image("full/200,/0/default.jpg", None, bare(1)), "/full/200,/0/default.jpg 200×267"),
        (image(WHOLE, Some((200, 260)), bare(1)), "/full/200,/0/default.jpg 200×260"),
        (image("full/full/0/default.jpg", Some((1200, 1600)), untyped), "/full/250,/0/default.jpg 250×333"),
        (
            image("1100,0,600,800/max/0/default.jpg", Some((100, 800)), bare(1)),
            "/1100,0,600,800/100,/0/default.jpg 100×800",
        ),
        (
            image(&format!("{WHOLE}#xywh=0,0,500,400"), Some((1200, 1600)), sized(1)),
            "/0,0,500,400/250,/0/default.jpg 250×200",
        ),
        (image(WHOLE, None, service(1, json!({"width": 40_000, "height": 50}))), "/full/800,/0/default.jpg 800×1"),
        (
            image(WHOLE, None, service(1, json!({"width": 1200, "height": 1600, "maxWidth": 300}))),
            "/full/max/0/default.jpg 225×300",
        ),
        (
            image(WHOLE, Some((1200, 1600)), service(0, json!({"extraFeatures": ["sizeByW"]}))),
            "/full/250,/0/default.jpg 250×333",
        ),
    ] {
        assert_eq!(derived(body).as_deref(), Some(expected));
    }
}

#[test]
fn a_region_of_a_scaled_copy_is_mapped_and_an_unknown_part_gets_none() {
    let half = |service| image("full/600,/0/default.jpg", Some((600, 800)), service);
    let quarter = json!({"type": "FragmentSelector", "value": "xywh=300,400,300,400"});
    let sized = || service(1, json!({"width": 1200, "height": 1600}));
    assert_eq!(derived(part(half(sized()), quarter.clone())).unwrap(), "/600,800,600,800/250,/0/default.jpg 250×333");
    assert_eq!(
        derived(part(half(service(2, json!({}))), quarter.clone())).unwrap(),
        "/pct:50,50,50,50/250,333/0/default.jpg 250×333"
    );
    assert_eq!(derived(part(half(service(1, json!({}))), quarter.clone())), None);
    assert_eq!(derived(part(part(half(sized()), quarter.clone()), quarter)), None);
    assert_eq!(
        derived(part(half(sized()), json!({"type": "SvgSelector", "value": "<svg><circle r='9'/></svg>"}))),
        None
    );
}

#[test]
fn a_poor_thumbnail_is_not_copied() {
    let poor = || ContentBuilder::image(url(WHOLE));
    let info = ImageService::v3(BASE, Level::One).with_size(3000, 4000);
    let built = book().canvas(CanvasBuilder::from_service(&info).thumbnail(poor())).build().unwrap();
    assert_eq!(built.thumbnail[0].id, url("full/250,/0/default.jpg").as_str());

    let built = book().canvas(CanvasBuilder::new(3, 4).thumbnail(poor())).build().unwrap();
    assert!(built.thumbnail.is_empty() && rules(&built).contains(&Rule::ThumbnailNotDerived));
}

#[test]
fn a_plain_file_will_do_if_the_checker_takes_it_as_a_thumbnail() {
    let file = |name: &str, width, height| json!({"id": url(name), "type": "Image", "width": width, "height": height});
    assert_eq!(derived(file("poster.jpg", 640, 360)).unwrap(), "/poster.jpg 640×360");
    assert_eq!(derived(file("poster.jpg", 1920, 1080)), None);
    assert_eq!(derived(file("poster.tif", 640, 360)), None);
}

#[test]
fn a_canvas_from_a_service_gets_a_size_that_is_ready() {
    let info = ImageService::v3(BASE, Level::One).with_size(3000, 4000).with_sizes([(126, 168), (252, 336)]);
    let built = book().canvas(CanvasBuilder::from_service(&info)).deny_warnings().build().unwrap();
    assert_eq!(built.thumbnail[0].id, url("full/252,336/0/default.jpg").as_str());
}

#[test]
fn a_service_with_only_tiles_gives_the_tile_that_covers_the_image() {
    let built = |factors: &[u32]| {
        let info =
            ImageService::v3(BASE, Level::Zero).with_size(1201, 803).with_tiles(Tiles::new(512, factors.to_vec()));
        book().canvas(CanvasBuilder::from_service(&info)).build().unwrap()
    };
    let covered = built(&[1, 2, 4]);
    assert_eq!(covered.thumbnail[0].id, url("full/301,201/0/default.jpg").as_str());
    assert_eq!(rules(&covered), [Rule::Level0FullImage]);
    let uncovered = built(&[1, 2]);
    assert!(uncovered.thumbnail.is_empty() && rules(&uncovered).contains(&Rule::ThumbnailNotDerived));
}

#[test]
fn an_info_stands_in_for_a_service_that_says_too_little() {
    let settings =
        AutoThumbnails::new().with_info([ImageService::v3(format!("{BASE}/"), Level::One).with_size(1200, 1600)]);
    for body in [image(WHOLE, None, service(1, json!({}))), json!({"id": url(WHOLE), "type": "Image"})] {
        assert_eq!(derived(body.clone()), None);
        let mut manifest = manifest((3, 4), body);
        let painted = manifest.items[0].items.clone();
        settings.apply(&mut manifest);
        assert_eq!(manifest.thumbnail[0].id, url("full/250,/0/default.jpg").as_str());
        assert_eq!(manifest.items[0].items, painted);
    }
}

#[test]
fn a_restricted_image_on_the_manifest_is_warned_of() {
    let login = || {
        AuthService::cookie_v1("https://example.org/login", "login", "Library").with_token("https://example.org/token")
    };
    let info = |name: &str| ImageService::v3(url(name), Level::One).with_size(3000, 4000);
    let inside = CanvasBuilder::from_service(&info("a").with_service(login()));
    let beside = CanvasBuilder::from_content(ContentBuilder::from_service(&info("a")).service(login()));
    for restricted in [inside, beside] {
        let pages = book().canvas(restricted).canvas(CanvasBuilder::from_service(&info("b")));
        assert_eq!(rules(&pages.clone().build().unwrap()), [Rule::RestrictedThumbnail]);
        assert_eq!(rules(&pages.auto_thumbnails_with(AutoThumbnails::new().cover(2)).build().unwrap()), []);
    }
}

#[test]
fn a_service_of_no_width_is_reported_as_that() {
    let info = ImageService::v3(BASE, Level::One).with_size(0, 4000);
    let error = book().canvas(CanvasBuilder::from_service(&info)).build().unwrap_err();
    assert!(error.errors()[0].message().contains("its `width` is 0"), "{error}");
    assert!(!format!("{error:?}").contains("no image service"), "{error:?}");
}
