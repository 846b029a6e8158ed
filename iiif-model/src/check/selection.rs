//! Parts of a Canvas: fragments and selectors, and whether they lie inside it.

use super::canvas::{lacks_space, lacks_time};
use crate::visit::Cursor;

use super::Checker;
use crate::finding::Rule;
use crate::json::quoted;
use crate::resource::selector::{FragmentSelector, Selector};
use crate::resource::{Canvas, Resource, SpecificResource};
use crate::value::{Fragment, Id, Number, Region, TimeSpan};

impl Checker<'_> {
    /// Checks the fragment of an id that names a part of `canvas`, or of an unknown resource.
    pub(super) fn fragment_of(&mut self, id: &Id, canvas: Option<&Canvas>, at: &Cursor<'_>) {
        if let Some(fragment) = id.fragment().filter(|_| canvas.is_none_or(|canvas| canvas.id != *id)) {
            self.fragment(fragment, canvas, at);
        }
    }

    fn fragment(&mut self, text: &str, canvas: Option<&Canvas>, at: &Cursor<'_>) {
        let parsed = if canvas.is_some() { text.parse() } else { Fragment::parse_known(text) };
        match (parsed, canvas) {
            (Err(error), _) => self.report_value(Rule::InvalidFragment, at, error, None),
            (Ok(fragment), canvas) => {
                if fragment.time.is_some() && text.starts_with("xywh=") {
                    self.report(
                        Rule::FragmentOrder,
                        at,
                        "the region stands before the time",
                        format_args!("write `{fragment}`"),
                    );
                }
                if let Some(canvas) = canvas {
                    self.whole_pixels(fragment, text, at);
                    self.within_canvas(fragment, &quoted(text), canvas, at);
                }
            }
        }
    }

    fn whole_pixels(&mut self, fragment: Fragment, text: &str, at: &Cursor<'_>) {
        let Some(Region { x, y, width, height, in_percent: false }) = fragment.region else { return };
        if [x, y, width, height].iter().any(|number| number.fract() != 0.0) {
            let message = format!("{} has fractions of a pixel, which Media Fragments do not allow", quoted(text));
            self.report(Rule::InvalidFragment, at, message, "round the four numbers");
        }
    }

    /// Checks the part of a Canvas that a SpecificResource picks.
    pub(super) fn selection(&mut self, part: &SpecificResource, canvas: Option<&Canvas>, at: &Cursor<'_>) {
        match &part.source {
            Some(Resource::Id(id)) => self.fragment_of(id, canvas, &at.key("source")),
            Some(Resource::Canvas(source)) => self.fragment_of(&source.id, canvas, &at.key("source").key("id")),
            _ => {}
        }
        let property = at.key("selector");
        for (position, selector) in part.selector.iter().enumerate() {
            let at = property.member(&part.selector, position);
            match (selector, canvas) {
                (Selector::Fragment(selector), _) => {
                    let is_media =
                        selector.conforms_to.as_ref().is_none_or(|uri| uri == FragmentSelector::MEDIA_FRAGMENTS);
                    if let Some(value) = selector.value.as_ref().filter(|_| is_media) {
                        let at = &at.key("value");
                        if value.starts_with('#') {
                            self.report(
                                Rule::InvalidFragment,
                                at,
                                "a FragmentSelector's value starts with `#`",
                                "remove the `#`",
                            );
                        }
                        self.fragment(value, canvas, at);
                    }
                }
                (Selector::Point(point), Some(canvas)) => {
                    let at_point = |x: Option<Number>| x.map_or(0.0, Number::get);
                    let region = Region {
                        x: at_point(point.x),
                        y: at_point(point.y),
                        width: 0.0,
                        height: 0.0,
                        in_percent: false,
                    };
                    let time = point.t.map(|t| TimeSpan::starting_at(t.get()));
                    self.within_canvas(
                        Fragment { time, region: point.x.or(point.y).map(|_| region) },
                        "this point",
                        canvas,
                        &at,
                    );
                }
                (Selector::Svg(_), Some(canvas)) if lacks_space(canvas) && !lacks_time(canvas) => {
                    self.report_missing_dimension("this shape", "`width` and `height`", &at);
                }
                _ => {}
            }
        }
    }

    fn within_canvas(&mut self, part: Fragment, name: &str, canvas: &Canvas, at: &Cursor<'_>) {
        match (lacks_space(canvas), lacks_time(canvas)) {
            (true, false) if part.region.is_some() => self.report_missing_dimension(name, "`width` and `height`", at),
            (false, true) if part.time.is_some() => self.report_missing_dimension(name, "`duration`", at),
            _ => {}
        }
        // Sums of decimal fractions are not exact.
        let is_within = |start: f64, end: f64, whole: f64| start >= 0.0 && end <= whole + 1e-6;
        if let (Some(region), Some(size)) = (part.region, canvas.size()) {
            let Region { x, y, width, height, .. } = region.in_pixels_of(size);
            if !is_within(x, x + width, size.width.into()) || !is_within(y, y + height, size.height.into()) {
                let message =
                    format!("{name} reaches from {x},{y} to {},{}, outside the {size} Canvas", x + width, y + height);
                self.report(
                    Rule::OutsideCanvas,
                    at,
                    message,
                    format_args!("keep it between 0,0 and {},{}, or enlarge the Canvas", size.width, size.height),
                );
            }
        }
        if let (Some(time), Some(duration)) = (part.time, canvas.duration.and_then(Number::positive))
            && !is_within(time.start, time.end.unwrap_or(time.start), duration)
        {
            let message = format!("{name} lies outside the Canvas's {duration} seconds");
            self.report(
                Rule::OutsideCanvas,
                at,
                message,
                format_args!("keep it between 0 and {duration}, or lengthen the Canvas"),
            );
        }
    }

    fn report_missing_dimension(&mut self, name: &str, missing: &str, at: &Cursor<'_>) {
        let message = format!("{name} selects a part of a Canvas that has no {missing}");
        self.report(
            Rule::DimensionNotOnCanvas,
            at,
            message,
            format_args!("give the Canvas its {missing}, or select by a dimension that it has"),
        );
    }

    /// Checks that a selector has what its type requires.
    pub(super) fn selector(&mut self, selector: &Selector, at: &Cursor<'_>) {
        macro_rules! needs {
            ($selector:ident $(, $key:literal: $is_present:expr)*) => {{
                $(self.require($is_present, $key, "selector", &$selector.extensions, at);)*
            }};
        }
        match selector {
            Selector::Fragment(it) => needs!(it, "value": it.value.is_some()),
            Selector::Css(it) => needs!(it, "value": it.value.is_some()),
            Selector::XPath(it) => needs!(it, "value": it.value.is_some()),
            Selector::Svg(it) => needs!(it, "value": it.value.is_some() || !it.id.is_missing()),
            Selector::TextQuote(it) => needs!(it, "exact": it.exact.is_some()),
            Selector::TextPosition(it) => needs!(it, "start": it.start.is_some(), "end": it.end.is_some()),
            Selector::DataPosition(it) => needs!(it, "start": it.start.is_some(), "end": it.end.is_some()),
            Selector::Range(it) => {
                needs!(it, "startSelector": it.start_selector.is_some(), "endSelector": it.end_selector.is_some())
            }
            _ => {}
        }
        match selector {
            Selector::Svg(svg) if let Some(Err(fault)) = svg.value.as_deref().map(crate::value::html::inspect) => {
                let help = "put the shapes in one `<svg>` element, quote every attribute and close every tag";
                self.report(
                    Rule::MalformedSvg,
                    &at.key("value"),
                    format_args!("this SVG is not well-formed: {fault}"),
                    help,
                );
            }
            Selector::TextPosition(span) => {
                self.count(span.start, &at.key("start"));
                self.count(span.end, &at.key("end"));
            }
            Selector::DataPosition(span) => {
                self.count(span.start, &at.key("start"));
                self.count(span.end, &at.key("end"));
            }
            Selector::Point(point) if point.t.is_some_and(|t| !t.get().is_finite()) => {
                self.report(
                    Rule::InvalidDuration,
                    &at.key("t"),
                    "this time is not a finite number",
                    "write the moment in seconds",
                );
            }
            _ => {}
        }
    }
}
