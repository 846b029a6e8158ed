use crate::resource::Content;
use crate::schema::{Properties, group, object};
use crate::value::{DateTime, Id, LanguageMap, Link, OneOrMany};

group! {
    /// Who made an Annotation or its body, when and for whom
    /// ([Web Annotation, 3.3](https://www.w3.org/TR/annotation-model/#other-properties)).
    pub struct Provenance {
        /// Who made it.
        pub creator: OneOrMany<Link<Party>> = "creator" as Party,
        /// When it was made.
        pub created: Option<DateTime> = "created",
        /// When it was last changed.
        pub modified: Option<DateTime> = "modified",
        /// The software that wrote this JSON.
        pub generator: OneOrMany<Link<Party>> = "generator" as Party,
        /// When this JSON was written.
        pub generated: Option<DateTime> = "generated",
        /// Whom it is meant for.
        pub audience: OneOrMany<Link<Party>> = "audience" as Party,
        /// Its accessibility features, in schema.org's terms.
        pub accessibility: OneOrMany<String> = "accessibility",
        /// Its lasting identity across copies.
        pub canonical: Option<Id> = "canonical" as Provenance,
        /// Where this copy came from.
        pub via: OneOrMany<Id> = "via" as Provenance,
    }
}

object! {
    /// A person, organisation, program or audience in the Web Annotation model
    /// ([3.3.2](https://www.w3.org/TR/annotation-model/#agents)).
    pub struct Party: Open {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// Its `type`, such as `Person`, `Organization` or `Software`.
        pub kind: OneOrMany<String> = "type",
        /// Its name.
        pub name: OneOrMany<String> = "name",
        /// Its name, where it is a IIIF Agent.
        pub label: LanguageMap = "label" as Label,
        /// Its short name.
        pub nickname: Option<String> = "nickname",
        /// Its addresses, as `mailto:` URIs.
        pub email: OneOrMany<String> = "email",
        /// The SHA-1 of its `mailto:` URIs.
        pub email_sha1: OneOrMany<String> = "email_sha1",
        /// Its web pages.
        pub homepage: OneOrMany<Link<Content>> = "homepage",
    }
}

impl Party {
    /// A party of the given `type` and name.
    pub fn new(kind: impl Into<String>, name: impl Into<String>) -> Self {
        Self { kind: OneOrMany::one(kind.into()), name: OneOrMany::one(name.into()), ..Self::BLANK }
    }

    /// The same party, with a URI.
    #[must_use]
    pub fn with_id(self, id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..self }
    }
}
