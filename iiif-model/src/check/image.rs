//! An image's id, held against the image's service.
//!
//! An id that a strict server refuses may still work. So every fix here is a guess, names only an image that the
//! service is described as having, and never one that is much larger.

use super::Checker;
use crate::finding::{Edit, Fix, Rule, quoted};
use crate::image::{
    Abilities, Crop, Extent, Feature, ImageUrl, Level, Located, Reason, Request, Scale, THUMBNAIL_WIDTH, Version,
    without_info,
};
use crate::resource::Content;
use crate::service::ImageService;
use crate::value::{Id, Size};
use crate::visit::{Cursor, Role};

/// An image with more pixels than this is no thumbnail: as a JPEG it takes about 200 kB.
pub const LARGEST_THUMBNAIL: u64 = 1_000_000;

pub(super) const AS_DOES_UNIVERSAL_VIEWER: &str = "as does Universal Viewer if the painted image has no service";

impl Checker<'_> {
    /// With a service beside it, such an id is reported by `image_and_services`.
    pub(super) fn image_is_not_info(&mut self, image: &Content, at: &Cursor<'_>) {
        if let Some(base) = image.id.as_str().strip_suffix("/info.json").filter(|_| image.is_image())
            && !image.image_services().any(|service| service.base() == base)
        {
            let (example, base) = (quoted(Request::new().url(base, Version::V3).as_str()), quoted(base));
            let help = format_args!("write the address of an image, such as {example}, and list {base} in `service`");
            let message = "this image's id is the address of a service's info.json";
            self.report(Rule::ImageIdIsService, &at.key("id"), message, help);
        }
    }

    /// A thumbnail's own rules call [`image_id`](Self::image_id), so that its id is parsed once.
    pub(super) fn image_and_services(&mut self, image: &Content, at: &Cursor<'_>) {
        if at.role() == Role::Thumbnail && image.is_image() {
            return;
        }
        let url = ImageUrl::parse(image.id.as_str());
        if let (Some(abilities), Some(url)) = (self.image_id(image, url.as_ref(), at), &url) {
            self.declared_size(image, url, &abilities, at);
            if abilities.has_only_tiles() && url.request.scale == Scale::Max && url.request.crop == Crop::Full {
                let message = format!("this level 0 service lists only tiles, so `full/{}` may not exist", url.size);
                let help = "put a file of the whole image there and list its size in `sizes`, or paint one that exists";
                self.report(Rule::Level0FullImage, &at.key("id"), message, help);
            }
        }
    }

    /// Gives the service that the id asks, if that serves it.
    pub(super) fn image_id<'c>(
        &mut self,
        image: &'c Content,
        url: Option<&ImageUrl<'_>>,
        at: &Cursor<'_>,
    ) -> Option<Abilities<'c>> {
        let is_own = |service: &&ImageService| url.is_some_and(|url| service.has_base(url.base));
        let (Some(url), Some(service)) = (url, image.image_services().find(is_own)) else {
            self.id_of_no_service(image, url, at);
            return None;
        };
        if service.id.as_str().len() > url.base.len() && without_info(service.id.as_str()) == image.id.as_str() {
            self.id_of_no_service(image, Some(url), at);
        }
        let Some(abilities) = Abilities::of(service) else {
            if url.says_full() && image.image_services().filter(is_own).all(|own| own.version() == Some(Version::V3)) {
                self.report_full_on_version_3(url, false, &at.key("id"));
            }
            return None;
        };
        let Some(reason) = abilities.certain_refusal(url) else { return Some(abilities) };
        // One address may stand for services of two versions.
        if image.image_services().filter(is_own).all(|own| own.refuses(image.id.as_str())) {
            self.report_refusal(image, &abilities, url, reason, at);
        }
        None
    }

    /// `at` is the place of the image.
    pub(super) fn report_refusal(
        &mut self,
        image: &Content,
        abilities: &Abilities<'_>,
        url: &ImageUrl<'_>,
        reason: Reason,
        at: &Cursor<'_>,
    ) {
        let (request, id_at) = (&url.request, &at.key("id"));
        if reason == Reason::WholeSizeWord && abilities.version == Version::V3 {
            return self.report_full_on_version_3(url, abilities.level != Level::Zero, id_at);
        }
        let image = nearest_served(abilities, url, image.size());
        let is_respelt = reason == Reason::Quality
            && abilities.version.spelling_of(&request.quality).is_some_and(|word| abilities.has_quality(word));
        let fix = image.map(|image| Fix::guess(Edit::replace(format!("{}{}", image.id, url.ending()))));
        let change = fix.as_ref().map_or_else(|| "ask for an image that it serves".to_owned(), Fix::to_string);
        let is_unlisted = abilities.level == Level::Zero && !abilities.service.sizes.is_empty();
        if at.role() == Role::Thumbnail && is_unlisted && matches!(reason, Reason::Lacks(_)) && request.is_whole_image()
        {
            let message = format_args!(
                "this thumbnail's level 0 service has no file for `{}`, so Clover and TIFY get a 404, {AS_DOES_UNIVERSAL_VIEWER}",
                url.size
            );
            let listed: Vec<_> =
                abilities.service.listed_sizes().take(8).map(|size| format!("`{}`", Scale::Exact(size))).collect();
            let help = format!("{change}; its sizes are {}", listed.join(", "));
            return self.report_with(Rule::ThumbnailNotOffered, id_at, message, help, fix);
        }
        let other_way = match reason {
            Reason::Quality if !is_respelt => ", or list the quality in the service if it has it",
            Reason::Format => ", or list the format in the service if it has it",
            Reason::Lacks(_) => ", or correct the service's `profile` if it can do more",
            _ => "",
        };
        let why = abilities.explain(reason, request, abilities.extent_of(request.crop));
        let message = format_args!("a strict server refuses this id: {why}");
        self.report_with(Rule::UnsupportedImageRequest, id_at, message, format!("{change}{other_way}"), fix);
    }

    /// A folder of files has `max` only if someone has put it there.
    fn report_full_on_version_3(&mut self, url: &ImageUrl<'_>, is_server: bool, at: &Cursor<'_>) {
        let message = "this id asks an Image API 3 service for the size `full`, which strict servers refuse";
        let size = url.size.replace("full", "max");
        let fix = is_server.then(|| Fix::guess(Edit::replace(url.with_size(&size))));
        self.report_with(Rule::SizeFullOnImage3, at, message, format!("write `{size}` as the size"), fix);
    }

    /// Checks an id that is no request to any of the image's services.
    fn id_of_no_service(&mut self, image: &Content, url: Option<&ImageUrl<'_>>, at: &Cursor<'_>) {
        let id = image.id.as_str();
        let first = image.image_services().find(|service| !service.id.is_missing());
        let Some(first) = first.filter(|_| !id.is_empty()) else { return };
        let id_at = &at.key("id");
        let is_this = |service: &&ImageService| without_info(service.id.as_str()) == without_info(id);
        if let Some(service) = image.image_services().find(is_this) {
            // An ImageApiSelector's source is the base URI, to which its parameters are added.
            if self.services.selected_image.is_some_and(|source| std::ptr::eq(source, image)) && url.is_none() {
                return;
            }
            let message = "this image's id is the address of its service";
            let position = image.service.iter().position(|other| other.id() == service.id.text()).unwrap_or(0);
            let (help, edit) = if url.is_some() {
                let pointer = at.key("service").index(position).key(service.form.spell("id")).pointer();
                let help = format!("keep it, and give the service the id {}", quoted(service.base()));
                (help, Some(Edit::replace(service.base()).at(pointer)))
            } else {
                let small = || Some(small_image(service, &Request::new(), image.size())?.id);
                let known = if at.role() == Role::Thumbnail { small() } else { whole_image(service) };
                let any = || Request::new().url(service.base(), service.version().unwrap_or(Version::V3));
                let example = quoted(known.clone().unwrap_or_else(any).as_str());
                let edit = known.map(|id| Edit::replace(id.as_str()));
                (format!("write the address of an image, such as {example}"), edit)
            };
            return self.report_with(Rule::ImageIdIsService, id_at, message, help, edit.map(Fix::guess));
        }
        if let Some(url) = url {
            if !image.image_services().any(|service| service.shares_image_with(url.base)) {
                let (own, other) = (quoted(url.base), quoted(first.base()));
                let message = format_args!("this image is served from {own}, but its service is {other}");
                let help = "start the image's id with the service's id, with the same percent-encoding";
                self.report(Rule::ImageIdContradictsService, id_at, message, help);
            }
        } else if let Some(request) = id.strip_prefix(first.base()).and_then(|rest| rest.strip_prefix('/'))
            && (request.starts_with("full/") || request.matches('/').count() >= 3)
        {
            let message = format!("a strict server refuses this id: {} is not an Image API request", quoted(request));
            let help = "end it with `region/size/rotation/quality.format`, such as `full/250,/0/default.jpg`";
            self.report(Rule::UnsupportedImageRequest, id_at, message, help);
        }
    }

    /// Publishers often declare the full size for a smaller copy, which viewers take well.
    fn declared_size(&mut self, image: &Content, url: &ImageUrl<'_>, abilities: &Abilities<'_>, at: &Cursor<'_>) {
        let request = &url.request;
        let (Some(region), Some(declared)) = (abilities.extent_of(request.crop).exact(), image.size()) else { return };
        let Some(region) = request.turned(region).filter(|region| *region != declared) else { return };
        let may_enlarge = request.upscales || (abilities.has(Feature::SizeAboveFull) && request.scale != Scale::Max);
        let is_larger =
            declared.width > region.width.saturating_add(1) || declared.height > region.height.saturating_add(1);
        let differs = |a: u32, b: u32| a.abs_diff(b) > 1 + b / 33;
        let is_distorted = differs(region.scaled_to_width(declared.width).height, declared.height)
            && differs(region.scaled_to_height(declared.height).width, declared.width);
        let served = abilities.answer(request, url.says_full(), abilities.extent_of(request.crop)).ok().flatten();
        let served = served.map_or_else(|| request.result_size(abilities.full), |size| request.turned(size));
        let Some(served) = served.filter(|served| *served != declared) else { return };
        if (is_larger && !may_enlarge) || is_distorted {
            let message = format_args!("this image declares {declared}, but its service has it at {region}");
            let help = format!("declare {served}, or correct the service's `width` and `height`");
            let height = Edit::replace(served.height).at(at.key("height").pointer());
            let fix = Fix::guess(Edit::replace(served.width)).and(height);
            self.report_with(Rule::ImageSizeMismatch, &at.key("width"), message, help, fix);
        }
    }
}

/// The largest image that the service is known to have. A folder of files is known to have only what it lists.
fn whole_image(service: &ImageService) -> Option<Id> {
    let scale = match service.level() {
        Some(Level::Zero) => Scale::Exact(service.listed_sizes().max_by_key(|size| size.area())?),
        Some(_) => Scale::Max,
        None => return Some(Request::new().url(service.base(), service.version()?)),
    };
    Some(service.locate(&Request::new().scale(scale)).ok()?.id)
}

/// The picture of `request` at about the declared size, or else of the usual width, if the service is sure to serve it.
pub(super) fn small_image(service: &ImageService, request: &Request, declared: Option<Size>) -> Option<Located> {
    let declared = declared.filter(|size| size.area() <= LARGEST_THUMBNAIL).and_then(|size| request.turned(size));
    let bounds = declared.unwrap_or(Size::new(THUMBNAIL_WIDTH, 1000));
    let listed = service.listed_sizes().min_by_key(|size| size.area()).filter(|size| size.area() <= LARGEST_THUMBNAIL);
    let (exact, listed) = (declared.map(Scale::Exact), listed.map(Scale::Exact));
    let scales = [exact, Some(Scale::Within(bounds)), Some(Scale::Width(bounds.width)), listed];
    scales.into_iter().flatten().find_map(|scale| service.locate(&request.clone().scale(scale)).ok())
}

/// The same picture in a form, or failing that at a size or in a format, that the service serves.
fn nearest_served(abilities: &Abilities<'_>, url: &ImageUrl<'_>, declared: Option<Size>) -> Option<Located> {
    let request = &url.request;
    let extent = match (abilities.known_extent(request.crop), declared.and_then(|size| request.turned(size))) {
        (Extent::Unknown, Some(size)) if !request.upscales => Extent::AtLeast(size),
        (extent, _) => extent,
    };
    let asked = match request.scale {
        Scale::Exact(size) => Some(size),
        Scale::Within(bounds) => Some(extent.shape().map_or(bounds, |shape| shape.fitted_into(bounds))),
        Scale::Max | Scale::Percent(_) => extent.exact().map(|region| request.scale.apply(region)),
        scale => extent.shape().map(|shape| scale.apply(shape)),
    };
    let is_near = |size: &Size| asked.is_some_and(|asked| size.area() / 4 <= asked.area());
    if abilities.level == Level::Zero && !abilities.can_scale() {
        let files =
            abilities.ready_sizes().filter(is_near).filter(|_| request.is_whole_image() && request.is_unaltered_jpeg());
        let nearest = files.min_by_key(|size| size.width.abs_diff(asked.map_or(0, |asked| asked.width)))?;
        return abilities.locate(url.base, Request::new().scale(Scale::Exact(nearest)), extent).ok();
    }
    let plain = if abilities.has_format(&request.format) { request.clone() } else { request.clone().format("jpg") };
    let located = |request| abilities.locate(url.base, request, extent).ok();
    let at_most = |scale| located(plain.clone().scale(scale)).filter(|image| image.size.as_ref().is_some_and(is_near));
    located(plain.clone()).or_else(|| at_most(Scale::Within(asked?))).or_else(|| at_most(Scale::Max))
}
