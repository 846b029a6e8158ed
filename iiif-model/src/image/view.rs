//! A painted image as its service sees it: which region, how turned, and how large it is known to be.

use super::abilities::{Feature, rounded_up};
use super::answer::Extent;
use super::locate::unknown_service;
use super::reference::list_of;
use super::{Abilities, Crop, ImageUrl, Level, Located, Request, Scale, Unavailable, Version};
use crate::resource::Content;
use crate::resource::selector::Selector;
use crate::service::{ImageService, Service};
use crate::value::uri::{self, Scheme};
use crate::value::{Fragment, Id, Region, Size};

/// The part of an image that is shown.
#[derive(Clone, Debug, PartialEq)]
pub enum Selection {
    /// All of it.
    Whole,
    /// A rectangle in the pixels of the image at its id, or in those of something of the given size
    /// that the image fills.
    Rectangle(Region, Option<Size>),
    /// The parameters of an ImageApiSelector, which refer to the service's full image.
    Request(Request),
    /// A part that no one request is known to give.
    Unknown,
}

impl Selection {
    /// What the fragment of an id selects.
    pub fn in_id(id: &Id) -> Self {
        id.fragment().map_or(Self::Whole, |text| Self::in_fragment(Fragment::parse_known(text).ok()))
    }

    /// What a SpecificResource selects. Its selectors are alternatives, so any that is understood will do.
    pub fn by(selectors: &[Selector]) -> Self {
        let each = selectors.iter().map(|selector| match selector {
            Selector::ImageApi(api) if api.refined_by.is_empty() => {
                Request::try_from(&**api).map_or(Self::Unknown, Self::Request)
            }
            Selector::Fragment(it) if it.refined_by.is_empty() => Self::in_fragment(it.fragment().ok()),
            Selector::VisualContent(all) if all.refined_by.is_empty() => Self::Whole,
            _ => Self::Unknown,
        });
        each.reduce(|first, next| if first == Self::Unknown { next } else { first }).unwrap_or(Self::Whole)
    }

    fn in_fragment(fragment: Option<Fragment>) -> Self {
        let Some(fragment) = fragment else { return Self::Unknown };
        fragment.region.map_or(Self::Whole, |part| Self::Rectangle(part, None))
    }

    /// What is left when `outer` is taken from this selection.
    #[must_use]
    pub fn then(self, outer: Self) -> Self {
        match (self, outer) {
            (only, Self::Whole) | (Self::Whole, only) => only,
            _ => Self::Unknown,
        }
    }
}

/// One picture that a service can serve at several sizes.
#[derive(Clone, Debug)]
pub struct View<'a> {
    abilities: Abilities<'a>,
    base: &'a str,
    /// The region, rotation and quality to keep.
    request: Request,
    extent: Extent,
}

impl<'a> View<'a> {
    /// All of the service's image.
    pub fn whole(service: &'a ImageService) -> Result<Self, Unavailable> {
        let abilities = Abilities::of(service).ok_or_else(unknown_service)?;
        let extent = abilities.known_extent(Crop::Full);
        Ok(Self { abilities, base: service.base(), request: Request::new(), extent })
    }

    /// What `selection` shows of `image`, cropped and turned as the image's id asks.
    #[inline]
    pub fn of(image: &Content, service: &'a ImageService, selection: &Selection) -> Result<Self, Unavailable> {
        let mut view = Self::whole(service)?;
        let url = ImageUrl::parse(image.id.as_str());
        let is_own = url.as_ref().is_some_and(|url| url.base == view.base || service.shares_image_with(url.base));
        let own = url.map_or_else(Request::new, |url| url.request);
        if !is_own && !own.is_whole_image() {
            return Err(Unavailable::because("its id shows a part of another image than its service's"));
        }
        let declared = image.size().and_then(|size| own.turned(size));
        // An enlarged copy says nothing of how large the image is.
        let (copy, is_full_size) = (declared.filter(|_| !own.upscales), is_own && own.scale == Scale::Max);
        view.extent = match (view.abilities.extent_of(own.crop), copy, view.extent) {
            (exact @ Extent::Exactly(_), _, _) => exact,
            (_, Some(size), Extent::AtLeast(listed)) if own.crop == Crop::Full && listed.area() > size.area() => {
                view.extent
            }
            (_, Some(size), _) if is_full_size && !view.abilities.limits.are_reached_by(size) => Extent::Exactly(size),
            (_, Some(size), _) => Extent::AtLeast(no_larger_than_asked(size, &own)),
            _ if own.crop == Crop::Full => view.extent,
            _ => Extent::Unknown,
        };
        view.request = own;
        match selection {
            Selection::Whole => {}
            Selection::Rectangle(part, basis) => view.narrow(*part, basis.or(declared))?,
            Selection::Request(request) if view.request.crop == Crop::Full => {
                view.replace(request, copy.filter(|_| !is_own))
            }
            _ => return Err(no_request_for_the_part()),
        }
        view.request.format = "jpg".into();
        if view.request.quality == "color" && !view.abilities.has_quality("color") {
            view.request.quality = "default".into();
        }
        Ok(view)
    }

    /// `source_size` is that of the selector's source, if that is the service's image itself.
    fn replace(&mut self, request: &Request, source_size: Option<Size>) {
        if request.crop != Crop::Full {
            self.abilities.full = self.extent.exact().or(source_size);
            let is_share = matches!(request.crop, Crop::Part(part) if part.in_percent);
            let of_copy = request.crop.size_within(self.extent.shape()).filter(|size| is_share && size.area() > 0);
            // An older service's limits are not in its reference, so only the size of the copy is sure to be allowed.
            if let (Extent::AtLeast(copy), true) = (self.extent, self.abilities.version != Version::V3) {
                let limit = &mut self.abilities.limits.bounds;
                *limit = Size::new(limit.width.min(copy.width), limit.height.min(copy.height));
            }
            self.extent = match self.abilities.extent_of(request.crop) {
                Extent::Unknown => of_copy.map_or(Extent::Unknown, Extent::AtLeast),
                known => known,
            };
        }
        self.request = request.clone();
    }

    /// Takes `part` of what is shown, whose size the part's numbers take to be `basis`.
    fn narrow(&mut self, part: Region, basis: Option<Size>) -> Result<(), Unavailable> {
        let shown = &self.request;
        let basis = basis.or_else(|| Some(shown.scale.apply(self.extent.exact()?)));
        let basis = if part.in_percent { Some(Size::new(100, 100)) } else { basis };
        let basis = basis.filter(|_| shown.degrees == 0.0 && !shown.mirrored).ok_or_else(no_request_for_the_part)?;
        let (width, height) = (f64::from(basis.width), f64::from(basis.height));
        let (x, y) = (part.x / width, part.y / height);
        let (across, down) = ((part.width / width).min(1.0 - x), (part.height / height).min(1.0 - y));
        let scaled = |size: Size| {
            Size::new((across * f64::from(size.width)).round() as u32, (down * f64::from(size.height)).round() as u32)
        };
        let origin = match shown.crop {
            Crop::Full => Some((0.0, 0.0)),
            Crop::Part(outer) if !outer.in_percent => Some((outer.x, outer.y)),
            Crop::Part(outer) => {
                self.abilities.full.map(|full| outer.in_pixels_of(full)).map(|outer| (outer.x, outer.y))
            }
            Crop::Square => None,
        };
        let (region, extent) = match (self.extent, origin) {
            _ if !(across > 0.0 && down > 0.0) => {
                return Err(Unavailable::because("the selected part lies outside its image"));
            }
            (Extent::Exactly(area), Some((left, top))) => {
                let start = |edge: f64, share: f64, length: u32| (edge + share * f64::from(length)).round() as u32;
                let size = scaled(area);
                let region =
                    Region::pixels(start(left, x, area.width), start(top, y, area.height), size.width, size.height);
                if shown.crop == Crop::Full {
                    self.abilities.full = Some(area);
                }
                let clipped = Crop::Part(region).size_within(self.abilities.full);
                (region, clipped.map_or(Extent::Unknown, Extent::Exactly))
            }
            // Only a region in percent is the same on a copy of any size.
            (extent, _) if shown.crop == Crop::Full => {
                let percent = |share: f64| (share * 1e6).round() / 1e4;
                let least = extent.shape().map(scaled).filter(|size| size.area() > 0);
                let region = Region::percent(percent(x), percent(y), percent(across), percent(down));
                (region, least.map_or(Extent::Unknown, Extent::AtLeast))
            }
            _ => return Err(no_request_for_the_part()),
        };
        (self.request.crop, self.extent) = (region.into(), extent);
        Ok(())
    }

    /// The compliance level of the service.
    pub fn level(&self) -> Level {
        self.abilities.level
    }

    /// Whether the service makes sizes that it does not list.
    pub fn can_scale(&self) -> bool {
        self.abilities.can_scale()
    }

    /// Whether nothing of the image is cut off.
    pub fn is_whole_image(&self) -> bool {
        self.request.is_whole_image()
    }

    /// Whether the service's id is an address to which a request can be added.
    pub fn is_loadable(&self) -> bool {
        uri::scan(self.base).is_ok_and(|uri| uri.scheme != Scheme::Other)
    }

    /// Whether a size of the whole image needs no enlarging, and keeps to the service's limits.
    pub fn can_reach(&self, size: Size) -> bool {
        self.abilities.can_reach(size)
    }

    /// The listed sizes that show this picture.
    pub fn ready_sizes(&self) -> impl Iterator<Item = Size> + Clone {
        let is_whole = self.is_whole_image();
        self.abilities.ready_sizes().take_while(move |_| is_whole)
    }

    /// The other files of a level 0 service that show this picture: tiles that cover it, and the
    /// full image unless that may not exist.
    pub fn unlisted_files(&self) -> impl Iterator<Item = Size> {
        let full = self.abilities.service.size().filter(|_| !self.abilities.has_only_tiles());
        let files = self.abilities.service.whole_image_tiles().chain(full);
        files.filter(|size| self.is_whole_image() && self.abilities.can_reach(*size))
    }

    /// Whether the image that is painted may not exist.
    pub fn has_only_tiles(&self) -> bool {
        self.abilities.has_only_tiles()
    }

    /// The picture at this size, which is measured after any rotation.
    pub fn at(&self, scale: Scale) -> Result<Located, Unavailable> {
        self.locate(self.before_rotation(scale), self.extent)
    }

    /// The largest picture that fits into `bounds` and that the service is sure to serve, with the
    /// size in its URL. `frame` is the size of the place where it is painted, which stands in for
    /// its shape if nothing else is known.
    pub fn within(&self, bounds: Size, frame: Option<Size>) -> Result<Located, Unavailable> {
        let bounds = self.request.turned(bounds).unwrap_or(bounds);
        let Some(shape) = self.extent.shape() else { return self.within_unmeasured(bounds, frame) };
        // `max` is asked for only where the document shows how large that is.
        let is_shown = match self.request.crop {
            Crop::Full => self.abilities.service.size().is_some() && self.is_whole_image(),
            Crop::Part(_) => self.abilities.limits.allow(shape) && self.abilities.full.is_some(),
            Crop::Square => false,
        };
        let extent = if is_shown { self.extent } else { Extent::AtLeast(shape) };
        let narrowest =
            |side: u32| if is_shown || side > shape.width.min(shape.height) { side } else { side.max(2) - 1 };
        let bounds = at_least_one_pixel(bounds, Size::new(narrowest(shape.width), narrowest(shape.height)));
        self.locate(Scale::Within(bounds), extent)
    }

    fn within_unmeasured(&self, bounds: Size, frame: Option<Size>) -> Result<Located, Unavailable> {
        let shape = frame.and_then(|frame| self.request.turned(frame));
        // A region in pixels is no larger than it says.
        let at_most = self.request.crop.size_within(None).filter(|size| size.area() > 0).unwrap_or(bounds);
        let bounds = Size::new(bounds.width.min(at_most.width), bounds.height.min(at_most.height));
        let size = shape.map(|shape| {
            let bounds = at_least_one_pixel(bounds, shape);
            // A Canvas mostly has its image's size, unless it is so small that its numbers are only a shape.
            let is_in_pixels = shape.width.max(shape.height) >= 100;
            let size = if is_in_pixels { Scale::Within(bounds).apply(shape) } else { shape.fitted_into(bounds) };
            self.abilities.limits.largest(size)
        });
        let scale = match (self.request.scale, size) {
            // It never enlarges, so it is safe for an image of any size.
            _ if self.abilities.has(Feature::SizeByConfinedWh) => {
                Scale::Within(size.unwrap_or_else(|| self.abilities.limits.largest(bounds)))
            }
            // The id shows that the image is at least this large.
            (Scale::Width(width) | Scale::Exact(Size { width, .. }), Some(size)) if !self.request.upscales => {
                Scale::Width(width.min(size.width))
            }
            (Scale::Height(height), Some(size)) if !self.request.upscales => Scale::Height(height.min(size.height)),
            _ => return Err(Unavailable::because("neither its image nor its service gives a `width` and `height`")),
        };
        let image = self.locate(scale, Extent::Unknown)?;
        let size =
            shape.zip(size).map(|(shape, size)| if let Scale::Within(_) = scale { size } else { scale.apply(shape) });
        Ok(Located { size: size.and_then(|size| self.request.turned(size)), ..image })
    }

    fn locate(&self, scale: Scale, extent: Extent) -> Result<Located, Unavailable> {
        self.abilities.locate(self.base, self.request.clone().scale(scale), extent)
    }

    /// A service scales before it turns.
    fn before_rotation(&self, scale: Scale) -> Scale {
        let turned = |size: Size| Size::new(size.height, size.width);
        match scale {
            _ if !matches!(self.request.degrees, 90.0 | 270.0) => scale,
            Scale::Width(side) => Scale::Height(side),
            Scale::Height(side) => Scale::Width(side),
            Scale::Exact(size) => Scale::Exact(turned(size)),
            Scale::Within(size) => Scale::Within(turned(size)),
            Scale::Max | Scale::Percent(_) => scale,
        }
    }

    /// The service for a thumbnail of the whole image to carry: at `level`, with these `sizes`,
    /// with any login, and with whatever shows that `image` is served and is small.
    pub fn reference(&self, image: &Located, level: Level, sizes: impl Iterator<Item = Size>) -> ImageService {
        let (abilities, service) = (&self.abilities, self.abilities.service);
        let mut reference = abilities.bare_reference(self.base, level, |nested| matches!(nested, Service::Auth(_)));
        reference.sizes = list_of(sizes, service.sizes.len());
        if image.size.is_some() && image.size == service.size().map(|full| abilities.limits.largest(full)) {
            abilities.add_size_and_limits(&mut reference);
        }
        let has_extras = level == abilities.level && (service.may_have_extras() || self.request.quality != "default");
        if has_extras && ((level == Level::Zero && abilities.can_scale()) || reference.refuses(image.id.as_str())) {
            abilities.add_extras(&mut reference);
        }
        reference
    }
}

fn no_request_for_the_part() -> Unavailable {
    Unavailable::because("no request to its service is known to show the selected part of its image")
}

/// A part is at most as large as its id says, whatever size is declared.
fn no_larger_than_asked(declared: Size, request: &Request) -> Size {
    let region = request.crop.size_within(None).filter(|region| !declared.fits_into(*region));
    region.map_or(declared, |region| declared.fitted_into(region))
}

/// `bounds`, made larger if a long strip would be under one pixel thick in it.
fn at_least_one_pixel(bounds: Size, shape: Size) -> Size {
    let (width, height) = (rounded_up(shape.width, 1, shape.height), rounded_up(shape.height, 1, shape.width));
    Size::new(bounds.width.max(width), bounds.height.max(height))
}

impl Content {
    /// The URL of this image at another size, from the first of its services that can serve that.
    ///
    /// The region and rotation of its id are kept, and the result is a JPEG. With
    /// [`Scale::Within`], a level 0 service gives the largest of its files that fits.
    ///
    /// # Errors
    ///
    /// If no service can serve the size, and the file at its id is not of that size already.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::Content;
    /// use iiif_builder::image::{Level, Scale};
    /// use iiif_builder::service::ImageService;
    ///
    /// let mut image = Content::new("https://example.org/map/full/max/0/default.jpg", "Image");
    /// assert!(image.at_size(Scale::Width(600)).is_err());
    ///
    /// image.service.push(ImageService::v3("https://example.org/map", Level::One).into());
    /// assert_eq!(image.at_size(Scale::Width(600))?.id, "https://example.org/map/full/600,/0/default.jpg");
    /// # Ok::<(), iiif_builder::image::Unavailable>(())
    /// ```
    pub fn at_size(&self, scale: Scale) -> Result<Located, Unavailable> {
        let (selection, mut reason) = (Selection::in_id(&self.id), None);
        for service in self.service.iter().filter_map(Service::to_image_service) {
            match View::of(self, &service, &selection).and_then(|view| view.at(scale)) {
                Ok(image) => return Ok(image),
                Err(why) => reason = reason.or(Some(why)),
            }
        }
        let is_that_size = scale == Scale::Max || self.size().is_some_and(|size| scale.apply(size) == size);
        if is_that_size && self.is_image() && !self.id.is_missing() {
            return Ok(Located::new(&self.id, self.size(), self.format.clone()));
        }
        Err(reason.unwrap_or_else(|| Unavailable::because("it has no image service, so it has only its own size")))
    }
}
