//! Selectors by themselves, and whether an image has what an ImageApiSelector selects.

use super::Checker;
use super::selection::without_spaces;
use crate::finding::{Edit, Fix, Rule, quoted};
use crate::image::shown::files;
use crate::image::url::{is_word, parse_rotation, parse_size};
use crate::image::{Abilities, Crop, Reason, Request, Version};
use crate::resource::SpecificResource;
use crate::resource::selector::{ImageApiSelector, Selector};
use crate::schema::Extensions;
use crate::value::Number;
use crate::value::html::{inspect, root_name};
use crate::visit::Cursor;

impl<'a> Checker<'a> {
    /// Checks that a selector has what its type requires.
    pub(super) fn selector(&mut self, selector: &Selector, at: &Cursor<'_>) {
        let mut require = |is_there, key, extensions| self.require(is_there, key, "selector", extensions, at);
        match selector {
            Selector::Fragment(it) => require(it.value.is_some(), "value", &it.extensions),
            Selector::ImageApi(it) => self.image_selector(it, at),
            Selector::Css(it) => require(it.value.is_some(), "value", &it.extensions),
            Selector::XPath(it) => require(it.value.is_some(), "value", &it.extensions),
            Selector::Svg(it) => {
                require(it.value.is_some() || !it.id.is_missing(), "value", &it.extensions);
                it.value.iter().for_each(|svg| self.svg(svg, &at.key("value")));
            }
            Selector::TextQuote(it) => require(it.exact.is_some(), "exact", &it.extensions),
            Selector::TextPosition(it) => self.span([it.start, it.end], &it.extensions, at),
            Selector::DataPosition(it) => self.span([it.start, it.end], &it.extensions, at),
            Selector::Range(it) => {
                require(it.start_selector.is_some(), "startSelector", &it.extensions);
                require(it.end_selector.is_some(), "endSelector", &it.extensions);
            }
            Selector::Point(point) if point.t.is_some_and(|t| !t.get().is_finite()) => {
                let message = "this time is not a finite number";
                self.report(Rule::InvalidDuration, &at.key("t"), message, "write the moment in seconds");
            }
            _ => {}
        }
    }

    fn span(&mut self, ends: [Option<Number>; 2], extensions: &Extensions, at: &Cursor<'_>) {
        for (key, position) in ["start", "end"].into_iter().zip(ends) {
            self.require(position.is_some(), key, "selector", extensions, at);
            self.count(position, &at.key(key));
        }
    }

    fn svg(&mut self, svg: &str, at: &Cursor<'_>) {
        let is_rootless = root_name(svg).is_some_and(|name| name != "svg");
        let fix = is_rootless.then(|| format!("<svg xmlns=\"http://www.w3.org/2000/svg\">{svg}</svg>"));
        let fix = fix.filter(|whole| inspect(whole).is_ok()).map(|whole| Fix::safe(Edit::replace(whole)));
        match inspect(svg) {
            Err(fault) => {
                let help = "put the shapes in one `<svg>` element, quote every attribute and close every tag";
                let message = format_args!("this SVG is not well-formed: {fault}");
                self.report_with(Rule::MalformedSvg, at, message, help, fix);
            }
            Ok(_) if is_rootless => {
                let help = "put `<svg xmlns=\"http://www.w3.org/2000/svg\">` and `</svg>` around it";
                self.report_with(Rule::SvgWithoutRoot, at, "the top element of this SVG is not `svg`", help, fix);
            }
            Ok(_) => {}
        }
    }

    /// Holds a SpecificResource's ImageApiSelector against the size of its image. Features are left
    /// alone, since a viewer can crop and turn the image itself.
    pub(super) fn image_selection(&mut self, part: &'a SpecificResource, at: &Cursor<'_>) {
        let found = part.selector.iter().enumerate().find_map(|(position, selector)| match selector {
            Selector::ImageApi(selector) => Some((position, selector)),
            _ => None,
        });
        let Some((position, selector)) = found else { return };
        let Some(image) = part.source.iter().flat_map(files).next() else { return };
        self.services.selected_image = Some(image);
        let Some(abilities) = image.image_services().find_map(Abilities::of) else { return };
        let Ok(request) = Request::try_from(&**selector) else { return };
        let geometry =
            Request { crop: request.crop, scale: request.scale, upscales: request.upscales, ..Request::new() };
        let extent = abilities.extent_of(request.crop);
        if let Err(refusal) = abilities.answer(&geometry, abilities.version == Version::V1, extent)
            && refusal.is_certain
            && matches!(refusal.reason, Reason::OutsideImage | Reason::Enlarges | Reason::BeyondLimits)
        {
            let why = abilities.explain(refusal.reason, &geometry, extent);
            let message = format_args!("a strict server refuses this selector: {why}");
            let property = at.key("selector");
            let help = "select a region and a size that the image has";
            self.report(Rule::UnsupportedImageRequest, &property.member(&part.selector, position), message, help);
        }
    }

    fn image_selector(&mut self, selector: &ImageApiSelector, at: &Cursor<'_>) {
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
