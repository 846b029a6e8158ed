//! An image service as a source of smaller images.

use crate::builder::image_at;
use iiif_model::authoring::{LARGEST_THUMBNAIL, NARROWEST_USEFUL};
use iiif_model::image::{Crop, Level, Located, Request, Scale, Unavailable};
use iiif_model::service::{ImageService, ListedSize};
use iiif_model::{Content, List, Size};

/// What a thumbnail tells viewers about its service.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Offer {
    /// The service at its own level, without its sizes unless it can serve no others.
    Service,
    /// The service at its own level, with its sizes.
    Sizes,
    /// Only the sizes, as a level 0 service.
    OnlySizes,
}

pub(super) struct Source<'a> {
    pub service: &'a ImageService,
    /// The size of the full image, or a size of its shape that the service is known to reach.
    pub full: Option<Size>,
    /// Whether `full` may be less than the size of the full image, so that `max` could be anything.
    pub may_be_larger: bool,
    /// The region, rotation and quality to keep.
    pub request: Request,
}

impl<'a> Source<'a> {
    #[inline]
    pub fn whole(service: &'a ImageService) -> Self {
        let full = service.size().or_else(|| service.listed_sizes().max_by_key(|size| size.area()));
        Self { service, full, may_be_larger: service.size().is_none(), request: Request::new() }
    }

    /// The sizes that are ready, which are all of the whole image.
    #[inline]
    pub fn listed(&self) -> impl Iterator<Item = Size> + use<'a> {
        let is_whole = self.request.is_whole_image();
        self.service.listed_sizes().filter(move |_| is_whole)
    }

    #[inline]
    pub fn at_listed(&self, size: Size) -> Result<Located, Unavailable> {
        self.service.locate(&self.request.clone().scale(Scale::Exact(size)))
    }

    /// The largest image that fits into `bounds`, scaled for this request.
    #[inline]
    pub fn scaled_into(&self, bounds: Size) -> Result<Located, Unavailable> {
        if self.service.level() == Some(Level::Zero) {
            return Err(Unavailable::because("its level 0 service lists no size that is small enough"));
        }
        // The service scales before it turns.
        let is_on_its_side = self.request.rotation() % 180.0 == 90.0;
        let bounds = if is_on_its_side { Size::new(bounds.height, bounds.width) } else { bounds };
        let image = self.service.locate_within(self.full, &self.request.clone().scale(Scale::Within(bounds)))?;
        // A thumbnail's own service must also be able to show that `max` is small.
        let is_unproven = self.may_be_larger || (self.service.size().is_none() && self.request.is_whole_image());
        let is_max = || self.service.request_in(image.id.as_str()).is_some_and(|asked| asked.size() == Scale::Max);
        if is_unproven && self.request.region() == Crop::Full && is_max() {
            return Err(Unavailable::because("its service does not give the image's `width` and `height`"));
        }
        Ok(image)
    }

    /// A thumbnail about `width` wide, from the `listed` sizes if one of them is near enough.
    pub fn thumbnail(
        &self,
        width: u32,
        offer: Offer,
        listed: impl Iterator<Item = Size>,
    ) -> Result<Content, Unavailable> {
        let (Some(version), Some(own_level)) = (self.service.version(), self.service.level()) else {
            return Err(Unavailable::because("its service does not give an Image API version (2 or 3) and a level"));
        };
        let level = if offer == Offer::OnlySizes { Level::Zero } else { own_level };
        let lists_sizes = offer != Offer::Service || level == Level::Zero;
        let bounds = bounds_for(width);
        let mut sizes: List<ListedSize> = List::with_capacity(self.service.sizes.len());
        listed.filter(|size| self.service.can_serve_listed(*size)).for_each(|size| sizes.push(size.into()));
        let nearest = nearest(sizes.iter().filter_map(ListedSize::size), bounds);
        let is_near = |size: &Size| lists_sizes && distance(size.width, width) <= 1.5;
        let ready = |size: Option<Size>| size.map(|size| self.at_listed(size));

        let image = if level == Level::Zero {
            match ready(nearest) {
                Some(image) => image?,
                None => return self.unlisted_file(bounds, own_level).map(|image| image_at(image, None)),
            }
        } else {
            ready(nearest.filter(is_near))
                .unwrap_or_else(|| self.scaled_into(bounds))
                .or_else(|reason| ready(nearest).unwrap_or(Err(reason)))?
        };

        // A viewer that scales a thumbnail through its service would drop the region or rotation.
        if !self.request.is_whole_image() {
            return Ok(image_at(image, None));
        }
        let mut service = self.service.to_bare_reference(version, level);
        if lists_sizes && !sizes.is_empty() {
            service.sizes = sizes;
        }
        if image.size.is_some() && image.size == self.service.size() {
            // This shows that `max` is small.
            (service.width, service.height) = (self.service.width, self.service.height);
        }
        Ok(image_at(image, Some(service)))
    }

    /// A level 0 service also has its full image, and the top of its pyramid of tiles. Viewers
    /// fail on such a service without `sizes`, so these are declared as plain files.
    fn unlisted_file(&self, bounds: Size, own_level: Level) -> Result<Located, Unavailable> {
        let full = self.service.size().filter(|_| own_level == Level::Zero && self.request.is_whole_image());
        let tiles = self.service.whole_image_tiles();
        let files = full.into_iter().flat_map(|full| tiles.clone().chain([full]));
        let files = files.filter(|size| self.service.can_serve_listed(*size));
        match nearest(files, bounds) {
            Some(size) => self.at_listed(size),
            None if self.request.is_whole_image() => {
                Err(Unavailable::because("its service lists no size that is small enough"))
            }
            None => Err(Unavailable::because("its level 0 service cannot scale a part of the image")),
        }
    }
}

/// A box that is tall enough for any page, and stops a long scroll from making a huge thumbnail.
#[inline]
fn bounds_for(width: u32) -> Size {
    let width = width.max(1);
    Size::new(width, (LARGEST_THUMBNAIL as u32 / width).max(width.saturating_mul(4)))
}

/// How many times wider the wider of the two is.
#[inline]
fn distance(a: u32, b: u32) -> f64 {
    f64::from(a.max(b)) / f64::from(a.min(b).max(1))
}

#[inline]
fn nearest(sizes: impl Iterator<Item = Size>, bounds: Size) -> Option<Size> {
    let rank = |size: &Size| (size.width < NARROWEST_USEFUL.min(bounds.width), distance(size.width, bounds.width));
    sizes
        .filter(|size| size.area() <= LARGEST_THUMBNAIL.max(bounds.area()))
        .reduce(|best, size| if rank(&size) < rank(&best) { size } else { best })
}
