//! ImageApiSelectors: their syntax, and whether the image has what they select.

use super::Checker;
use super::selection::without_spaces;
use crate::finding::{Fix, Rule};
use crate::image::shown::shown;
use crate::image::url::{is_word, parse_rotation, parse_size};
use crate::image::{Abilities, Crop, Reason, Request, Version};
use crate::json::{Edit, quoted};
use crate::resource::SpecificResource;
use crate::resource::selector::{ImageApiSelector, Selector};
use crate::visit::Cursor;

impl<'a> Checker<'a> {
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
            let message = format_args!(
                "a strict server refuses this selector: {}",
                abilities.explain(refusal.reason, &geometry, extent)
            );
            let property = at.key("selector");
            let help = "select a region and a size that the image has";
            self.report(Rule::UnsupportedImageRequest, &property.member(&part.selector, position), message, help);
        }
    }

    pub(super) fn image_selector(&mut self, selector: &ImageApiSelector, at: &Cursor<'_>) {
        let ImageApiSelector { region, size, rotation, quality, format, .. } = selector;
        for (key, value, examples) in [
            ("region", region, "`0,0,600,400`, `pct:0,0,50,50`, `square` or `full`"),
            ("size", size, "`600,`, `,400`, `!600,400`, `pct:50` or `max`"),
            ("rotation", rotation, "degrees from 0 to 360, such as `90`, with `!` in front to mirror"),
            ("quality", quality, "`default`, `color`, `gray` or `bitonal`"),
            ("format", format, "an extension without its dot, such as `jpg` or `png`"),
        ] {
            let is_valid = |text: &str| match key {
                "region" => Crop::parse(text).is_some(),
                "size" => parse_size(text).is_some(),
                "rotation" => parse_rotation(text).is_some(),
                _ => is_word(text),
            };
            let Some(value) = value.as_deref().filter(|value| !is_valid(value)) else { continue };
            let fix = respelt_parameter(key, value).filter(|it| is_valid(it)).map(|it| Fix::safe(Edit::replace(it)));
            let message = format_args!("{} is not a {key} of the Image API", quoted(value));
            let help = format_args!("write {examples}");
            self.report_fix_or(Rule::InvalidImageSelector, &at.key(key), message, fix, help);
        }
    }
}

/// The Image API's spelling of a value that is written as a media fragment, a media type or the like.
fn respelt_parameter(key: &str, value: &str) -> Option<String> {
    let value = without_spaces(value)?;
    match key {
        "region" => {
            let numbers = value.trim_start_matches('#').trim_start_matches("xywh=").trim_start_matches("pixel:");
            Some(numbers.replacen("percent:", "pct:", 1))
        }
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
