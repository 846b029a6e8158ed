//! The four addresses below a base.

use iiif_builder::ManifestBuilder;
use iiif_builder::service::SearchService;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Endpoint {
    Search1,
    Search2,
    Autocomplete1,
    Autocomplete2,
}

impl Endpoint {
    pub const ALL: [Self; 4] = [Self::Search1, Self::Search2, Self::Autocomplete1, Self::Autocomplete2];

    pub fn path(self) -> &'static str {
        match self {
            Self::Search1 => "/1",
            Self::Search2 => "/2",
            Self::Autocomplete1 => "/1/autocomplete",
            Self::Autocomplete2 => "/2/autocomplete",
        }
    }

    pub fn below(self, base: &str) -> String {
        [base.trim_end_matches('/'), self.path()].concat()
    }

    pub fn is_version_1(self) -> bool {
        matches!(self, Self::Search1 | Self::Autocomplete1)
    }
}

/// Declares search and autocomplete in both versions. `base` is an absolute URL without a query.
///
/// Version 2 comes first, since Clover takes the first service and reads only version 2. Mirador and
/// Universal Viewer look for version 1 wherever it stands.
pub fn declare(manifest: ManifestBuilder, base: impl AsRef<str>) -> ManifestBuilder {
    services(base).into_iter().fold(manifest, ManifestBuilder::service)
}

/// The services that [`declare`] adds, for any other resource, or to give them labels.
pub fn services(base: impl AsRef<str>) -> Vec<SearchService> {
    let [search_1, search_2, terms_1, terms_2] = Endpoint::ALL.map(|endpoint| endpoint.below(base.as_ref()));
    vec![SearchService::v2(search_2).with_autocomplete(terms_2), SearchService::v1(search_1).with_autocomplete(terms_1)]
}
