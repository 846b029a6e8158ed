use crate::resource::selector::{Selector, State};
use crate::resource::{Common, Content, Party, Provenance, Resource};
use crate::schema::{Properties, Sparse, object};
use crate::service::Service;
use crate::value::{Id, LanguageMap, Link, List, MediaType, Motivation, OneOrMany};

object! {
    /// A part, state or styling of another resource
    /// ([Web Annotation, 4](https://www.w3.org/TR/annotation-model/#specific-resources)).
    pub struct SpecificResource: Optional("SpecificResource") {
        /// A URI for the part itself.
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
        /// The media type of the part.
        pub format: Option<MediaType> = "format",
        /// The part that it plays in its Annotation.
        pub purpose: OneOrMany<Motivation> = "purpose",
        /// Classes of the Annotation's stylesheet to apply.
        pub style_class: OneOrMany<String> = "styleClass",
        /// The whole that it is taken from.
        pub source: Option<Resource> = "source",
        /// How to pick the part. Several selectors are several ways to pick the same one.
        pub selector: OneOrMany<Selector> = "selector" as Selector,
        /// Which version of the source is meant.
        pub state: OneOrMany<State> = "state" as State,
        /// The resources within which the source was seen.
        pub scope: OneOrMany<Resource> = "scope" as Scope,
        /// The software with which the source was seen.
        pub rendered_via: OneOrMany<Link<Party>> = "renderedVia" as Party,
    }
}

impl SpecificResource {
    /// The whole of `source`, until a selector narrows it.
    pub fn new(source: impl Into<Resource>) -> Self {
        Self { source: Some(source.into()), ..Self::BLANK }
    }
}
