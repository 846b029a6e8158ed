//! From a request to the URL that a service answers.

use super::abilities::Feature;
use super::answer::{Extent, Reason, Refusal};
use super::{Abilities, Crop, ImageUrl, Level, Request, Scale, Version};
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

pub(super) fn unknown_service() -> Unavailable {
    Unavailable::because("the service does not give its Image API version and compliance level")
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
    /// quality that the service lacks. If the service does not give its `width` and `height`, a size
    /// such as `600,` is taken on trust: nothing shows whether the image is that large.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::image::{Level, Request, Scale};
    /// use iiif_builder::service::ImageService;
    ///
    /// let files = ImageService::v3("https://example.org/map", Level::Zero).with_sizes([(250, 333)]);
    /// let small = files.locate(&Request::new().scale(Scale::Width(250)))?;
    /// assert_eq!(small.id, "https://example.org/map/full/250,333/0/default.jpg");
    /// assert!(files.locate(&Request::new().scale(Scale::Width(300))).is_err());
    /// # Ok::<(), iiif_builder::image::Unavailable>(())
    /// ```
    pub fn locate(&self, request: &Request) -> Result<Located, Unavailable> {
        let abilities = Abilities::of(self).ok_or_else(unknown_service)?;
        abilities.locate(self.base(), request.clone(), abilities.known_extent(request.crop))
    }

    /// Says whether the service must serve exactly this URL, and what image comes back.
    ///
    /// # Errors
    ///
    /// If `url` is not an image request to this service, or asks for what [`locate`](Self::locate)
    /// refuses, or is in a form that this service's version and level need not take.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::image::Level;
    /// use iiif_builder::service::ImageService;
    ///
    /// let info = ImageService::v3("https://example.org/map", Level::One).with_size(3000, 4000);
    /// let image = info.check_url("https://example.org/map/full/150,/0/default.jpg")?;
    /// assert_eq!(image.size, Some((150, 200).into()));
    /// assert!(info.check_url("https://example.org/map/full/!200,200/0/default.jpg").is_err());
    /// # Ok::<(), iiif_builder::image::Unavailable>(())
    /// ```
    pub fn check_url(&self, url: &str) -> Result<Located, Unavailable> {
        let abilities = Abilities::of(self).ok_or_else(unknown_service)?;
        let Some(asked) = self.own_url(url) else {
            return Err(Unavailable::because(format!("{} is not an image request to this service", quoted(url))));
        };
        let extent = abilities.known_extent(asked.request.crop);
        match abilities.answer(&asked.request, asked.says_full(), extent) {
            Ok(size) => Ok(located(url.into(), size, &asked.request)),
            Err(refusal) => Err(Unavailable::because(abilities.explain(refusal.reason, &asked.request, extent))),
        }
    }

    /// Whether `url` is a request that this service is known to refuse.
    #[doc(hidden)]
    pub fn refuses(&self, url: &str) -> bool {
        self.own_url(url).and_then(|asked| Abilities::of(self)?.certain_refusal(&asked)).is_some()
    }

    /// The request that `url` makes of this service, if it is one.
    pub fn request_in(&self, url: &str) -> Option<Request> {
        self.own_url(url).map(|url| url.request)
    }

    fn own_url<'u>(&self, url: &'u str) -> Option<ImageUrl<'u>> {
        ImageUrl::parse(url).filter(|url| self.has_base(url.base))
    }
}

fn located(id: Id, size: Option<Size>, request: &Request) -> Located {
    let format =
        if request.format == "jpg" { Some(MediaType::JPEG) } else { MediaType::from_image_format(&request.format) };
    Located { id, size: size.and_then(|size| request.turned(size)), format }
}

impl ImageUrl<'_> {
    /// The lowest level at which every service of `version` serves this, whatever it lists.
    pub fn lowest_level(&self, version: Version) -> Option<Level> {
        [Level::Zero, Level::One, Level::Two].into_iter().find(|level| {
            let service = ImageService::of(self.base.into(), version, *level);
            Abilities::of(&service)
                .is_some_and(|it| it.answer(&self.request, self.says_full(), Extent::Unknown).is_ok())
        })
    }
}

impl Abilities<'_> {
    /// Why the service refuses `url`, unless it serves it or is likely to.
    pub fn certain_refusal(&self, url: &ImageUrl<'_>) -> Option<Reason> {
        let refusal = self.answer(&url.request, url.says_full(), self.extent_of(url.request.crop)).err()?;
        refusal.is_certain.then_some(refusal.reason)
    }

    /// As [`extent_of`](Self::extent_of), and failing that by the largest listed size.
    pub fn known_extent(&self, crop: Crop) -> Extent {
        match (self.extent_of(crop), crop) {
            (Extent::Unknown, Crop::Full) => {
                self.service.listed_sizes().max_by_key(|size| size.area()).map_or(Extent::Unknown, Extent::AtLeast)
            }
            (extent, _) => extent,
        }
    }

    /// Tries each form that means what is `asked`, and writes the first that must be served.
    pub fn locate(&self, base: &str, mut asked: Request, extent: Extent) -> Result<Located, Unavailable> {
        let Request { scale, upscales, .. } = asked;
        if !asked.is_unaltered_jpeg() || self.version == Version::V1 {
            asked.quality = self.version.spelling_of(&asked.quality).map_or(asked.quality, Into::into);
        }
        asked.crop = self.crop_in_pixels(asked.crop);
        let mut first_refusal = None;
        for form in self.forms_for(&asked, extent).into_iter().flatten() {
            asked.scale = form;
            asked.upscales = upscales && self.version == Version::V3 && needs_caret(form, extent);
            match self.answer(&asked, self.version != Version::V3, extent) {
                Ok(size) => return Ok(located(asked.url(base, self.version), size, &asked)),
                Err(refusal) => first_refusal = first_refusal.or(Some(refusal)),
            }
        }
        Err(self.unavailable(first_refusal, Request { scale, ..asked }, extent))
    }

    fn unavailable(&self, refusal: Option<Refusal>, request: Request, extent: Extent) -> Unavailable {
        let as_asked = self.answer(&request, self.version != Version::V3, extent).err();
        // A form that the service lacks is no reason if another form failed for a better one.
        let is_telling = |refusal: &Refusal| !matches!(refusal.reason, Reason::Lacks(_));
        let refusal = refusal.filter(is_telling).or(as_asked).or(refusal);
        let mut reason = self.explain(refusal.map_or(Reason::BeyondLimits, |refusal| refusal.reason), &request, extent);
        if extent == Extent::Unknown && refusal.is_some_and(|refusal| !is_telling(&refusal)) {
            reason.push_str(", and this one does not give the image's `width` and `height`");
        }
        Unavailable::because(reason)
    }

    /// The region in whole pixels and cut to the image, where its size is known.
    fn crop_in_pixels(&self, crop: Crop) -> Crop {
        let part = match (crop, self.full) {
            (Crop::Square, Some(full)) if !self.has(Feature::RegionSquare) => {
                let side = full.width.min(full.height);
                Region::pixels((full.width - side) / 2, (full.height - side) / 2, side, side)
            }
            (Crop::Part(part), Some(full)) => part.in_pixels_of(full),
            (Crop::Part(part), None) if !part.in_percent => part,
            _ => return crop,
        };
        let [x, y, width, height] = [part.x, part.y, part.width, part.height].map(f64::round);
        let rounded = Region { x, y, width, height, ..part };
        match Crop::Part(rounded).size_within(self.full) {
            Some(size) if size.area() == 0 || !(part.x >= 0.0 && part.y >= 0.0) => Crop::Part(rounded),
            Some(size) if Some(size) == self.full => Crop::Full,
            Some(size) => Region::pixels(x as u32, y as u32, size.width, size.height).into(),
            None => crop,
        }
    }

    /// The size parameters that give the image that is asked for, best first.
    fn forms_for(&self, request: &Request, extent: Extent) -> [Option<Scale>; 5] {
        let Request { crop, scale, upscales, .. } = *request;
        let is_whole = matches!(crop, Crop::Full);
        let file = |size: Size| match self.version {
            Version::V3 => [Some(Scale::Exact(size)), None],
            _ => [Some(Scale::Width(size.width)), Some(Scale::Exact(size))],
        };
        let ready = match scale {
            Scale::Max | Scale::Within(_) | Scale::Percent(_) if is_whole => None,
            _ if is_whole && self.can_scale() => self.listed(scale),
            _ if is_whole => self.ready(crop, scale),
            _ if self.has(Feature::RegionByPx) => None,
            _ => self.tile(crop, scale),
        };
        if let Some([first, second]) = ready.map(file) {
            return [first, second, None, None, None];
        }
        let only = |scale| [Some(scale), None, None, None, None];
        let shape = match (scale, extent) {
            (_, Extent::Unknown) | (Scale::Max | Scale::Percent(_), Extent::AtLeast(_)) => return only(scale),
            _ if upscales && needs_caret(scale, extent) => return only(scale),
            (_, Extent::Exactly(shape) | Extent::AtLeast(shape)) => shape,
        };
        let largest = self.limits.largest(shape);
        let size = match scale {
            Scale::Max => largest,
            Scale::Within(_) => Some(scale.apply(shape)).filter(|size| size.fits_into(largest)).unwrap_or(largest),
            _ => scale.apply(shape),
        };
        // The `full` of older versions ignores the limits.
        if size == largest && extent.exact().is_some() && (size == shape || self.version == Version::V3) {
            return only(Scale::Max);
        }
        let by_width = (shape.scaled_to_width(size.width) == size).then_some(Scale::Width(size.width));
        let by_height = (shape.scaled_to_height(size.height) == size).then_some(Scale::Height(size.height));
        let [first, second] = match self.version {
            Version::V3 => [Some(Scale::Exact(size)), by_width],
            _ => [by_width, Some(Scale::Exact(size))],
        };
        let [third, fourth] = match scale {
            Scale::Within(_) if self.has(Feature::SizeByConfinedWh) => [Some(scale), None],
            Scale::Percent(_) => [Some(scale), None],
            _ if self.can_scale() => [None, None],
            Scale::Max | Scale::Within(_) if is_whole => {
                let files = self.ready_sizes().chain(self.service.whole_image_tiles());
                files.filter(|file| file.fits_into(size)).max_by_key(|file| file.area()).map_or([None, None], file)
            }
            _ => self.tile(crop, scale).map_or([None, None], file),
        };
        [first, second, by_height, third, fourth]
    }
}

/// Whether `^` changes what `scale` means.
fn needs_caret(scale: Scale, extent: Extent) -> bool {
    extent.exact().is_none_or(|region| match scale {
        Scale::Max => true,
        Scale::Within(bounds) => region.fits_into(bounds),
        _ => !scale.apply(region).fits_into(region),
    })
}
