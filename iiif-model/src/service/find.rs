//! Finding a service by what it does.

use super::{Service, ServiceText, ServiceType};
use crate::resource::{Collection, Manifest};
use crate::value::LanguageMap;
use serde_json::Value;

/// What a service does, whatever the version of its API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ServiceKind {
    /// Serves an image at any region and size.
    Image,
    /// Searches the Annotations of a resource.
    Search,
    /// Completes the words of a search.
    AutoComplete,
    /// Says whether the reader has access to a resource.
    Probe,
    /// Lets the reader gain access, as a login page does. Authentication 1 calls it a cookie service.
    Access,
    /// Gives a viewer the token that shows the reader's access.
    Token,
    /// Logs the reader out.
    Logout,
}

impl ServiceType {
    /// What a service of this type does, if the type is a known one.
    pub fn kind(&self) -> Option<ServiceKind> {
        Some(match self {
            Self::Image1 | Self::Image2 | Self::Image3 => ServiceKind::Image,
            Self::Search1 | Self::Search2 => ServiceKind::Search,
            Self::AutoComplete1 | Self::AutoComplete2 => ServiceKind::AutoComplete,
            Self::AuthProbe2 => ServiceKind::Probe,
            Self::AuthCookie1 | Self::AuthAccess2 => ServiceKind::Access,
            Self::AuthToken1 | Self::AuthAccessToken2 => ServiceKind::Token,
            Self::AuthLogout1 | Self::AuthLogout2 => ServiceKind::Logout,
            Self::Other(_) => return None,
        })
    }
}

impl Service {
    /// Its type. If it states none that is known, this is the type that its profile shows, if any.
    pub fn service_type(&self) -> Option<ServiceType> {
        match self {
            Self::Image(image) => image.version().map(|version| version.service_type()).or_else(|| image.kind.clone()),
            Self::Search(search) => search.kind.clone(),
            Self::Auth(auth) => auth.kind.clone(),
            Self::Other(other) => other.implied_service_type().or_else(|| other.kind().map(ServiceType::from)),
        }
    }

    /// Its name for people, in whichever form its version writes that. It is empty if there is none.
    pub fn label(&self) -> LanguageMap {
        let text = match self {
            Self::Image(image) => image.details.label.clone(),
            Self::Search(search) => search.label.clone(),
            Self::Auth(auth) => auth.label.clone(),
            Self::Other(other) => other.as_value().get("label").cloned().map(ServiceText::from_value),
        };
        let mut label = LanguageMap::default();
        match text {
            Some(ServiceText::Localized(text)) => label = text,
            Some(ServiceText::Plain(text)) => label.push("none", text),
            Some(ServiceText::Other(value)) => {
                for item in value.as_array().map_or(std::slice::from_ref(&*value), Vec::as_slice) {
                    if let Some(text) = item.get("@value").unwrap_or(item).as_str() {
                        label.push(item.get("@language").and_then(Value::as_str).unwrap_or("none"), text);
                    }
                }
            }
            None => {}
        }
        label
    }

    /// Whether it only refers to a description, by its id and type.
    pub(crate) fn is_reference(&self) -> bool {
        let (has_more, nested) = match self {
            Self::Image(image) => (!image.profile.is_empty(), &image.details.service),
            Self::Search(search) => (search.profile.is_some() || search.label.is_some(), &search.service),
            Self::Auth(auth) => (auth.profile.is_some() || auth.label.is_some(), &auth.service),
            Self::Other(other) => return other.as_value().as_object().is_some_and(|properties| properties.len() <= 2),
        };
        !has_more && nested.is_absent()
    }
}

/// Each of `services`, with those inside it after it.
fn with_nested(services: &[Service]) -> impl Iterator<Item = &Service> {
    let mut waiting: Vec<_> = services.iter().rev().collect();
    std::iter::from_fn(move || waiting.pop().inspect(|service| waiting.extend(service.nested().iter().rev())))
}

/// The first service of this kind, taking the description in `shared` for each reference.
fn find<'a>(services: &'a [Service], shared: [&'a [Service]; 2], kind: ServiceKind) -> Option<&'a Service> {
    let described = shared.into_iter().flat_map(with_nested).filter(|service| !service.is_reference());
    let mut unvisited = std::collections::HashMap::new();
    for service in described {
        unvisited.entry(service.id()).or_insert(service);
    }
    let mut waiting: Vec<_> = services.iter().rev().collect();
    while let Some(mut service) = waiting.pop() {
        // Each description is taken once, so that references in a circle come to an end.
        if service.is_reference() && service.id().is_some() {
            service = unvisited.remove(&service.id()).unwrap_or(service);
        }
        if service.service_type().and_then(|found| found.kind()) == Some(kind) {
            return Some(service);
        }
        waiting.extend(service.nested().iter().rev());
    }
    None
}

macro_rules! finds_services {
    ($($name:ident $(#[$example:meta])*,)*) => {$(
        impl $name {
            /// Its first service of this kind: in `service`, inside one of those, or else in `services`.
            $(#[$example])*
            pub fn find_service(&self, kind: ServiceKind) -> Option<&Service> {
                self.find_service_in(&self.service, kind).or_else(|| self.find_service_in(&self.services, kind))
            }

            /// The first service of this kind in or inside `services`, which are those of one of
            /// its resources. A service that is only an id and a type is looked up in its own `services`.
            pub fn find_service_in<'a>(&'a self, services: &'a [Service], kind: ServiceKind) -> Option<&'a Service> {
                find(services, [&self.services, &self.service], kind)
            }
        }
    )*};
}

finds_services! {
    Manifest
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::Manifest;
    /// use iiif_builder::service::{SearchService, ServiceKind, ServiceType};
    ///
    /// let mut manifest = Manifest::new("https://example.org/book", "Book");
    /// manifest.service.push(SearchService::v1("https://example.org/search").with_label("Search inside").into());
    ///
    /// let search = manifest.find_service(ServiceKind::Search).unwrap();
    /// assert_eq!(search.service_type(), Some(ServiceType::Search1));
    /// assert_eq!(search.label().display(&["en"]), ["Search inside"]);
    /// ```
    ,
    Collection,
}
