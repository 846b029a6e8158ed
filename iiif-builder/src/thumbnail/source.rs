//! Makes a thumbnail from what an image service can serve.

use crate::builder::image_at;
use iiif_model::authoring::{LARGEST_THUMBNAIL, NARROWEST_USEFUL};
use iiif_model::image::{Level, Located, Scale, Unavailable, View};
use iiif_model::{Content, Size};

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

/// The thumbnail that is wanted.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub width: u32,
    pub offer: Offer,
    /// The size of the place where the image is painted.
    pub frame: Option<Size>,
}

impl Wanted {
    /// A thumbnail of `view`, at one of the `ready` sizes if that is near enough.
    #[inline]
    pub fn of(self, view: &View<'_>, ready: impl Iterator<Item = Size> + Clone) -> Result<Content, Unavailable> {
        let can_scale = self.offer != Offer::OnlySizes && view.can_scale();
        let level = if self.offer == Offer::OnlySizes { Level::Zero } else { view.level() };
        let lists_sizes = self.offer != Offer::Service || level == Level::Zero;
        let bounds = bounds_for(self.width);
        let nearest = nearest(ready.clone(), bounds);
        let at = |size| view.at(Scale::Exact(size));

        let image = match nearest {
            Some(size) if !can_scale || (lists_sizes && distance(size.width, self.width) <= 1.5) => at(size)?,
            None if !can_scale => return unlisted_file(view, bounds).map(|image| image_at(image, None)),
            _ => scaled(view, bounds, self.frame).or_else(|reason| nearest.map_or(Err(reason), at))?,
        };
        // A viewer that scales a thumbnail through its service would drop the region or rotation,
        // and Mirador fails on a level 0 service without sizes.
        let has_service = view.is_whole_image() && (level != Level::Zero || ready.clone().next().is_some());
        let service = has_service.then(|| view.reference(&image, level, ready.take_while(|_| lists_sizes)));
        Ok(image_at(image, service))
    }
}

#[inline]
fn scaled(view: &View<'_>, bounds: Size, frame: Option<Size>) -> Result<Located, Unavailable> {
    let image = view.within(bounds, frame)?;
    match image.size {
        Some(size) if size.area() <= LARGEST_THUMBNAIL.max(bounds.area()) => Ok(image),
        Some(size) => Err(Unavailable::because(format!("the smallest image that its service has is {size}"))),
        None => Err(Unavailable::because("the `width` and `height` of a small image cannot be worked out")),
    }
}

/// A level 0 service also has its full image, and the top of its pyramid of tiles. Viewers fail on
/// such a service without `sizes`, so these are declared as plain files.
fn unlisted_file(view: &View<'_>, bounds: Size) -> Result<Located, Unavailable> {
    match nearest(view.unlisted_files().filter(|_| view.level() == Level::Zero), bounds) {
        Some(size) => view.at(Scale::Exact(size)),
        None if !view.is_whole_image() => {
            Err(Unavailable::because("its level 0 service cannot scale a part of the image"))
        }
        None if view.has_only_tiles() => {
            Err(Unavailable::because("its service lists no size, and no tile that covers the whole image"))
        }
        None => Err(Unavailable::because("its service lists no size that is small enough")),
    }
}

/// A box that is tall enough for any page, and stops a long scroll from making a huge thumbnail.
#[inline]
fn bounds_for(width: u32) -> Size {
    let width = width.max(1);
    let height = LARGEST_THUMBNAIL as u32 / width;
    // Past 1000 pixels the caller has asked for more than a thumbnail.
    Size::new(width, if height >= width { height } else { width.saturating_mul(4) })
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
