//! Serving version 2 beside version 3.

use super::servable::Json;
use super::{JsonLd, Servable};
use crate::v2::{self, Downgraded};
use std::io;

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
}

impl Json for Downgraded {
    fn json(&self) -> io::Result<String> {
        Ok(self.json().to_owned())
    }

    fn profile(&self) -> &'static str {
        v2::CONTEXT
    }
}
