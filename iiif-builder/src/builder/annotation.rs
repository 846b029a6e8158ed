use super::declare::{builder, converts_into};
use super::document::standalone_build;
use super::setters::{common_setters, provenance_setters};
use crate::{CanvasRef, IntoBody};
use iiif_model::selector::Selector;
use iiif_model::{self as model, Fragment, Id, Link, Motivation, Resource, Stylesheet, TextGranularity, TimeMode};

builder! {
    /// Ties a body, such as a comment or an image, to a target.
    ///
    /// Unless it is given a target, it is about the whole of the resource that holds it.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let tag = AnnotationBuilder::tagging(("en", "lighthouse")).on(Region::pixels(40, 10, 90, 300));
    /// let built = ManifestBuilder::new("https://example.org/print", "Print")
    ///     .canvas(CanvasBuilder::new(800, 600).annotation(tag))
    ///     .build()?;
    /// let target = &built.items[0].annotations[0].items[0].target[0];
    /// assert_eq!(target.id().unwrap(), "https://example.org/print/canvas/1#xywh=40,10,90,300");
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct AnnotationBuilder builds Annotation from model::Annotation::reference(Id::MISSING);
    plain {
        /// Sets its id, in place of a generated one.
        id: Id => id,
        /// Sets what to do when the body's duration is not the target's.
        time_mode: TimeMode => time_mode,
        /// Sets how much text the body holds. The extension's context is added for you.
        text_granularity: TextGranularity => text_granularity,
        /// Sets the CSS for the style classes of its body or target: a URI or a [`Stylesheet`].
        stylesheet: Link<Stylesheet> => stylesheet,
        /// Sets plain text in place of a body.
        body_value: String => body_value,
    }
}

impl AnnotationBuilder {
    /// An Annotation with any motivation, and no body yet.
    pub fn new(motivation: impl Into<Motivation>) -> Self {
        Self::from(model::Annotation::reference(Id::MISSING)).motivation(motivation)
    }

    /// Makes `body` the content of a Canvas. Pass it to [`CanvasBuilder::painting`](crate::CanvasBuilder::painting).
    pub fn painting(body: impl IntoBody) -> Self {
        Self::new(Motivation::Painting).body(body)
    }

    /// A transcription, a translation or captions.
    pub fn supplementing(body: impl IntoBody) -> Self {
        Self::new(Motivation::Supplementing).body(body)
    }

    /// A remark.
    pub fn commenting(body: impl IntoBody) -> Self {
        Self::new(Motivation::Commenting).body(body)
    }

    /// A tag.
    pub fn tagging(body: impl IntoBody) -> Self {
        Self::new(Motivation::Tagging).body(body)
    }

    /// A link to another resource.
    pub fn linking(body: impl IntoBody) -> Self {
        Self::new(Motivation::Linking).body(body)
    }

    /// Adds a motivation.
    pub fn motivation(mut self, motivation: impl Into<Motivation>) -> Self {
        self.draft.0.motivation.push(motivation.into());
        self
    }

    /// Adds a body.
    pub fn body(mut self, body: impl IntoBody) -> Self {
        self.draft.0.body.push(body.into_body());
        self
    }

    /// Adds a target: a URI, a [`CanvasRef`] or any other resource.
    pub fn target(mut self, target: impl Into<Resource>) -> Self {
        self.draft.0.target.push(target.into());
        self
    }

    /// Targets a [`Region`](crate::Region), a [`TimeSpan`](crate::TimeSpan) or a pair of the two,
    /// on the resource that holds it, or that its page is [`about`](crate::AnnotationPageBuilder::about).
    ///
    /// It adds a target, and does not narrow one. For a part of another Canvas, write
    /// `.target(CanvasRef::id(canvas).region(region))`.
    pub fn on(self, part: impl Into<Fragment>) -> Self {
        self.target(Id::MISSING.with_fragment(part))
    }

    /// Targets what a [selector](crate::selector) picks, on the resource that holds it.
    pub fn select(self, selector: impl Into<Selector>) -> Self {
        self.target(CanvasRef::own().select(selector))
    }

    common_setters!();
    provenance_setters!();
    standalone_build!(Annotation);
}

converts_into!(AnnotationBuilder => Annotation, Resource);
