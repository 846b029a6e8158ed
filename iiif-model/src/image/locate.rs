//! From a request to the URL that a service answers.

use super::{Abilities, Crop, ImageUrl, Request, Scale, Version};
use crate::json::quoted;
use crate::service::ImageService;
use crate::value::{Id, MediaType, Region, Size};
use std::fmt;

/// An image that can be fetched.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Located {
    /// Its URL.
    pub id: Id,
    /// Its size, if that is known. A side that the server works out may be a pixel off, or more
    /// for a long strip whose shape is known only from a small copy.
    pub size: Option<Size>,
    /// Its media type, if that is known.
    pub format: Option<MediaType>,
}

impl Located {
    /// An image that needs no service.
    pub fn new(id: impl Into<Id>, size: Option<Size>, format: Option<MediaType>) -> Self {
        Self { id: id.into(), size, format }
    }
}

/// A service cannot serve what was asked. The message says why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unavailable(Box<str>);

impl Unavailable {
    #[doc(hidden)]
    pub fn because(reason: impl Into<Box<str>>) -> Self {
        Self(reason.into())
    }
}

impl fmt::Display for Unavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Unavailable {}

#[cold]
fn unavailable<T>(reason: impl Into<Box<str>>) -> Result<T, Unavailable> {
    Err(Unavailable(reason.into()))
}

impl ImageService {
    /// The URL for `request`, in a form that this service's version and level support.
    ///
    /// A size is put in whichever equal form the service takes: a level 1 service is asked for
    /// `w,` and not `!w,h`, and a level 0 service for the file that it lists.
    ///
    /// # Errors
    ///
    /// If the service's version or level is unknown, or the request needs upscaling, exceeds
    /// `maxWidth`, `maxHeight` or `maxArea`, lies outside the image, or needs a feature, format or
    /// quality that the service lacks. Without its `width` and `height`, a service can only be
    /// asked for `max` and its listed sizes, since any other might be an enlargement.
    ///
    /// ```
    /// use iiif_model::image::{Level, Request, Scale};
    /// use iiif_model::service::ImageService;
    ///
    /// let files = ImageService::v3("https://example.org/map", Level::Zero).with_sizes([(250, 333)]);
    /// let small = files.locate(&Request::new().scale(Scale::Width(250)))?;
    /// assert_eq!(small.id, "https://example.org/map/full/250,333/0/default.jpg");
    /// assert!(files.locate(&Request::new().scale(Scale::Width(300))).is_err());
    /// # Ok::<(), iiif_model::image::Unavailable>(())
    /// ```
    #[inline]
    pub fn locate(&self, request: &Request) -> Result<Located, Unavailable> {
        self.locate_within(self.size(), request)
    }

    /// As [`locate`](Self::locate), with the size of the full image known from elsewhere.
    #[doc(hidden)]
    pub fn locate_within(&self, full: Option<Size>, request: &Request) -> Result<Located, Unavailable> {
        match Abilities::of(self) {
            Some(abilities) => Abilities { full, ..abilities }.locate(request),
            None => unavailable("the service does not give its Image API version (2 or 3) and compliance level"),
        }
    }

    /// Whether an entry of `sizes` keeps to the service's own limits.
    #[doc(hidden)]
    #[inline]
    pub fn can_serve_listed(&self, size: Size) -> bool {
        self.size().is_none_or(|full| size.fits_into(full))
            && (!self.may_have_limits() || Abilities::of(self).is_some_and(|abilities| abilities.allows(size)))
    }

    /// The sizes of the tiles that each cover the whole image.
    #[doc(hidden)]
    pub fn whole_image_tiles(&self) -> impl Iterator<Item = Size> + Clone {
        self.tiles.iter().flat_map(move |tiles| {
            tiles.scale_factors.iter().filter_map(move |factor| {
                let (full, factor) = (self.size()?, factor.get()?);
                let size = Size::new(full.width.div_ceil(factor), full.height.div_ceil(factor));
                size.fits_into(Size::of(tiles.width, tiles.height.or(tiles.width))?).then_some(size)
            })
        })
    }

    /// Limits stand among the details, or in a description that follows the level.
    #[inline]
    pub(super) fn may_have_limits(&self) -> bool {
        self.details.allocated().is_some() || self.profile.len() > 1
    }

    /// Whether the image at `url` is one that this service is known to lack.
    #[doc(hidden)]
    pub fn lacks_file(&self, url: &str) -> bool {
        let abilities = Abilities::of(self).filter(|abilities| abilities.level == super::Level::Zero);
        abilities
            .zip(self.request_in(url))
            .is_some_and(|(abilities, request)| !(self.sizes.is_empty() || abilities.has_file_for(&request)))
    }

    /// The request that `url` makes of this service, if it is one.
    pub fn request_in(&self, url: &str) -> Option<Request> {
        ImageUrl::parse(url).filter(|url| url.base == self.base()).map(|url| url.request)
    }
}

impl Abilities<'_> {
    fn locate(&self, request: &Request) -> Result<Located, Unavailable> {
        // A Canvas's painted image and its pre-cached thumbnail, where no limit can bind.
        if request.is_unaltered_jpeg() && matches!(request.crop, Crop::Full) && !self.service.may_have_limits() {
            let is_ready = |size: Size| self.service.listed_sizes().any(|listed| listed == size);
            let settled = match (request.scale, self.full) {
                (Scale::Max, Some(full)) => Some((Scale::Max, Some(full))),
                (Scale::Exact(size), Some(full)) if size.fits_into(full) && is_ready(size) => {
                    Some(self.file_named(size))
                }
                _ => None,
            };
            if let Some((scale, size)) = settled {
                return Ok(Located::new(self.url(Crop::Full, scale, request), size, Some(MediaType::JPEG)));
            }
        }
        self.check_rendering(request)?;
        let crop = self.settle_crop(request.crop, request.scale)?;
        let (scale, size) = self.settle_scale(crop, request.scale)?;
        Ok(Located {
            id: self.url(crop, scale, request),
            size: size.and_then(|size| request.turned(size)),
            format: if request.format == "jpg" {
                Some(MediaType::JPEG)
            } else {
                MediaType::from_image_format(&request.format)
            },
        })
    }

    fn url(&self, crop: Crop, scale: Scale, request: &Request) -> Id {
        let base = self.service.base();
        let mut url = String::with_capacity(base.len() + 32);
        url.push_str(base);
        let digits = &mut itoa::Buffer::new();
        // Each Canvas of a book has two of these, so the usual forms do without `fmt`.
        match (crop, scale, self.version) {
            (Crop::Full, Scale::Max, Version::V3) => url.push_str("/full/max"),
            (Crop::Full, Scale::Width(width), _) => url.extend(["/full/", digits.format(width), ","]),
            (Crop::Full, Scale::Exact(size), _) => {
                url.extend(["/full/", digits.format(size.width), ","]);
                url.push_str(digits.format(size.height));
            }
            (_, Scale::Max, Version::V2) => url += &format!("/{crop}/full"),
            _ => url += &format!("/{crop}/{scale}"),
        }
        if request.is_unaltered_jpeg() {
            url.push_str("/0/default.jpg");
        } else {
            let mirror = if request.mirrored { "!" } else { "" };
            url += &format!("/{mirror}{}/{}.{}", request.degrees.abs(), request.quality, request.format);
        }
        url.into()
    }

    fn check_rendering(&self, request: &Request) -> Result<(), Unavailable> {
        let degrees = request.degrees;
        if request.is_unaltered_jpeg() {
            return Ok(());
        }
        if !(0.0..=360.0).contains(&degrees) {
            return unavailable(format!("a rotation must lie between 0 and 360 degrees, not {degrees}"));
        }
        if !(degrees == 0.0 || (degrees % 90.0 == 0.0 && self.has("rotationBy90s")) || self.has("rotationArbitrary")) {
            return unavailable(format!("the service cannot rotate by {degrees} degrees"));
        }
        if request.mirrored && !self.has("mirroring") {
            return unavailable("the service cannot mirror an image");
        }
        // An info.json is outside data, and what it lists goes into a URL.
        let is_word = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if !self.has_quality(&request.quality) || !is_word(&request.quality) {
            return unavailable(format!("the service does not offer the quality {}", quoted(&request.quality)));
        }
        if !self.has_format(&request.format) || !is_word(&request.format) {
            return unavailable(format!("the service does not offer the format {}", quoted(&request.format)));
        }
        Ok(())
    }

    /// The region in a form that the service takes.
    fn settle_crop(&self, crop: Crop, scale: Scale) -> Result<Crop, Unavailable> {
        let part = match (crop, self.full) {
            (Crop::Full, _) => return Ok(crop),
            (Crop::Square, _) if self.has("regionSquare") => return Ok(crop),
            (Crop::Part(part), _) if !(part.x >= 0.0 && part.y >= 0.0 && part.width > 0.0 && part.height > 0.0) => {
                return unavailable(format!("the region {crop} is empty or starts outside the image"));
            }
            (_, None) => return unavailable("the service does not give the image's `width` and `height`"),
            (Crop::Square, Some(full)) => {
                let side = full.width.min(full.height);
                Region::pixels((full.width - side) / 2, (full.height - side) / 2, side, side)
            }
            (Crop::Part(part), Some(full)) => part.in_pixels_of(full),
        };
        let (x, y) = (part.x.round() as u32, part.y.round() as u32);
        let rounded = Region { x: x.into(), y: y.into(), ..part };
        let size = Crop::Part(rounded).size_within(self.full).filter(|size| size.area() > 0);
        let Some(size) = size else { return unavailable(format!("the region {crop} lies outside the image")) };
        let in_pixels =
            if Some(size) == self.full { Crop::Full } else { Region::pixels(x, y, size.width, size.height).into() };
        if in_pixels == Crop::Full || self.has("regionByPx") || self.tile(in_pixels, scale).is_some() {
            Ok(in_pixels)
        } else {
            unavailable(format!("the service cannot crop, and {crop} at {scale} is not one of its tiles"))
        }
    }

    /// The size in a form that the service takes, and the size that comes back.
    fn settle_scale(&self, crop: Crop, scale: Scale) -> Result<(Scale, Option<Size>), Unavailable> {
        let is_whole = matches!(crop, Crop::Full);
        let region = crop.size_within(self.full);
        let ready = |scale| self.listed(scale).filter(|_| is_whole).filter(|size| self.allows(*size));
        if let Some(size) = ready(scale).filter(|size| region.is_none_or(|region| size.fits_into(region))) {
            return Ok(self.file_named(size));
        }
        if !is_whole
            && !self.has("regionByPx")
            && let Some(size) = self.tile(crop, scale)
        {
            return Ok(self.file_named(size));
        }
        let Some(region) = region else {
            return match scale {
                Scale::Max => Ok((Scale::Max, None)),
                _ => unavailable(format!(
                    "{scale} is not a listed size, and the service does not give the image's `width` and `height`"
                )),
            };
        };
        let largest = self.largest(region);
        let size = match scale {
            Scale::Max => largest,
            Scale::Within(_) => Some(scale.apply(region)).filter(|size| size.fits_into(largest)).unwrap_or(largest),
            _ => scale.apply(region),
        };
        if size.area() == 0 {
            return unavailable(format!("the size {scale} has no pixels"));
        }
        if !size.fits_into(region) {
            return unavailable(format!("{size} would enlarge the {region} image"));
        }
        if !self.allows(size) {
            return unavailable(format!("{size} is beyond the service's limits, which allow {largest}"));
        }
        // Version 2's `full` ignores the limits, and its `max` is optional.
        if size == largest && (size == region || self.version == Version::V3) {
            return Ok((Scale::Max, Some(size)));
        }
        if let Some(size) = ready(Scale::Exact(size)) {
            return Ok(self.file_named(size));
        }
        if let Some(form) = self.computed_form(region, size) {
            return Ok((form, Some(size)));
        }
        if let Some(size) = self.tile(crop, scale) {
            return Ok(self.file_named(size));
        }
        let best_listed = match scale {
            Scale::Max | Scale::Within(_) if is_whole => {
                self.service.listed_sizes().filter(|listed| listed.fits_into(size)).max_by_key(|listed| listed.area())
            }
            _ => None,
        };
        match best_listed {
            Some(size) => Ok(self.file_named(size)),
            None => unavailable(format!("the service cannot scale the image to {size}, and does not list that size")),
        }
    }

    /// A ready size in its version's canonical form, under which a static server keeps it.
    fn file_named(&self, size: Size) -> (Scale, Option<Size>) {
        (if self.version == Version::V2 { Scale::Width(size.width) } else { Scale::Exact(size) }, Some(size))
    }

    fn computed_form(&self, region: Size, size: Size) -> Option<Scale> {
        let by_width = region.scaled_to_width(size.width) == size;
        let by_height = region.scaled_to_height(size.height) == size;
        let exact = match self.version {
            Version::V2 if !by_width && !by_height => self.has("sizeByDistortedWh") || self.has("sizeByForcedWh"),
            _ => self.has("sizeByWh"),
        };
        let width = (by_width && self.allows_width(region, size.width) && self.has("sizeByW"))
            .then_some(Scale::Width(size.width));
        let height = || {
            (by_height && self.allows_height(region, size.height) && self.has("sizeByH"))
                .then_some(Scale::Height(size.height))
        };
        let exact = exact.then_some(Scale::Exact(size));
        match self.version {
            Version::V2 => width.or(exact).or_else(height),
            Version::V3 => exact.or(width).or_else(height),
        }
    }
}
