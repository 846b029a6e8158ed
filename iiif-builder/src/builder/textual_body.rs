use super::declare::{builder, converts_into};
use super::setters::{common_setters, details_setters, provenance_setters};
use iiif_model::{self as model, Id, MediaType};

builder! {
    /// Describes text that is written into an Annotation, where a bare string is not enough.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let tag = TextualBodyBuilder::plain("heron").language("en").purpose(Motivation::Tagging);
    /// let canvas = CanvasBuilder::new(800, 600).annotation(AnnotationBuilder::commenting("A bird").body(tag));
    /// let built = ManifestBuilder::new("https://example.org/print", "Print").canvas(canvas).build()?;
    /// assert_eq!(built.items[0].annotations[0].items[0].body.len(), 2);
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct TextualBodyBuilder builds TextualBody from model::TextualBody::new("");
    plain {
        /// Gives it a URI, which it need not have.
        id: Id => id,
        /// Sets its media type. The text is not checked against it.
        format: MediaType => format,
    }
}

impl TextualBodyBuilder {
    /// Text with no stated format, which a viewer may take for HTML. For text that you did not
    /// write yourself, use [`plain`](Self::plain).
    pub fn new(text: impl Into<String>) -> Self {
        model::TextualBody::new(text).into()
    }

    /// Text in the format `text/plain`.
    pub fn plain(text: impl Into<String>) -> Self {
        Self::new(text).format(MediaType::PLAIN_TEXT)
    }

    /// Text in the format `text/html`.
    #[cfg(feature = "html")]
    pub fn html(html: crate::Html) -> Self {
        Self::new(html).format(MediaType::HTML)
    }

    common_setters!();
    details_setters!();
    provenance_setters!();
}

converts_into!(TextualBodyBuilder => TextualBody, Resource);
