//! Older APIs know a service by its profile and give it no type, which Presentation 3 requires.

use super::level::{Level, Version};
use super::{ImageService, Service, ServiceType};
use crate::value::{Foreign, OneOrMany};
use serde::Deserialize;
use serde_json::{Map, Value};
use std::borrow::Cow;

/// The profiles that the Authentication, Authorization Flow and Search APIs define, for each type.
const PROFILES: &[(ServiceType, &[&str])] = &[
    (
        ServiceType::AuthCookie1,
        &[
            "http://iiif.io/api/auth/1/login",
            "http://iiif.io/api/auth/1/clickthrough",
            "http://iiif.io/api/auth/1/kiosk",
            "http://iiif.io/api/auth/1/external",
        ],
    ),
    (ServiceType::AuthToken1, &["http://iiif.io/api/auth/1/token"]),
    (ServiceType::AuthLogout1, &["http://iiif.io/api/auth/1/logout"]),
    (ServiceType::AuthAccess2, &["active", "kiosk", "external"]),
    (ServiceType::Search1, &["http://iiif.io/api/search/1/search"]),
    (ServiceType::AutoComplete1, &["http://iiif.io/api/search/1/autocomplete"]),
];

#[doc(hidden)]
impl ServiceType {
    /// The profiles that a service of this type may have. It needs one if there are any. Those of
    /// the Image API are its levels, and are not listed.
    pub fn profiles(&self) -> &'static [&'static str] {
        PROFILES.iter().find(|(kind, _)| kind == self).map_or(&[], |(_, profiles)| profiles)
    }

    /// The type for a profile of Search 1 or Authentication 1. Their drafts, numbered 0, work in the same way.
    pub fn from_profile(profile: &str) -> Option<Self> {
        let mut segments = profile.split_once("iiif.io/api/")?.1.split('/');
        let (api, version, name) = (segments.next()?, segments.next()?, segments.next()?);
        // The draft of Authentication called `external` so.
        let current = format!("http://iiif.io/api/{api}/1/{}", if name == "restricted" { "external" } else { name });
        let (kind, _) = PROFILES.iter().find(|(_, profiles)| profiles.contains(&current.as_str()))?;
        version.starts_with(['0', '1']).then(|| kind.clone())
    }

    /// The type that a profile shows, or for an image service a context.
    pub fn implied_by(profile: Option<&str>, context: Option<&str>) -> Option<Self> {
        profile.and_then(Self::from_profile).or_else(|| {
            let by_name = || profile.filter(|name| !name.contains('/')).and_then(Level::named_by).map(|_| Version::V3);
            let named = [context, profile].into_iter().flatten().find_map(Version::named_in);
            named.or_else(by_name).map(Version::service_type)
        })
    }
}

impl Foreign {
    /// The known type that this service's profile or context shows.
    pub(crate) fn implied_service_type(&self) -> Option<ServiceType> {
        let first = |key| self.as_value().get(key).and_then(|value| value.get(0).unwrap_or(value).as_str());
        // A type with a version of its own is another API, or a later version.
        let is_versioned = self.kind().is_some_and(|kind| kind.ends_with(|last: char| last.is_ascii_digit()));
        ServiceType::implied_by(first("profile"), first("@context").or(self.kind())).filter(|_| !is_versioned)
    }

    /// The same service under the type that its profile shows.
    fn to_known_service(&self) -> Option<Service> {
        let kind = self.implied_service_type()?;
        let mut properties = self.as_value().as_object()?.clone();
        properties.retain(|key, _| key != "type" && key != "@type");
        properties.insert(type_key(&properties).into(), kind.as_str().into());
        Service::deserialize(Value::Object(properties)).ok()
    }
}

fn type_key(properties: &Map<String, Value>) -> &'static str {
    if properties.contains_key("id") { "type" } else { "@type" }
}

impl Service {
    /// This service as an image service, also if only its profile says that it is one.
    #[doc(hidden)]
    #[inline]
    pub fn to_image_service(&self) -> Option<Cow<'_, ImageService>> {
        match self {
            Self::Image(image) => Some(Cow::Borrowed(image)),
            Self::Other(other) => match other.to_known_service()? {
                Self::Image(image) => Some(Cow::Owned(image)),
                _ => None,
            },
            _ => None,
        }
    }

    /// The same service with a type, and so for those inside it. One of no known type that has no
    /// address, such as the physical dimensions of an image, gets `spare_id`.
    pub(crate) fn with_identity(self, spare_id: &str) -> Self {
        let mut service = match self {
            Self::Other(other) => other.to_known_service().unwrap_or_else(|| named(other, spare_id).into()),
            known => known,
        };
        let nested = match &mut service {
            Self::Auth(auth) => &mut auth.service,
            Self::Search(search) => &mut search.service,
            Self::Image(_) | Self::Other(_) => return service,
        };
        if !nested.is_empty() {
            let each = std::mem::take(nested).into_iter().enumerate();
            *nested = OneOrMany::many(
                each.map(|(position, inner)| inner.with_identity(&format!("{spare_id}-{}", position + 1))),
            );
        }
        service
    }
}

fn named(mut service: Foreign, spare_id: &str) -> Foreign {
    if service.id().is_none() {
        let key = if service.as_value().get("type").is_some() { "id" } else { "@id" };
        service = service.with(key, spare_id);
    }
    match service.as_value().as_object().map(type_key) {
        Some(key) if service.kind().is_none() => service.with(key, "Service"),
        _ => service,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_reads_both_ways() {
        for (kind, _) in PROFILES.iter().filter(|(kind, _)| kind.is_legacy()) {
            assert!(kind.profiles().iter().all(|profile| ServiceType::from_profile(profile).as_ref() == Some(kind)));
        }
        assert_eq!(ServiceType::from_profile("https://iiif.io/api/auth/0/restricted"), Some(ServiceType::AuthCookie1));
        assert_eq!(ServiceType::from_profile("http://iiif.io/api/auth/2/login"), None);
    }
}
