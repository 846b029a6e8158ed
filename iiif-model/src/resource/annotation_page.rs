use crate::wire::{Properties, object};
use crate::{Annotation, Common, Content, Context, Id, LanguageMap, Link, List, Number, Service, Sparse};

object! {
    /// An ordered list of Annotations ([section 5.5](https://iiif.io/api/presentation/3.0/#55-annotation-page)).
    ///
    /// Without `items`, it is a reference to a page that is published by itself.
    pub struct AnnotationPage: Class("AnnotationPage") {
        /// The JSON-LD context, which only the top of a document has.
        pub context: Option<Context> = "@context",
        /// The URI that identifies it.
        pub id: Id = "id",
        /// Its name, for people.
        pub label: LanguageMap = "label",
        /// The summary, metadata, rights, links and behavior that any resource may have.
        pub common: Sparse<Common> = "*",
        /// Small images or clips that stand for it. Viewers take the first.
        pub thumbnail: List<Content> = "thumbnail",
        /// Services that a client can use with it.
        pub service: List<Service> = "service",
        /// Its place in an [`AnnotationCollection`](crate::AnnotationCollection).
        pub paging: Sparse<Paging> = "*",
        /// The Annotations, in order.
        pub items: List<Annotation> = "items",
    }
}

crate::wire::group! {
    /// The links between the pages of an [`AnnotationCollection`](crate::AnnotationCollection).
    pub struct Paging {
        /// The page before.
        pub prev: Option<Link<AnnotationPage>> = "prev",
        /// The page after.
        pub next: Option<Link<AnnotationPage>> = "next",
        /// The position in the collection of the page's first Annotation, from 0.
        pub start_index: Option<Number> = "startIndex",
    }
}

impl AnnotationPage {
    /// A page with only an `id` and a `type`, which is also a reference to one.
    #[inline]
    pub fn new(id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..Self::BLANK }
    }

    /// A reference to this page.
    #[must_use]
    pub fn to_reference(&self) -> Self {
        Self::new(&self.id)
    }
}
