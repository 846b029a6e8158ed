//! The four addresses as an axum router.

use crate::endpoint::Endpoint;
use crate::{Answer, Index, Query, Refusal};
use axum::body::Body;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Router, middleware};
use http::header::ACCESS_CONTROL_ALLOW_ORIGIN;
use http::{HeaderValue, Uri};
use std::sync::Arc;

/// The routes of search and autocomplete in both versions, with CORS, to `merge` into your router.
///
/// They stand at the path of `base`, which may have captures to serve many Manifests. A request that is
/// no [`Query`] gets a 400, and one that asks for nothing gets an empty answer. `answer` gets the rest.
///
/// ```
/// use iiif_search::{Query, routes};
///
/// async fn answer(query: Query) -> Result<iiif_search::Answer, iiif_builder::BuildError> {
///     println!("{} was searched for {}", query.base(), query.text());
///     if query.is_autocomplete() { Ok(query.answer_terms([])) } else { query.answer_hits([], 0) }
/// }
///
/// let app: axum::Router = routes("https://example.org/books/{name}/search", answer);
/// ```
///
/// # Panics
///
/// If axum refuses the path, as it does one with a brace that is not closed.
pub fn routes<S, F>(base: impl AsRef<str>, answer: impl Fn(Query) -> F + Send + Sync + 'static) -> Router<S>
where
    S: Clone + Send + Sync + 'static,
    F: Future<Output: IntoResponse> + Send + 'static,
{
    let base = base.as_ref();
    let host = base.find("://").map_or(0, |scheme| scheme + 3);
    let (origin, path) = base.split_at(base[host..].find('/').map_or(base.len(), |end| host + end));
    let (origin, answer) = (Arc::<str>::from(origin), Arc::new(answer));
    let handler = get(|uri: Uri| async move {
        let mut response = match Query::parse(format!("{origin}{}?{}", uri.path(), uri.query().unwrap_or_default())) {
            Ok(query) if query.text().is_empty() && query.is_autocomplete() => query.answer_terms([]).into_response(),
            Ok(query) if query.text().is_empty() && query.ignored().next().is_none() => {
                query.answer_hits([], 0).into_response()
            }
            Ok(query) => answer(query).await.into_response(),
            Err(refusal) => refusal.into_response(),
        };
        // Without this, a viewer could not even see the status of an engine's error.
        response.headers_mut().entry(ACCESS_CONTROL_ALLOW_ORIGIN).or_insert(HeaderValue::from_static("*"));
        response
    });
    let handler = handler.layer(middleware::from_fn(iiif_builder::http::negotiate));
    let add = |router: Router<S>, endpoint: Endpoint| router.route(&endpoint.below(path), handler.clone());
    Endpoint::ALL.into_iter().fold(Router::new().without_v07_checks(), add)
}

impl Index {
    /// The [`routes`] that answer from this index.
    ///
    /// # Panics
    ///
    /// As [`routes`].
    pub fn into_routes<S: Clone + Send + Sync + 'static>(self, base: impl AsRef<str>) -> Router<S> {
        routes(base, move |query| std::future::ready(self.answer(&query)))
    }
}

impl IntoResponse for Answer {
    fn into_response(self) -> Response {
        self.0.into_response()
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        http::Response::<Vec<u8>>::from(self).map(Body::from)
    }
}
