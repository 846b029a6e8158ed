use crate::resource::{Common, Content, Provenance, Resource};
use crate::schema::{Properties, Role, Sparse, object};
use crate::service::Service;
use crate::value::{Context, Id, LanguageMap, Link, List, Motivation, OneOrMany, TextGranularity, TimeMode};

object! {
    /// Ties a body, such as an image or a comment, to a target, such as a Canvas
    /// ([section 5.6](https://iiif.io/api/presentation/3.0/#56-annotation)).
    pub struct Annotation: Class("Annotation") {
        /// The JSON-LD context, which only the top of a document has.
        pub context: Option<Context> = "@context",
        /// The URI that identifies it.
        pub id: Id = "id",
        /// Why it was made.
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
        /// What to do when the body's duration is not the target's.
        pub time_mode: Option<TimeMode> = "timeMode",
        /// How much text the body holds.
        pub text_granularity: Option<TextGranularity> = "textGranularity",
        /// The CSS for the `styleClass` of its body or target.
        pub stylesheet: Option<Link<Stylesheet>> = "stylesheet" as Stylesheet,
        /// Plain text in place of a body.
        pub body_value: Option<String> = "bodyValue",
        /// What is said or shown.
        pub body: OneOrMany<Resource> = "body" as Self::body_role,
        /// What it is about, or painted on.
        pub target: OneOrMany<Resource> = "target" as Target,
    }
}

impl Annotation {
    /// An Annotation of `target`, with no body yet.
    pub fn new(id: impl Into<Id>, motivation: impl Into<Motivation>, target: impl Into<Resource>) -> Self {
        Self {
            id: id.into(),
            motivation: OneOrMany::one(motivation.into()),
            target: OneOrMany::one(target.into()),
            ..Self::BLANK
        }
    }

    /// A reference with only an `id` and a `type`.
    pub fn reference(id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..Self::BLANK }
    }

    #[inline]
    fn body_role(&self) -> Role {
        if self.is_painting() { Role::Painted } else { Role::Body }
    }

    /// Whether `painting` is among its motivations.
    #[inline]
    pub fn is_painting(&self) -> bool {
        self.motivation.iter().any(|motivation| matches!(motivation, Motivation::Painting))
    }
}

object! {
    /// CSS for an Annotation ([Web Annotation, 4.4](https://www.w3.org/TR/annotation-model/#styles)).
    pub struct Stylesheet: Optional("CssStylesheet") {
        /// The address of the CSS file.
        pub id: Id = "id",
        /// The CSS itself.
        pub value: Option<String> = "value",
    }
}

impl Stylesheet {
    /// CSS that is written into the Annotation.
    pub fn inline(css: impl Into<String>) -> Self {
        Self { value: Some(css.into()), ..Self::BLANK }
    }

    /// CSS in a file of its own.
    pub fn external(id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..Self::BLANK }
    }
}
