//! Serving version 2 beside version 3.

use super::request::prefers_version_2;
use super::servable::Json;
use super::{JsonLd, Servable};
use crate::v2::{self, Downgraded};
use ::http::{HeaderMap, Response};
use bytes::Bytes;
use std::io;
use std::sync::Arc;

/// A document that is served in version 2 to a request whose `Accept` names that version's profile.
///
/// Any other request gets version 3, and so does every request if version 2 cannot show the document.
/// Pass it to [`respond`](super::respond) or [`PreparedResponse::new`](super::PreparedResponse::new),
/// or return it from an axum handler.
///
/// ```
/// use http::{HeaderMap, header};
/// use iiif_builder::http::{BothVersions, respond};
/// use iiif_builder::prelude::*;
///
/// let maps = BothVersions(CollectionBuilder::new("https://example.org/maps", "Maps").build()?);
/// let old = r#"application/ld+json;profile="http://iiif.io/api/presentation/2/context.json""#;
/// let response = respond(&maps, &HeaderMap::from_iter([(header::ACCEPT, old.parse()?)]));
/// assert_eq!(response.headers()[header::CONTENT_TYPE], old);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct BothVersions<T>(pub T);

impl<T: Servable> Servable for BothVersions<T> {}
impl Servable for Downgraded {}

impl<T: Servable> Json for BothVersions<T> {
    fn json(&self) -> io::Result<String> {
        self.0.json()
    }

    fn profile(&self) -> &'static str {
        self.0.profile()
    }

    fn version_2(&self) -> Option<JsonLd> {
        self.0.downgraded()
    }

    fn negotiated(&self, request_headers: &HeaderMap) -> Option<JsonLd> {
        prefers_version_2(request_headers).then(|| self.version_2())?
    }
}

impl Json for Downgraded {
    fn json(&self) -> io::Result<String> {
        Ok(self.json().to_owned())
    }

    fn profile(&self) -> &'static str {
        v2::CONTEXT
    }
}

/// Among a response's extensions, it makes the same response in version 2.
#[derive(Clone)]
#[cfg_attr(not(feature = "axum"), expect(dead_code, reason = "only the middleware takes up an offer"))]
struct Offer(Arc<dyn Fn() -> Option<Response<Bytes>> + Send + Sync>);

pub(super) fn offer<B>(
    mut response: Response<B>,
    version_2: impl Fn() -> Option<Response<Bytes>> + Send + Sync + 'static,
) -> Response<B> {
    response.extensions_mut().insert(Offer(Arc::new(version_2)));
    response
}

/// Labels the response as version 2 and returns that body, if it was offered and the request prefers it.
/// The status and the other headers that a handler set stay.
#[cfg(feature = "axum")]
pub(super) fn take_offer<B>(response: &mut Response<B>, request_headers: &HeaderMap) -> Option<Bytes> {
    let Offer(version_2) = response.extensions_mut().remove().filter(|_| prefers_version_2(request_headers))?;
    let old = version_2()?;
    let digest = *old.extensions().get::<super::Digest>()?;
    digest.label(response.headers_mut(), false);
    response.headers_mut().remove(::http::header::CONTENT_LENGTH);
    response.extensions_mut().insert(digest);
    Some(old.into_body())
}
