use super::body::resource_is_body;
use super::content::{missing_size, served_image, unusable_image};
use super::declare::{builder, converts_into};
use super::document::standalone_build;
use super::renaming::rename;
use super::setters::{commentary_setters, common_setters, navigation_setters, page_of};
use crate::{AnnotationBuilder, ChoiceBuilder, ContentBuilder, IntoBody, SpecificResourceBuilder};
use iiif_model::authoring;
use iiif_model::image::{Level, Request};
use iiif_model::service::{ImageService, Service};
use iiif_model::{self as model, Annotation, AnnotationPage, Fragment, Id, List, Number, Resource};

builder! {
    /// Describes one view of an object, such as a page or a reel, and paints content on it.
    ///
    /// The Annotation Page, the painting Annotations, their targets and all ids are written for you.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let page = ContentBuilder::image("https://example.org/page.jpg").format("image/jpeg").size(800, 1000);
    /// let stamp = ContentBuilder::image("https://example.org/stamp.png").format("image/png").size(100, 100);
    /// let canvas = CanvasBuilder::from_content(page)
    ///     .key("title")
    ///     .paint_on(Region::pixels(650, 50, 100, 100), stamp)
    ///     .annotation(AnnotationBuilder::commenting(("en", "The owner's stamp")).on(Region::pixels(650, 50, 100, 100)));
    ///
    /// let built = ManifestBuilder::new("https://example.org/book", "Book").canvas(canvas).build()?;
    /// assert_eq!(built.items[0].id, "https://example.org/book/canvas/title");
    /// assert_eq!(built.items[0].paintings().count(), 2);
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct CanvasBuilder builds Canvas from model::Canvas::new(Id::MISSING);
    plain {
        /// Sets its length in seconds.
        duration: Number => duration,
    }
    state {
        service_image: Option<model::Content>,
    }
    finish with paint_service_image;
}

impl CanvasBuilder {
    /// An empty Canvas of this size, in units of its own.
    #[inline]
    pub fn new(width: u32, height: u32) -> Self {
        Self::blank().size(width, height)
    }

    /// An empty Canvas with a length in seconds and no size, for sound.
    pub fn timed(duration: impl Into<Number>) -> Self {
        Self::blank().duration(duration)
    }

    /// A Canvas that `body` fills, with its width, height and duration.
    ///
    /// For a Choice those are the first option's, and for a cropped or turned image the result's.
    pub fn from_content(body: impl IntoBody) -> Self {
        let (mut builder, body) = (Self::blank(), body.into_body());
        authoring::fit_to_content(&mut builder.draft.0, &body);
        builder.paint(body)
    }

    /// A Canvas that an image service's image fills, at the image's full size.
    ///
    /// `info` is the service's `info.json`, of Image API 2 or 3, read with `ImageService::from_json`. The painted
    /// image is [`ContentBuilder::from_service`]. If `info` lacks its version, level, width or
    /// height, `build` reports `unusable-service`.
    #[inline]
    pub fn from_service(info: &ImageService) -> Self {
        // A missing size is reported once, on the image, and not again on the Canvas.
        let size = info.size();
        let image = match size {
            Some(_) => served_image(info, &Request::new()),
            None => unusable_image(info, &missing_size(info)),
        };
        let canvas = Self::new(size.map_or(1, |size| size.width), size.map_or(1, |size| size.height));
        Self { state: State { service_image: Some(image) }, ..canvas }
    }

    /// Painting waits until the label and the thumbnail are there, so that the Canvas lies in
    /// memory in the order in which it is written. That makes a long book much quicker to write.
    fn paint_service_image(&mut self) {
        let Some(mut image) = self.state.service_image.take() else { return };
        // On a service that can make any size, `sizes` are there only to derive a thumbnail from.
        if !self.draft.0.thumbnail.is_empty()
            && let Some(Service::Image(service)) = image.service.first_mut()
            && !service.sizes.is_empty()
            && service.level() != Some(Level::Zero)
        {
            service.sizes.clear();
        }
        self.draft.0.items.push(page_of(AnnotationBuilder::painting(image).into()));
    }

    #[inline]
    fn blank() -> Self {
        let mut canvas = model::Canvas::new(Id::MISSING);
        canvas.items = List::empty();
        canvas.into()
    }

    /// Sets its id, in place of a generated one. If it had an id, the targets of its embedded Annotations follow.
    pub fn id(mut self, id: impl Into<Id>) -> Self {
        rename(&mut self.draft.0, id.into());
        self
    }

    /// Names it, so that a [`CanvasRef`](crate::CanvasRef) can refer to it, and so that its
    /// generated id survives the insertion of a page before it. Any text will do.
    pub fn key(mut self, key: impl Into<String>) -> Self {
        self.draft.0.id.set_key(key.into());
        self
    }

    /// Sets its width and height.
    #[inline]
    pub fn size(mut self, width: u32, height: u32) -> Self {
        (self.draft.0.width, self.draft.0.height) = (Some(width.into()), Some(height.into()));
        self
    }

    /// Paints `body` on the whole of it, in front of what is there.
    pub fn paint(self, body: impl IntoBody) -> Self {
        self.painting(AnnotationBuilder::painting(body))
    }

    /// Paints `body` on a [`Region`](crate::Region), a [`TimeSpan`](crate::TimeSpan) or a pair of the two.
    pub fn paint_on(self, part: impl Into<Fragment>, body: impl IntoBody) -> Self {
        self.painting(AnnotationBuilder::painting(body).on(part))
    }

    /// Adds a painting Annotation that needs an id, a label or another property of its own.
    pub fn painting(mut self, annotation: impl Into<Annotation>) -> Self {
        self.paint_service_image();
        // Several viewers read only the first page, so paintings stay together.
        match self.draft.0.items.last_mut().filter(|page| !page.items.is_absent()) {
            Some(page) => page.items.push(annotation.into()),
            None => self.draft.0.items.push(page_of(annotation.into())),
        }
        self
    }

    /// Adds a page of painting Annotations that needs an id of its own.
    pub fn painting_page(mut self, page: impl Into<AnnotationPage>) -> Self {
        self.paint_service_image();
        self.draft.0.items.push(page.into());
        self
    }

    common_setters!();
    navigation_setters!();
    commentary_setters!();
    standalone_build!(Canvas);
}

converts_into!(CanvasBuilder => Canvas, Resource);
resource_is_body!(CanvasBuilder);

macro_rules! fills_a_canvas {
    ($($body:ident),*) => {$(
        /// A Canvas that it fills, as from [`CanvasBuilder::from_content`].
        impl From<$body> for model::Canvas {
            #[inline]
            fn from(body: $body) -> Self {
                CanvasBuilder::from_content(body).into()
            }
        }
    )*};
}

fills_a_canvas!(ContentBuilder, ChoiceBuilder, SpecificResourceBuilder);
