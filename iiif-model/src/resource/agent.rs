use crate::wire::{Properties, object};
use crate::{Common, Content, Id, LanguageMap, List, Service, Sparse};

object! {
    /// An organisation or person that provides a resource ([section 3.1](https://iiif.io/api/presentation/3.0/#provider)).
    pub struct Agent: Class("Agent") {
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
        /// Small images that stand for the provider.
        pub logo: List<Content> = "logo",
    }
}

impl Agent {
    /// A provider and its name.
    pub fn new(id: impl Into<Id>, label: impl Into<LanguageMap>) -> Self {
        Self { id: id.into(), label: label.into(), ..Self::BLANK }
    }
}
