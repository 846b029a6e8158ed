//! Thumbnails that are declared: whether each is complete, small and really there.

use super::content_type::added_format;
use super::dimensions::{declaring, has_misspelt_dimension};
pub use super::image::LARGEST_THUMBNAIL;
use super::image::{AS_DOES_UNIVERSAL_VIEWER, small_image};
use super::{Checker, ResourceRef, lacks};
use crate::finding::{Edit, Fix, Rule, quoted};
use crate::image::shown::shown;
use crate::image::{Abilities, Crop, ImageUrl, Level, Scale};
use crate::resource::{Canvas, Content};
use crate::service::{ImageService, Service};
use crate::value::{ContentType, Dimension, MediaType, Size};
use crate::visit::Cursor;

/// TIFY passes over a thumbnail that is narrower than this.
pub const NARROWEST_USEFUL: u32 = 98;

const USE_A_SMALL_ONE: &str = "use an image about 250 pixels wide";

/// The format of an image that every browser shows, from its `format` or else its id.
pub fn displayable_format(image: &Content) -> Option<MediaType> {
    let stated = image.format.clone().filter(|format| format.validate().is_ok());
    stated.or_else(|| MediaType::from_address(image.id.as_str())).filter(MediaType::is_shown_by_browsers)
}

/// What is known of the full image behind a thumbnail.
#[derive(Clone, Copy, Default)]
struct FullImage<'a> {
    size: Option<Size>,
    service: Option<&'a ImageService>,
}

impl<'a> Checker<'a> {
    pub(super) fn thumbnail_order(&mut self, thumbnails: &[Content], at: &Cursor<'_>) {
        let size_of = |thumbnail: &Content| thumbnail.size().filter(|_| thumbnail.is_image());
        let Some(first) = thumbnails.first().and_then(size_of) else { return };
        let is_better = |size: &Size| size.width >= NARROWEST_USEFUL && size.area() <= first.area() / 2;
        if let Some(smaller) = thumbnails[1..].iter().filter_map(size_of).find(is_better) {
            let message = format_args!(
                "a {first} thumbnail is listed before a {smaller} one, and Mirador, Universal Viewer, Clover and TIFY take the first"
            );
            self.report(Rule::ThumbnailOrder, &at.index(0), message, "list the small one first");
        }
    }

    /// `canvas` is the Canvas that it most likely shows.
    pub(super) fn thumbnail(&mut self, thumbnail: &Content, canvas: Option<&Canvas>, at: &Cursor<'_>) {
        let extensions = &thumbnail.extensions;
        if lacks(thumbnail.format.is_some(), extensions, "format") {
            let (fix, help) = (added_format(thumbnail), "add its media type, such as \"image/jpeg\"");
            self.report_fix_or(Rule::ThumbnailMissingFormat, at, "this thumbnail has no `format`", fix, help);
        }
        if thumbnail.is_image() && thumbnail.format.as_ref().is_none_or(|format| format != "image/jpeg") {
            self.thumbnail_format(thumbnail, at);
        }
        if matches!(thumbnail.kind, Some(ContentType::Image | ContentType::Video))
            && (lacks(thumbnail.width.is_some(), extensions, "width")
                || lacks(thumbnail.height.is_some(), extensions, "height"))
        {
            let effect = if thumbnail.width.is_some() {
                "viewers cannot tell its shape"
            } else if thumbnail.image_services().any(|service| service.level() == Some(Level::Zero)) {
                "TIFY asks its level 0 service for a size that is a 404"
            } else {
                "viewers cannot tell whether it suits them, and TIFY passes over it"
            };
            let message = format_args!("this thumbnail lacks its `width` or `height`, so {effect}");
            let (help, fix) = match self.size_at_id(thumbnail, canvas, at) {
                Some((size, is_sure)) => {
                    (format!("declare {size}, which its id asks for"), Fix::of_all(is_sure, declaring(size)))
                }
                None => ("add the width and height of the image at its id".to_owned(), None),
            };
            let fix = fix.filter(|_| !has_misspelt_dimension(extensions));
            self.report_with(Rule::ThumbnailMissingSize, at, message, help, fix);
        }
        if matches!(thumbnail.kind, Some(ContentType::Sound | ContentType::Video))
            && lacks(thumbnail.duration.is_some(), extensions, "duration")
        {
            let message = "this time-based thumbnail has no `duration`";
            self.report(Rule::ThumbnailMissingDuration, at, message, "add its length in seconds");
        }
        if thumbnail.is_image() {
            let url = ImageUrl::parse(thumbnail.id.as_str());
            let abilities = self.image_id(thumbnail, url.as_ref(), at);
            if let (Some(url), Some(canvas), true) = (&url, canvas, thumbnail.service.is_empty()) {
                self.thumbnail_of_painted_service(thumbnail, url, canvas, at);
            }
            let service = abilities.map(|it| it.service).or_else(|| service_at(url.as_ref()?.base, thumbnail));
            self.thumbnail_size(thumbnail, url.as_ref(), service, at);
            self.thumbnail_services(thumbnail, at);
        }
    }

    fn thumbnail_format(&mut self, thumbnail: &Content, at: &Cursor<'_>) {
        let (key, format) = match &thumbnail.format {
            Some(format) => ("format", format.clone()),
            None if let Some(format) = MediaType::from_address(thumbnail.id.as_str()) => ("id", format),
            None => return,
        };
        let name = format.as_str().split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
        let unseen =
            ["tiff", "tif", "x-tiff", "jp2", "jpx", "jpm", "jpeg2000", "heic", "heif", "vnd.djvu", "x-adobe-dng"];
        if name == "application/pdf" || name.strip_prefix("image/").is_some_and(|name| unseen.contains(&name)) {
            let message = format!("this thumbnail is {}, which most browsers cannot show", quoted(format.as_str()));
            self.report(Rule::ThumbnailNotDisplayable, &at.key(key), message, "use a JPEG or a PNG");
        }
    }

    /// A thumbnail with no service of its own may ask that of the painted image. A folder of level 0
    /// files may hold more than its service lists.
    fn thumbnail_of_painted_service(&mut self, image: &Content, url: &ImageUrl<'_>, canvas: &Canvas, at: &Cursor<'_>) {
        let service = first_image(canvas).and_then(|image| image.image_services().next());
        if let Some(abilities) =
            service.filter(|service| service.has_base(url.base) && at.position() == Some(0)).and_then(Abilities::of)
            && abilities.level != Level::Zero
            && let Some(reason) = abilities.certain_refusal(url)
        {
            self.report_refusal(image, &abilities, url, reason, at);
        }
    }

    /// The image with the base URI `base`, if the owner of the thumbnail at `at` paints it.
    fn painted_at(&self, base: &str, at: &Cursor<'_>) -> Option<FullImage<'a>> {
        let source = |image: &'a Content| {
            let url = ImageUrl::parse(image.id.as_str())?;
            let service = service_at(base, image);
            let is_full = url.base == base && url.request.is_whole_image() && url.request.scale == Scale::Max;
            let size = service.and_then(ImageService::size).or(image.size().filter(|_| is_full));
            (size.is_some() || service.is_some()).then_some(FullImage { size, service })
        };
        let canvases = match self.owner {
            ResourceRef::Content(image) => return source(image),
            // Only for the first thumbnail, so that the time stays linear.
            ResourceRef::Manifest(manifest) if at.position() == Some(0) => &manifest.items[..],
            owner => std::slice::from_ref(owner.cover()?),
        };
        let with_sides = |canvas: &'a Canvas| {
            let sides = [&canvas.navigation.placeholder_canvas, &canvas.navigation.accompanying_canvas];
            std::iter::once(canvas).chain(sides.into_iter().filter_map(Option::as_deref))
        };
        canvases.iter().flat_map(with_sides).filter_map(first_image).find_map(source)
    }

    /// The size of the image at an id that asks for `max`, and the service of the painted image if that was needed.
    fn size_of_max(
        &self,
        url: &ImageUrl<'_>,
        service: Option<&ImageService>,
        at: &Cursor<'_>,
    ) -> (Option<Size>, Option<&'a ImageService>) {
        let own = service.and_then(ImageService::size);
        let painted = own.is_none().then(|| self.painted_at(url.base, at)).flatten().unwrap_or_default();
        let size = url.request.result_size(own.or(painted.size));
        (size.map(|size| within_limits(within_limits(size, service), painted.service)), painted.service)
    }

    /// The size of the image at a thumbnail's id, and whether the id alone gives it.
    fn size_at_id(&self, thumbnail: &Content, canvas: Option<&Canvas>, at: &Cursor<'_>) -> Option<(Size, bool)> {
        let url = ImageUrl::parse(thumbnail.id.as_str())?;
        let service = service_at(url.base, thumbnail);
        let own = service.and_then(ImageService::size);
        let painted = canvas.and_then(first_image).filter(|image| {
            ImageUrl::parse(image.id.as_str()).is_some_and(|it| it.base == url.base && it.request.is_whole_image())
        });
        let size = match url.request.scale {
            // Of a larger one it is the id that is wrong, and that has a finding of its own.
            Scale::Max => self.size_of_max(&url, service, at).0.filter(|size| size.area() <= LARGEST_THUMBNAIL)?,
            Scale::Percent(_) => url.request.result_size(own)?,
            _ if url.request.is_whole_image() => url.request.result_size(own.or_else(|| painted?.size()))?,
            _ => url.request.result_size(own)?,
        };
        let agrees = |declared: Option<Dimension>, side| declared.is_none_or(|declared| declared.get() == Some(side));
        let is_given = matches!(url.request.scale, Scale::Exact(_));
        Some((size, is_given && agrees(thumbnail.width, size.width) && agrees(thumbnail.height, size.height)))
    }

    fn thumbnail_size(
        &mut self,
        thumbnail: &Content,
        url: Option<&ImageUrl<'_>>,
        service: Option<&ImageService>,
        at: &Cursor<'_>,
    ) {
        let declared = thumbnail.size();
        let mut served = url.and_then(|url| url.request.result_size(service.and_then(ImageService::size)));
        if url.is_some_and(|url| matches!(url.request.scale, Scale::Within(_))) {
            served = served.map(|size| within_limits(size, service));
        }
        if let Some(url) = url.filter(|url| url.request.scale == Scale::Max) {
            let (size, painted) = self.size_of_max(url, service, at);
            served = size;
            let within_limits = |size| within_limits(within_limits(size, service), painted);
            // A limit on the service shows the image to be small even if its size is unknown.
            let at_most = served.unwrap_or_else(|| within_limits(Size::new(u32::MAX, u32::MAX)));
            if at_most.area() > LARGEST_THUMBNAIL && declared.is_none_or(|size| size.area() <= LARGEST_THUMBNAIL) {
                let claim = declared.map_or_else(String::new, |size| format!(", though it declares {size}"));
                let message = format_args!(
                    "this thumbnail's id asks for the full-size image{claim}, so Clover and TIFY download all of it, {AS_DOES_UNIVERSAL_VIEWER}"
                );
                // Only the service at this very address shows which other sizes exist.
                let small = service.or(painted).and_then(|service| small_image(service, &url.request, declared));
                let size = small.and_then(|image| Some(ImageUrl::parse(image.id.as_str())?.size.to_owned()));
                let help = match &size {
                    Some(size) => format!("put a small size in the id: `{size}` in place of `{}`", url.size),
                    None => "publish a small size, list it in the service and put it in the id".to_owned(),
                };
                let fix =
                    size.filter(|size| size != url.size).map(|size| Fix::guess(Edit::replace(url.with_size(&size))));
                return self.report_with(Rule::ThumbnailFullSize, &at.key("id"), message, help, fix);
            }
        }
        if let Some(size) = served.or(declared).filter(|size| size.area() > LARGEST_THUMBNAIL) {
            let message = format_args!(
                "this thumbnail is {size}, and Clover and TIFY download all of it, as do Mirador and Universal Viewer when they find no image service"
            );
            self.report(Rule::ThumbnailTooLarge, at, message, USE_A_SMALL_ONE);
        } else if let Some(url) = url.filter(|_| served.is_none() && declared.is_none())
            && let Scale::Width(side @ 1200..) | Scale::Height(side @ 1200..) = url.request.scale
        {
            let message =
                format_args!("this thumbnail is {side} pixels across, and viewers such as Clover download all of it");
            self.report(Rule::ThumbnailTooLarge, at, message, USE_A_SMALL_ONE);
        }
        if let (Some(url), Some(declared)) = (url, declared)
            && contradicts(url, served, declared, service)
        {
            let message = format_args!(
                "this thumbnail declares {declared}, but its id asks for `{}`, so viewers choose and lay it out wrongly",
                url.size
            );
            let (help, fix) = match served {
                Some(size) => (format!("declare {size}, or change the id"), Fix::of_all(false, declaring(size))),
                None => ("declare the size of the image at its id".to_owned(), None),
            };
            self.report_with(Rule::ThumbnailSizeMismatch, at, message, help, fix);
        }
    }

    fn thumbnail_services(&mut self, thumbnail: &Content, at: &Cursor<'_>) {
        let property = at.key("service");
        for (position, service) in thumbnail.service.iter().enumerate() {
            let Service::Image(service) = service else { continue };
            let at = &property.index(position);
            if lacks(!service.profile.is_empty(), &service.extensions, "profile") {
                let message = if service.sizes.is_empty() {
                    "this thumbnail's service has no `profile`, which turns Mirador's whole window into an error"
                } else {
                    "this thumbnail's service has no `profile`, so viewers cannot tell what it serves beyond its `sizes`"
                };
                let help = "add its level, such as \"profile\": \"level1\"";
                self.report(Rule::ThumbnailServiceWithoutProfile, at, message, help);
            } else if lacks(!service.sizes.is_empty(), &service.extensions, "sizes")
                && service.level() == Some(Level::Zero)
            {
                let message = if service.size().is_some() {
                    "this thumbnail's level 0 service lists no `sizes`, so Mirador asks for a URL that is a 404"
                } else {
                    "this thumbnail's level 0 service lists no `sizes`, so it offers viewers no small image"
                };
                let help = "list the sizes that it has, or remove the service";
                self.report(Rule::ThumbnailLevel0WithoutSizes, at, message, help);
            }
        }
    }
}

/// The image that viewers start with.
fn first_image(canvas: &Canvas) -> Option<&Content> {
    shown(canvas.paintings().next()?.body.first()?).next()?.resource.as_content()
}

fn service_at<'c>(base: &str, image: &'c Content) -> Option<&'c ImageService> {
    image.image_services().find(|service| service.has_base(base))
}

fn within_limits(size: Size, service: Option<&ImageService>) -> Size {
    service.and_then(Abilities::of).map_or(size, |abilities| abilities.limits.largest(size))
}

fn contradicts(url: &ImageUrl<'_>, served: Option<Size>, declared: Size, service: Option<&ImageService>) -> bool {
    // Servers round the side that they work out in different ways.
    let differs = |a: u32, b: u32| a.abs_diff(b) > 1;
    // The edge of an image whose size is not given may cut a region short.
    let may_be_cut = url.request.crop != Crop::Full && service.and_then(ImageService::size).is_none();
    let served = match (served, url.request.scale) {
        (Some(at_most), Scale::Max | Scale::Percent(_)) if may_be_cut => {
            return declared.width > at_most.width.saturating_add(1)
                || declared.height > at_most.height.saturating_add(1);
        }
        (_, Scale::Width(_) | Scale::Height(_) | Scale::Within(_)) if may_be_cut => None,
        _ => served,
    };
    match (served, url.request.turned(declared)) {
        (Some(served), _) => differs(served.width, declared.width) || differs(served.height, declared.height),
        (None, Some(declared)) => match url.request.scale {
            Scale::Width(width) => differs(width, declared.width),
            Scale::Height(height) => differs(height, declared.height),
            Scale::Within(bounds) => !declared.fits_into(bounds),
            Scale::Max | Scale::Exact(_) | Scale::Percent(_) => false,
        },
        (None, None) => false,
    }
}
