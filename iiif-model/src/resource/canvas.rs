use crate::resource::{Annotation, AnnotationPage, Common, Content, Navigation};
use crate::schema::{Properties, Sparse, object};
use crate::service::Service;
use crate::value::{Context, Dimension, Id, LanguageMap, List, Number, Size};

object! {
    /// One view of an object, such as a page: a space, a stretch of time or both, on which
    /// content is painted ([section 5.3](https://iiif.io/api/presentation/3.0/#53-canvas)).
    ///
    /// Outside a Manifest's `items`, it is usually a reference, whose id may end in a fragment.
    pub struct Canvas: Class("Canvas") {
        /// The JSON-LD context, which only the top of a document has.
        pub context: Option<Context> = "@context",
        /// The URI that identifies it.
        pub id: Id = "id",
        /// Its name, for people.
        pub label: LanguageMap = "label" as Label,
        /// Its width, in units of its own.
        pub width: Option<Dimension> = "width",
        /// Its height, in units of its own.
        pub height: Option<Dimension> = "height",
        /// Its length in seconds.
        pub duration: Option<Number> = "duration",
        /// The summary, metadata, rights, links and behavior that any resource may have.
        pub common: Sparse<Common> = "*",
        /// Small images or clips that stand for it. Viewers take the first.
        pub thumbnail: List<Content> = "thumbnail" as Thumbnail,
        /// Services that a client can use with it.
        pub service: List<Service> = "service" as Service,
        /// The date and place to navigate by, and Canvases to show beside or before it.
        pub navigation: Sparse<Navigation> = "*",
        /// Pages of the Annotations that paint its content.
        pub items: List<AnnotationPage> = "items" as Painting,
        /// Pages of commentary and other Annotations about it.
        pub annotations: List<AnnotationPage> = "annotations" as Commentary,
    }
}

impl Canvas {
    /// A Canvas with only an `id` and a `type`, which is also a reference to one.
    pub fn new(id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..Self::BLANK }
    }

    /// A reference to this Canvas.
    #[must_use]
    pub fn to_reference(&self) -> Self {
        Self::new(&self.id)
    }

    /// Its width and height, if it has both and they are valid.
    #[inline]
    pub fn size(&self) -> Option<Size> {
        Size::of(self.width, self.height)
    }

    /// The embedded Annotations that paint it, from the back to the front.
    pub fn paintings(&self) -> impl Iterator<Item = &Annotation> {
        self.items.iter().flat_map(|page| &page.items)
    }
}
