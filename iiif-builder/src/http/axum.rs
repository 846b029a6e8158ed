use super::{JsonLd, PreparedResponse, apply_request, preflight, unconditional};
use crate::{BuildError, Built};
use ::axum::body::{Body, HttpBody};
use ::axum::extract::Request;
use ::axum::middleware::Next;
use ::axum::response::{IntoResponse, Response};
use ::http::header::{ACCEPT, ACCESS_CONTROL_REQUEST_METHOD, CONTENT_LENGTH, IF_NONE_MATCH};
use ::http::{HeaderMap, Method, StatusCode};
use iiif_model::TopLevel;

/// Makes a response of a document that no builder returned, such as one from `manifest!` or a file.
#[derive(Clone, Copy, Debug)]
pub struct Iiif<T>(pub T);

impl<T: TopLevel> IntoResponse for Iiif<T> {
    fn into_response(self) -> Response {
        unconditional(&self.0).map(Body::from)
    }
}

impl<T: TopLevel> IntoResponse for Built<T> {
    fn into_response(self) -> Response {
        (&self).into_response()
    }
}

/// The document is written again each time, unlike a [`PreparedResponse`].
impl<T: TopLevel> IntoResponse for &Built<T> {
    fn into_response(self) -> Response {
        unconditional(self.document()).map(Body::from)
    }
}

impl IntoResponse for JsonLd {
    fn into_response(self) -> Response {
        unconditional(&self).map(Body::from)
    }
}

#[cfg(feature = "v2")]
impl IntoResponse for crate::v2::Downgraded {
    fn into_response(self) -> Response {
        unconditional(&self).map(Body::from)
    }
}

/// For a handler behind [`negotiate`], which writes version 2 only if the request asks for it.
#[cfg(feature = "v2")]
impl<T: super::Servable + Send + Sync + 'static> IntoResponse for super::BothVersions<T> {
    fn into_response(self) -> Response {
        let response = unconditional(&self.0).map(Body::from);
        Offer::add_to(response, move || Some(unconditional(&self.0.downgraded()?).map(Body::from)))
    }
}

/// For a handler behind [`negotiate`].
impl IntoResponse for &PreparedResponse {
    fn into_response(self) -> Response {
        let response = self.0.json_ld.clone().map(Body::from);
        #[cfg(feature = "v2")]
        if let Some(old) = self.0.version_2.clone() {
            return Offer::add_to(response, move || Some((&old).into_response()));
        }
        response
    }
}

/// For a handler behind [`negotiate`].
impl IntoResponse for PreparedResponse {
    fn into_response(self) -> Response {
        (&self).into_response()
    }
}

/// A 500 that leaks no details, with a [`Failure`](super::Failure) among its extensions.
impl IntoResponse for BuildError {
    fn into_response(self) -> Response {
        ::http::Response::<Vec<u8>>::from(self).map(Body::from)
    }
}

/// Middleware that applies `Accept` and `If-None-Match` to the documents that handlers return.
///
/// axum gives a handler's result no sight of the request, so without this layer every response is
/// a full one in JSON-LD. The layer also answers the CORS preflight that a browser sends before a
/// GET with a profile in `Accept`, or with `Authorization`. It leaves all other responses alone.
///
/// ```
/// use axum::{Router, middleware, routing::get};
/// use iiif_builder::prelude::*;
///
/// async fn maps() -> Result<Built<Collection>, BuildError> {
///     CollectionBuilder::new("https://example.org/maps", "Maps").build()
/// }
///
/// let app: Router = Router::new().route("/maps", get(maps)).layer(middleware::from_fn(iiif_builder::http::negotiate));
/// ```
pub async fn negotiate(request: Request, next: Next) -> Response {
    let is_read = |method: &[u8]| matches!(method, b"GET" | b"HEAD");
    let asked = request.headers().get(ACCESS_CONTROL_REQUEST_METHOD);
    let is_preflight = request.method() == Method::OPTIONS && asked.is_some_and(|method| is_read(method.as_bytes()));
    // After a request that changes something, a 304 would be a lie.
    let conditional = is_read(request.method().as_str().as_bytes()).then_some(IF_NONE_MATCH);
    let headers: HeaderMap = (request.headers().iter())
        .filter(|(name, _)| *name == ACCEPT || Some(*name) == conditional.as_ref())
        .map(|(name, value)| (name.clone(), value.clone()))
        .collect();

    let mut response = next.run(request).await;
    if is_preflight && response.status() == StatusCode::METHOD_NOT_ALLOWED {
        return preflight().map(|_| Body::empty());
    }
    #[cfg(feature = "v2")]
    Offer::take_up(&mut response, &headers);
    let length = response.body().size_hint().exact().filter(|_| response.status() == StatusCode::OK);
    apply_request(&mut response, &headers);
    if let Some(length) = length.filter(|_| response.status() == StatusCode::NOT_MODIFIED) {
        // axum would write 0, and a 304 may give no length but the document's.
        response.headers_mut().insert(CONTENT_LENGTH, length.into());
    }
    response
}

/// Among a response's extensions, it makes the same response in version 2.
#[cfg(feature = "v2")]
#[derive(Clone)]
struct Offer(std::sync::Arc<dyn Fn() -> Option<Response> + Send + Sync>);

#[cfg(feature = "v2")]
impl Offer {
    fn add_to(mut response: Response, version_2: impl Fn() -> Option<Response> + Send + Sync + 'static) -> Response {
        response.extensions_mut().insert(Self(std::sync::Arc::new(version_2)));
        response
    }

    /// Turns the response into version 2, if that was offered and the request prefers it.
    /// The status and the other headers that a handler set stay.
    fn take_up(response: &mut Response, request_headers: &HeaderMap) {
        if let Some(Self(version_2)) = response.extensions_mut().remove()
            && super::request::prefers_version_2(request_headers)
            && let Some(old) = version_2()
            && let Some(&digest) = old.extensions().get::<super::Digest>()
        {
            digest.label(response.headers_mut(), false);
            response.headers_mut().remove(CONTENT_LENGTH);
            response.extensions_mut().insert(digest);
            *response.body_mut() = old.into_body();
        }
    }
}
