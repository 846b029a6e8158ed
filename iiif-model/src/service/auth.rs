use super::{Service, ServiceText, ServiceType};
use crate::schema::{Properties, Sparse, group, object};
use crate::value::{Context, Id, IntoLabel, LanguageMap, OneOrMany};

object! {
    /// A service of [Authentication 1](https://iiif.io/api/auth/1.0/) or
    /// [Authorization Flow 2](https://iiif.io/api/auth/2.0/).
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::service::AuthService;
    ///
    /// let login = AuthService::active("https://example.org/login", ("en", "Reading room"))
    ///     .with_token("https://example.org/token");
    /// let probe = AuthService::probe("https://example.org/probe/1", login);
    /// assert_eq!(probe.service[0].nested()[0].id(), Some("https://example.org/token"));
    /// ```
    pub struct AuthService: Service {
        /// The context that version 1 services may carry.
        pub context: Option<Context> = "@context",
        /// Its address. An external access service may have none.
        pub id: Id = "id",
        /// Its `type`.
        pub kind: Option<ServiceType> = "type",
        /// How the reader interacts with it.
        pub profile: Option<String> = "profile",
        /// Its name, for people.
        pub label: Option<ServiceText> = "label",
        /// The other words that a viewer shows for it.
        pub texts: Sparse<AuthTexts> = "*",
        /// The services that belong to it.
        pub service: OneOrMany<Service> = "service" as Service,
    }
}

group! {
    /// The words that a viewer shows around a login.
    pub struct AuthTexts {
        /// The text of the button.
        pub confirm_label: Option<ServiceText> = "confirmLabel",
        /// The heading above the button, in version 2.
        pub heading: Option<ServiceText> = "heading",
        /// The text beside the button, in version 2.
        pub note: Option<ServiceText> = "note",
        /// The heading of a failure, in version 2.
        pub error_heading: Option<ServiceText> = "errorHeading",
        /// The text of a failure, in version 2.
        pub error_note: Option<ServiceText> = "errorNote",
        /// The heading above the button, in version 1.
        pub header: Option<ServiceText> = "header",
        /// The text beside the button, in version 1.
        pub description: Option<ServiceText> = "description",
        /// The heading of a failure, in version 1.
        pub failure_header: Option<ServiceText> = "failureHeader",
        /// The text of a failure, in version 1.
        pub failure_description: Option<ServiceText> = "failureDescription",
    }
}

/// Version 1 services take one bare string, which is the text's first language.
pub(super) fn text_for(kind: Option<&ServiceType>, text: LanguageMap) -> ServiceText {
    if kind.is_some_and(ServiceType::is_legacy) {
        ServiceText::Plain(text.display(&[]).join(" "))
    } else {
        ServiceText::Localized(text)
    }
}

impl AuthService {
    /// The version 2 probe service of a resource, with the way to gain access.
    pub fn probe(id: impl Into<Id>, access: Self) -> Self {
        Self::reference(id, ServiceType::AuthProbe2).with_service(access)
    }

    /// A version 2 access service that the reader interacts with, such as a login page.
    pub fn active(id: impl Into<Id>, label: impl IntoLabel) -> Self {
        Self::reference(id, ServiceType::AuthAccess2).with_profile("active").with_label(label)
    }

    /// A version 2 access service that needs no interaction.
    pub fn kiosk(id: impl Into<Id>) -> Self {
        Self::reference(id, ServiceType::AuthAccess2).with_profile("kiosk")
    }

    /// A version 2 access service for readers who have access by other means.
    pub fn external(label: impl IntoLabel) -> Self {
        Self::reference(Id::MISSING, ServiceType::AuthAccess2).with_profile("external").with_label(label)
    }

    /// A version 1 cookie service. `pattern` is `login`, `clickthrough`, `kiosk` or `external`.
    pub fn cookie_v1(id: impl Into<Id>, pattern: &str, label: impl Into<String>) -> Self {
        let profile = format!("http://iiif.io/api/auth/1/{pattern}");
        Self::reference(id, ServiceType::AuthCookie1).with_profile(&profile).with_label(label.into())
    }

    /// Only an id and a type, to refer to a service that `services` describes.
    pub fn reference(id: impl Into<Id>, kind: ServiceType) -> Self {
        Self { id: id.into(), form: kind.form(), kind: Some(kind), ..Self::BLANK }
    }

    /// The same access or cookie service, with a token service of its own version.
    #[must_use]
    pub fn with_token(self, id: impl Into<Id>) -> Self {
        let kind = if self.is_v1() { ServiceType::AuthToken1 } else { ServiceType::AuthAccessToken2 };
        self.with_service(Self::described(id.into(), kind))
    }

    /// The same access or cookie service, with a logout service of its own version.
    #[must_use]
    pub fn with_logout(self, id: impl Into<Id>, label: impl IntoLabel) -> Self {
        let kind = if self.is_v1() { ServiceType::AuthLogout1 } else { ServiceType::AuthLogout2 };
        self.with_service(Self::described(id.into(), kind).with_label(label))
    }

    /// The same service, with another inside it.
    #[must_use]
    pub fn with_service(self, nested: impl Into<Service>) -> Self {
        Self { service: OneOrMany::many(self.service.into_iter().chain([nested.into()])), ..self }
    }

    /// The same service, with a name for people.
    #[must_use]
    pub fn with_label(self, label: impl IntoLabel) -> Self {
        Self { label: self.text(label), ..self }
    }

    /// The same service, with the text of its button.
    #[must_use]
    pub fn with_confirm_label(mut self, label: impl IntoLabel) -> Self {
        self.texts.confirm_label = self.text(label);
        self
    }

    /// The same service, with the heading and text around its button, under its version's keys.
    #[must_use]
    pub fn with_prompt(mut self, heading: impl IntoLabel, note: impl IntoLabel) -> Self {
        let (is_v1, prompt) = (self.is_v1(), (self.text(heading), self.text(note)));
        let texts = &mut *self.texts;
        if is_v1 {
            (texts.header, texts.description) = prompt
        } else {
            (texts.heading, texts.note) = prompt
        }
        self
    }

    /// The same service, with the heading and text of a failure, under its version's keys.
    #[must_use]
    pub fn with_failure(mut self, heading: impl IntoLabel, note: impl IntoLabel) -> Self {
        let (is_v1, failure) = (self.is_v1(), (self.text(heading), self.text(note)));
        let texts = &mut *self.texts;
        if is_v1 {
            (texts.failure_header, texts.failure_description) = failure;
        } else {
            (texts.error_heading, texts.error_note) = failure;
        }
        self
    }

    /// With its type's profile, if that has one.
    fn described(id: Id, kind: ServiceType) -> Self {
        Self { profile: kind.profiles().first().map(|profile| (*profile).to_owned()), ..Self::reference(id, kind) }
    }

    fn with_profile(self, profile: &str) -> Self {
        Self { profile: Some(profile.to_owned()), ..self }
    }

    fn is_v1(&self) -> bool {
        self.kind.as_ref().is_some_and(ServiceType::is_legacy)
    }

    fn text(&self, text: impl IntoLabel) -> Option<ServiceText> {
        Some(text_for(self.kind.as_ref(), crate::value::into_text::label(text)))
    }
}
