//! `check_url`, `locate` and `at_size`.

use crate::*;
use iiif_builder::Content;
use iiif_builder::image::{Request, Scale, Version};

fn info(json: Value) -> ImageService {
    serde_json::from_value(json).unwrap()
}

fn sized(level: u8, mut more: Value) -> ImageService {
    (more["width"], more["height"]) = (1200.into(), 1600.into());
    info(service(level, more))
}

fn version_1(level: u8) -> ImageService {
    let profile = format!("http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level{level}");
    let context = "http://library.stanford.edu/iiif/image-api/1.1/context.json";
    ImageService::from_json(
        json!({"@context": context, "@id": BASE, "profile": profile, "width": 1200, "height": 1600}).to_string(),
    )
    .unwrap()
}

#[test]
fn a_refusal_says_why() {
    let version_2 = ImageService::v2(BASE, Level::Two).with_size(1200, 1600);
    for (info, request, reason) in [
        (sized(1, json!({})), "full/!200,200/0/default.jpg", "without `sizeByConfinedWh`"),
        (sized(1, json!({})), "full/pct:10/0/default.jpg", "without `sizeByPct`"),
        (sized(1, json!({})), "pct:0,0,5,5/max/0/default.jpg", "without `regionByPct`"),
        (sized(1, json!({})), "full/max/0/default.png", "the format \"png\""),
        (sized(2, json!({})), "full/1201,/0/default.jpg", "would enlarge the 1200×1600 image"),
        (sized(2, json!({})), "full/pct:101/0/default.jpg", "would enlarge"),
        (sized(2, json!({})), "full/^1201,/0/default.jpg", "without `sizeUpscaling`"),
        (sized(2, json!({})), "1200,0,9,9/max/0/default.jpg", "outside the 1200×1600 image"),
        (sized(2, json!({})), "0,0,9.5,9/max/0/default.jpg", "whole pixels"),
        (sized(2, json!({})), "full/max/45/default.jpg", "rotate by 45"),
        (sized(2, json!({})), "full/max/!0/default.jpg", "mirror"),
        (sized(2, json!({})), "full/max/0/native.jpg", "the quality \"native\""),
        (sized(2, json!({})), "full/full/0/default.jpg", "calls the whole size `max`"),
        (sized(2, json!({})), "full/max/default.jpg", "not an image request"),
        (sized(2, json!({"maxWidth": 800})), "full/700,/0/default.jpg", "allow 600×800"),
        (version_2.clone(), "full/^600,/0/default.jpg", "has no `^`"),
        (version_2, "square/full/0/default.jpg", "without `regionSquare`"),
        (version_1(2), "full/full/0/default.jpg", "the quality \"default\""),
        (version_1(2), "full/max/0/native.jpg", "calls the whole size `full`"),
    ] {
        let message = info.check_url(&url(request)).unwrap_err().to_string();
        assert!(message.contains(reason), "{request}: {message}");
    }
}

#[test]
fn a_request_is_put_in_the_form_that_the_service_takes() {
    let enlarging = sized(2, json!({"extraFeatures": ["sizeUpscaling"], "maxWidth": 4000}));
    for (info, request, written, size) in [
        (ImageService::v3(BASE, Level::One), "full/600,/0/default.jpg", "full/600,/0/default.jpg", None),
        (ImageService::v3(BASE, Level::One), "5,5,60,60/30,/0/default.jpg", "5,5,60,60/30,/0/default.jpg", None),
        (version_1(1), "full/!300,300/0/default.jpg", "full/225,/0/native.jpg", Some((225, 300))),
        (version_1(2), "full/max/0/gray.png", "full/full/0/grey.png", Some((1200, 1600))),
        (enlarging.clone(), "full/^1500,/0/default.jpg", "full/%5E1500,/0/default.jpg", Some((1500, 2000))),
        (enlarging, "full/^600,/0/default.jpg", "full/600,800/0/default.jpg", Some((600, 800))),
    ] {
        let image = info.locate(&request.parse::<Request>().unwrap()).unwrap();
        assert_eq!((image.id.to_string(), image.size), (url(written), size.map(Into::into)));
        assert_eq!(info.check_url(image.id.as_str()), Ok(image));
    }
    assert!(version_1(1).version() == Some(Version::V1) && Version::V1 < Version::V2);
}

#[test]
fn a_service_is_known_by_any_spelling_of_its_address() {
    let info = ImageService::v3("https://example.org/iiif/a%2fb~", Level::One);
    let is_own = |base: &str| info.check_url(&format!("{base}/full/max/0/default.jpg")).is_ok();
    assert!(is_own("HTTPS://Example.org:443/iiif/a%2Fb%7E"));
    assert!(!is_own("https://example.org:444/iiif/a%2fb~") && !is_own("https://example.org/iiif/a/b~"));

    let in_query = ImageService::v2("https://example.org/iipsrv.fcgi?IIIF=map.tif", Level::Two);
    assert!(in_query.check_url("https://example.org/iipsrv.fcgi?IIIF=map.tif/full/90,/90/gray.png").is_ok());
}

#[test]
fn an_image_at_another_size_keeps_its_region_and_rotation() {
    let at = |image: Value, scale| {
        serde_json::from_value::<Content>(image).unwrap().at_size(scale).map(|image| image.id.to_string())
    };
    let turned = image("0,0,800,400/max/90/default.jpg", Some((400, 800)), service(2, json!({})));
    assert_eq!(at(turned, Scale::Width(100)), Ok(url("0,0,800,400/200,100/90/default.jpg")));

    let sizes = json!({"sizes": [{"width": 150, "height": 200}, {"width": 600, "height": 800}]});
    let files = image("full/max/0/default.jpg", Some((1200, 1600)), service(0, sizes));
    assert_eq!(at(files.clone(), Scale::Within((700, 700).into())), Ok(url("full/150,200/0/default.jpg")));
    assert!(at(files, Scale::Width(700)).is_err());

    let plain = json!({"id": url("a.jpg"), "type": "Image", "width": 30, "height": 40});
    assert_eq!(at(plain.clone(), Scale::Within((700, 700).into())), Ok(url("a.jpg")));
    assert!(at(plain, Scale::Width(15)).is_err());
}
