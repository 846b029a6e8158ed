//! What a browser refuses, and what it takes. Each case was seen so in Chromium.

use crate::files::{painted, supplement};
use crate::fixture::*;
use crate::server::{Reply, Server};
use crate::services::{self, SERVICE};
use flate2::Compression;
use flate2::read::{DeflateEncoder, GzEncoder, ZlibEncoder};
use iiif_builder::Rule;
use iiif_builder::fetch::Fetcher;
use serde_json::json;
use std::io::Read;

const CAPTIONS: &str = "/annotations/0/items/0/body/id";

fn sound(format: &str, reply: Reply) -> Run {
    let mut document = manifest(&url("/m"), [json!({"id": url("/song"), "type": "Sound", "format": format})]);
    document["items"][0]["duration"] = json!(8);
    Site::default().with("/song", reply).check(&document)
}

#[test]
fn recordings_and_captions_need_cors() {
    sound("audio/flac", Reply::ok("fLaC")).assert_only(Rule::MissingCors, &format!("{BODY}/id"), "the painted file");
    assert_eq!(sound("audio/x-rare", Reply::ok("unknown")).rules(), [Rule::MissingCors]);
    supplement("text/vtt", Reply::ok("WEBVTT")).assert_only(Rule::MissingCors, CAPTIONS, "no `Access");
    supplement("application/pdf", Reply::ok("%PDF-1.4")).assert_sound();
}

#[test]
fn the_tiles_of_a_service_need_cors_and_its_sizes_do_not() {
    let sizes = json!({"profile": "level0", "sizes": [{"width": 150, "height": 200}]});
    let site = services::described(with(sizes.clone(), json!({"tiles": [{"width": 256, "scaleFactors": [1, 2]}]})))
        .with("/i/full/150,200/0/default.jpg", jpeg(150, 200))
        .with("/i/0,0,256,256/256,256/0/default.jpg", jpeg(256, 256))
        .with("/i/0,0,512,512/256,256/0/default.jpg", jpeg(256, 256));
    site.check_body(services::body(sizes)).assert_only(Rule::MissingCors, SERVICE, "the tile");
}

#[test]
fn an_info_json_that_asks_for_a_login_needs_cors() {
    let login = json!({"@id": url("/login"), "profile": "http://iiif.io/api/auth/1/login"});
    let info = with(info(&url("/i"), "level1", 600, 800), json!({"service": login}));
    let run =
        services::site(Reply { status: 401, ..Reply::ok(info.to_string()) }).check_body(services::body(json!({})));
    run.assert_only(Rule::MissingCors, SERVICE, "the image information");
}

#[test]
fn an_origin_is_sent_for_all_but_a_plain_image() {
    let server = Server::start(|asked| {
        let song = json!({"id": format!("{}/song", asked.origin), "type": "Sound"});
        Reply::json(&manifest(&asked.origin, [image(&format!("{}/a.jpg", asked.origin), 600, 800), song]))
    });
    Fetcher::new().check(server.url("/m")).unwrap();
    let without: Vec<_> = server.asked().into_iter().filter(|asked| !asked.headers.contains_key("origin")).collect();
    assert_eq!((server.paths().len(), without.len(), without[0].path.as_str()), (3, 1, "/a.jpg"));
}

#[test]
fn a_403_may_be_a_missing_file() {
    painted(Reply::status(403)).assert_only(Rule::LinkUnreachable, &format!("{BODY}/id"), "may be missing");
}

#[test]
fn some_images_are_refused_for_their_content_type() {
    let at = format!("{BODY}/id");
    let svg = |reply| Site::default().with("/a", reply).check_body(json!({"id": url("/a"), "type": "Image"}));
    let drawing = || Reply::ok("<?xml version='1.0'?><svg xmlns='http://www.w3.org/2000/svg'/>");
    svg(drawing().header("content-type", "IMAGE/SVG+XML; charset=utf-8")).assert_sound();
    svg(drawing()).assert_only(Rule::ServedFormatMismatch, &at, "no `Content-Type`");
    for label in ["application/octet-stream", "text/xml", "image/svg", "image/png"] {
        svg(drawing().header("content-type", label)).assert_only(Rule::ServedFormatMismatch, &at, label);
    }
    let strict = |label| jpeg(600, 800).header("content-type", label).header("x-content-type-options", "nosniff");
    painted(strict("application/octet-stream")).assert_sound();
    for reply in [strict("text/plain"), strict("text/html"), jpeg(600, 800).header("content-type", "image/svg+xml")] {
        painted(reply).assert_only(Rule::ServedFormatMismatch, &at, "Content-Type: image/jpeg");
    }
}

#[test]
fn webvtt_starts_with_its_name() {
    let run = |start| supplement("text/vtt", Reply::ok(format!("{start}\n\n00:00.000 --> 00:01.000\nHi")).cors());
    ["WEBVTT", "\u{feff}WEBVTT", "WEBVTT - Part 1", "WEBVTT\r"].into_iter().for_each(|start| run(start).assert_sound());
    for start in ["\nWEBVTT", " WEBVTT", "WEBVTTX", "webvtt"] {
        run(start).assert_only(Rule::ServedFormatMismatch, CAPTIONS, "browsers refuse it");
    }
}

#[test]
fn a_recording_is_told_by_what_follows_its_id3_tag() {
    let tagged = |length: u32, start: &[u8]| {
        let size = [21, 14, 7, 0].map(|shift| (length >> shift & 0x7f) as u8);
        Reply::ok([b"ID3\x03\0\0", &size[..], &vec![0; length as usize], start].concat()).cors()
    };
    for length in [20, 9000, 900_000] {
        sound("audio/flac", tagged(length, b"fLaC")).assert_sound();
        sound("audio/mpeg", tagged(length, b"\xff\xfb")).assert_sound();
    }
    let at = format!("{BODY}/format");
    sound("audio/mpeg", tagged(9000, b"fLaC")).assert_only(Rule::ServedFormatMismatch, &at, "audio/flac");
    sound("audio/flac", tagged(9000, b"\xff\xfb")).assert_only(Rule::ServedFormatMismatch, &at, "audio/mpeg");
}

#[test]
fn a_compression_that_was_not_asked_for_is_undone() {
    let (json, level) = (&b"{\"a\":1}"[..], Compression::fast());
    let encodings: [(_, Box<dyn Read>); 5] = [
        ("x-gzip", Box::new(GzEncoder::new(json, level))),
        ("GZIP", Box::new(GzEncoder::new(json, level))),
        ("deflate", Box::new(ZlibEncoder::new(json, level))),
        ("deflate", Box::new(DeflateEncoder::new(json, level))),
        // One block that is stored as it is.
        ("br", Box::new(b"\x0b\x03\x80".chain(json).chain(&b"\x03"[..]))),
    ];
    for (name, mut encoder) in encodings {
        let mut reply = Reply::status(200).header("content-encoding", name);
        encoder.read_to_end(&mut reply.body).unwrap();
        let server = Server::start(move |_| reply.clone());
        assert_eq!(Fetcher::new().get(server.url("/m")).unwrap().bytes(), json, "{name}");
    }
}

#[test]
fn a_compression_that_is_left_on_is_not_blamed_on_the_document() {
    let member =
        |reply| Site::default().with("/m", reply).check(&collection(&url("/all"), &[("Collection", &url("/m"))]));
    let run = member(Reply::ok(b"\x28\xb5\x2f\xfd").header("content-encoding", "zstd"));
    run.assert_only(Rule::ServedFormatMismatch, "/items/0/id", "answers, but is compressed with zstd");
    assert_eq!((run.tally.checked, run.tally.unanswered), (0, 1));
    member(Reply::json(&collection(&url("/m"), &[])).header("content-encoding", "br")).assert_sound();
}

#[test]
fn a_server_whose_body_cannot_be_decompressed_is_not_called_unreachable() {
    let mislabelled = "answers, but is not compressed as its `Content-Encoding` says";
    for (name, body, message) in [
        ("zstd", &b"\x28\xb5\x2f\xfd"[..], "answers, but is compressed with zstd"),
        ("gzip", b"{\"not\": \"compressed\"}", mislabelled),
        ("deflate", b"\xff\xff\xff\xff", mislabelled),
        ("br", b"\x0b\xff\xff\xff\xff\xff", mislabelled),
    ] {
        let server = Server::start(move |_| Reply::ok(body).header("content-encoding", name));
        let (fetcher, member) = (Fetcher::new().allow_host(&server.origin.parse().unwrap()), server.url("/m"));
        let mut check = iiif_builder::fetch::LinkCheck::new(policy());
        check.add_text("all", collection(&server.url("/all"), &[("Collection", &member)]).to_string(), None).unwrap();
        fetcher.follow(&mut check, |_| {});
        let run = Run { reports: check.take_reports(), tally: check.tally(), asked: server.paths() };
        run.assert_only(Rule::ServedFormatMismatch, "/items/0/id", message);
        assert!(fetcher.get(&member).unwrap_err().to_string().contains(message), "{name}");
    }
}
