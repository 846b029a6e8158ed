use crate::resource::{Annotation, Common, Content};
use crate::schema::{Properties, Sparse, object};
use crate::service::Service;
use crate::value::{Context, Id, LanguageMap, Link, List, Number};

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
        pub label: LanguageMap = "label" as Label,
        /// The summary, metadata, rights, links and behavior that any resource may have.
        pub common: Sparse<Common> = "*",
        /// Small images or clips that stand for it. Viewers take the first.
        pub thumbnail: List<Content> = "thumbnail" as Thumbnail,
        /// Services that a client can use with it.
        pub service: List<Service> = "service" as Service,
        /// Its place in an [`AnnotationCollection`](crate::AnnotationCollection).
        pub paging: Sparse<Paging> = "*",
        /// The Annotations, in order.
        pub items: List<Annotation> = "items" as Item,
        /// Pages that mark the matches in `items`. Only a
        /// [Search 2 response](https://iiif.io/api/search/2.0/#43-extended-responses) may have them.
        pub annotations: List<AnnotationPage> = "annotations" as Commentary,
    }
}

crate::schema::group! {
    /// The links between the pages of an [`AnnotationCollection`](crate::AnnotationCollection).
    pub struct Paging {
        /// The page before.
        pub prev: Option<Link<AnnotationPage>> = "prev" as Paging,
        /// The page after.
        pub next: Option<Link<AnnotationPage>> = "next" as Paging,
        /// The position in the collection of the page's first Annotation, from 0.
        pub start_index: Option<Number> = "startIndex",
    }
}

impl AnnotationPage {
    /// A page with only an `id` and a `type`, which is also a reference to one.
    pub fn new(id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..Self::BLANK }
    }

    /// A reference to this page.
    #[must_use]
    pub fn to_reference(&self) -> Self {
        Self::new(&self.id)
    }
}
