//! Image services: their `info.json`, sizes and tiles.

use crate::fixture::*;
use crate::server::Reply;
use iiif_builder::Rule;
use serde_json::{Value, json};

pub const SERVICE: &str = "/items/0/items/0/items/0/body/service/0";
const WHOLE: &str = "/i/full/max/0/default.jpg";

pub fn body(service: Value) -> Value {
    let reference = with(json!({"id": url("/i"), "type": "ImageService3", "profile": "level1"}), service);
    with(image(&url(WHOLE), 600, 800), json!({"service": [reference]}))
}

pub fn site(info: Reply) -> Site {
    Site::default().with(WHOLE, jpeg(600, 800)).with("/i/info.json", info)
}

pub fn described(more: Value) -> Site {
    site(Reply::json(&with(info(&url("/i"), "level1", 600, 800), more)))
}

#[test]
fn a_service_that_is_as_declared_is_sound() {
    described(json!({})).check_body(body(json!({"width": 600, "height": 800}))).assert_sound();
    described(json!({"id": "https://EXAMPLE.org:443/%69/"})).check_body(body(json!({}))).assert_sound();
    described(json!({"width": 3001, "height": 4000})).check_body(body(json!({}))).assert_sound();
    // A service may be called level 0, to keep viewers to its sizes.
    let modest = json!({"profile": "level0", "sizes": [{"width": 150, "height": 200}]});
    described(json!({})).check_body(body(modest)).assert_sound();
}

#[test]
fn an_info_json_must_be_there_and_be_one() {
    let run = |reply| site(reply).check_body(body(json!({})));
    run(Reply::status(404)).assert_only(Rule::BrokenLink, SERVICE, "info.json\" answers 404");
    run(Reply::ok(PAGE)).assert_only(Rule::LinkIsHtml, SERVICE, "HTML");
    run(Reply::json(&json!({"error": "none"}))).assert_only(Rule::InvalidImageInfo, SERVICE, "no id");
    described(json!({"width": 0})).check_body(body(json!({}))).assert_only(Rule::InvalidImageInfo, SERVICE, "`width`");
}

#[test]
fn each_difference_from_the_document_is_reported() {
    let differs = |info, declared, words| {
        described(info).check_body(body(declared)).assert_only(Rule::ImageInfoMismatch, SERVICE, words);
    };
    differs(json!({"id": "http://example.org/i"}), json!({}), "has the id \"http://example.org/i\"");
    differs(json!({"profile": "level0"}), json!({}), "is of level 0, but the document says 1");
    differs(json!({"width": 800, "height": 600}), json!({}), "not the shape");
    differs(json!({}), json!({"width": 1200, "height": 1600}), "write \"width\": 600");
    let old = json!({
        "@context": "http://iiif.io/api/image/2/context.json", "@id": url("/i"),
        "protocol": "http://iiif.io/api/image",
        "profile": ["http://iiif.io/api/image/2/level1.json"], "width": 600, "height": 800,
    });
    site(Reply::json(&old)).check_body(body(json!({}))).assert_only(Rule::ImageInfoMismatch, SERVICE, "Image API 2");
}

#[test]
fn json_needs_a_cors_header_on_each_answer_and_an_image_does_not() {
    let bare = Reply::ok(info(&url("/i"), "level1", 600, 800).to_string());
    let allowing = |origin| bare.clone().header("access-control-allow-origin", origin);
    let run = |site: Site| site.check_body(body(json!({})));
    run(site(allowing("https://viewer.example"))).assert_sound();
    run(site(bare.clone())).assert_only(Rule::MissingCors, SERVICE, "no `Access-Control-Allow-Origin`");
    run(site(allowing("https://example.org"))).assert_only(Rule::MissingCors, SERVICE, "set to");
    run(site(allowing("*").cors())).assert_only(Rule::MissingCors, SERVICE, "\"*, *\"");
    let moved = site(Reply::status(301).header("location", "/j/info.json")).with("/j/info.json", allowing("*"));
    run(moved).assert_only(Rule::MissingCors, SERVICE, "at \"https://example.org/i/info.json\"");
}

#[test]
fn the_sizes_and_two_tiles_of_a_level_0_service_are_tried() {
    let lists = json!({
        "profile": "level0", "sizes": [{"width": 150, "height": 200}], "tiles": [{"width": 256, "scaleFactors": [1, 2]}],
    });
    let samples = [
        ("/i/full/150,200/0/default.jpg", jpeg(150, 200)),
        ("/i/0,0,256,256/256,256/0/default.jpg", jpeg(256, 256).cors()),
        ("/i/0,0,512,512/256,256/0/default.jpg", jpeg(256, 256).cors()),
    ];
    let whole = samples.iter().fold(described(lists), |site, (path, reply)| site.with(path, reply.clone()));
    let run =
        |site: Site| site.check_body(body(json!({"profile": "level0", "sizes": [{"width": 150, "height": 200}]})));
    run(whole.clone()).assert_sound();
    for (path, _) in samples {
        run(whole.clone().with(path, Reply::status(404))).assert_only(Rule::ListedImageMissing, SERVICE, path);
        run(whole.clone().with(path, jpeg(40, 40).cors())).assert_only(Rule::ServedSizeMismatch, SERVICE, path);
    }
    let more = json!({"profile": "level0", "sizes": [{"width": 300, "height": 400}]});
    whole.check_body(body(more)).assert_only(Rule::ListedImageMissing, SERVICE, "300,400");
}

#[test]
fn a_service_that_scales_is_asked_for_one_tile_at_the_documents_address() {
    let lists = json!({
        "id": "https://elsewhere.example/i",
        "sizes": [{"width": 150, "height": 200}], "tiles": [{"width": 256, "scaleFactors": [1, 2]}],
    });
    let run = described(lists).check_body(body(json!({})));
    assert_eq!(run.asked, ["/i/0,0,256,256/256,256/0/default.jpg", WHOLE, "/i/info.json"]);
    assert_eq!(run.rules(), [Rule::ImageInfoMismatch, Rule::ListedImageMissing]);
}

#[test]
fn a_whole_image_that_is_kept_under_its_pixels_is_named() {
    let in_pixels = "/i/0,0,600,800/600,800/0/default.jpg";
    let site = described(json!({"profile": "level0", "tiles": [{"width": 1024, "scaleFactors": [1]}]}));
    let run = site
        .with(WHOLE, Reply::status(404))
        .with(in_pixels, jpeg(600, 800))
        .check_body(body(json!({"profile": "level0"})));
    let broken: Vec<_> = run.findings().into_iter().filter(|finding| finding.rule() == Rule::BrokenLink).collect();
    assert!(matches!(broken[..], [finding] if finding.help().contains(in_pixels)), "{broken:#?}");
}

#[test]
fn a_login_that_only_the_info_json_declares_excuses_its_images() {
    let login = json!({"@id": url("/login"), "profile": "http://iiif.io/api/auth/1/login"});
    let refusal = |more| Reply { status: 401, ..Reply::json(&with(info(&url("/i"), "level1", 600, 800), more)) };
    let run = |info| site(info).with(WHOLE, Reply::status(401)).check_body(body(json!({})));
    let declared = run(refusal(json!({"service": login})));
    declared.assert_sound();
    assert_eq!(declared.tally.behind_login, 2);
    assert_eq!(run(refusal(json!({}))).rules(), [Rule::LinkUnreachable; 2]);
}

#[test]
fn an_info_json_needs_its_protocol_and_context() {
    for key in ["protocol", "@context"] {
        let mut lacking = info(&url("/i"), "level1", 600, 800);
        lacking.as_object_mut().unwrap().shift_remove(key);
        site(Reply::json(&lacking)).check_body(body(json!({}))).assert_only(Rule::InvalidImageInfo, SERVICE, key);
        let wrong = described(json!({key: "http://iiif.io/api/presentation/3/context.json"}));
        wrong.check_body(body(json!({}))).assert_only(Rule::InvalidImageInfo, SERVICE, key);
    }
}

#[test]
fn image_api_1_is_called_so() {
    let context = "http://library.stanford.edu/iiif/image-api/1.1/context.json";
    let first = json!({"@context": context, "@id": url("/i"), "width": 600, "height": 800});
    let run = site(Reply::json(&first)).check_body(body(json!({})));
    run.assert_only(Rule::ImageInfoMismatch, SERVICE, "is of Image API 1, but the document says 3");
}

#[test]
fn a_tile_as_wide_as_an_image_2_picture_has_the_size_full() {
    let profile = "http://iiif.io/api/image/2/level0.json";
    let narrow = json!({
        "@context": "http://iiif.io/api/image/2/context.json", "@id": url("/i"), "protocol": "http://iiif.io/api/image",
        "profile": [profile], "width": 600, "height": 800, "tiles": [{"width": 700, "scaleFactors": [1]}],
    });
    let service = json!({"@id": url("/i"), "@type": "ImageService2", "profile": profile});
    let site = Site::default().with("/a.jpg", jpeg(600, 800)).with("/i/info.json", Reply::json(&narrow));
    let site = site.with("/i/0,0,600,700/full/0/default.jpg", jpeg(600, 700).cors());
    let run = site.check_body(with(image(&url("/a.jpg"), 600, 800), json!({"service": [service]})));
    run.assert_sound();
    assert_eq!(run.tally.checked, 3);
}
