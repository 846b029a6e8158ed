//! Parts of a Canvas: fragments and selectors, and whether they lie inside it.

use super::Checker;
use super::canvas::{lacks_space, lacks_time};
use crate::finding::{Fix, Rule};
use crate::json::{Edit, MAX_DEPTH, quoted};
use crate::resource::selector::Selector;
use crate::resource::{Canvas, Resource, SpecificResource};
use crate::value::{Fragment, Id, Number, OneOrMany, Region, Size, TimeSpan};
use crate::visit::Cursor;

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
        match (lacks_space(self.canvas), lacks_time(self.canvas)) {
            _ if self.is_reference => None,
            (true, false) if has_region => Some("`width` and `height`"),
            (false, true) if has_time => Some("`duration`"),
            _ => None,
        }
    }
}

/// A fragment as it is written: the whole value is `before` and then `text`.
#[derive(Clone, Copy)]
struct Written<'w> {
    before: &'w str,
    text: &'w str,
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
    fn respelt(self) -> Option<Fix> {
        let plain = self.text.replace(' ', "").replace("xywh=pct:", "xywh=percent:");
        let pairs = plain.split('&').map(|pair| pair.trim_end_matches(','));
        let plain = Vec::from_iter(pairs).join("&");
        if plain.parse::<Fragment>().is_ok() {
            return Some(Fix::safe(self.replaced(&plain)));
        }
        let moment =
            plain.strip_prefix("t=").and_then(|times| times.split_once(',')).filter(|(start, end)| start == end);
        let likely = moment.map_or_else(|| format!("xywh={plain}"), |(start, _)| format!("t={start}"));
        likely.parse::<Fragment>().is_ok().then(|| Fix::guess(self.replaced(&likely)))
    }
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
                return self.report_fix_or(Rule::InvalidFragment, at, message, written.respelt(), help);
            }
        };
        if let Some((region, rest)) =
            text.split_once('&').filter(|_| fragment.time.is_some() && text.starts_with("xywh="))
        {
            let fix = Fix::safe(written.replaced(&format!("{rest}&{region}")));
            self.report_fix(Rule::FragmentOrder, at, "the region stands before the time", fix);
        }
        if let Some(extent) = extent {
            self.whole_pixels(fragment, written, at);
            self.within_canvas(fragment, Some(written), extent, at);
        }
    }

    fn whole_pixels(&mut self, fragment: Fragment, written: Written<'_>, at: &Cursor<'_>) {
        let Some(region @ Region { x, y, width, height, in_percent: false }) = fragment.region else { return };
        if [x, y, width, height].iter().any(|number| number.fract() != 0.0) {
            // The edges are rounded, so that a region inside the Canvas stays inside it. Adding 0 turns -0 into 0.
            let length = |start: f64, length: f64| ((start + length).round() - start.round()).max(1.0);
            let (width, height) = (length(x, width), length(y, height));
            let rounded = Region { x: x.round() + 0.0, y: y.round() + 0.0, width, height, ..region };
            let fix = Fix::guess(written.with(&rounded.to_string()));
            let message =
                format!("{} has fractions of a pixel, which Media Fragments do not allow", quoted(written.text));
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
        for (position, selector) in selectors.iter().enumerate().filter(|_| property.depth() < MAX_DEPTH) {
            let at = &property.member(selectors, position);
            let refinements = match selector {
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
                    let region =
                        point.x.or(point.y).map(|_| Region { x, y, width: 0.0, height: 0.0, in_percent: false });
                    let time = point.t.map(|t| TimeSpan::starting_at(t.get()));
                    if let Some(extent) = extent {
                        self.within_canvas(Fragment { time, region }, None, extent, at);
                    }
                    &point.refined_by
                }
                Selector::Svg(svg) => {
                    if let Some(missing) = extent.and_then(|extent| extent.lacks(true, false)) {
                        self.report_missing_dimension("this shape", missing, at);
                    }
                    &svg.refined_by
                }
                Selector::AudioContent(selector) => &selector.refined_by,
                Selector::VisualContent(selector) => &selector.refined_by,
                _ => continue,
            };
            // Whether a refinement counts from the Canvas or from the part, it must lie inside the Canvas.
            self.selectors_on(refinements, extent, &at.key("refinedBy"));
        }
    }

    fn selected_fragment(&mut self, value: &str, extent: Option<Extent<'_>>, at: &Cursor<'_>) {
        let text = value.trim_start_matches('#');
        if text != value {
            let message = "a FragmentSelector's value starts with `#`";
            self.report_with(Rule::InvalidFragment, at, message, "remove the `#`", Fix::safe(Edit::replace(text)));
        }
        self.fragment(Written { before: "", text }, extent, at);
    }

    /// `written` is `None` for a point.
    fn within_canvas(&mut self, part: Fragment, written: Option<Written<'_>>, extent: Extent<'_>, at: &Cursor<'_>) {
        let name = || written.map_or_else(|| "this point".to_owned(), |written| quoted(written.text));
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
            let message = format!("{} lies outside the Canvas's {duration} seconds", name());
            let help = format!("keep it between 0 and {duration}, or lengthen the Canvas");
            let inside = time.end.and_then(|end| clipped(time.start, end, duration));
            let fix = inside.and_then(|(start, end)| write(TimeSpan::new(start, end).to_string()));
            self.report_with(Rule::OutsideCanvas, at, message, help, fix);
        }
    }

    fn report_missing_dimension(&mut self, name: &str, missing: &str, at: &Cursor<'_>) {
        let message = format!("{name} selects a part of a Canvas that has no {missing}");
        let help = format_args!("give the Canvas its {missing}, or select by a dimension that it has");
        self.report(Rule::DimensionNotOnCanvas, at, message, help);
    }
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
