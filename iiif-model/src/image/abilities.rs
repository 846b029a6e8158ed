//! What a service supports, by the compliance tables of its version and its own extras.

use super::{Crop, Level, Request, Scale, Version};
use crate::service::{ImageProfile, ImageService, ProfileDescription};
use crate::value::{Dimension, Size};

#[derive(Clone, Copy)]
pub(crate) struct Abilities<'a> {
    pub service: &'a ImageService,
    pub version: Version,
    pub level: Level,
    /// The size of the full image.
    pub full: Option<Size>,
}

impl<'a> Abilities<'a> {
    #[inline]
    pub fn of(service: &'a ImageService) -> Option<Self> {
        Some(Self { service, version: service.version()?, level: service.level()?, full: service.size() })
    }

    fn descriptions(&self) -> impl Iterator<Item = &'a ProfileDescription> + use<'a> {
        self.service.profile.iter().filter_map(|profile| match profile {
            ImageProfile::Description(description) => Some(&**description),
            ImageProfile::Name(_) => None,
        })
    }

    #[inline]
    pub fn has(&self, feature: &str) -> bool {
        let from_level = match (feature, self.version) {
            ("regionByPx" | "sizeByW" | "sizeByH", _) | ("regionSquare", Version::V3) => Some(Level::One),
            ("regionByPct" | "sizeByWh" | "sizeByDistortedWh" | "rotationBy90s", _) => Some(Level::Two),
            _ => None,
        };
        from_level.is_some_and(|level| self.level >= level)
            || lists(&self.service.details.extra_features, feature)
            || self.descriptions().any(|extra| lists(&extra.supports, feature))
    }

    #[inline]
    pub fn has_format(&self, format: &str) -> bool {
        format == "jpg"
            || (format == "png" && self.level >= Level::Two)
            || lists(&self.service.details.extra_formats, format)
            || self.descriptions().any(|extra| lists(&extra.formats, format))
    }

    #[inline]
    pub fn has_quality(&self, quality: &str) -> bool {
        quality == "default"
            || (self.level >= Level::Two
                && matches!((quality, self.version), ("color" | "gray", _) | ("bitonal", Version::V2)))
            || lists(&self.service.details.extra_qualities, quality)
            || self.descriptions().any(|extra| lists(&extra.qualities, quality))
    }

    /// The box and the number of pixels that no image may exceed.
    #[inline]
    fn limits(&self) -> (Size, u64) {
        let details = &*self.service.details;
        let limit = |own: Option<Dimension>, described: fn(&ProfileDescription) -> Option<Dimension>| {
            own.or_else(|| self.descriptions().find_map(described))
        };
        let width = limit(details.max_width, |extra| extra.max_width).and_then(Dimension::get);
        let height = limit(details.max_height, |extra| extra.max_height).and_then(Dimension::get).or(width);
        let area = limit(details.max_area, |extra| extra.max_area).filter(|area| area.is_valid());
        let area = area.map_or(u64::MAX, |area| area.as_number().get() as u64);
        (Size::new(width.unwrap_or(u32::MAX), height.unwrap_or(u32::MAX)), area)
    }

    #[inline]
    pub fn allows(&self, size: Size) -> bool {
        !self.service.may_have_limits() || {
            let (bounds, area) = self.limits();
            size.fits_into(bounds) && size.area() <= area
        }
    }

    /// The largest size of this shape, and no larger than it, that the limits allow.
    #[inline]
    pub fn largest(&self, region: Size) -> Size {
        if self.allows(region) {
            return region;
        }
        // The sizes grow with the width, so the widest one allowed is found by halving.
        let (mut fits, mut too_wide) = (1, region.width.max(1));
        while too_wide - fits > 1 {
            let middle = fits + (too_wide - fits) / 2;
            if self.allows_width(region, middle) { fits = middle } else { too_wide = middle }
        }
        region.scaled_to_width(fits)
    }

    /// Whether `region` at this width is allowed, however the server rounds its height.
    #[inline]
    pub fn allows_width(&self, region: Size, width: u32) -> bool {
        self.allows(Size::new(width, rounded_up(region.height, width, region.width)))
    }

    pub fn allows_height(&self, region: Size, height: u32) -> bool {
        self.allows(Size::new(rounded_up(region.width, height, region.height), height))
    }

    /// The entry of `sizes` that `scale` asks for.
    #[inline]
    pub fn listed(&self, scale: Scale) -> Option<Size> {
        self.service.listed_sizes().find(|size| match scale {
            Scale::Width(width) => size.width == width,
            Scale::Height(height) => size.height == height,
            Scale::Exact(wanted) => *size == wanted,
            Scale::Max | Scale::Within(_) | Scale::Percent(_) => false,
        })
    }

    /// The size of the tile that covers exactly `crop`, if `scale` asks for that size.
    pub fn tile(&self, crop: Crop, scale: Scale) -> Option<Size> {
        let (full, region) = (self.full?, crop.size_within(self.full)?);
        let (x, y) = match crop {
            Crop::Full => (0, 0),
            Crop::Part(part) if !part.in_percent => (part.x as u32, part.y as u32),
            Crop::Part(_) | Crop::Square => return None,
        };
        let grids = self.service.tiles.iter().filter_map(|tiles| {
            let tile = Size::of(tiles.width, tiles.height.or(tiles.width))?;
            Some(tiles.scale_factors.iter().filter_map(move |factor| Some((tile, factor.get()?))))
        });
        grids.flatten().find_map(|(tile, factor)| {
            let is_cell = |start: u32, length: u32, tile: u32, whole: u32| {
                let step = tile.saturating_mul(factor);
                start.is_multiple_of(step) && length == step.min(whole.saturating_sub(start))
            };
            let size = Size::new(region.width.div_ceil(factor), region.height.div_ceil(factor));
            let is_asked = scale == Scale::Exact(size)
                || scale == Scale::Width(size.width)
                || (scale == Scale::Max && factor == 1);
            (is_asked
                && is_cell(x, region.width, tile.width, full.width)
                && is_cell(y, region.height, tile.height, full.height))
            .then_some(size)
        })
    }

    /// Whether a level 0 service has a file at exactly this URL's parameters.
    #[inline]
    pub fn has_file_for(&self, request: &Request) -> bool {
        let is_whole = matches!(request.crop, Crop::Full);
        let is_file_name = match request.scale {
            Scale::Max => return is_whole || self.has("regionByPx") || self.tile(request.crop, Scale::Max).is_some(),
            Scale::Exact(_) => true,
            Scale::Width(_) => self.version == Version::V2,
            Scale::Height(_) | Scale::Within(_) | Scale::Percent(_) => false,
        };
        let feature = match request.scale {
            Scale::Width(_) => "sizeByW",
            Scale::Height(_) => "sizeByH",
            Scale::Within(_) => "sizeByConfinedWh",
            Scale::Percent(_) => "sizeByPct",
            Scale::Max | Scale::Exact(_) => "sizeByWh",
        };
        (is_file_name
            && ((is_whole && self.listed(request.scale).is_some()) || self.tile(request.crop, request.scale).is_some()))
            || self.has(feature)
    }
}

#[inline]
fn lists(names: &[String], wanted: &str) -> bool {
    names.iter().any(|name| name == wanted)
}

#[inline]
fn rounded_up(length: u32, numerator: u32, denominator: u32) -> u32 {
    let scaled = (u64::from(length) * u64::from(numerator)).div_ceil(u64::from(denominator.max(1)));
    u32::try_from(scaled).unwrap_or(u32::MAX)
}
