//! What can be the body of a response.

use crate::Built;
use iiif_model::authoring::Object;
use iiif_model::visit::{Cursor, Visit};
use iiif_model::{AnnotationPage, Context, TopLevel};
use std::any::Any;
use std::io;

/// A document, a [`Built`] one, or [`JsonLd`]. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a IIIF document",
    note = "pass what `build()?` returns, or a `Manifest`, a `Collection` or another top-level type"
)]
pub trait Servable: Json {}

impl<T: TopLevel> Servable for T {}
impl<T: TopLevel> Servable for Built<T> {}
impl Servable for JsonLd {}

/// Seals [`Servable`].
pub trait Json {
    fn json(&self) -> io::Result<String>;

    /// The context that the media type names.
    fn profile(&self) -> &'static str;

    /// The same in version 2, if it can be written so.
    #[cfg(feature = "v2")]
    fn downgraded(&self) -> Option<JsonLd> {
        None
    }

    /// As `downgraded`, but only for a service that opted in.
    #[cfg(feature = "v2")]
    fn version_2(&self) -> Option<JsonLd> {
        None
    }
}

impl<T: TopLevel> Json for T {
    fn json(&self) -> io::Result<String> {
        self.to_json()
    }

    fn profile(&self) -> &'static str {
        let mut profile = Profile(Context::PRESENTATION);
        profile.visit(self);
        profile.0
    }

    #[cfg(feature = "v2")]
    fn downgraded(&self) -> Option<JsonLd> {
        let old = crate::v2::Downgrade::new().write(self).ok()?;
        Some(JsonLd::new(old.into_json(), crate::v2::CONTEXT))
    }
}

impl<T: TopLevel> Json for Built<T> {
    fn json(&self) -> io::Result<String> {
        self.to_json()
    }

    fn profile(&self) -> &'static str {
        self.document().profile()
    }

    #[cfg(feature = "v2")]
    fn downgraded(&self) -> Option<JsonLd> {
        self.document().downgraded()
    }
}

/// Looks at the top of a document, to tell a search response from any other.
struct Profile(&'static str);

impl<'doc> Visit<'doc> for Profile {
    fn visit_annotation_page(&mut self, page: &'doc AnnotationPage, _: &Cursor<'_>) {
        if page.context.as_ref().and_then(|context| context.uris().last()) == Some(Context::SEARCH_2) {
            self.0 = Context::SEARCH_2;
        }
    }

    fn enter_object(&mut self, object: &'doc dyn Object, _: &Cursor<'_>) -> bool {
        (object as &dyn Any).is::<AnnotationPage>()
    }
}

/// A document of another IIIF API, to be served with the same headers as a Manifest.
///
/// ```
/// use iiif_builder::Context;
/// use iiif_builder::http::{JsonLd, respond};
///
/// let info = JsonLd::new(r#"{"id":"https://example.org/image/map"}"#, Context::IMAGE_3);
/// let response = respond(&info, &http::HeaderMap::new());
/// assert!(response.headers()["Content-Type"].to_str().unwrap().contains(Context::IMAGE_3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JsonLd {
    json: String,
    profile: &'static str,
}

impl JsonLd {
    /// `profile` is the URI of the API's context, which the media type names.
    pub fn new(json: impl Into<String>, profile: &'static str) -> Self {
        Self { json: json.into(), profile }
    }

    /// The JSON.
    pub fn as_str(&self) -> &str {
        &self.json
    }
}

impl Json for JsonLd {
    fn json(&self) -> io::Result<String> {
        Ok(self.json.clone())
    }

    fn profile(&self) -> &'static str {
        self.profile
    }
}
