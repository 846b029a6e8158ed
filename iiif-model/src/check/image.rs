//! An image's id and an ImageApiSelector, held against the image's service.

use super::Checker;
use crate::finding::{Fix, Rule};
use crate::image::shown::shown;
use crate::image::url::{is_word, parse_rotation, parse_size, without_info};
use crate::image::{Abilities, Crop, Feature, ImageUrl, Level, Located, Reason, Request, Scale, Version};
use crate::json::{Edit, quoted};
use crate::resource::selector::{ImageApiSelector, Selector};
use crate::resource::{Content, SpecificResource};
use crate::service::ImageService;
use crate::value::Size;
use crate::visit::{Cursor, Role};

/// The URL of the whole image at its first service, for an image that lacks a usable id.
pub(super) fn image_id_from_service(content: &Content) -> Option<String> {
    let service = content.image_services().find(|service| !service.id.is_missing())?;
    let largest = service.locate(&Request::new()).ok();
    Some(largest.map_or_else(|| whole_image_at(service.base(), service.version()), |image| image.id.to_string()))
}

fn whole_image_at(base: &str, version: Option<Version>) -> String {
    let version = version.unwrap_or(Version::V3);
    format!("{base}/full/{}/0/{}.jpg", version.whole_size(), version.default_quality())
}

impl<'a> Checker<'a> {
    /// With a service beside it, such an id is reported by `image_and_services`.
    #[inline]
    pub(super) fn image_is_not_info(&mut self, image: &Content, at: &Cursor<'_>) {
        if let Some(base) = image.id.as_str().strip_suffix("/info.json").filter(|_| image.is_image())
            && !image.image_services().any(|service| service.base() == base)
        {
            let meant = whole_image_at(base, None);
            let help = format!(
                "write the address of an image, such as {}, and list {} in `service`",
                quoted(&meant),
                quoted(base)
            );
            let message = "this image's id is the address of a service's info.json";
            self.report_with(Rule::ImageIdIsService, &at.key("id"), message, help, Fix::guess(Edit::replace(meant)));
        }
    }

    /// A thumbnail's own rules call [`image_id`](Self::image_id), so that its id is parsed once.
    #[inline]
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
    #[inline]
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
                self.report_full_on_version_3(url, &at.key("id"));
            }
            return None;
        };
        let Some(reason) = abilities.certain_refusal(url) else { return Some(abilities) };
        // One address may stand for services of two versions.
        if image.image_services().filter(is_own).all(|own| own.refuses(image.id.as_str())) {
            self.report_refusal(&abilities, url, reason, at);
        }
        None
    }

    /// `at` is the place of the image.
    #[cold]
    pub(super) fn report_refusal(
        &mut self,
        abilities: &Abilities<'_>,
        url: &ImageUrl<'_>,
        reason: Reason,
        at: &Cursor<'_>,
    ) {
        let (request, id_at) = (&url.request, &at.key("id"));
        if reason == Reason::WholeSizeWord && abilities.version == Version::V3 {
            return self.report_full_on_version_3(url, id_at);
        }
        let image = nearest_served(abilities, url, at.role());
        let is_respelt = reason == Reason::Quality
            && abilities.version.spelling_of(&request.quality).is_some_and(|word| abilities.has_quality(word));
        // Even a respelling is a guess: it may be the service's version that is wrong.
        let fix = image.map(|image| Fix::guess(Edit::replace(format!("{}{}", image.id, url.ending()))));
        let change = fix.as_ref().map_or_else(|| "ask for an image that it serves".to_owned(), Fix::to_string);
        let is_unlisted = abilities.level == Level::Zero && !abilities.service.sizes.is_empty();
        if at.role() == Role::Thumbnail && is_unlisted && matches!(reason, Reason::Lacks(_)) && request.is_whole_image()
        {
            let message = format!(
                "this thumbnail's level 0 service has no file for `{}`, so Clover and TIFY get a 404, {}",
                url.size,
                super::thumbnail::AS_DOES_UNIVERSAL_VIEWER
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
        let message = format!("a strict server refuses this id: {why}");
        self.report_with(Rule::UnsupportedImageRequest, id_at, message, format!("{change}{other_way}"), fix);
    }

    fn report_full_on_version_3(&mut self, url: &ImageUrl<'_>, at: &Cursor<'_>) {
        let message = "this id asks an Image API 3 service for the size `full`, which strict servers refuse";
        let size = url.size.replace("full", "max");
        let fix = Fix::safe(Edit::replace(url.with_size(&size)));
        self.report_with(Rule::SizeFullOnImage3, at, message, format!("write `{size}` as the size"), fix);
    }

    /// Checks an id that is no request to any of the image's services.
    fn id_of_no_service(&mut self, image: &Content, url: Option<&ImageUrl<'_>>, at: &Cursor<'_>) {
        let id = image.id.as_str();
        let Some(first) = image.image_services().find(|service| !service.id.is_missing()).filter(|_| !id.is_empty())
        else {
            return;
        };
        let id_at = &at.key("id");
        let is_this = |service: &ImageService| without_info(service.id.as_str()) == without_info(id);
        if let Some(service) = image.image_services().find(|service| is_this(service)) {
            // An ImageApiSelector's source is the base URI, to which its parameters are added.
            if self.services.selected_image.is_some_and(|source| std::ptr::eq(source, image)) && url.is_none() {
                return;
            }
            let message = "this image's id is the address of its service";
            let position = image.service.iter().position(|other| other.id() == service.id.text()).unwrap_or(0);
            let (help, edit) = if url.is_some() {
                let pointer = at.key("service").index(position).key(service.form.spell("id")).pointer();
                (
                    format!("keep it, and give the service the id {}", quoted(service.base())),
                    Edit::replace(service.base()).at(pointer),
                )
            } else {
                let small = (at.role() == Role::Thumbnail).then(|| small_image(service, image.size())).flatten();
                let meant = small
                    .map(|image| image.id.to_string())
                    .or_else(|| image_id_from_service(image))
                    .unwrap_or_default();
                (format!("write the address of an image, such as {}", quoted(&meant)), Edit::replace(meant))
            };
            return self.report_with(Rule::ImageIdIsService, id_at, message, help, Fix::guess(edit));
        }
        if let Some(url) = url {
            if !image.image_services().any(|service| service.shares_image_with(url.base)) {
                let message = format!(
                    "this image is served from {}, but its service is {}",
                    quoted(url.base),
                    quoted(first.base())
                );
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
    #[inline]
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
        let served = served
            .or_else(|| request.turned(request.result_size(abilities.full)?))
            .and_then(|size| request.turned(size));
        let Some(served) = served.filter(|served| *served != declared) else { return };
        if (is_larger && !may_enlarge) || is_distorted {
            let message = format!("this image declares {declared}, but its service has it at {region}");
            let help = format!("declare {served}, or correct the service's `width` and `height`");
            self.report_with(
                Rule::ImageSizeMismatch,
                &at.key("width"),
                message,
                help,
                Fix::guess(Edit::replace(served.width))
                    .and(Edit::replace(served.height).at(at.key("height").pointer())),
            );
        }
    }

    /// Holds a SpecificResource's ImageApiSelector against the size of its image. Features are left
    /// alone, since a viewer can crop and turn the image itself.
    pub(super) fn image_selection(&mut self, part: &'a SpecificResource, at: &Cursor<'_>) {
        let selectors = part.selector.iter().enumerate();
        let mut selectors = selectors.filter_map(|(position, selector)| match selector {
            Selector::ImageApi(selector) => Some((position, selector)),
            _ => None,
        });
        let Some((position, selector)) = selectors.next() else { return };
        let Some(image) = part.source.iter().flat_map(shown).find_map(|shown| shown.resource.as_content()) else {
            return;
        };
        self.services.selected_image = Some(image);
        let (Some(abilities), Ok(request)) =
            (image.image_services().find_map(Abilities::of), Request::try_from(&**selector))
        else {
            return;
        };
        let geometry =
            Request { crop: request.crop, scale: request.scale, upscales: request.upscales, ..Request::new() };
        let extent = abilities.extent_of(request.crop);
        if let Err(refusal) = abilities.answer(&geometry, abilities.version == Version::V1, extent)
            && refusal.is_certain
            && matches!(refusal.reason, Reason::OutsideImage | Reason::Enlarges | Reason::BeyondLimits)
        {
            let message = format!(
                "a strict server refuses this selector: {}",
                abilities.explain(refusal.reason, &geometry, extent)
            );
            let property = at.key("selector");
            self.report(
                Rule::UnsupportedImageRequest,
                &property.member(&part.selector, position),
                message,
                "select a region and a size that the image has",
            );
        }
    }

    pub(super) fn image_selector(&mut self, selector: &ImageApiSelector, at: &Cursor<'_>) {
        type IsValid = fn(&str) -> bool;
        let parameters: [(&str, &Option<String>, IsValid, &str); 5] = [
            (
                "region",
                &selector.region,
                |text| Crop::parse(text).is_some(),
                "`0,0,600,400`, `pct:0,0,50,50`, `square` or `full`",
            ),
            (
                "size",
                &selector.size,
                |text| parse_size(text).is_some(),
                "`600,`, `,400`, `!600,400`, `pct:50` or `max`",
            ),
            (
                "rotation",
                &selector.rotation,
                |text| parse_rotation(text).is_some(),
                "degrees from 0 to 360, such as `90`, with `!` in front to mirror",
            ),
            ("quality", &selector.quality, is_word, "`default`, `color`, `gray` or `bitonal`"),
            ("format", &selector.format, is_word, "an extension without its dot, such as `jpg` or `png`"),
        ];
        for (key, value, is_valid, examples) in parameters {
            let Some(value) = value.as_deref().filter(|value| !is_valid(value)) else { continue };
            let meant = respelt_parameter(key, value).filter(|meant| is_valid(meant));
            let fix = meant.map(|meant| Fix::safe(Edit::replace(meant)));
            let help = fix.as_ref().map_or_else(|| format!("write {examples}"), Fix::to_string);
            let message = format!("{} is not a {key} of the Image API", quoted(value));
            self.report_with(Rule::InvalidImageSelector, &at.key(key), message, help, fix);
        }
    }
}

/// The Image API's spelling of a value that is written as a media fragment, a media type or the like.
fn respelt_parameter(key: &str, value: &str) -> Option<String> {
    let value = value.replace(' ', "");
    match key {
        "region" => Some(
            value
                .trim_start_matches('#')
                .replacen("xywh=", "", 1)
                .replacen("pixel:", "", 1)
                .replacen("percent:", "pct:", 1),
        ),
        "rotation" => {
            let degrees: f64 = value.trim_end_matches("deg").trim_end_matches('°').parse().ok()?;
            Some((degrees.rem_euclid(360.0) + 0.0).to_string())
        }
        "format" => Some(match value.trim_start_matches('.').trim_start_matches("image/") {
            "jpeg" => "jpg".to_owned(),
            "tiff" => "tif".to_owned(),
            extension => extension.to_owned(),
        }),
        _ => Some(value),
    }
}

/// The image of about the declared size, or else 250 pixels wide, that the service is sure to serve.
pub(super) fn small_image(service: &ImageService, declared: Option<Size>) -> Option<Located> {
    let declared = declared.filter(|size| size.area() <= super::thumbnail::LARGEST_THUMBNAIL);
    let bounds = declared.unwrap_or(Size::new(250, 1000));
    let scales = [declared.map(Scale::Exact), Some(Scale::Within(bounds)), Some(Scale::Width(bounds.width))];
    scales.into_iter().flatten().find_map(|scale| service.locate(&Request::new().scale(scale)).ok())
}

/// The same picture in a form, or failing that at a size or in a format, that the service serves.
fn nearest_served(abilities: &Abilities<'_>, url: &ImageUrl<'_>, role: Role) -> Option<Located> {
    let request = &url.request;
    let extent = abilities.known_extent(request.crop);
    let bounds = match request.scale {
        Scale::Exact(size) | Scale::Within(size) => Some(size),
        scale => extent.shape().map(|shape| scale.apply(shape)),
    };
    let smallest = abilities.ready_sizes().min_by_key(|size| size.area()).filter(|_| role == Role::Thumbnail);
    let largest = Some(Scale::Max).filter(|_| role != Role::Thumbnail);
    let scales = [bounds.map(Scale::Within).filter(|_| role == Role::Thumbnail), smallest.map(Scale::Exact), largest];
    let plain = if abilities.has_format(&request.format) { request.clone() } else { request.clone().format("jpg") };
    let others = scales.into_iter().flatten().map(|scale| plain.clone().scale(scale));
    std::iter::once(plain.clone()).chain(others).find_map(|request| abilities.locate(url.base, &request, extent).ok())
}
