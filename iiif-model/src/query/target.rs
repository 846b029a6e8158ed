//! A target as a resource, a region and a time, whichever way it is written.

use super::svg::Svg;
use crate::image::shown::{Shown, shown};
use crate::image::{Crop, Request};
use crate::json::MAX_DEPTH;
use crate::resource::selector::Selector;
use crate::resource::{Annotation, Canvas, RangeItem, Resource, SpecificResource, Start};
use crate::value::{Fragment, Id, Number, Region, TimeSpan};

/// What an Annotation, a Range's item or a `start` points at: usually a Canvas, or a part of one.
///
/// A fragment on the id, a selector, and selectors that refine each other all come out the same.
/// A fragment or selector that cannot be read narrows nothing; the checker reports it.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Annotation, Region, TimeSpan};
///
/// let note = Annotation::new("https://example.org/note", "commenting", "https://example.org/reel#t=5,9&xywh=0,0,40,30");
/// let target = note.targets().next().unwrap();
/// assert_eq!(target.id, "https://example.org/reel");
/// assert_eq!((target.region, target.time), (Some(Region::pixels(0, 0, 40, 30)), Some(TimeSpan::new(5, 9))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Target<'a> {
    /// The id of the whole Canvas, or other resource. [`Manifest::canvas`](crate::Manifest::canvas) looks it up.
    pub id: &'a str,
    /// The rectangle. A point has no width or height, and an SVG shape gives a box around it.
    pub region: Option<Region>,
    /// The span of time. A moment ends where it starts.
    pub time: Option<TimeSpan>,
    /// The SVG of a shape.
    pub svg: Option<&'a str>,
    /// The Manifest that the target says it is part of.
    pub manifest: Option<&'a Id>,
}

impl Resource {
    /// Reads it as a target. A Choice gives its first option. Without an id, it is no target.
    pub fn as_target(&self) -> Option<Target<'_>> {
        Target::of_shown(&shown(self).next()?)
    }
}

impl Annotation {
    /// Each of its targets, as a resource, a region and a time.
    pub fn targets(&self) -> impl Iterator<Item = Target<'_>> {
        self.target.iter().filter_map(Resource::as_target)
    }
}

impl RangeItem {
    /// The Canvas, region and time, unless this is a Range.
    pub fn as_target(&self) -> Option<Target<'_>> {
        match self {
            Self::Range(_) => None,
            Self::Specific(part) => Target::of_part(part),
            Self::Canvas(canvas) => Target::of_canvas(canvas),
        }
    }
}

impl Start {
    /// The Canvas, region and time.
    pub fn as_target(&self) -> Option<Target<'_>> {
        match self {
            Self::Specific(part) => Target::of_part(part),
            Self::Canvas(canvas) => Target::of_canvas(canvas),
        }
    }
}

impl<'a> Target<'a> {
    pub(super) fn of_shown(shown: &Shown<'a>) -> Option<Self> {
        Self::narrowed(shown.resource, shown.parts())
    }

    fn of_part(part: &'a SpecificResource) -> Option<Self> {
        let source = shown(part.source.as_ref()?).next()?;
        Self::narrowed(source.resource, source.parts().chain([part]))
    }

    fn of_canvas(canvas: &'a Canvas) -> Option<Self> {
        Self::of_id(&canvas.id, &canvas.common.part_of)
    }

    fn of_id(id: &'a Id, part_of: &'a [Resource]) -> Option<Self> {
        // A fragment without `=`, as in `manifest#chapter1`, is part of a name.
        let (whole, fragment) = match id.text()?.split_once('#') {
            Some((whole, fragment)) if fragment.contains('=') => (whole, Fragment::parse_known(fragment).ok()),
            _ => (id.as_str(), None),
        };
        let Fragment { region, time } = fragment.unwrap_or_default();
        Some(Self { id: whole, region, time, svg: None, manifest: manifest_among(part_of) })
    }

    /// `parts` are the SpecificResources around `resource`, from the inside out.
    fn narrowed(resource: &'a Resource, parts: impl Iterator<Item = &'a SpecificResource>) -> Option<Self> {
        let mut target = Self::of_id(resource.id()?, resource.common().map_or(&[], |common| &common.part_of))?;
        let mut selection = Selection::default();
        for part in parts {
            selection = selection.refined_by(Selection::of_any(&part.selector, 0));
            target.manifest = target.manifest.or_else(|| manifest_among(&part.common.part_of));
        }
        // Publishers repeat a selector in the source's fragment, so the two do not add up.
        let (region, time) = (selection.region.or(target.region), selection.time.or(target.time));
        Some(Self { region, time, svg: selection.svg, ..target })
    }
}

fn manifest_among(part_of: &[Resource]) -> Option<&Id> {
    part_of.iter().find(|whole| matches!(whole, Resource::Manifest(_) | Resource::Id(_)))?.id()
}

#[derive(Clone, Copy, Default)]
struct Selection<'a> {
    region: Option<Region>,
    time: Option<TimeSpan>,
    svg: Option<&'a str>,
}

impl<'a> Selection<'a> {
    /// Several selectors are ways to pick the same part, so the first that gives a dimension counts.
    fn of_any(selectors: &'a [Selector], depth: usize) -> Self {
        let each = selectors.iter().filter(|_| depth < MAX_DEPTH).map(|selector| Self::of(selector, depth));
        each.fold(Self::default(), |first, next| Self {
            region: first.region.or(next.region),
            time: first.time.or(next.time),
            svg: first.svg.or(next.svg),
        })
    }

    fn of(selector: &'a Selector, depth: usize) -> Self {
        let mut own = Self::default();
        let refinements: &[Selector] = match selector {
            Selector::Fragment(selector) => {
                Fragment { region: own.region, time: own.time } = selector.fragment().unwrap_or_default();
                &selector.refined_by
            }
            Selector::Point(point) => {
                let at = point.x.map(Number::get).zip(point.y.map(Number::get));
                own.region = at.map(|(x, y)| Region { x, y, width: 0.0, height: 0.0, in_percent: false });
                own.time = point.t.map(|moment| TimeSpan::new(moment.get(), moment.get()));
                &point.refined_by
            }
            Selector::Svg(shape) => {
                own.svg = shape.value.as_deref();
                own.region = own.svg.and_then(|text| Svg::parse(text)?.bounds());
                &shape.refined_by
            }
            Selector::ImageApi(selector) => {
                if let Ok(Crop::Part(region)) = Request::try_from(&**selector).map(|request| request.region()) {
                    own.region = Some(region);
                }
                &selector.refined_by
            }
            Selector::AudioContent(selector) => &selector.refined_by,
            Selector::VisualContent(selector) => &selector.refined_by,
            _ => &[],
        };
        own.refined_by(Self::of_any(refinements, depth + 1))
    }

    /// `inner` is measured from the start and the corner of this selection.
    fn refined_by(self, inner: Self) -> Self {
        Self {
            region: self.region.zip(inner.region).map(region_within).or(inner.region).or(self.region),
            time: self.time.zip(inner.time).map(time_within).or(inner.time).or(self.time),
            svg: inner.svg.or(self.svg),
        }
    }
}

fn region_within((outer, inner): (Region, Region)) -> Region {
    let (across, down) = match (outer.in_percent, inner.in_percent) {
        (_, true) => (outer.width / 100.0, outer.height / 100.0),
        (false, false) => (1.0, 1.0),
        // Pixels cannot be added to percentages without the size of the whole.
        (true, false) => return outer,
    };
    Region {
        x: outer.x + inner.x * across,
        y: outer.y + inner.y * down,
        width: inner.width * across,
        height: inner.height * down,
        ..outer
    }
}

fn time_within((outer, inner): (TimeSpan, TimeSpan)) -> TimeSpan {
    TimeSpan { start: outer.start + inner.start, end: inner.end.map(|end| outer.start + end).or(outer.end) }
}
