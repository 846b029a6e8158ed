//! From an info.json to a Canvas and its thumbnail.

use crate::*;
use iiif_builder::image::{Request, Scale, base_uri};
use serde_json::json;

const SIZES: [(u32, u32); 4] = [(63, 84), (126, 168), (252, 336), (1500, 2000)];

fn painted(info: &ImageService) -> (Value, Value) {
    let canvas = to_json(&book().canvas(CanvasBuilder::from_service(info)).build().unwrap().items[0]);
    (json!([canvas["width"], canvas["height"]]), canvas["items"][0]["items"][0]["body"].clone())
}

#[test]
fn a_version_3_info_makes_a_canvas() {
    let (size, body) = painted(&info(json!({
        "@context": "http://iiif.io/api/image/3/context.json", "id": format!("{IMAGE}/"), "type": "ImageService3",
        "protocol": "http://iiif.io/api/image", "profile": "level2", "width": 3000, "height": 4000, "maxWidth": 1000,
        "tiles": [{ "width": 512, "scaleFactors": [1, 2] }],
    })));
    assert_eq!(size, json!([3000, 4000]));
    let service = json!({ "id": IMAGE, "type": "ImageService3", "profile": "level2", "width": 3000, "height": 4000, "maxWidth": 1000 });
    let id = format!("{IMAGE}/full/max/0/default.jpg");
    assert_eq!(
        body,
        json!({ "id": id, "type": "Image", "format": "image/jpeg", "width": 750, "height": 1000, "service": [service] })
    );
}

#[test]
fn a_version_2_info_makes_a_canvas_in_its_own_form() {
    let level = "http://iiif.io/api/image/2/level1.json";
    let version_2 = |limits: Value| {
        info(
            json!({ "@context": "http://iiif.io/api/image/2/context.json", "@id": IMAGE, "width": 3000, "height": 4000, "profile": [level, limits] }),
        )
    };
    let (_, body) = painted(&version_2(json!({})));
    assert_eq!(body["id"], format!("{IMAGE}/full/full/0/default.jpg"));
    assert_eq!(body["service"], json!([{ "@id": IMAGE, "@type": "ImageService2", "profile": level }]));
    assert_eq!(painted(&version_2(json!({ "maxArea": 120000 }))).1["id"], format!("{IMAGE}/full/300,/0/default.jpg"));
}

#[test]
fn an_unusable_service_is_one_error_that_says_why() {
    let level_1 = service(Level::One);
    for (canvas, reason) in [
        (CanvasBuilder::from_service(&ImageService::v3(IMAGE, Level::One)), "`width` and `height`"),
        (CanvasBuilder::from_service(&info(json!({ "id": IMAGE, "width": 1, "height": 1 }))), "version"),
        (CanvasBuilder::new(1, 1).paint(ContentBuilder::from_request(&level_1, &Request::new().rotate(90))), "rotate"),
        (
            CanvasBuilder::new(1, 1)
                .paint(ContentBuilder::from_request(&level_1, &Request::new().scale(Scale::Width(3001)))),
            "enlarge",
        ),
    ] {
        let error = book().canvas(canvas).build().unwrap_err();
        assert_eq!(summarise(error.errors()), [(Rule::UnusableService, "/items/0/items/0/items/0/body")]);
        assert!(error.errors()[0].message().contains(reason), "{error}");
    }
}

#[test]
fn an_identifier_is_encoded_once() {
    let info = ImageService::v3(base_uri("https://example.org/iiif", "box 4/ö%.tif"), Level::One).with_size(3000, 4000);
    let built = book().canvas(CanvasBuilder::from_service(&info)).auto_thumbnails().deny_warnings().build().unwrap();
    assert_eq!(built.thumbnail[0].id, "https://example.org/iiif/box%204%2F%C3%B6%25.tif/full/250,/0/default.jpg");
}

#[test]
fn each_way_of_declaring_a_thumbnail() {
    let info = service(Level::One).with_sizes(SIZES);
    let sizes = |count: usize| {
        Value::from_iter(SIZES[..count].iter().map(|(width, height)| json!({ "width": width, "height": height })))
    };
    let thumbnail = |size: &str, width: u32, height: u32, service: Value| {
        let id = format!("{IMAGE}/full/{size}/0/default.jpg");
        json!({ "id": id, "type": "Image", "format": "image/jpeg", "width": width, "height": height, "service": [service] })
    };
    let with_sizes =
        |level: &str, sizes: Value| json!({ "id": IMAGE, "type": "ImageService3", "profile": level, "sizes": sizes });
    for (builder, expected) in [
        (
            ThumbnailBuilder::from_service(&info),
            thumbnail("250,", 250, 333, json!({ "id": IMAGE, "type": "ImageService3", "profile": "level1" })),
        ),
        (ThumbnailBuilder::with_sizes(&info), thumbnail("252,336", 252, 336, with_sizes("level1", sizes(4)))),
        (ThumbnailBuilder::with_sizes(&info).width(600), thumbnail("600,", 600, 800, with_sizes("level1", sizes(4)))),
        (ThumbnailBuilder::level0(&info).width(600), thumbnail("252,336", 252, 336, with_sizes("level0", sizes(4)))),
        (
            ThumbnailBuilder::level0(&info).only_sizes(|size| size.width < 200),
            thumbnail("126,168", 126, 168, with_sizes("level0", sizes(2))),
        ),
    ] {
        let built = book().canvas(CanvasBuilder::new(3, 4)).thumbnail(builder).deny_warnings().build().unwrap();
        assert_eq!(to_json(&built.thumbnail), json!([expected]));
    }
}

#[test]
fn the_id_is_an_image_that_the_service_has() {
    let tiles = iiif_builder::service::Tiles::new(512, [1, 2, 4, 8]);
    for (info, request, size) in [
        (ImageService::v3(IMAGE, Level::One).with_size(200, 100), "/full/max/0/default.jpg", (200, 100)),
        (ImageService::v3(IMAGE, Level::One).with_size(1000, 40_000), "/full/100,/0/default.jpg", (100, 4000)),
        (ImageService::v3(IMAGE, Level::One).with_sizes([(600, 800)]), "/full/250,/0/default.jpg", (250, 333)),
        (service(Level::Two), "/full/250,333/0/default.jpg", (250, 333)),
        (service(Level::Zero).with_sizes([(90, 120), (700, 933)]), "/full/700,933/0/default.jpg", (700, 933)),
        (service(Level::Zero).with_tiles(tiles), "/full/375,500/0/default.jpg", (375, 500)),
        (ImageService::v2(IMAGE, Level::Zero).with_sizes(SIZES), "/full/252,/0/default.jpg", (252, 336)),
    ] {
        let built = book()
            .canvas(CanvasBuilder::new(3, 4))
            .thumbnail(ThumbnailBuilder::from_service(&info))
            .deny_warnings()
            .build()
            .unwrap();
        assert_eq!((request_of(&built.thumbnail[0].id), built.thumbnail[0].size()), (request, Some(size.into())));
    }
}

#[test]
fn a_service_without_a_small_image_gives_a_warning_and_no_thumbnail() {
    for info in
        [service(Level::Zero), service(Level::Zero).with_sizes([(1500, 2000)]), ImageService::v3(IMAGE, Level::One)]
    {
        assert!(ThumbnailBuilder::from_service(&info).build().is_err());
        let canvas = CanvasBuilder::new(3, 4).thumbnail(ThumbnailBuilder::from_service(&info));
        let built = book().canvas(canvas).allow(Rule::MissingThumbnail).build().unwrap();
        assert!(built.items[0].thumbnail.is_absent());
        assert_eq!(summarise(built.warnings()), [(Rule::ThumbnailNotDerived, "/items/0")]);
    }
}
