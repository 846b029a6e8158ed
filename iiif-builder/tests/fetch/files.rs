//! Thumbnails, painted files, logos and captions.

use crate::fixture::*;
use crate::server::{self, Reply};
use iiif_builder::Severity;
use iiif_builder::fetch::LinkCheck;
use iiif_builder::prelude::*;
use iiif_builder::service::AuthService;
use serde_json::{Value, json};

pub fn painted(reply: Reply) -> Run {
    Site::default().with("/a.jpg", reply).check_body(image(&url("/a.jpg"), 600, 800))
}

/// A sound Manifest with one more property, whose file answers with `reply`.
fn beside(more: Value, reply: Reply) -> Run {
    let site = Site::default().with("/a.jpg", jpeg(600, 800)).with("/file", reply);
    site.check(&with(manifest(&url("/m"), [image(&url("/a.jpg"), 600, 800)]), more))
}

fn thumbnail(reply: Reply) -> Run {
    beside(json!({"thumbnail": [image(&url("/file"), 150, 200)]}), reply)
}

pub fn supplement(format: &str, reply: Reply) -> Run {
    let body = json!({"id": url("/file"), "type": "Text", "format": format});
    let note = json!({"id": url("/n"), "type": "Annotation", "motivation": "supplementing", "body": body, "target": url("/m")});
    beside(json!({"annotations": [{"id": url("/notes"), "type": "AnnotationPage", "items": [note]}]}), reply)
}

fn film(format: &str, reply: Reply) -> Run {
    let mut document = manifest(&url("/m"), [json!({"id": url("/film#t=1,9"), "type": "Video", "format": format})]);
    document["items"][0]["duration"] = json!(8);
    Site::default().with("/film", reply.cors()).check(&document)
}

#[test]
fn what_is_as_declared_is_sound() {
    let run = thumbnail(jpeg(150, 200));
    run.assert_sound();
    assert_eq!((run.tally.checked, run.tally.not_tried(), run.tally.to_string().as_str()), (2, 0, "checked 2 links"));
    supplement("text/vtt", Reply::ok("\u{feff}WEBVTT\n").cors()).assert_sound();
    supplement("text/html", Reply::ok(PAGE)).assert_sound();
    supplement("application/xml", Reply::ok("<?xml version='1.0'?><alto/>")).assert_sound();
    supplement("text/plain", Reply::ok("Dear Sir").header("content-type", "text/html")).assert_sound();
    film("video/mp4", Reply::ok(b"\0\0\0\x20ftypisom")).assert_sound();
    film("video/mpeg", Reply::ok("no known signature")).assert_sound();
    // Browsers go by an image's bytes.
    painted(jpeg(600, 800).header("content-type", "text/html")).assert_sound();
}

#[test]
fn a_missing_file_is_an_error_at_its_line() {
    let run = painted(Reply::status(404));
    let finding = run.assert_only(Rule::BrokenLink, &format!("{BODY}/id"), "a.jpg\" answers 404 Not Found");
    assert_eq!(finding.severity(), Severity::Error);
    assert!(finding.location().unwrap().excerpt().contains("a.jpg"));

    thumbnail(Reply::status(410)).assert_only(Rule::BrokenLink, "/thumbnail/0/id", "the thumbnail");
    supplement("text/vtt", Reply::status(404)).assert_only(Rule::BrokenLink, "/annotations/0/items/0/body/id", "404");
    let logo =
        json!({"id": url("/us"), "type": "Agent", "label": {"en": ["Us"]}, "logo": [image(&url("/file"), 9, 9)]});
    beside(json!({"provider": [logo]}), Reply::status(404)).assert_only(
        Rule::BrokenLink,
        "/provider/0/logo/0/id",
        "logo",
    );
    painted(Reply::ok("")).assert_only(Rule::BrokenLink, &format!("{BODY}/id"), "is empty");
    painted(Reply::ok(b"\xff\xd8\xff\xe0\0\x10JF")).assert_only(Rule::BrokenLink, &format!("{BODY}/id"), "cut off");
}

#[test]
fn a_file_inside_a_choice_or_a_part_is_followed() {
    let part = json!({"type": "SpecificResource", "source": image(&url("/b.jpg"), 600, 800)});
    let run = Site::default().check_body(json!({"type": "Choice", "items": [part]}));
    run.assert_only(Rule::BrokenLink, &format!("{BODY}/items/0/source/id"), "b.jpg");
}

#[test]
fn a_web_page_is_no_file() {
    painted(Reply::ok(PAGE)).assert_only(Rule::LinkIsHtml, &format!("{BODY}/id"), "is an HTML page");
    assert_eq!(
        painted(Reply::ok("Sorry").header("content-type", "text/html; charset=utf-8")).rules(),
        [Rule::LinkIsHtml]
    );
    assert_eq!(supplement("text/vtt", Reply::ok(PAGE)).rules(), [Rule::LinkIsHtml]);
    assert_eq!(film("video/mp4", Reply::ok(PAGE)).rules(), [Rule::LinkIsHtml]);
}

#[test]
fn another_format_is_reported_with_the_real_one() {
    let at = format!("{BODY}/format");
    painted(png(600, 800)).assert_only(Rule::ServedFormatMismatch, &at, "write \"image/png\"");
    painted(Reply::ok("%PDF-1.4")).assert_only(Rule::ServedFormatMismatch, &at, "is a PDF");
    painted(Reply::ok("no such image")).assert_only(Rule::ServedFormatMismatch, &at, "is not a JPEG image");
    film("video/mp4", Reply::ok(b"\x1a\x45\xdf\xa3")).assert_only(Rule::ServedFormatMismatch, &at, "video/webm");
    assert_eq!(
        supplement("text/vtt", Reply::ok("1\n00:00:01,000 --> 00:00:02,000").cors()).rules(),
        [Rule::ServedFormatMismatch]
    );
}

#[test]
fn another_size_is_reported_with_the_real_one() {
    painted(jpeg(1200, 1600)).assert_only(Rule::ServedSizeMismatch, &format!("{BODY}/width"), "\"width\": 1200");
    painted(jpeg(600, 801)).assert_only(Rule::ServedSizeMismatch, &format!("{BODY}/height"), "801");

    let scaled = "/i/full/600,/0/default.jpg";
    let run = |height| Site::default().with(scaled, jpeg(600, height)).check_body(image(&url(scaled), 600, 800));
    run(801).assert_sound();
    assert_eq!(run(802).rules(), [Rule::ServedSizeMismatch]);
}

#[test]
fn an_image_without_a_size_is_held_against_its_canvas() {
    let run = |reply| Site::default().with("/a", reply).check_body(json!({"id": url("/a"), "type": "Image"}));
    run(jpeg(1500, 2001)).assert_sound();
    run(jpeg(800, 600)).assert_only(Rule::CanvasShapeMismatch, BODY, "not the shape");
}

#[test]
fn a_thumbnail_that_is_really_large_is_reported() {
    assert_eq!(thumbnail(jpeg(3000, 4000)).rules(), [Rule::ThumbnailTooLarge, Rule::ServedSizeMismatch]);
    let heavy = Reply::ok(server::jpeg(150, 200, 2_500_000));
    thumbnail(heavy).assert_only(Rule::ThumbnailTooLarge, "/thumbnail/0", "2.5 MB");
    let declared = beside(json!({"thumbnail": [image(&url("/file"), 3000, 4000)]}), jpeg(3000, 4000));
    assert_eq!(declared.rules(), [Rule::ThumbnailTooLarge]);
}

#[test]
fn redirects_are_followed_and_judged() {
    let at = format!("{BODY}/id");
    let via = |to: &str, reply| {
        Site::default().with("/a.jpg", Reply::redirect(to)).with(to, reply).check_body(image(&url("/a.jpg"), 600, 800))
    };
    via("/b.jpg", jpeg(600, 800)).assert_sound();
    via("/b.jpg", Reply::status(404)).assert_only(Rule::BrokenLink, &at, "b.jpg\", which answers 404");
    via("http://example.org/b.jpg", jpeg(600, 800)).assert_only(Rule::InsecureRedirect, &at, "HTTPS to");
    via("file:///b.jpg", jpeg(600, 800)).assert_only(Rule::BrokenLink, &at, "no HTTP(S) URL");
    let circle = via("/b.jpg", Reply::redirect("a.jpg"));
    circle.assert_only(Rule::RedirectLoop, &at, "in a circle");
    assert_eq!(circle.asked, ["/a.jpg", "/b.jpg"]);

    let chain =
        (0..30).fold(Site::default(), |site, n| site.with(&format!("/{n}"), Reply::redirect(&format!("/{}", n + 1))));
    let run = chain.check_body(image(&url("/0"), 600, 800));
    run.assert_only(Rule::RedirectLoop, &at, "more than 10 times");
    assert_eq!(run.asked.len(), 11);
}

#[test]
fn a_server_error_or_a_refusal_proves_nothing() {
    for status in [401, 403, 429, 500, 503] {
        let run = painted(Reply::status(status));
        run.assert_only(Rule::LinkUnreachable, &format!("{BODY}/id"), &status.to_string());
        assert_eq!((run.tally.checked, run.tally.unanswered), (0, 1));
    }
}

#[test]
fn a_refusal_behind_a_declared_login_is_no_finding() {
    let login = AuthService::active(url("/login"), "Reading room").with_token(url("/token"));
    let body = with(image(&url("/a.jpg"), 600, 800), json!({"service": [AuthService::probe(url("/probe"), login)]}));
    let run = |reply| Site::default().with("/a.jpg", reply).with("/login", Reply::ok(PAGE)).check_body(body.clone());
    let of_links =
        |run: &Run| run.findings().iter().filter(|finding| finding.pointer() == format!("{BODY}/id")).count();
    for reply in [Reply::status(401), Reply::status(403), Reply::redirect("/login")] {
        let run = run(reply);
        assert_eq!((of_links(&run), run.tally.behind_login, run.tally.checked), (0, 1, 0));
    }
    assert_eq!(of_links(&run(Reply::status(404))), 1);
    assert_eq!(run(Reply::status(401)).asked, ["/a.jpg"]);
}

#[test]
fn names_and_links_for_people_are_never_asked_for() {
    let page = |path| json!([{"id": url(path), "type": "Text", "label": {"en": ["Page"]}, "format": "text/html"}]);
    let link = json!({"id": url("/n"), "type": "Annotation", "motivation": "linking", "body": page("/wiki"), "target": url("/m")});
    let more = json!({
        "rights": "http://creativecommons.org/licenses/by/4.0/",
        "homepage": page("/home"), "rendering": page("/pdf"), "seeAlso": page("/record"),
        "partOf": [{"id": url("/all"), "type": "Collection", "thumbnail": [image(&url("/all.jpg"), 9, 9)]}],
        "provider": [{"id": url("/us"), "type": "Agent", "label": {"en": ["Us"]}}],
        "service": [{"id": url("/search"), "type": "SearchService2"}],
        "start": {"id": url("/m/1"), "type": "Canvas"},
        "structures": [{"id": url("/r"), "type": "Range", "items": [{"id": url("/m/1"), "type": "Canvas"}]}],
        "annotations": [{"id": url("/notes"), "type": "AnnotationPage", "items": [link]}],
        "thumbnail": [image("data:image/gif;base64,R0lG", 9, 9)],
    });
    let run = beside(more, Reply::status(404));
    assert_eq!(run.asked, ["/a.jpg"]);
    assert_eq!(run.tally.to_string(), "checked 1 link; 1 not tried (1 not HTTP)");
}

#[test]
fn each_url_is_asked_for_once_and_reported_at_each_place() {
    let ids = ["/a.jpg", "/a.jpg#xywh=0,0,600,800", "/old.jpg"];
    let site = Site::default().with("/old.jpg", Reply::redirect("/a.jpg"));
    let run = site.check(&manifest(&url("/m"), ids.map(|id| image(&url(id), 600, 800))));
    assert_eq!(run.asked, ["/a.jpg", "/old.jpg"]);
    assert_eq!(run.rules(), [Rule::BrokenLink; 3]);
}

#[test]
fn the_policy_holds_for_links_and_for_a_document_in_memory() {
    let document: Manifest = serde_json::from_value(manifest(&url("/m"), [image(&url("/a.jpg"), 600, 800)])).unwrap();
    let severities = |policy| {
        let mut check = LinkCheck::new(policy);
        check.add("book", document.clone());
        let run = Site::default().with("/a.jpg", png(600, 800)).drive(&mut check);
        run.findings().iter().map(|finding| finding.severity()).collect::<Vec<_>>()
    };
    assert_eq!(severities(policy()), [Severity::Warning]);
    assert_eq!(severities(policy().deny(Rule::ServedFormatMismatch)), [Severity::Error]);
    assert_eq!(severities(policy().allow(Rule::ServedFormatMismatch)), []);
}

#[test]
fn links_beyond_the_limit_are_counted_and_not_called_sound() {
    let mut site = Site::default().with("/0", jpeg(600, 800)).with("/1", jpeg(600, 800));
    site.limits.max_requests = 2;
    let run = site.check(&manifest(&url("/m"), (0..5).map(|n| image(&url(&format!("/{n}")), 600, 800))));
    run.assert_only(Rule::LinkNotFollowed, "/items/2/items/0/items/0/body/id", "nor were 2 more links");
    assert_eq!((run.asked.len(), run.tally.checked, run.tally.over_limit), (2, 2, 3));
}
