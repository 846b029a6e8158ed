//! Selectors by themselves, whatever they select from.

use super::Checker;
use crate::finding::{Fix, Rule};
use crate::json::Edit;
use crate::resource::selector::Selector;
use crate::schema::Extensions;
use crate::value::Number;
use crate::value::html::{inspect, root_name};
use crate::visit::Cursor;

impl Checker<'_> {
    /// Checks that a selector has what its type requires.
    pub(super) fn selector(&mut self, selector: &Selector, at: &Cursor<'_>) {
        macro_rules! needs {
            ($selector:ident $(, $key:literal: $is_present:expr)*) => {{
                $(self.require($is_present, $key, "selector", &$selector.extensions, at);)*
            }};
        }
        match selector {
            Selector::Fragment(it) => needs!(it, "value": it.value.is_some()),
            Selector::ImageApi(it) => self.image_selector(it, at),
            Selector::Css(it) => needs!(it, "value": it.value.is_some()),
            Selector::XPath(it) => needs!(it, "value": it.value.is_some()),
            Selector::Svg(it) => {
                needs!(it, "value": it.value.is_some() || !it.id.is_missing());
                it.value.iter().for_each(|svg| self.svg(svg, &at.key("value")));
            }
            Selector::TextQuote(it) => needs!(it, "exact": it.exact.is_some()),
            Selector::TextPosition(it) => self.span([it.start, it.end], &it.extensions, at),
            Selector::DataPosition(it) => self.span([it.start, it.end], &it.extensions, at),
            Selector::Range(it) => {
                needs!(it, "startSelector": it.start_selector.is_some(), "endSelector": it.end_selector.is_some())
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
}
