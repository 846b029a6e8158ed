use super::{Service, ServiceText, ServiceType};
use crate::schema::{Properties, object};
use crate::value::{Context, Id, OneOrMany};

object! {
    /// A search or autocomplete service of [Content Search 1](https://iiif.io/api/search/1.0/) or
    /// [2](https://iiif.io/api/search/2.0/).
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::service::SearchService;
    ///
    /// let search = SearchService::v2("https://example.org/search")
    ///     .with_autocomplete("https://example.org/terms");
    /// assert_eq!(search.service[0].id(), Some("https://example.org/terms"));
    /// ```
    pub struct SearchService: Service {
        /// The context that version 1 services may carry.
        pub context: Option<Context> = "@context",
        /// The address to query.
        pub id: Id = "id",
        /// Its `type`.
        pub kind: Option<ServiceType> = "type",
        /// What it does, in version 1.
        pub profile: Option<String> = "profile",
        /// Its name, for people.
        pub label: Option<ServiceText> = "label",
        /// The autocomplete service of a search service.
        pub service: OneOrMany<Service> = "service" as Service,
    }
}

impl SearchService {
    /// A Content Search 2 service.
    pub fn v2(id: impl Into<Id>) -> Self {
        Self::of(id.into(), ServiceType::Search2)
    }

    /// A Content Search 1 service.
    pub fn v1(id: impl Into<Id>) -> Self {
        Self::of(id.into(), ServiceType::Search1)
    }

    /// The same service, with term completion of its own version.
    #[must_use]
    pub fn with_autocomplete(self, id: impl Into<Id>) -> Self {
        let autocomplete = match self.kind {
            Some(ServiceType::Search1) => Self::of(id.into(), ServiceType::AutoComplete1),
            _ => Self::of(id.into(), ServiceType::AutoComplete2),
        };
        self.with_service(autocomplete)
    }

    /// The same service, with another inside it.
    #[must_use]
    pub fn with_service(self, nested: impl Into<Service>) -> Self {
        Self { service: OneOrMany::many(self.service.into_iter().chain([nested.into()])), ..self }
    }

    /// The same service, with a name for people.
    #[must_use]
    pub fn with_label(self, label: impl crate::value::IntoLabel) -> Self {
        Self { label: Some(super::auth::text_for(self.kind.as_ref(), crate::value::into_text::label(label))), ..self }
    }

    fn of(id: Id, kind: ServiceType) -> Self {
        let profile = kind.profiles().first().map(|profile| (*profile).to_owned());
        Self { id, form: kind.form(), kind: Some(kind), profile, ..Self::BLANK }
    }
}
