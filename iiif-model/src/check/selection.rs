//! Parts of a Canvas: fragments and selectors, and whether they lie inside it.

use super::Checker;
use super::dimensions::missing_from;
use crate::finding::{Fix, Rule};
use crate::json::{Edit, MAX_DEPTH, quoted};
use crate::query::svg::Svg;
use crate::resource::selector::Selector;
use crate::resource::{Canvas, Resource, SpecificResource};
use crate::value::{Fragment, Id, Number, OneOrMany, Region, Size, TimeSpan};
use crate::visit::Cursor;
use serde_json::json;

/// A part that overshoots its Canvas by no more than this share of it was likely meant to end with it.
const SLIGHT_OVERSHOOT: f64 = 0.05;

/// What is known of a Canvas's size and duration.
#[derive(Clone, Copy)]
pub(super) struct Extent<'c> {
    canvas: &'c Canvas,
    /// It is only a reference, so it may have dimensions that it does not give.
    is_reference: bool,
}

impl<'c> Extent<'c> {
    pub fn of(canvas: &'c Canvas) -> Self {
        Self { canvas, is_reference: false }
    }

    /// That of the Canvas where the document describes it, and otherwise what a reference to it gives.
    pub fn known(described: Option<&'c Canvas>, reference: &'c Canvas) -> Option<Self> {
        described.map(Self::of).or_else(|| {
            // Some tools give a reference the dimensions of the part that it names.
            let part = reference.id.fragment().and_then(|text| text.parse::<Fragment>().ok()).unwrap_or_default();
            let is_size_of =
                |region: Region, size: Size| (region.width, region.height) == (size.width.into(), size.height.into());
            let is_length_of = |time: TimeSpan, length: Number| {
                time.end.is_some_and(|end| (end - time.start - length.get()).abs() < 0.01)
            };
            let is_of_part = part.region.zip(reference.size()).is_some_and(|(region, size)| is_size_of(region, size))
                || part.time.zip(reference.duration).is_some_and(|(time, length)| is_length_of(time, length));
            let gives_any = reference.size().is_some() || reference.duration.is_some();
            (gives_any && !is_of_part).then_some(Self { canvas: reference, is_reference: true })
        })
    }

    /// The dimension that the Canvas lacks for such a part, if it has the other.
    fn lacks(self, has_region: bool, has_time: bool) -> Option<&'static str> {
        missing_from(self.canvas, has_region, has_time).filter(|_| !self.is_reference)
    }
}

/// A fragment as it is written: the whole value is `before` and then `text`.
#[derive(Clone, Copy)]
struct Written<'w> {
    before: &'w str,
    text: &'w str,
}

/// How a part is given: as a fragment, or by a selector that messages call by this name.
#[derive(Clone, Copy)]
enum Form<'w> {
    Fragment(Written<'w>),
    Selector(&'static str),
}

impl Written<'_> {
    fn replaced(self, text: &str) -> Edit {
        Edit::replace(format!("{}{text}", self.before))
    }

    /// Writes `dimension`, such as `t=5,9`, in place of the one of its name.
    fn with(self, dimension: &str) -> Edit {
        let is_same = |pair: &str| pair.split('=').next() == dimension.split('=').next();
        let pairs = self.text.split('&').map(|pair| if is_same(pair) { dimension } else { pair });
        self.replaced(&Vec::from_iter(pairs).join("&"))
    }

    /// The fix for a fragment that does not parse.
    fn respelt(self, at: &Cursor<'_>) -> Option<Fix> {
        let plain = without_spaces(self.text)?.replace("xywh=pct:", "xywh=percent:");
        let plain = Vec::from_iter(plain.split('&').map(|pair| pair.trim_end_matches(','))).join("&");
        if plain.parse::<Fragment>().is_ok() {
            return Some(Fix::safe(self.replaced(&plain)));
        }
        let Some((start, end)) = plain.strip_prefix("t=").and_then(|times| times.split_once(',')) else {
            let region = format!("xywh={plain}");
            return region.parse::<Fragment>().is_ok().then(|| Fix::guess(self.replaced(&region)));
        };
        // `t=42` would last to the end, so only a selector can say that it is a moment.
        let seconds = |time| Some(format!("t={time}").parse::<Fragment>().ok()?.time?.start);
        let moment = seconds(start).filter(|moment| Some(*moment) == seconds(end) && !end.contains('&'))?;
        let moment = if moment.fract() == 0.0 { json!(moment as i64) } else { json!(moment) };
        let (source, selector) = (self.before.strip_suffix('#')?, json!({"type": "PointSelector", "t": moment}));
        let point = json!({"type": "SpecificResource", "source": source, "selector": selector});
        (at.property() == "target").then(|| Fix::guess(Edit::replace(point)))
    }
}

/// `None` if a space stands between two digits, since closing it up would make another number.
pub(super) fn without_spaces(text: &str) -> Option<String> {
    let is_in_number = |character: char| character.is_ascii_digit() || character == '.';
    text.split_whitespace().try_fold(String::new(), |joined, piece| {
        (!(joined.ends_with(is_in_number) && piece.starts_with(is_in_number))).then(|| joined + piece)
    })
}

/// The times of a `t=` dimension, with two digits for the minutes and the seconds of each clock time.
fn with_two_digits(times: &str) -> String {
    let padded = |time: &str| {
        let count = time.split(':').count();
        let parts = time.split(':').enumerate().map(|(position, part)| {
            let is_short = count > 1 && position + 2 >= count && part.split('.').next().is_some_and(|it| it.len() == 1);
            format!("{}{part}", if is_short { "0" } else { "" })
        });
        Vec::from_iter(parts).join(":")
    };
    Vec::from_iter(times.split(',').map(padded)).join(",")
}

impl Checker<'_> {
    /// Checks the fragment of an id that names a part of a Canvas, or of an unknown resource.
    pub(super) fn fragment_of(&mut self, id: &Id, extent: Option<Extent<'_>>, at: &Cursor<'_>) {
        let is_own_id = |extent: Extent<'_>| !extent.is_reference && extent.canvas.id == *id;
        match id.fragment().filter(|_| !extent.is_some_and(is_own_id)) {
            Some("") if extent.is_some() => {
                let fix = Fix::safe(Edit::replace(id.without_fragment()));
                let help = format!("remove the `#`: {fix}");
                self.report_with(Rule::InvalidFragment, at, "this id ends in a `#` with nothing after it", help, fix);
            }
            Some(text) => {
                let before = &id.as_str()[..id.as_str().len() - text.len()];
                self.fragment(Written { before, text }, extent, at);
            }
            None => {}
        }
    }

    fn fragment(&mut self, written: Written<'_>, extent: Option<Extent<'_>>, at: &Cursor<'_>) {
        let text = written.text;
        let fragment = match if extent.is_some() { text.parse() } else { Fragment::parse_known(text) } {
            Ok(fragment) => fragment,
            Err(error) => {
                let (message, help) = error.into_parts();
                return self.report_fix_or(Rule::InvalidFragment, at, message, written.respelt(at), help);
            }
        };
        let starts_with_region = fragment.time.is_some() && text.starts_with("xywh=");
        if let Some((region, rest)) = text.split_once('&').filter(|_| starts_with_region) {
            let fix = Fix::guess(written.replaced(&format!("{rest}&{region}")));
            self.report_fix(Rule::FragmentOrder, at, "the region stands before the time", fix);
        }
        let times = text.split('&').filter_map(|pair| pair.strip_prefix("t=")).next_back().unwrap_or_default();
        let times = times.trim_start_matches("npt:");
        if times.contains(':') && with_two_digits(times) != times {
            let message = format_args!("{} has minutes or seconds of one digit, so browsers ignore it", quoted(text));
            let fix = Fix::safe(written.with(&format!("t={}", with_two_digits(times))));
            self.report_fix(Rule::InvalidFragment, at, message, fix);
        }
        if extent.is_some() {
            self.whole_pixels(fragment, written, at);
        }
        self.within_canvas(fragment, Form::Fragment(written), extent, at);
    }

    fn whole_pixels(&mut self, fragment: Fragment, written: Written<'_>, at: &Cursor<'_>) {
        let Some(region @ Region { x, y, width, height, in_percent: false }) = fragment.region else { return };
        if [x, y, width, height].iter().any(|number| number.fract() != 0.0) {
            // The edges are rounded, so that a region inside the Canvas stays inside it. Adding 0 turns -0 into 0.
            let length = |start: f64, length: f64| ((start + length).round() - start.round()).max(1.0);
            let (across, down) = (length(x, width), length(y, height));
            let rounded = Region { x: x.round() + 0.0, y: y.round() + 0.0, width: across, height: down, ..region };
            // Smaller numbers are most likely shares of the whole.
            let fix = (width >= 1.0 && height >= 1.0).then(|| Fix::guess(written.with(&rounded.to_string())));
            let message =
                format_args!("{} has fractions of a pixel, which Media Fragments do not allow", quoted(written.text));
            self.report_with(Rule::InvalidFragment, at, message, format_args!("round the numbers: `{rounded}`"), fix);
        }
    }

    /// Checks the part of a Canvas that a SpecificResource picks.
    pub(super) fn selection(&mut self, part: &SpecificResource, canvas: Option<&Canvas>, at: &Cursor<'_>) {
        let mut extent = canvas.map(Extent::of);
        match &part.source {
            Some(Resource::Id(id)) => self.fragment_of(id, extent, &at.key("source")),
            Some(Resource::Canvas(source)) => {
                extent = Extent::known(canvas, source);
                self.fragment_of(&source.id, extent, &at.key("source").key("id"));
            }
            _ => {}
        }
        self.selectors_on(&part.selector, extent, &at.key("selector"));
    }

    fn selectors_on(&mut self, selectors: &OneOrMany<Selector>, extent: Option<Extent<'_>>, property: &Cursor<'_>) {
        for (position, selector) in selectors.iter().enumerate() {
            self.selector_on(selector, extent, &property.member(selectors, position));
        }
    }

    fn selector_on(&mut self, selector: &Selector, extent: Option<Extent<'_>>, at: &Cursor<'_>) {
        let refinements = match selector {
            _ if at.depth() >= MAX_DEPTH => return,
            Selector::Fragment(selector) => {
                let is_media =
                    selector.conforms_to.as_ref().is_none_or(|uri| uri.as_str().contains("w3.org/TR/media-frags"));
                if let Some(value) = selector.value.as_ref().filter(|_| is_media) {
                    self.selected_fragment(value, extent, &at.key("value"));
                }
                &selector.refined_by
            }
            Selector::Point(point) => {
                let [x, y] = [point.x, point.y].map(|number| number.map_or(0.0, Number::get));
                let region = point.x.or(point.y).map(|_| Region { x, y, width: 0.0, height: 0.0, in_percent: false });
                let time = point.t.map(|t| TimeSpan::starting_at(t.get()));
                self.within_canvas(Fragment { time, region }, Form::Selector("this point"), extent, at);
                &point.refined_by
            }
            Selector::Svg(selector) => {
                if let Some(missing) = extent.and_then(|extent| extent.lacks(true, false)) {
                    self.report_missing_dimension("this shape", missing, at);
                }
                let outside = extent.and_then(|it| shape_outside(selector.value.as_deref()?, it.canvas.size()?));
                self.within_canvas(Fragment { time: None, region: outside }, Form::Selector("this shape"), extent, at);
                &selector.refined_by
            }
            Selector::Range(range) => {
                for (key, end) in [("startSelector", &range.start_selector), ("endSelector", &range.end_selector)] {
                    end.iter().for_each(|end| self.selector_on(end, extent, &at.key(key)));
                }
                &range.refined_by
            }
            Selector::AudioContent(selector) => &selector.refined_by,
            Selector::VisualContent(selector) => &selector.refined_by,
            _ => return,
        };
        // Whether a refinement counts from the Canvas or from the part, it must lie inside the Canvas.
        self.selectors_on(refinements, extent, &at.key("refinedBy"));
    }

    fn selected_fragment(&mut self, value: &str, extent: Option<Extent<'_>>, at: &Cursor<'_>) {
        let text = value.trim_start_matches('#');
        if text != value {
            let message = "a FragmentSelector's value starts with `#`";
            self.report_with(Rule::InvalidFragment, at, message, "remove the `#`", Fix::safe(Edit::replace(text)));
        }
        self.fragment(Written { before: "", text }, extent, at);
    }

    fn within_canvas(&mut self, part: Fragment, form: Form<'_>, extent: Option<Extent<'_>>, at: &Cursor<'_>) {
        let Some(extent) = extent else { return };
        let written = if let Form::Fragment(written) = form { Some(written) } else { None };
        let name = || match form {
            Form::Fragment(written) => quoted(written.text),
            Form::Selector(name) => name.to_owned(),
        };
        if let Some(missing) = extent.lacks(part.region.is_some(), part.time.is_some()) {
            self.report_missing_dimension(&name(), missing, at);
        }
        let write = |dimension: String| Some(Fix::guess(written?.with(&dimension)));
        if let (Some(region), Some(size)) = (part.region, extent.canvas.size()) {
            let Region { x, y, width, height, .. } = region.in_pixels_of(size);
            let (right, bottom) = (x + width, y + height);
            if !is_within(x, right, size.width.into()) || !is_within(y, bottom, size.height.into()) {
                let message = format!("{} reaches from {x},{y} to {right},{bottom}, outside the {size} Canvas", name());
                let help = format!("keep it between 0,0 and {},{}, or enlarge the Canvas", size.width, size.height);
                let fix = clipped_region(region, size).and_then(|region| write(region.to_string()));
                self.report_with(Rule::OutsideCanvas, at, message, help, fix);
            }
        }
        if let (Some(time), Some(duration)) = (part.time, extent.canvas.duration.and_then(Number::positive))
            && !is_within(time.start, time.end.unwrap_or(time.start), duration)
        {
            let message = format_args!("{} lies outside the Canvas's {duration} seconds", name());
            let help = format!("keep it between 0 and {duration}, or lengthen the Canvas");
            let inside = time.end.and_then(|end| clipped(time.start, end, duration));
            let fix = inside.and_then(|(start, end)| write(TimeSpan::new(start, end).to_string()));
            self.report_with(Rule::OutsideCanvas, at, message, help, fix);
        }
    }

    fn report_missing_dimension(&mut self, name: &str, missing: &str, at: &Cursor<'_>) {
        let message = format_args!("{name} selects a part of a Canvas that has no {missing}");
        let help = format_args!("give the Canvas its {missing}, or select by a dimension that it has");
        self.report(Rule::DimensionNotOnCanvas, at, message, help);
    }
}

/// The box of an SVG's shapes, if they plainly leave a Canvas. Shapes that are drawn by hand often overshoot a little.
fn shape_outside(svg: &str, size: Size) -> Option<Region> {
    let svg = Svg::parse(svg)?;
    let bounds = svg.bounds_on(size)?;
    let has_area = bounds.width > 0.0 && bounds.height > 0.0;
    let overshoots = has_area && svg.has_tight_bounds() && clipped_region(bounds, size).is_none();
    (bounds.misses(size) || overshoots).then_some(bounds)
}

/// Sums of decimal fractions are not exact.
fn is_within(start: f64, end: f64, whole: f64) -> bool {
    start >= 0.0 && end <= whole + 1e-6
}

/// The span cut to the whole, if it overshoots only a little and something is left.
fn clipped(start: f64, end: f64, whole: f64) -> Option<(f64, f64)> {
    let slack = whole * SLIGHT_OVERSHOOT;
    Some((start.max(0.0), end.min(whole))).filter(|(from, to)| start >= -slack && end <= whole + slack && from < to)
}

fn clipped_region(region: Region, size: Size) -> Option<Region> {
    let (across, down) = if region.in_percent { (100.0, 100.0) } else { (size.width.into(), size.height.into()) };
    let (x, right) = clipped(region.x, region.x + region.width, across)?;
    let (y, bottom) = clipped(region.y, region.y + region.height, down)?;
    let tidy = |length: f64| (length * 1e9).round() / 1e9;
    Some(Region { x, y, width: tidy(right - x), height: tidy(bottom - y), ..region })
}
