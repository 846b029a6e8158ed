//! The services that a resource can link to
//! ([section 3.3.1](https://iiif.io/api/presentation/3.0/#service)).
//!
//! Older services spell their identity `@id` and `@type`. Each is written as it was read, and
//! the constructors use the spelling of their version.

mod auth;
mod find;
mod image;
pub(crate) mod level;
mod profile;
mod search;
mod text;

pub use auth::{AuthService, AuthTexts};
pub use find::ServiceKind;
pub use image::{ImageDetails, ImageProfile, ImageService, ListedSize, ProfileDescription, Tiles};
pub use search::SearchService;
pub use text::ServiceText;

use crate::schema::{Form, tagged};
use crate::value::Foreign;
use crate::value::vocabulary::vocabulary;

tagged! {
    /// A service that a client can use with a resource.
    pub enum Service: "a service", also by "@type" {
        /// The Image API.
        Image(ImageService) from ImageService = ["ImageService3", "ImageService2", "ImageService1", "iiif:Image"],
        /// The Content Search API.
        Search(Box<SearchService>) from SearchService = ["SearchService2", "AutoCompleteService2", "SearchService1", "AutoCompleteService1"],
        /// The Authentication API or the Authorization Flow API.
        Auth(Box<AuthService>) from AuthService = ["AuthProbeService2", "AuthAccessService2", "AuthAccessTokenService2", "AuthLogoutService2", "AuthCookieService1", "AuthTokenService1", "AuthLogoutService1"],
        /// Any other service, kept whole.
        Other(Foreign) from Foreign = [],
    }
}

impl Service {
    /// Its `id` or `@id`.
    pub fn id(&self) -> Option<&str> {
        match self {
            Self::Image(service) => service.id.text(),
            Self::Search(service) => service.id.text(),
            Self::Auth(service) => service.id.text(),
            Self::Other(service) => service.id(),
        }
    }

    /// The services inside this one, such as the token service of a login.
    #[inline]
    pub fn nested(&self) -> &[Self] {
        match self {
            Self::Image(service) => &service.details.service,
            Self::Search(service) => &service.service,
            Self::Auth(service) => &service.service,
            Self::Other(_) => &[],
        }
    }
}

vocabulary! {
    /// The `type` of a service.
    pub enum ServiceType {
        /// Image API 1.
        Image1 = "ImageService1",
        /// Image API 2.
        Image2 = "ImageService2",
        /// Image API 3.
        Image3 = "ImageService3",
        /// Content Search 1.
        Search1 = "SearchService1",
        /// term completion for Content Search 1.
        AutoComplete1 = "AutoCompleteService1",
        /// Content Search 2.
        Search2 = "SearchService2",
        /// term completion for Content Search 2.
        AutoComplete2 = "AutoCompleteService2",
        /// where Authentication 1 gets its cookie.
        AuthCookie1 = "AuthCookieService1",
        /// where Authentication 1 gets its token.
        AuthToken1 = "AuthTokenService1",
        /// where Authentication 1 logs out.
        AuthLogout1 = "AuthLogoutService1",
        /// where Authorization Flow 2 asks whether access would be granted.
        AuthProbe2 = "AuthProbeService2",
        /// where Authorization Flow 2 gains access.
        AuthAccess2 = "AuthAccessService2",
        /// where Authorization Flow 2 gets its token.
        AuthAccessToken2 = "AuthAccessTokenService2",
        /// where Authorization Flow 2 logs out.
        AuthLogout2 = "AuthLogoutService2",
    }
}

impl ServiceType {
    /// Whether its specification spells its identity `@id` and `@type`.
    #[inline]
    pub(crate) fn is_legacy(&self) -> bool {
        use ServiceType::*;
        matches!(self, Image1 | Image2 | Search1 | AutoComplete1 | AuthCookie1 | AuthToken1 | AuthLogout1)
    }

    /// Whether it is of the same generation as Presentation 3, and so follows its conventions.
    pub(crate) fn is_current(&self) -> bool {
        !matches!(self, Self::Other(_)) && !self.is_legacy()
    }

    #[inline]
    fn form(&self) -> Form {
        Form { at_id: self.is_legacy(), at_type: self.is_legacy(), ..Form::PLAIN }
    }
}
