use crate::resource::{Common, Content};
use crate::schema::{Properties, Sparse, object};
use crate::service::Service;
use crate::value::{Id, LanguageMap, List};

object! {
    /// An organisation or person that provides a resource ([section 3.1](https://iiif.io/api/presentation/3.0/#provider)).
    pub struct Agent: Class("Agent") {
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
        /// Small images that stand for the provider.
        pub logo: List<Content> = "logo" as Logo,
    }
}

impl Agent {
    /// A provider and its name.
    ///
    /// The label is written exactly as it is. A builder also keeps it from being taken for HTML.
    pub fn new(id: impl Into<Id>, label: impl Into<LanguageMap>) -> Self {
        Self { id: id.into(), label: label.into(), ..Self::BLANK }
    }
}
