use crate::resource::{AnnotationPage, Common, Provenance};
use crate::schema::{Properties, Sparse, object};
use crate::service::{ImageService, Service};
use crate::value::{
    ContentType, Dimension, Id, LanguageMap, LanguageTag, List, MediaType, Motivation, Number, OneOrMany, Size,
    TextDirection,
};

object! {
    /// A file on the web: an image, a recording, a page, a dataset or a model
    /// ([section 5.7](https://iiif.io/api/presentation/3.0/#57-content-resources)).
    ///
    /// It serves as an Annotation's body, a thumbnail, a logo or a link.
    pub struct Content: Open {
        /// The address from which it can be fetched.
        pub id: Id = "id",
        /// Its `type`.
        pub kind: Option<ContentType> = "type",
        /// Its name, for people.
        pub label: LanguageMap = "label" as Label,
        /// Its media type.
        pub format: Option<MediaType> = "format",
        /// Its width in pixels.
        pub width: Option<Dimension> = "width",
        /// Its height in pixels.
        pub height: Option<Dimension> = "height",
        /// Its length in seconds.
        pub duration: Option<Number> = "duration",
        /// Its languages, schema and purpose.
        pub details: Sparse<ContentDetails> = "*",
        /// The summary, metadata, rights, links and behavior that any resource may have.
        pub common: Sparse<Common> = "*",
        /// Small images or clips that stand for it. Viewers take the first.
        pub thumbnail: List<Content> = "thumbnail" as Thumbnail,
        /// Services that a client can use with it.
        pub service: List<Service> = "service" as Service,
        /// Who made it and when, in the Web Annotation model's terms.
        pub provenance: Sparse<Provenance> = "*",
        /// Pages of commentary and other Annotations about it.
        pub annotations: List<AnnotationPage> = "annotations" as Commentary,
    }
}

crate::schema::group! {
    /// The properties of content that most images lack.
    pub struct ContentDetails {
        /// The languages that it is in.
        pub language: OneOrMany<LanguageTag> = "language",
        /// The one language by which to break its lines and hyphenate it.
        pub processing_language: Option<LanguageTag> = "processingLanguage",
        /// The base direction of its text.
        pub text_direction: Option<TextDirection> = "textDirection",
        /// The schema that it follows, as a URI.
        pub profile: Option<String> = "profile",
        /// The part that it plays in its Annotation.
        pub purpose: OneOrMany<Motivation> = "purpose",
    }
}

impl Content {
    /// Content of the given `type` at the given address.
    pub fn new(id: impl Into<Id>, kind: impl Into<ContentType>) -> Self {
        Self { id: id.into(), kind: Some(kind.into()), ..Self::BLANK }
    }

    /// Its width and height, if it has both and they are valid.
    #[inline]
    pub fn size(&self) -> Option<Size> {
        Size::of(self.width, self.height)
    }

    /// Whether its `type` is `Image`.
    #[inline]
    pub fn is_image(&self) -> bool {
        matches!(self.kind, Some(ContentType::Image))
    }

    /// Its Image API services, in order.
    pub fn image_services(&self) -> impl Iterator<Item = &ImageService> {
        self.service.iter().filter_map(|service| match service {
            Service::Image(image) => Some(image),
            _ => None,
        })
    }
}

object! {
    /// Text that is written into an Annotation
    /// ([Web Annotation, 3.2.4](https://www.w3.org/TR/annotation-model/#embedded-textual-body)).
    pub struct TextualBody: Optional("TextualBody") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The text.
        pub value: Option<String> = "value",
        /// `text/plain` or `text/html`.
        pub format: Option<MediaType> = "format",
        /// Its languages and purpose.
        pub details: Sparse<ContentDetails> = "*",
        /// What some documents write in place of `purpose`.
        pub motivation: OneOrMany<Motivation> = "motivation",
        /// Its name, for people.
        pub label: LanguageMap = "label" as Label,
        /// The summary, metadata, rights, links and behavior that any resource may have.
        pub common: Sparse<Common> = "*",
        /// Small images or clips that stand for it. Viewers take the first.
        pub thumbnail: List<Content> = "thumbnail" as Thumbnail,
        /// Services that a client can use with it.
        pub service: List<Service> = "service" as Service,
        /// Who made it and when, in the Web Annotation model's terms.
        pub provenance: Sparse<Provenance> = "*",
    }
}

impl TextualBody {
    /// The given text, with no format or language. A viewer may then take it for HTML, so give plain
    /// text the format `text/plain`.
    pub fn new(value: impl Into<String>) -> Self {
        Self { value: Some(value.into()), ..Self::BLANK }
    }
}
