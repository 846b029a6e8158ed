//! The versions and compliance levels of the Image API.

/// A major version of the Image API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Version {
    /// 2.0 and 2.1.
    V2,
    /// 3.0.
    V3,
}

impl Version {
    /// The version whose context or profile `uri` is.
    pub(crate) fn named_in(uri: &str) -> Option<Self> {
        match uri.split_once("://iiif.io/api/image/")?.1.split(['/', '.']).next()? {
            "2" => Some(Self::V2),
            "3" => Some(Self::V3),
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
        }
    }
}
