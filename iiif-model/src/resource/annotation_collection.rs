use crate::resource::{AnnotationPage, Common, Content, Provenance};
use crate::schema::{Properties, Sparse, object};
use crate::service::Service;
use crate::value::{Context, Id, LanguageMap, Link, List, Number};

object! {
    /// Pages of Annotations that belong together, such as one transcription
    /// ([section 5.8](https://iiif.io/api/presentation/3.0/#58-annotation-collection)).
    pub struct AnnotationCollection: Class("AnnotationCollection") {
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
        /// Who made it and when, in the Web Annotation model's terms.
        pub provenance: Sparse<Provenance> = "*",
        /// The number of Annotations in all its pages.
        pub total: Option<Number> = "total",
        /// The first page.
        pub first: Option<Link<AnnotationPage>> = "first" as Paging,
        /// The last page.
        pub last: Option<Link<AnnotationPage>> = "last" as Paging,
    }
}

impl AnnotationCollection {
    /// A collection with only an `id` and a `type`, which is also a reference to one.
    pub fn new(id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..Self::BLANK }
    }

    /// A reference to this collection.
    #[must_use]
    pub fn to_reference(&self) -> Self {
        Self::new(&self.id)
    }
}
