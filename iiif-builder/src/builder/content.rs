use super::declare::{builder, converts_into};
use super::setters::{commentary_setters, common_setters, details_setters, provenance_setters};
use iiif_model::authoring::{self, BuildFault};
use iiif_model::image::{Located, Request};
use iiif_model::service::ImageService;
use iiif_model::{self as model, ContentType, Id, IntoLabel, LanguageTag, MediaType, Number};

builder! {
    /// Describes a file on the web: something to paint, a thumbnail, a logo or a link.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let film = ContentBuilder::video("https://example.org/film.mp4").format("video/mp4").size(640, 360).duration(95.5);
    /// let captions = ContentBuilder::captions("https://example.org/film.vtt", "en");
    /// let built = ManifestBuilder::new("https://example.org/film.json", ("en", "The launch"))
    ///     .homepage(ContentBuilder::web_page("https://example.org/film", ("en", "Catalogue entry")))
    ///     .canvas(CanvasBuilder::from_content(film).annotation(AnnotationBuilder::supplementing(captions)))
    ///     .build()?;
    /// assert_eq!(built.items[0].duration, Some(95.5.into()));
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct ContentBuilder builds Content from model::Content::new(Id::MISSING, ContentType::Image);
    plain {
        /// Sets its media type, such as `image/jpeg`.
        format: MediaType => format,
        /// Sets its length in seconds.
        duration: Number => duration,
        /// Sets the URI of the schema that it follows.
        profile: String => details.profile,
    }
}

impl ContentBuilder {
    /// Content of any `type`, at `id`.
    pub fn new(id: impl Into<Id>, kind: impl Into<ContentType>) -> Self {
        model::Content::new(id, kind).into()
    }

    /// An image.
    pub fn image(id: impl Into<Id>) -> Self {
        Self::new(id, ContentType::Image)
    }

    /// A sound recording.
    pub fn sound(id: impl Into<Id>) -> Self {
        Self::new(id, ContentType::Sound)
    }

    /// A video.
    pub fn video(id: impl Into<Id>) -> Self {
        Self::new(id, ContentType::Video)
    }

    /// A file of text.
    pub fn text(id: impl Into<Id>) -> Self {
        Self::new(id, ContentType::Text)
    }

    /// Data for programs, as in `seeAlso`.
    pub fn dataset(id: impl Into<Id>) -> Self {
        Self::new(id, ContentType::Dataset)
    }

    /// A 3D model.
    pub fn model(id: impl Into<Id>) -> Self {
        Self::new(id, ContentType::Model)
    }

    /// An HTML page, with the label that a `homepage` requires.
    pub fn web_page(id: impl Into<Id>, label: impl IntoLabel) -> Self {
        Self::text(id).label(label).format(MediaType::HTML)
    }

    /// A PDF, with the label that a `rendering` requires.
    pub fn pdf(id: impl Into<Id>, label: impl IntoLabel) -> Self {
        Self::text(id).label(label).format(MediaType::from_static("application/pdf"))
    }

    /// A WebVTT file of captions or subtitles.
    pub fn captions(id: impl Into<Id>, language: impl Into<LanguageTag>) -> Self {
        Self::text(id).format(MediaType::from_static("text/vtt")).language(language)
    }

    /// The largest whole image that an image service serves, with the service in the form that
    /// its version requires.
    ///
    /// If `info` lacks its version or level, `build` reports `unusable-service`. If it lacks its
    /// width and height, so does the image, and the Canvas needs a size of its own:
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let image = ContentBuilder::from_service(&ImageService::v3("https://example.org/image/map", Level::One));
    /// let built = ManifestBuilder::new("https://example.org/map", "Map")
    ///     .canvas(CanvasBuilder::new(3000, 4000).paint(image))
    ///     .build()?;
    /// assert!(built.to_json()?.contains("https://example.org/image/map/full/max/0/default.jpg"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn from_service(info: &ImageService) -> Self {
        Self::from_request(info, &Request::new())
    }

    /// As [`from_service`](Self::from_service), for a region, size, rotation, quality or format.
    ///
    /// If the service cannot serve `request`, `build` reports `unusable-service` with the reason.
    #[inline]
    pub fn from_request(info: &ImageService, request: &Request) -> Self {
        served_image(info, request).into()
    }

    /// An image that is published at `id`, with the format and size of its local file.
    #[cfg(feature = "image-header")]
    pub fn from_header(id: impl Into<Id>, header: &crate::ImageHeader) -> Self {
        Located::new(id, Some(header.size()), Some(header.format().clone())).into()
    }

    /// Sets its width and height in pixels.
    #[inline]
    pub fn size(mut self, width: u32, height: u32) -> Self {
        (self.draft.0.width, self.draft.0.height) = (Some(width.into()), Some(height.into()));
        self
    }

    common_setters!();
    details_setters!();
    provenance_setters!();
    commentary_setters!();
}

/// The image, with as much of its format and size as is known.
impl From<Located> for ContentBuilder {
    #[inline]
    fn from(image: Located) -> Self {
        image_at(image, None).into()
    }
}

#[inline]
pub(crate) fn image_at(image: Located, service: Option<ImageService>) -> model::Content {
    let mut content = model::Content::new(image.id, ContentType::Image);
    content.format = image.format;
    content.width = image.size.map(|size| size.width.into());
    content.height = image.size.map(|size| size.height.into());
    if let Some(service) = service {
        content.service.push(service.into());
    }
    content
}

#[inline]
pub(super) fn served_image(info: &ImageService, request: &Request) -> model::Content {
    match info.locate(request) {
        Ok(image) => {
            let service = info.to_reference_for(image.id.as_str());
            image_at(image, service)
        }
        Err(reason) => unusable_image(info, &reason.to_string()),
    }
}

/// Why `info` has no size.
#[cold]
pub(super) fn missing_size(info: &ImageService) -> String {
    let sides = [("width", info.width), ("height", info.height)];
    match sides.into_iter().find(|(_, side)| side.is_some_and(|side| side.get().is_none())) {
        Some((key, Some(side))) => {
            format!("its `{key}` is {side}, and `width` and `height` must be whole numbers above 0")
        }
        _ => "it does not give its `width` and `height`".to_owned(),
    }
}

/// An image that carries to `build` the reason why `info` gave none.
#[cold]
pub(super) fn unusable_image(info: &ImageService, reason: &str) -> model::Content {
    let message = format!("no image can be made from the service {:?}: {reason}", info.id.as_str());
    let mut content = model::Content::new(&info.id, ContentType::Image);
    authoring::add_fault(&mut content, BuildFault::UnusableService(message));
    content
}

converts_into!(ContentBuilder => Content, Resource);
