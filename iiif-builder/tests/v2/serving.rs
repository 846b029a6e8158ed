use axum::{Router, body::Body, middleware, routing::get};
use http::{HeaderMap, Request, Response, header};
use iiif_builder::http::{BothVersions, PreparedResponse, negotiate, respond};
use iiif_builder::prelude::*;
use iiif_builder::v2::Downgrade;
use std::task::{Poll, Waker};
use tower_service::Service;

const OLD: &str = "application/ld+json;profile=\"http://iiif.io/api/presentation/2/context.json\"";
const NEW: &str = "application/ld+json;profile=\"http://iiif.io/api/presentation/3/context.json\"";

fn maps() -> Built<Collection> {
    CollectionBuilder::new("https://example.org/maps", "Maps").build().unwrap()
}

/// Nothing here waits, so one poll is enough.
fn now<T>(future: impl Future<Output = T>) -> T {
    let Poll::Ready(output) = std::pin::pin!(future).poll(&mut std::task::Context::from_waker(Waker::noop())) else {
        panic!("the handler is waiting")
    };
    output
}

/// The response from each way of serving.
fn responses(headers: &HeaderMap) -> [Response<Vec<u8>>; 4] {
    let mut app: Router = Router::new()
        .route("/built", get(|| async { BothVersions(maps()) }))
        .route("/prepared", get(|| async { PreparedResponse::new(&BothVersions(maps())) }))
        .layer(middleware::from_fn(negotiate));
    let [built, prepared] = ["/built", "/prepared"].map(|path| {
        let mut request = Request::get(path).body(Body::empty()).unwrap();
        *request.headers_mut() = headers.clone();
        now(app.call(request)).unwrap().map(|body| now(axum::body::to_bytes(body, usize::MAX)).unwrap().into())
    });
    let direct = PreparedResponse::new(&BothVersions(maps())).respond(headers).map(Into::into);
    [respond(&BothVersions(maps()), headers), direct, built, prepared]
}

fn accepting(types: &str) -> HeaderMap {
    HeaderMap::from_iter([(header::ACCEPT, types.parse().unwrap())])
}

#[test]
fn accept_chooses_the_version() {
    let (old, new) = (Downgrade::new().write(maps().document()).unwrap().into_json(), maps().to_json().unwrap());
    for (accept, media_type) in [
        (OLD.to_owned(), OLD),
        (format!("{OLD}, application/json, */*"), OLD),
        (format!("{NEW};q=0.5, {OLD}"), OLD),
        (format!("{OLD}, {NEW}"), NEW),
        (format!("{OLD};q=0.5, */*"), NEW),
        (format!("{OLD};q=0"), NEW),
        ("application/ld+json".into(), NEW),
        ("*/*".into(), NEW),
        ("application/json".into(), "application/json"),
    ] {
        for response in responses(&accepting(&accept)) {
            assert_eq!(response.headers()[header::CONTENT_TYPE], media_type, "{accept}");
            assert_eq!(response.body(), if media_type == OLD { &old } else { &new }.as_bytes());
            assert!(
                response
                    .headers()
                    .get(header::CONTENT_LENGTH)
                    .is_none_or(|it| *it == response.body().len().to_string())
            );
        }
    }
}

#[test]
fn each_version_has_its_own_tag() {
    let [old, new] = [OLD, NEW].map(|accept| responses(&accepting(accept))[0].headers()[header::ETAG].clone());
    for (tag, status) in [(old, 304), (new, 200)] {
        let mut headers = accepting(OLD);
        headers.insert(header::IF_NONE_MATCH, tag);
        assert_eq!(responses(&headers).map(|response| response.status()), [status; 4]);
    }
}

#[test]
fn version_3_is_served_without_opting_in_and_for_a_recording() {
    let tape = ContentBuilder::sound("https://example.org/tape.mp3").duration(60);
    let tape = BothVersions(ManifestBuilder::new("https://example.org/tape", "Tape").canvas(tape).build().unwrap());
    let prepared = [PreparedResponse::new(&maps()), PreparedResponse::new(&tape)]
        .map(|it| it.respond(&accepting(OLD)).map(Vec::from));
    for response in [respond(&maps(), &accepting(OLD)), respond(&tape, &accepting(OLD))].into_iter().chain(prepared) {
        assert_eq!(response.headers()[header::CONTENT_TYPE], NEW);
    }
}

#[test]
fn a_second_address_always_gives_version_2() {
    let old =
        Downgrade::new().rebase("https://example.org/", "https://example.org/v2/").write(maps().document()).unwrap();
    let response = PreparedResponse::new(&old).respond(&HeaderMap::new());
    assert_eq!(response.headers()[header::CONTENT_TYPE], OLD);
    assert!(str::from_utf8(response.body()).unwrap().contains("https://example.org/v2/maps"));
}
