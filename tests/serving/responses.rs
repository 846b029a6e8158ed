//! The `http` module: by itself, and behind axum on a real connection.

use crate::client::Server;
use axum::http::{HeaderMap, HeaderName, HeaderValue, Response, StatusCode};
use axum::response::IntoResponse;
use axum::routing::get;
use axum::{Router, middleware};
use iiif_builder::http::{Failure, Iiif, PreparedResponse, negotiate, respond};
use iiif_builder::prelude::*;
use iiif_builder::{AnnotationCollection, AnnotationPage, Canvas};

const JSON_LD: &str = r#"application/ld+json;profile="http://iiif.io/api/presentation/3/context.json""#;
const JSON: &str = "application/json";

fn collection(label: &str) -> Built<Collection> {
    CollectionBuilder::new("https://example.org/maps", label).build().unwrap()
}

fn broken() -> Result<Built<Manifest>, BuildError> {
    ManifestBuilder::new("shelf-mark-7", "Atlas").build()
}

fn respond_to(headers: &[(&'static str, &str)]) -> Response<Vec<u8>> {
    let headers = headers.iter().map(|(name, value)| (HeaderName::from_static(name), value.parse().unwrap()));
    respond(collection("Maps").document(), &headers.collect())
}

fn tag(response: &Response<Vec<u8>>) -> String {
    response.headers()["etag"].to_str().unwrap().to_owned()
}

fn server() -> Server {
    let maps = || async { collection("Maps") };
    let router = Router::new()
        .route("/maps", get(maps).post(maps))
        .route("/wrapped", get(|| async { Iiif(collection("Maps").into_document()) }))
        .route("/cached", get(|| async { ([("cache-control", "max-age=60")], collection("Maps")) }))
        .route("/gone", get(|| async { (StatusCode::GONE, collection("Maps")) }))
        .route("/broken", get(|| async { broken() }))
        .route("/text", get(|| async { ([("etag", "\"1\"")], "text") }).options(|| async { "options" }));
    Server::start(router.layer(middleware::from_fn(negotiate)))
}

#[test]
fn a_plain_request_gets_json_ld_for_any_origin() {
    let response = respond_to(&[]);
    assert_eq!(response.status(), 200);
    assert_eq!(response.headers()["content-type"], JSON_LD);
    assert_eq!(response.headers()["vary"], "Accept");
    assert_eq!(response.headers()["access-control-allow-origin"], "*");
    assert_eq!(response.headers()["access-control-expose-headers"], "ETag");
    assert_eq!(response.body(), collection("Maps").to_json().unwrap().as_bytes());
}

#[test]
fn accept_chooses_the_media_type() {
    let version_2 = r#"application/ld+json;profile="http://iiif.io/api/presentation/2/context.json""#;
    let two_profiles =
        r#"application/ld+json;profile="https://example.org/a,b http://iiif.io/api/presentation/3/context.json""#;
    for (accept, expected) in [
        ("application/json", JSON),
        ("Application/JSON; charset=utf-8", JSON),
        ("application/ld+json", JSON_LD),
        ("application/json, application/ld+json", JSON_LD),
        // Quality
        ("application/ld+json;q=0.5, application/json", JSON),
        ("application/ld+json;q=0.9, application/json;Q=0.8", JSON_LD),
        ("application/ld+json ; q=0.250 , application/json ; q=0.251", JSON),
        ("application/json;q=0", JSON_LD),
        // Wildcards
        ("*/*", JSON_LD),
        ("application/*", JSON_LD),
        ("application/json, text/plain, */*", JSON),
        ("application/json;q=0.5, */*", JSON_LD),
        ("application/ld+json;q=0, */*", JSON),
        ("application/ld+json;q=0.1, application/*;q=0.2", JSON),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", JSON_LD),
        // Profiles
        (JSON_LD, JSON_LD),
        (&format!("{JSON_LD};q=0.9, application/json;q=0.8"), JSON_LD),
        (&format!("{JSON_LD};q=0.1, application/ld+json, application/json;q=0.5"), JSON),
        (&format!("{version_2}, application/json;q=0.1"), JSON),
        (&format!("{two_profiles}, application/json;q=0.9"), JSON_LD),
        // Nothing that is acceptable or readable
        (version_2, JSON_LD),
        ("text/*, image/png", JSON_LD),
        ("", JSON_LD),
        (";;,\"/,q=", JSON_LD),
        ("nonsense, application/json", JSON),
    ] {
        let response = respond_to(&[("accept", accept)]);
        assert_eq!(response.status(), 200, "{accept}");
        assert_eq!(response.headers()["content-type"], expected, "{accept}");
        assert_eq!(response.headers()["vary"], "Accept");
    }
}

#[test]
fn accept_may_take_several_lines() {
    let response = respond_to(&[("accept", "text/html"), ("accept", JSON)]);
    assert_eq!(response.headers()["content-type"], JSON);
}

#[test]
fn headers_that_are_not_text_are_ignored() {
    let bytes = HeaderValue::from_bytes(b"\xff\xfe").unwrap();
    let headers = ["accept", "if-none-match"].map(|name| (HeaderName::from_static(name), bytes.clone()));
    assert_eq!(respond(collection("Maps").document(), &HeaderMap::from_iter(headers)).status(), 200);
}

#[test]
fn the_tag_is_strong_and_follows_the_body_and_its_type() {
    let first = tag(&respond_to(&[]));
    assert!(first.starts_with('"') && first.ends_with('"') && first.len() > 2, "{first}");
    assert_eq!(first, tag(&respond_to(&[])));
    assert_ne!(first, tag(&respond_to(&[("accept", JSON)])));
    assert_ne!(first, tag(&respond(collection("Mops").document(), &HeaderMap::new())));
}

#[test]
fn a_matching_tag_gets_a_304() {
    let current = tag(&respond_to(&[]));
    for condition in [&current, &format!("W/{current}"), &format!("\"old\", {current}"), "*"] {
        let response = respond_to(&[("if-none-match", condition)]);
        assert_eq!((response.status().as_u16(), response.body().len()), (304, 0), "{condition}");
        assert_eq!(tag(&response), current);
        assert_eq!(response.headers()["vary"], "Accept");
        assert_eq!(response.headers()["access-control-allow-origin"], "*");
    }
}

#[test]
fn any_other_tag_gets_the_document() {
    let current = tag(&respond_to(&[]));
    for condition in ["\"old\"", "", current.trim_matches('"'), "\"a,*,b\""] {
        assert_eq!(respond_to(&[("if-none-match", condition)]).status(), 200, "{condition}");
    }
    assert_eq!(respond_to(&[("if-none-match", &current), ("accept", JSON)]).status(), 200);
}

#[test]
fn a_handler_returns_the_document() {
    let server = server();
    for path in ["/maps", "/wrapped"] {
        assert_eq!(server.get(path).header("content-type"), Some(JSON_LD));
        let reply = server.send("GET", path, &[("Accept", JSON)]);
        assert_eq!((reply.header("content-type"), reply.header("vary")), (Some(JSON), Some("Accept")));
        assert_eq!(reply.header("access-control-allow-origin"), Some("*"));
        assert_eq!(reply.json()["id"], "https://example.org/maps");
    }
}

#[test]
fn without_the_layer_a_response_is_still_complete() {
    let server = Server::start(Router::new().route("/", get(|| async { collection("Maps") })));
    let reply = server.send("GET", "/", &[("Accept", JSON), ("If-None-Match", "*")]);
    assert_eq!((reply.status, reply.header("content-type")), (200, Some(JSON_LD)));
    assert_eq!(reply.header("access-control-allow-origin"), Some("*"));
}

#[test]
fn head_has_the_headers_of_get_and_no_body() {
    let server = server();
    let [full, head] = ["GET", "HEAD"].map(|method| server.send(method, "/maps", &[("Accept", JSON)]));
    assert_eq!((head.status, head.body.len()), (200, 0));
    assert_eq!(head.header("content-length"), Some(&*full.body.len().to_string()));
    for name in ["content-type", "etag", "vary", "access-control-allow-origin"] {
        assert_eq!(head.header(name).unwrap(), full.header(name).unwrap(), "{name}");
    }
}

#[test]
fn a_304_keeps_the_handlers_headers_and_claims_no_false_length() {
    let server = server();
    let full = server.get("/cached");
    for method in ["GET", "HEAD"] {
        let reply = server.send(method, "/cached", &[("If-None-Match", full.header("etag").unwrap())]);
        assert_eq!((reply.status, reply.body.len()), (304, 0));
        assert_eq!(reply.header("cache-control"), Some("max-age=60"));
        let length = reply.header("content-length");
        assert!(length.is_none() || length == full.header("content-length"), "{method}: {length:?}");
    }
}

#[test]
fn only_a_successful_read_of_a_document_becomes_a_304() {
    let server = server();
    for (method, path, status) in [("POST", "/maps", 200), ("GET", "/gone", 410), ("GET", "/text", 200)] {
        let reply = server.send(method, path, &[("If-None-Match", "*")]);
        assert!(reply.status == status && !reply.body.is_empty(), "{method} {path}: {}", reply.status);
    }
    let text = server.send("GET", "/text", &[("Accept", JSON)]);
    assert_eq!(text.header("content-type"), Some("text/plain; charset=utf-8"));
    assert_eq!(text.header("access-control-allow-origin"), None);
}

#[test]
fn a_prepared_response_answers_as_respond_does() {
    let built = collection("Maps");
    let prepared = PreparedResponse::new(&built);
    let tags = [respond_to(&[]), respond_to(&[("accept", JSON)])].map(|response| response.headers()["etag"].clone());
    let mut statuses = Vec::new();
    for accept in [JSON_LD, JSON] {
        for tag in &tags {
            let headers = HeaderMap::from_iter([
                (http::header::ACCEPT, accept.parse().unwrap()),
                (http::header::IF_NONE_MATCH, tag.clone()),
            ]);
            let (mut kept, fresh) = (prepared.respond(&headers), respond(&built, &headers));
            kept.headers_mut().remove("content-length");
            assert_eq!(
                (kept.status(), kept.headers(), &kept.body()[..]),
                (fresh.status(), fresh.headers(), &fresh.body()[..])
            );
            statuses.push(kept.status().as_u16());
        }
    }
    assert_eq!(statuses, [304, 200, 200, 304]);
    let body = || prepared.respond(&HeaderMap::new()).into_body();
    assert_eq!(body().as_ptr(), body().as_ptr());

    let server =
        Server::start(Router::new().route("/", get(|| async { prepared })).layer(middleware::from_fn(negotiate)));
    assert_eq!(server.send("GET", "/", &[("Accept", JSON)]).header("content-type"), Some(JSON));
    assert_eq!(server.send("GET", "/", &[("If-None-Match", tags[0].to_str().unwrap())]).status, 304);
}

#[test]
fn a_preflight_allows_reading_and_nothing_else() {
    let server = server();
    let preflight = |path, method| {
        let origin = ("Origin", "https://viewer.example.org");
        server.send("OPTIONS", path, &[origin, ("Access-Control-Request-Method", method)])
    };
    let allowed = preflight("/maps", "GET");
    assert_eq!(allowed.status, 204);
    assert_eq!(allowed.header("access-control-allow-origin"), Some("*"));
    assert_eq!(allowed.header("access-control-allow-methods"), Some("GET, HEAD"));
    assert_eq!(allowed.header("access-control-allow-headers"), Some("Accept, Authorization, If-None-Match"));

    assert_eq!(preflight("/maps", "POST").status, 405);
    assert_eq!(preflight("/absent", "GET").status, 404);
    assert_eq!(preflight("/text", "GET").body, b"options");
    assert_eq!(server.send("OPTIONS", "/maps", &[]).status, 405);
}

#[test]
fn a_build_error_is_a_500_that_tells_the_client_nothing() {
    let reply = server().send("GET", "/broken", &[("If-None-Match", "*")]);
    assert_eq!((reply.status, &reply.body[..]), (500, &b"Internal Server Error"[..]));
    assert!(!reply.head.contains("shelf-mark-7"));
    assert_eq!((reply.header("cache-control"), reply.header("etag")), (Some("no-store"), None));
    assert_eq!(reply.header("access-control-allow-origin"), Some("*"));
}

#[test]
fn a_build_error_can_be_logged() {
    let error = broken().unwrap_err();
    let (plain, from_axum) = (Response::<Vec<u8>>::from(error.clone()), broken().into_response());
    for extensions in [plain.extensions(), from_axum.extensions()] {
        let failure = extensions.get::<Failure>().unwrap();
        assert_eq!(failure.build_error(), Some(&error));
        assert!(failure.to_string().contains("shelf-mark-7"), "{failure}");
    }
}

#[test]
fn a_document_that_json_cannot_hold_is_a_500() {
    let mut manifest = Manifest::new("https://example.org/tape", iiif_builder::LanguageMap::new());
    manifest.items.push(CanvasBuilder::timed(f64::NAN).id("https://example.org/tape/1").into());
    let response = respond(&manifest, &HeaderMap::new());
    assert_eq!((response.status().as_u16(), &response.body()[..]), (500, &b"Internal Server Error"[..]));
    assert!(response.extensions().get::<Failure>().unwrap().build_error().is_none());
}

/// This one fails by not compiling.
#[test]
fn documents_builders_and_errors_can_be_shared_between_threads() {
    fn shared<T: Send + Sync + 'static>() {}
    shared::<(Built<Manifest>, Built<Collection>, Built<Canvas>, Built<Document>)>();
    shared::<(Built<AnnotationPage>, Built<AnnotationCollection>)>();
    shared::<(ManifestBuilder, CollectionBuilder, CanvasBuilder)>();
    shared::<(BuildError, Failure, iiif_builder::HeaderError)>();
}
