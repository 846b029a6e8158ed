//! What a service supports, by the compliance tables of its version and its own extras.

use super::{Crop, Level, Scale, Version};
use crate::service::{ImageProfile, ImageService, ProfileDescription};
use crate::value::{Dimension, Size};
use serde_json::Value;

macro_rules! features {
    ($($feature:ident $name:literal)*) => {
        /// Something that a service may be able to do, under its name in Image API 2.1 or 3.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) enum Feature { $($feature),* }

        const FEATURES: &[(Feature, &str)] = &[$(($feature, $name)),*];
    };
}

features! {
    RegionByPx "regionByPx" RegionByPct "regionByPct" RegionSquare "regionSquare"
    SizeByW "sizeByW" SizeByH "sizeByH" SizeByPct "sizeByPct" SizeByWh "sizeByWh" SizeByConfinedWh "sizeByConfinedWh"
    SizeByDistortedWh "sizeByDistortedWh" SizeByForcedWh "sizeByForcedWh" SizeByWhListed "sizeByWhListed"
    SizeUpscaling "sizeUpscaling" SizeAboveFull "sizeAboveFull"
    RotationBy90s "rotationBy90s" RotationArbitrary "rotationArbitrary" Mirroring "mirroring"
}

use Feature::*;

impl Feature {
    pub fn name(self) -> &'static str {
        FEATURES[self as usize].1
    }

    const fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// The features that a level requires.
fn required_at(level: Level, version: Version) -> u16 {
    const ONE: u16 = RegionByPx.bit() | SizeByW.bit() | SizeByH.bit();
    const SIZES: u16 = SizeByPct.bit() | SizeByWh.bit() | SizeByConfinedWh.bit() | SizeByDistortedWh.bit();
    let one = match version {
        Version::V1 => ONE | SizeByPct.bit() | RotationBy90s.bit(),
        Version::V2 => ONE | SizeByPct.bit(),
        Version::V3 => ONE | RegionSquare.bit(),
    };
    match level {
        Level::Zero => 0,
        Level::One => one,
        Level::Two => one | SIZES | RegionByPct.bit() | RotationBy90s.bit(),
    }
}

/// The box and the number of pixels that no image may exceed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Limits {
    pub bounds: Size,
    pub area: u64,
}

impl Limits {
    pub const NONE: Self = Self { bounds: Size::new(u32::MAX, u32::MAX), area: u64::MAX };

    pub fn allow(&self, size: Size) -> bool {
        size.fits_into(self.bounds) && size.area() <= self.area
    }

    /// Whether an image of this size may have been shrunk to keep to them.
    pub fn are_reached_by(&self, size: Size) -> bool {
        !self.allow(Size::new(size.width.saturating_add(2), size.height.saturating_add(2)))
    }

    /// The largest size of this shape, and no larger than it, that is allowed.
    pub fn largest(&self, region: Size) -> Size {
        if self.allow(region) { region } else { self.shrunk(region) }
    }

    fn shrunk(&self, region: Size) -> Size {
        // The sizes grow with the width, so the widest one allowed is found by halving.
        let (mut fits, mut too_wide) = (1, region.width.max(1));
        while too_wide - fits > 1 {
            let middle = fits + (too_wide - fits) / 2;
            let size = Size::new(middle, rounded_up(region.height, middle, region.width));
            if self.allow(size) { fits = middle } else { too_wide = middle }
        }
        // A strip may be too long even when it is one pixel wide.
        let longest = u32::try_from(self.area / u64::from(fits)).unwrap_or(u32::MAX).min(self.bounds.height);
        Size::new(fits, region.scaled_to_width(fits).height.min(longest))
    }
}

/// A service's description, read once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Abilities<'a> {
    pub service: &'a ImageService,
    pub version: Version,
    pub level: Level,
    /// The size of the full image.
    pub full: Option<Size>,
    pub limits: Limits,
    features: u16,
}

impl<'a> Abilities<'a> {
    /// `None` if the service's version or level is unknown.
    #[inline]
    pub fn of(service: &'a ImageService) -> Option<Self> {
        let (version, level) = (service.version()?, service.level()?);
        let features = required_at(level, version);
        let mut abilities = Self { service, version, level, full: service.size(), limits: Limits::NONE, features };
        if service.may_have_extras() {
            abilities.read_extras();
        }
        Some(abilities)
    }

    fn read_extras(&mut self) {
        let details = &*self.service.details;
        let names = details.extra_features.iter().chain(self.descriptions().flat_map(|extra| &extra.supports));
        let named = names.filter_map(|name| FEATURES.iter().find(|(_, known)| known == name));
        self.features = named.fold(self.features, |features, (feature, _)| features | feature.bit());
        // Version 2.0 and its compliance page swap the meanings of these two, so only both are sure.
        if self.has(SizeByForcedWh) && self.has(SizeByWh) {
            self.features |= SizeByConfinedWh.bit() | SizeByDistortedWh.bit();
        }
        if self.has(SizeByDistortedWh) {
            self.features |= SizeByWh.bit();
        }

        let limit = |own: Option<Dimension>, described: fn(&ProfileDescription) -> Option<Dimension>| {
            own.or_else(|| self.descriptions().find_map(described))
        };
        let width = limit(details.max_width, |extra| extra.max_width).and_then(Dimension::get);
        let height = limit(details.max_height, |extra| extra.max_height).and_then(Dimension::get).or(width);
        let area = limit(details.max_area, |extra| extra.max_area).filter(|area| area.is_valid());
        self.limits = Limits {
            bounds: Size::new(width.unwrap_or(u32::MAX), height.unwrap_or(u32::MAX)),
            area: area.map_or(u64::MAX, |area| area.as_number().get() as u64),
        };
    }

    pub fn descriptions(&self) -> impl Iterator<Item = &'a ProfileDescription> + use<'a> {
        self.service.profile.iter().filter_map(|profile| match profile {
            ImageProfile::Description(description) => Some(&**description),
            ImageProfile::Name(_) => None,
        })
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features & feature.bit() != 0
    }

    /// Whether it has a feature that its level does not require.
    pub fn exceeds_level(&self) -> bool {
        self.features != required_at(self.level, self.version)
    }

    /// Whether it makes sizes that it does not list.
    pub fn can_scale(&self) -> bool {
        self.features & (SizeByW.bit() | SizeByH.bit() | SizeByWh.bit() | SizeByConfinedWh.bit()) != 0
    }

    pub fn has_format(&self, format: &str) -> bool {
        format == "jpg"
            || (format == "png" && self.level >= Level::Two)
            || lists(&self.service.details.extra_formats, format)
            || self.descriptions().any(|extra| lists(&extra.formats, format))
            || self.lists_in_version_1("formats", format)
    }

    pub fn has_quality(&self, quality: &str) -> bool {
        let is_of_level_2 = match self.version {
            Version::V1 => matches!(quality, "color" | "grey" | "bitonal"),
            Version::V2 => matches!(quality, "color" | "gray" | "bitonal"),
            Version::V3 => matches!(quality, "color" | "gray"),
        };
        quality == self.version.default_quality()
            || (self.level >= Level::Two && is_of_level_2)
            || lists(&self.service.details.extra_qualities, quality)
            || self.descriptions().any(|extra| lists(&extra.qualities, quality))
            || self.lists_in_version_1("qualities", quality)
    }

    fn lists_in_version_1(&self, key: &str, wanted: &str) -> bool {
        let names = self.service.extensions.get(key).and_then(Value::as_array);
        self.version == Version::V1 && names.is_some_and(|names| names.iter().any(|name| name == wanted))
    }

    /// Whether a size of the whole image needs no enlarging, and keeps to the limits.
    pub fn can_reach(&self, size: Size) -> bool {
        self.full.is_none_or(|full| size.fits_into(full)) && self.limits.allow(size)
    }

    /// The entries of `sizes` that it can serve.
    pub fn ready_sizes(&self) -> impl Iterator<Item = Size> + Clone {
        self.service.listed_sizes().filter(|size| self.can_reach(*size))
    }

    /// The entry of `sizes` that `scale` asks for.
    pub fn listed(&self, scale: Scale) -> Option<Size> {
        self.ready_sizes().find(|size| match scale {
            Scale::Width(width) => size.width == width,
            Scale::Height(height) => size.height == height,
            Scale::Exact(wanted) => *size == wanted,
            Scale::Max | Scale::Within(_) | Scale::Percent(_) => false,
        })
    }

    /// The size of the tile that covers exactly `crop`, if `scale` asks for that size.
    pub fn tile(&self, crop: Crop, scale: Scale) -> Option<Size> {
        let region = crop.size_within(self.full)?;
        let (x, y) = match crop {
            Crop::Full => (0, 0),
            Crop::Part(part) if !part.in_percent => (part.x as u32, part.y as u32),
            Crop::Part(_) | Crop::Square => return None,
        };
        self.service.pyramids().find_map(|(pyramid, factor)| {
            let tile = pyramid.tile_at(factor, x, y).filter(|tile| (tile.x, tile.y, tile.region) == (x, y, region))?;
            let forms = [Scale::Exact(tile.size), Scale::Width(tile.size.width)];
            (forms.contains(&scale) || (scale == Scale::Max && factor == 1)).then_some(tile.size)
        })
    }

    /// Whether it lists tiles and nothing else. The programs that cut these often write no other file.
    pub fn has_only_tiles(&self) -> bool {
        self.level == Level::Zero
            && !self.can_scale()
            && self.service.sizes.is_empty()
            && !self.service.tiles.is_empty()
    }
}

impl ImageService {
    /// Extras and limits stand among the details, or in a description that follows the level.
    pub(super) fn may_have_extras(&self) -> bool {
        self.details.allocated().is_some() || self.profile.len() > 1
    }
}

fn lists(names: &[String], wanted: &str) -> bool {
    names.iter().any(|name| name == wanted)
}

pub(super) fn rounded_up(length: u32, numerator: u32, denominator: u32) -> u32 {
    let scaled = (u64::from(length) * u64::from(numerator)).div_ceil(u64::from(denominator.max(1)));
    u32::try_from(scaled).unwrap_or(u32::MAX)
}
