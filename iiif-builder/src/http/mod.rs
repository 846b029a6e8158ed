//! A document as an HTTP response, as
//! [section 6](https://iiif.io/api/presentation/3.0/#6-http-requests-and-responses) asks.
//!
//! | Header | Value |
//! |---|---|
//! | `Content-Type` | `application/ld+json` with the profile of the document's API, or `application/json` if `Accept` prefers it |
//! | `Vary` | `Accept` |
//! | `Access-Control-Allow-Origin` | `*` |
//! | `Access-Control-Expose-Headers` | `ETag`, so that a script on another site can read it |
//! | `ETag` | a strong tag of the body and its type; a matching `If-None-Match` gets a 304 |
//!
//! [`respond`] suits any server on the `http` crate. With the `axum` feature, a handler returns a
//! [`Built`](crate::Built) document, and the `negotiate` middleware reads the request's headers.
//! A service that keeps a document makes a [`PreparedResponse`] of it, which is written only once.

#[cfg(feature = "axum")]
mod axum;
mod prepared;
mod request;
pub(crate) mod servable;
#[cfg(feature = "v2")]
mod versions;

#[cfg(feature = "axum")]
pub use self::axum::{Iiif, negotiate};
pub use prepared::PreparedResponse;
pub use servable::{JsonLd, Servable};
#[cfg(feature = "v2")]
pub use versions::BothVersions;

use crate::BuildError;
use ::http::header::{
    ACCESS_CONTROL_ALLOW_HEADERS, ACCESS_CONTROL_ALLOW_METHODS, ACCESS_CONTROL_ALLOW_ORIGIN,
    ACCESS_CONTROL_EXPOSE_HEADERS, ACCESS_CONTROL_MAX_AGE, CACHE_CONTROL, CONTENT_TYPE, ETAG, VARY,
};
use ::http::{HeaderMap, HeaderName, HeaderValue, Response, StatusCode};
use std::sync::Arc;

/// The response to a GET or HEAD request with these headers. For HEAD, the server drops the body.
///
/// A document that JSON cannot hold, which `build` never returns unless a rule was allowed, gives
/// a 500 with a [`Failure`] among its extensions.
///
/// ```
/// use http::{HeaderMap, StatusCode, header};
/// use iiif_builder::http::respond;
/// use iiif_builder::prelude::*;
///
/// let maps = CollectionBuilder::new("https://example.org/maps", "Maps").build()?;
/// let first = respond(&maps, &HeaderMap::new());
/// assert_eq!(first.status(), StatusCode::OK);
///
/// let again = HeaderMap::from_iter([(header::IF_NONE_MATCH, first.headers()[header::ETAG].clone())]);
/// assert_eq!(respond(&maps, &again).status(), StatusCode::NOT_MODIFIED);
/// # Ok::<(), BuildError>(())
/// ```
pub fn respond(document: &impl Servable, request_headers: &HeaderMap) -> Response<Vec<u8>> {
    #[cfg(feature = "v2")]
    if let Some(old) = request::prefers_version_2(request_headers).then(|| document.version_2()).flatten() {
        return respond(&old, request_headers);
    }
    let mut response = unconditional(document);
    apply_request(&mut response, request_headers);
    response
}

/// The response to a CORS preflight, which is an OPTIONS request.
///
/// It lets a viewer on any site send a GET or HEAD with `Accept`, `If-None-Match`, and the
/// `Authorization` that carries the token for a restricted Manifest.
pub fn preflight() -> Response<Vec<u8>> {
    let headers = [
        (ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD"),
        (ACCESS_CONTROL_ALLOW_HEADERS, "Accept, Authorization, If-None-Match"),
        (ACCESS_CONTROL_MAX_AGE, "86400"),
    ];
    open_response(StatusCode::NO_CONTENT, &headers, Vec::new())
}

/// Any site may read it. Otherwise a viewer could not even see the status of a failure.
fn open_response(status: StatusCode, headers: &[(HeaderName, &'static str)], body: Vec<u8>) -> Response<Vec<u8>> {
    let mut response = Response::new(body);
    *response.status_mut() = status;
    for (name, value) in headers.iter().chain(&[(ACCESS_CONTROL_ALLOW_ORIGIN, "*")]) {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// Why a response is a 500. It is among the response's extensions, for the service to log, and
/// nothing of it is sent to the client.
#[derive(Clone, Debug)]
pub struct Failure(Arc<dyn std::error::Error + Send + Sync>);

impl Failure {
    /// The findings, if the document broke the rules.
    pub fn build_error(&self) -> Option<&BuildError> {
        self.0.downcast_ref()
    }

    fn into_response(self) -> Response<Vec<u8>> {
        let headers = [(CONTENT_TYPE, "text/plain; charset=utf-8"), (CACHE_CONTROL, "no-store")];
        let mut response = open_response(StatusCode::INTERNAL_SERVER_ERROR, &headers, "Internal Server Error".into());
        response.extensions_mut().insert(self);
        response
    }
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Failure {}

/// A 500 that leaks no details, with a [`Failure`] among its extensions.
impl From<BuildError> for Response<Vec<u8>> {
    fn from(error: BuildError) -> Self {
        Failure(Arc::new(error)).into_response()
    }
}

/// The hash of a document's JSON. Among a response's extensions, it marks one that is yet to be negotiated.
#[derive(Clone, Copy)]
struct Digest {
    hash: u128,
    profile: &'static str,
}

impl Digest {
    /// The two media types are two representations, so each has a tag of its own.
    fn label(self, headers: &mut HeaderMap, is_plain_json: bool) {
        let (media_type, suffix) = match is_plain_json {
            true => ("application/json".to_owned(), "-json"),
            false => (format!("application/ld+json;profile=\"{}\"", self.profile), ""),
        };
        for (name, value) in [(CONTENT_TYPE, media_type), (ETAG, format!("\"{:032x}{suffix}\"", self.hash))] {
            if let Ok(value) = HeaderValue::try_from(value) {
                headers.insert(name, value);
            }
        }
    }
}

/// The response to a request without headers.
fn unconditional(document: &impl Servable) -> Response<Vec<u8>> {
    let json = match document.json() {
        Ok(json) => json.into_bytes(),
        Err(error) => return Failure(Arc::new(error)).into_response(),
    };
    let digest = Digest { hash: xxhash_rust::xxh3::xxh3_128(&json), profile: document.profile() };
    let mut response =
        open_response(StatusCode::OK, &[(VARY, "Accept"), (ACCESS_CONTROL_EXPOSE_HEADERS, "ETag")], json);
    digest.label(response.headers_mut(), false);
    response.extensions_mut().insert(digest);
    response
}

fn apply_request<B: Default>(response: &mut Response<B>, request_headers: &HeaderMap) {
    let Some(digest) = response.extensions_mut().remove::<Digest>() else { return };
    if request::prefers_plain_json(request_headers, digest.profile) {
        digest.label(response.headers_mut(), true);
    }
    apply_condition(response, request_headers);
}

fn apply_condition<B: Default>(response: &mut Response<B>, request_headers: &HeaderMap) {
    let is_cached = response.headers().get(ETAG).is_some_and(|tag| request::has_tag(request_headers, tag));
    if is_cached && response.status() == StatusCode::OK {
        *response.status_mut() = StatusCode::NOT_MODIFIED;
        *response.body_mut() = B::default();
        response.headers_mut().remove(CONTENT_TYPE);
    }
}
