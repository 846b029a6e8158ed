//! Thumbnails that are declared: whether each is complete, small and really there.

use super::{Checker, lacks};
use crate::finding::Rule;
use crate::image::shown::shown;
use crate::image::{Abilities, ImageUrl, Level, Scale};
use crate::resource::{Canvas, Content};
use crate::service::{ImageService, Service};
use crate::value::{ContentType, Size};
use crate::visit::Cursor;

/// An image with more pixels than this is no thumbnail: as a JPEG it takes about 200 kB.
pub const LARGEST_THUMBNAIL: u64 = 1_000_000;

/// TIFY passes over a thumbnail that is narrower than this.
pub const NARROWEST_USEFUL: u32 = 98;

const USE_A_SMALL_ONE: &str = "use an image about 250 pixels wide";

const AS_DOES_UNIVERSAL_VIEWER: &str = "as does Universal Viewer if the painted image has no service";

impl Checker<'_> {
    pub(super) fn thumbnail_order(&mut self, thumbnails: &[Content], at: &Cursor<'_>) {
        if let [first, others @ ..] = thumbnails
            && let Some(first_size) = first.size().filter(|_| first.is_image())
        {
            let is_better = |size: &Size| size.width >= NARROWEST_USEFUL && size.area() <= first_size.area() / 2;
            if let Some(smaller) =
                others.iter().filter(|other| other.is_image()).filter_map(Content::size).find(is_better)
            {
                let message = format!(
                    "a {first_size} thumbnail is listed before a {smaller} one, and Mirador, Universal Viewer, Clover and TIFY take the first"
                );
                self.report(Rule::ThumbnailOrder, &at.index(0), message, "list the small one first");
            }
        }
    }

    /// `canvas` is the Canvas that it most likely shows.
    #[inline]
    pub(super) fn thumbnail(&mut self, thumbnail: &Content, canvas: Option<&Canvas>, at: &Cursor<'_>) {
        let extensions = &thumbnail.extensions;
        if lacks(thumbnail.format.is_some(), extensions, "format") {
            self.report(
                Rule::ThumbnailMissingFormat,
                at,
                "this thumbnail has no `format`",
                "add its media type, such as \"image/jpeg\"",
            );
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
            let message = format!("this thumbnail lacks its `width` or `height`, so {effect}");
            self.report(Rule::ThumbnailMissingSize, at, message, "add the width and height of the image at its id");
        }
        if matches!(thumbnail.kind, Some(ContentType::Sound | ContentType::Video))
            && lacks(thumbnail.duration.is_some(), extensions, "duration")
        {
            self.report(
                Rule::ThumbnailMissingDuration,
                at,
                "this time-based thumbnail has no `duration`",
                "add its length in seconds",
            );
        }
        if thumbnail.is_image() {
            let url = ImageUrl::parse(thumbnail.id.as_str());
            let service =
                url.as_ref().and_then(|url| thumbnail.image_services().find(|service| service.base() == url.base));
            self.thumbnail_size(thumbnail, url.as_ref(), service, canvas, at);
            self.thumbnail_services(thumbnail, at);
            if let (Some(url), Some(service)) = (&url, service) {
                self.thumbnail_offered(url, service, at);
            }
        }
    }

    #[inline]
    fn thumbnail_size(
        &mut self,
        thumbnail: &Content,
        url: Option<&ImageUrl<'_>>,
        service: Option<&ImageService>,
        canvas: Option<&Canvas>,
        at: &Cursor<'_>,
    ) {
        let declared = thumbnail.size();
        let mut served = url.and_then(|url| url.request.result_size(service.and_then(ImageService::size)));
        if let Some(url) = url.filter(|url| url.request.scale == Scale::Max) {
            let source = service.and_then(ImageService::size).or_else(|| painted_size(canvas?, url.base));
            let abilities = service.and_then(Abilities::of);
            let within_limits = |size| abilities.map_or(size, |abilities| abilities.largest(size));
            served = url.request.result_size(source).map(within_limits);
            // A limit on the service shows the image to be small even if its size is unknown.
            let at_most = served.unwrap_or_else(|| within_limits(Size::new(u32::MAX, u32::MAX)));
            if at_most.area() > LARGEST_THUMBNAIL && declared.is_none_or(|size| size.area() <= LARGEST_THUMBNAIL) {
                let claim = declared.map_or_else(String::new, |size| format!(", though it declares {size}"));
                let message = format!(
                    "this thumbnail's id asks for the full-size image{claim}, so Clover and TIFY download all of it, {AS_DOES_UNIVERSAL_VIEWER}"
                );
                let help = match declared {
                    Some(size) => format!(
                        "put the small size in the id: `{},{}` in place of `{}`",
                        size.width, size.height, url.size
                    ),
                    None => format!("put a small size in the id, such as `250,` in place of `{}`", url.size),
                };
                return self.report(Rule::ThumbnailFullSize, &at.key("id"), message, help);
            }
        }
        if let Some(size) = served.or(declared).filter(|size| size.area() > LARGEST_THUMBNAIL) {
            let message = format!(
                "this thumbnail is {size}, and Clover and TIFY download all of it, as do Mirador and Universal Viewer when they find no image service"
            );
            self.report(Rule::ThumbnailTooLarge, at, message, USE_A_SMALL_ONE);
        } else if let Some(url) = url.filter(|_| served.is_none() && declared.is_none())
            && let Scale::Width(side @ 1200..) | Scale::Height(side @ 1200..) = url.request.scale
        {
            let message =
                format!("this thumbnail is {side} pixels across, and viewers such as Clover download all of it");
            self.report(Rule::ThumbnailTooLarge, at, message, USE_A_SMALL_ONE);
        }
        if let (Some(url), Some(declared)) = (url, declared)
            && contradicts(url, served, declared)
        {
            let message = format!(
                "this thumbnail declares {declared}, but its id asks for `{}`, so viewers choose and lay it out wrongly",
                url.size
            );
            let help = served.map_or_else(
                || "declare the size of the image at its id".to_owned(),
                |size| format!("declare {size}, or change the id"),
            );
            self.report(Rule::ThumbnailSizeMismatch, at, message, help);
        }
    }

    #[inline]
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
                self.report(
                    Rule::ThumbnailServiceWithoutProfile,
                    at,
                    message,
                    "add its level, such as \"profile\": \"level1\"",
                );
            } else if lacks(!service.sizes.is_empty(), &service.extensions, "sizes")
                && service.level() == Some(Level::Zero)
            {
                let message = if service.size().is_some() {
                    "this thumbnail's level 0 service lists no `sizes`, so Mirador asks for a URL that is a 404"
                } else {
                    "this thumbnail's level 0 service lists no `sizes`, so it offers viewers no small image"
                };
                self.report(
                    Rule::ThumbnailLevel0WithoutSizes,
                    at,
                    message,
                    "list the sizes that it has, or remove the service",
                );
            }
        }
    }

    #[inline]
    fn thumbnail_offered(&mut self, url: &ImageUrl<'_>, service: &ImageService, at: &Cursor<'_>) {
        let is_judgeable = !service.sizes.is_empty() && service.listed_sizes().count() == service.sizes.len();
        if let Some(abilities) =
            Abilities::of(service).filter(|abilities| abilities.level == Level::Zero && is_judgeable)
            && !abilities.has_file_for(&url.request)
        {
            let message = format!(
                "this thumbnail's level 0 service has no file for `{}`, so Clover and TIFY get a 404, {AS_DOES_UNIVERSAL_VIEWER}",
                url.size
            );
            let listed: Vec<_> =
                service.listed_sizes().take(8).map(|size| format!("`{},{}`", size.width, size.height)).collect();
            self.report(
                Rule::ThumbnailNotOffered,
                &at.key("id"),
                message,
                format_args!("ask for a size that it lists: {}", listed.join(", ")),
            );
        }
    }
}

/// The size of the full image at `base`, if the Canvas paints it.
fn painted_size(canvas: &Canvas, base: &str) -> Option<Size> {
    let image = shown(canvas.paintings().next()?.body.first()?).next()?.resource.as_content()?;
    let url = ImageUrl::parse(image.id.as_str())?;
    image.size().filter(|_| url.base == base && url.request.is_whole_image() && url.request.scale == Scale::Max)
}

#[inline]
fn contradicts(url: &ImageUrl<'_>, served: Option<Size>, declared: Size) -> bool {
    // Servers round the side that they work out in different ways.
    let differs = |a: u32, b: u32| a.abs_diff(b) > 1;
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
