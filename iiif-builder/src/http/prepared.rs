use super::{Digest, Servable, apply_condition, request, unconditional};
use ::http::header::CONTENT_LENGTH;
use ::http::{HeaderMap, Response, StatusCode};
use bytes::Bytes;
use std::sync::Arc;

/// A document that is written and hashed once, to answer any number of requests.
///
/// Its responses are those of [`respond`](super::respond), and they share one body. It is cheap to clone.
///
/// ```
/// use http::{HeaderMap, StatusCode, header};
/// use iiif_builder::http::PreparedResponse;
/// use iiif_builder::prelude::*;
///
/// let maps = PreparedResponse::new(&CollectionBuilder::new("https://example.org/maps", "Maps").build()?);
/// let first = maps.respond(&HeaderMap::new());
///
/// let again = HeaderMap::from_iter([(header::IF_NONE_MATCH, first.headers()[header::ETAG].clone())]);
/// assert_eq!(maps.respond(&again).status(), StatusCode::NOT_MODIFIED);
/// # Ok::<(), BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct PreparedResponse(pub(super) Arc<Forms>);

#[derive(Debug)]
pub(super) struct Forms {
    /// The response to a request without headers.
    pub json_ld: Response<Bytes>,
    plain_json: HeaderMap,
    profile: &'static str,
    #[cfg(feature = "v2")]
    pub version_2: Option<PreparedResponse>,
}

impl PreparedResponse {
    /// Writes the document. One that JSON cannot hold answers every request with a 500.
    pub fn new(document: &impl Servable) -> Self {
        let json_ld = unconditional(document).map(Bytes::from);
        let mut plain_json = json_ld.headers().clone();
        if let Some(digest) = json_ld.extensions().get::<Digest>() {
            digest.label(&mut plain_json, true);
        }
        Self(Arc::new(Forms {
            json_ld,
            plain_json,
            profile: document.profile(),
            #[cfg(feature = "v2")]
            version_2: document.version_2().map(|old| Self::new(&old)),
        }))
    }

    /// The response to a GET or HEAD request with these headers. For HEAD, the server drops the body.
    pub fn respond(&self, request_headers: &HeaderMap) -> Response<Bytes> {
        #[cfg(feature = "v2")]
        if let Some(old) = self.0.version_2.as_ref().filter(|_| request::prefers_version_2(request_headers)) {
            return old.respond(request_headers);
        }
        let Forms { json_ld, plain_json, profile, .. } = &*self.0;
        if json_ld.status() != StatusCode::OK {
            return json_ld.clone();
        }
        let mut response = Response::new(json_ld.body().clone());
        *response.headers_mut() =
            if request::prefers_plain_json(request_headers, profile) { plain_json } else { json_ld.headers() }.clone();
        apply_condition(&mut response, request_headers);
        if response.status() == StatusCode::NOT_MODIFIED {
            // axum would write 0, and a 304 may give no length but the document's.
            response.headers_mut().insert(CONTENT_LENGTH, json_ld.body().len().into());
        }
        response
    }
}
