//! The versions and compliance levels of the Image API.

use super::ServiceType;

/// A major version of the Image API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Version {
    /// 2.0 and 2.1.
    V2 = 0,
    /// 3.0.
    V3 = 1,
    /// 1.0 and 1.1. It sorts before the others.
    V1 = -1,
}

impl Version {
    /// The version whose context or profile `uri` is.
    pub(crate) fn named_in(uri: &str) -> Option<Self> {
        if uri.contains("://library.stanford.edu/iiif/image-api/") {
            return Some(Self::V1);
        }
        match uri.split_once("://iiif.io/api/image/")?.1.split(['/', '.']).next()? {
            "1" => Some(Self::V1),
            "2" => Some(Self::V2),
            "3" => Some(Self::V3),
            _ => None,
        }
    }

    pub(crate) fn number(self) -> u8 {
        match self {
            Self::V1 => 1,
            Self::V2 => 2,
            Self::V3 => 3,
        }
    }

    #[inline]
    pub(crate) fn service_type(self) -> ServiceType {
        match self {
            Self::V1 => ServiceType::Image1,
            Self::V2 => ServiceType::Image2,
            Self::V3 => ServiceType::Image3,
        }
    }

    /// The size parameter that every service of this version takes.
    #[inline]
    pub(crate) fn whole_size(self) -> &'static str {
        if self == Self::V3 { "max" } else { "full" }
    }

    #[inline]
    pub(crate) fn default_quality(self) -> &'static str {
        if self == Self::V1 { "native" } else { "default" }
    }

    /// This version's word for a quality that the versions name differently.
    pub(crate) fn spelling_of(self, quality: &str) -> Option<&'static str> {
        match quality {
            "default" | "native" => Some(self.default_quality()),
            "gray" | "grey" => Some(if self == Self::V1 { "grey" } else { "gray" }),
            _ => None,
        }
    }
}

/// How much of the Image API a service supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Static files: the full image, and the sizes and tiles that it lists.
    Zero,
    /// Also any region, at any width or height.
    One,
    /// Also rotation, and scaling to fit a box.
    Two,
}

impl Level {
    #[inline]
    pub(crate) fn named_by(profile: &str) -> Option<Self> {
        match profile {
            "level0" => Some(Self::Zero),
            "level1" => Some(Self::One),
            _ => Self::named_in_any_form(profile),
        }
    }

    fn named_in_any_form(profile: &str) -> Option<Self> {
        let name = profile.strip_suffix(".json").unwrap_or(profile).as_bytes();
        match name.strip_suffix(b"0").or(name.strip_suffix(b"1")).or(name.strip_suffix(b"2"))? {
            b"level" | [.., b'/' | b'#', b'l', b'e', b'v', b'e', b'l'] => match name.last()? {
                b'0' => Some(Self::Zero),
                b'1' => Some(Self::One),
                _ => Some(Self::Two),
            },
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn profile(self, version: Version) -> &'static str {
        match (version, self) {
            (Version::V3, Self::Zero) => "level0",
            (Version::V3, Self::One) => "level1",
            (Version::V3, Self::Two) => "level2",
            (Version::V2, Self::Zero) => "http://iiif.io/api/image/2/level0.json",
            (Version::V2, Self::One) => "http://iiif.io/api/image/2/level1.json",
            (Version::V2, Self::Two) => "http://iiif.io/api/image/2/level2.json",
            (Version::V1, Self::Zero) => "http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level0",
            (Version::V1, Self::One) => "http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level1",
            (Version::V1, Self::Two) => "http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level2",
        }
    }
}
