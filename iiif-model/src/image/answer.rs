//! Can this service serve this request? The checker, derivation and `locate` all ask here.

use super::abilities::Feature::{self, *};
use super::abilities::{Limits, rounded_up};
use super::url::is_word;
use super::{Abilities, Crop, Level, Request, Scale, Version};
use crate::json::quoted;
use crate::value::Size;

/// What is known of the size of the region that a request takes from the image.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extent {
    Exactly(Size),
    /// It has this shape, and may be larger.
    AtLeast(Size),
    Unknown,
}

impl Extent {
    pub fn exact(self) -> Option<Size> {
        if let Self::Exactly(size) = self { Some(size) } else { None }
    }

    pub fn shape(self) -> Option<Size> {
        match self {
            Self::Exactly(size) | Self::AtLeast(size) => Some(size),
            Self::Unknown => None,
        }
    }
}

/// Why a service need not serve a request.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Refusal {
    pub reason: Reason,
    /// False if real servers of this description mostly do serve it. We never write such a
    /// request, and never fault one.
    pub is_certain: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reason {
    /// `full` or `max` as the size, in a version that has the other word.
    WholeSizeWord,
    /// `^` before version 3.
    Caret,
    Quality,
    Format,
    Angle,
    Lacks(Feature),
    /// A region in pixels that are not whole.
    Fraction,
    OutsideImage,
    Enlarges,
    BeyondLimits,
    UnderOnePixel,
}

impl From<Reason> for Refusal {
    fn from(reason: Reason) -> Self {
        Self { reason, is_certain: true }
    }
}

/// A request as it is written, with a doubt that stands unless a certain fault is found.
struct Question<'r> {
    request: &'r Request,
    says_full: bool,
    extent: Extent,
    doubt: Option<Reason>,
}

impl Question<'_> {
    fn refuse(&mut self, reason: Reason, is_certain: bool) -> Result<(), Reason> {
        if is_certain {
            return Err(reason);
        }
        self.doubt.get_or_insert(reason);
        Ok(())
    }
}

impl Abilities<'_> {
    /// The size of `crop`, as far as the service's own description gives it.
    pub fn extent_of(&self, crop: Crop) -> Extent {
        self.full.and_then(|full| crop.size_within(Some(full))).map_or(Extent::Unknown, Extent::Exactly)
    }

    /// Whether the service must serve `request` in exactly this form. `says_full` is whether
    /// [`Scale::Max`] is spelt `full`. Gives the size before any rotation, if that is known.
    ///
    /// What depends on a size that is not known is taken to be served.
    pub fn answer(&self, request: &Request, says_full: bool, extent: Extent) -> Result<Option<Size>, Refusal> {
        let mut question = Question { request, says_full, extent, doubt: None };
        if !request.is_unaltered_jpeg() || self.version == Version::V1 {
            self.rendering(&mut question)?;
        }
        self.region(&mut question)?;
        if request.upscales && self.version != Version::V3 {
            return Err(Reason::Caret.into());
        }
        if request.upscales && !self.has(SizeUpscaling) {
            return Err(Reason::Lacks(SizeUpscaling).into());
        }
        let size = match request.scale {
            Scale::Max => self.whole_size(&mut question)?,
            _ => self.scaled_size(&mut question)?,
        };
        question.doubt.map_or(Ok(size), |reason| Err(Refusal { reason, is_certain: false }))
    }

    fn rendering(&self, question: &mut Question<'_>) -> Result<(), Reason> {
        let Request { degrees, mirrored, quality, format, .. } = question.request;
        // An info.json is outside data, and what it lists goes into a URL.
        if !self.has_quality(quality) || !is_word(quality) {
            // Version 3 calls `color` optional, and yet forbids an error for it.
            question.refuse(Reason::Quality, !(quality == "color" && self.version == Version::V3))?;
        }
        let is_left_to_server = format.is_empty() && self.version == Version::V1;
        if !(is_left_to_server || (self.has_format(format) && is_word(format))) {
            return Err(Reason::Format);
        }
        if !(0.0..=360.0).contains(degrees) {
            return Err(Reason::Angle);
        }
        let turning = if degrees % 90.0 == 0.0 { RotationBy90s } else { RotationArbitrary };
        if *degrees != 0.0 && !self.has(turning) && !self.has(RotationArbitrary) {
            return Err(Reason::Lacks(turning));
        }
        if *mirrored && !self.has(Mirroring) {
            return Err(Reason::Lacks(Mirroring));
        }
        Ok(())
    }

    fn region(&self, question: &mut Question<'_>) -> Result<(), Reason> {
        let Request { crop, scale, .. } = *question.request;
        let feature = match crop {
            Crop::Full => return Ok(()),
            Crop::Square => RegionSquare,
            Crop::Part(part) => {
                let is_inside = part.x >= 0.0 && part.y >= 0.0 && part.width > 0.0 && part.height > 0.0;
                let is_past = part.in_percent && (part.x >= 100.0 || part.y >= 100.0);
                if !is_inside || is_past || question.extent.exact().is_some_and(|size| size.area() == 0) {
                    return Err(Reason::OutsideImage);
                }
                if !part.in_percent && [part.x, part.y, part.width, part.height].iter().any(|side| side.fract() != 0.0)
                {
                    return Err(Reason::Fraction);
                }
                if part.in_percent { RegionByPct } else { RegionByPx }
            }
        };
        if self.has(feature) || self.tile(crop, scale).is_some() {
            return Ok(());
        }
        question.refuse(Reason::Lacks(feature), !(feature == RegionByPx && self.hides_tiles()))
    }

    /// A Manifest's short description may leave out the tiles that the info.json lists.
    fn hides_tiles(&self) -> bool {
        self.service.tiles.is_empty() || self.full.is_none()
    }

    fn whole_size(&self, question: &mut Question<'_>) -> Result<Option<Size>, Reason> {
        match (self.version, question.says_full) {
            (Version::V3, true) | (Version::V1, false) => return Err(Reason::WholeSizeWord),
            // It came with 2.1, where it is optional and has no feature's name.
            (Version::V2, false) => question.refuse(Reason::WholeSizeWord, false)?,
            _ => {}
        }
        let Some(region) = question.extent.exact() else { return Ok(None) };
        if question.says_full {
            if self.limits.allow(region) { Ok(Some(region)) } else { Err(Reason::BeyondLimits) }
        } else if question.request.upscales {
            Ok((self.limits != Limits::NONE).then(|| self.limits.largest(region.fitted_into(self.limits.bounds))))
        } else {
            Ok(Some(self.limits.largest(region)))
        }
    }

    fn scaled_size(&self, question: &mut Question<'_>) -> Result<Option<Size>, Reason> {
        let Request { crop, scale, upscales, .. } = *question.request;
        // A listed size must be served as `w,h`. Static files of version 2.1 go by the canonical `w,`.
        let is_canonical = matches!(scale, Scale::Width(_)) && self.version == Version::V2;
        if (is_canonical || matches!(scale, Scale::Exact(_)))
            && let Some(ready) = self.ready(crop, scale)
        {
            if is_canonical && self.has(SizeByWhListed) && !self.has(SizeByW) && crop == Crop::Full {
                question.refuse(Reason::Lacks(SizeByW), false)?;
            }
            return Ok(Some(ready));
        }
        let may_enlarge = upscales || (self.version != Version::V3 && self.has(SizeAboveFull));
        let size = self.result_of(scale, question.extent, may_enlarge);
        // A region in pixels is no larger than it says, whatever the image's edge cuts off.
        let at_most = question.extent.exact().or_else(|| crop.size_within(None)).unwrap_or(Limits::NONE.bounds);
        let least = match scale {
            Scale::Width(width) => Size::new(width, 1),
            Scale::Height(height) => Size::new(1, height),
            Scale::Exact(size) => size,
            Scale::Within(bounds) if bounds.area() == 0 => bounds,
            Scale::Percent(percent) if percent.is_nan() || percent <= 0.0 => Size::new(0, 0),
            Scale::Max | Scale::Within(_) | Scale::Percent(_) => Size::new(1, 1),
        };
        if least.area() == 0 {
            return Err(Reason::UnderOnePixel);
        }
        if !may_enlarge && (!least.fits_into(at_most) || matches!(scale, Scale::Percent(percent) if percent > 100.0)) {
            // Version 1 has no way to say that a server enlarges.
            question.refuse(Reason::Enlarges, self.version != Version::V1)?;
        }
        if !self.limits.allow(size.unwrap_or(least)) {
            return Err(Reason::BeyondLimits);
        }
        if let Some(shape) = question.extent.shape() {
            self.computed_side(question, shape)?;
        }
        self.size_form(question)?;
        Ok(size)
    }

    /// The listed size or the tile that is asked for.
    pub(super) fn ready(&self, crop: Crop, scale: Scale) -> Option<Size> {
        let listed = if matches!(crop, Crop::Full) { self.listed(scale) } else { None };
        listed.or_else(|| if self.service.tiles.is_empty() { None } else { self.tile(crop, scale) })
    }

    fn result_of(&self, scale: Scale, extent: Extent, may_enlarge: bool) -> Option<Size> {
        let fitted = |size| if self.version == Version::V3 { self.limits.largest(size) } else { size };
        match (scale, extent) {
            (Scale::Exact(size), _) => Some(size),
            (Scale::Within(bounds), _) if may_enlarge => Some(fitted(extent.shape()?.fitted_into(bounds))),
            (Scale::Within(bounds), Extent::AtLeast(shape)) if shape.fits_into(bounds) => None,
            (Scale::Within(_), _) => Some(fitted(scale.apply(extent.shape()?))),
            (Scale::Percent(_), _) => Some(scale.apply(extent.exact()?)),
            _ => Some(scale.apply(extent.shape()?)),
        }
    }

    /// Servers round the side that they work out either way.
    fn computed_side(&self, question: &mut Question<'_>, shape: Size) -> Result<(), Reason> {
        let times = |one: u32, other: u32| u64::from(one) * u64::from(other);
        let (numerator, denominator) = match question.request.scale {
            Scale::Width(width) => (width, shape.width),
            Scale::Height(height) => (height, shape.height),
            Scale::Within(bounds) if times(shape.width, bounds.height) >= times(bounds.width, shape.height) => {
                (bounds.width, shape.width)
            }
            Scale::Within(bounds) => (bounds.height, shape.height),
            Scale::Max | Scale::Exact(_) | Scale::Percent(_) => return Ok(()),
        };
        let shorter = times(shape.width.min(shape.height), numerator);
        // The short side of a copy may have been rounded up.
        let at_least = shorter - u64::from(numerator).min(shorter);
        if question.extent.exact().is_none() && at_least < u64::from(denominator) && shape.area() > 1 {
            question.refuse(Reason::UnderOnePixel, false)?;
        }
        if shorter < u64::from(denominator) {
            question.refuse(Reason::UnderOnePixel, shorter * 2 < u64::from(denominator))?;
        }
        if self.limits != Limits::NONE && !matches!(question.request.scale, Scale::Within(_)) {
            // The shape of a copy is known only to a pixel each way.
            let slack = u32::from(question.extent.exact().is_none());
            let up = |side: u32| rounded_up(side.saturating_add(slack), numerator, denominator.saturating_sub(slack));
            let at_most = match question.request.scale {
                Scale::Width(width) => Size::new(width, up(shape.height)),
                _ => Size::new(up(shape.width), numerator),
            };
            if !self.limits.allow(at_most) {
                question.refuse(Reason::BeyondLimits, false)?;
            }
        }
        Ok(())
    }

    fn size_form(&self, question: &mut Question<'_>) -> Result<(), Reason> {
        let Request { crop, scale, .. } = *question.request;
        let is_distorted = |size: Size| {
            question.extent.shape().is_some_and(|shape| {
                shape.scaled_to_width(size.width).height.abs_diff(size.height) > 1
                    && shape.scaled_to_height(size.height).width.abs_diff(size.width) > 1
            })
        };
        let feature = match scale {
            Scale::Width(_) => SizeByW,
            Scale::Height(_) => SizeByH,
            Scale::Percent(_) => SizeByPct,
            Scale::Within(_) => SizeByConfinedWh,
            Scale::Exact(size) if self.version != Version::V3 && is_distorted(size) => SizeByDistortedWh,
            Scale::Exact(_) | Scale::Max => SizeByWh,
        };
        if self.has(feature) {
            return Ok(());
        }
        // A Manifest's short description may leave out sizes and tiles that the info.json lists.
        let may_be_a_file = || match crop {
            Crop::Full => {
                self.service.sizes.is_empty() || self.service.listed_sizes().count() < self.service.sizes.len()
            }
            _ => self.hides_tiles(),
        };
        let is_likely = match feature {
            // Version 3's compliance page calls it optional at level 1, but the level's own profile lists it.
            SizeByWh => self.level == Level::One || self.has(SizeByForcedWh) || may_be_a_file(),
            SizeByW => self.version != Version::V3 && may_be_a_file(),
            SizeByConfinedWh | SizeByDistortedWh => self.has(SizeByForcedWh),
            _ => false,
        };
        question.refuse(Reason::Lacks(feature), !is_likely)
    }

    /// The reason as a clause, such as "the service cannot mirror an image".
    pub fn explain(&self, reason: Reason, request: &Request, extent: Extent) -> String {
        let Request { crop, scale, degrees, quality, format, .. } = request;
        let (version, whole) = (self.version.number(), self.version.whole_size());
        match reason {
            Reason::WholeSizeWord => format!("Image API {version} calls the whole size `{whole}`"),
            Reason::Caret => format!("Image API {version} has no `^`"),
            Reason::Quality => format!("the service does not offer the quality {}", quoted(quality)),
            Reason::Format if format.is_empty() => format!("Image API {version} needs a format, such as `.jpg`"),
            Reason::Format => format!("the service does not offer the format {}", quoted(format)),
            Reason::Angle => format!("a rotation must lie between 0 and 360 degrees, not {degrees}"),
            Reason::Fraction => format!("the region `{crop}` is not in whole pixels"),
            Reason::OutsideImage => match self.full {
                Some(full) => format!("the region `{crop}` lies outside the {full} image"),
                None => format!("the region `{crop}` is empty or lies outside the image"),
            },
            Reason::Enlarges => match extent.exact().or_else(|| crop.size_within(None)) {
                Some(region) => format!("the size `{scale}` would enlarge the {region} image"),
                None => format!("the size `{scale}` would enlarge the image"),
            },
            Reason::BeyondLimits => match extent.exact() {
                Some(region) => {
                    format!("the size is beyond the service's limits, which allow {}", self.limits.largest(region))
                }
                None => format!("the size `{scale}` is beyond the service's limits"),
            },
            Reason::UnderOnePixel => format!("at the size `{scale}`, a side is under one pixel"),
            Reason::Lacks(feature) => {
                let action = match feature {
                    RotationBy90s | RotationArbitrary => format!("rotate by {degrees} degrees"),
                    Mirroring => "mirror an image".to_owned(),
                    SizeUpscaling | SizeAboveFull => "enlarge an image".to_owned(),
                    RegionByPx | RegionByPct | RegionSquare => format!("crop to `{crop}`"),
                    _ if self.can_scale() => format!("take the size as `{scale}`"),
                    _ => format!("scale to `{scale}`, which it does not list"),
                };
                let (level, name) = (self.level as u8, feature.name());
                format!("a level {level} service without `{name}` cannot {action}")
            }
        }
    }
}
