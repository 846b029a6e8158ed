//! Widths, heights and durations.

use super::{Checker, ResourceRef, has_misspelt, lacks};
use crate::finding::{Edit, Fix, Rule};
use crate::image::shown::{default_path, files};
use crate::resource::{Canvas, Content, Resource};
use crate::schema::Extensions;
use crate::service::ImageService;
use crate::value::{ContentType, Dimension, Number, Size};
use crate::visit::Cursor;
use serde_json::json;

/// Whose dimensions they are, which decides what to do with a wrong one. `None` for those of a service.
type Owner<'a> = Option<ResourceRef<'a>>;

/// A width and a height.
type Sides = [Option<Dimension>; 2];

impl Checker<'_> {
    pub(super) fn canvas_dimensions(&mut self, canvas: &Canvas, is_described: bool, at: &Cursor<'_>) {
        self.dimensions(Some(ResourceRef::Canvas(canvas)), [canvas.width, canvas.height], canvas.duration, at);
        if canvas.width.is_some() != canvas.height.is_some() || (is_described && canvas.width.is_none()) {
            self.extent(canvas, at);
        }
    }

    #[cold]
    fn extent(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
        let lacks_side = |side: Option<Dimension>, key| lacks(side.is_some(), &canvas.extensions, key);
        let (has, missing) = match (lacks_side(canvas.width, "width"), lacks_side(canvas.height, "height")) {
            (true, true) if lacks_time(canvas) => {
                let (size, duration) = (filling(canvas).and_then(size_of), filling(canvas).and_then(duration_of));
                let mut edits = size.map_or_else(Vec::new, declaring);
                edits.extend(duration.map(|duration| Edit::insert("duration", json!(duration))));
                let message = "this Canvas has neither a size nor a duration";
                let help = "give it a `width` and a `height`, or a `duration`, or all three";
                return self.report_with(Rule::CanvasWithoutExtent, at, message, help, Fix::of_all(false, edits));
            }
            (false, true) => ("width", "height"),
            (true, false) => ("height", "width"),
            _ => return,
        };
        let fix = likely_side(canvas, missing).map(|side| Fix::guess(Edit::insert(missing, side)));
        let message = format_args!("this Canvas has a `{has}` but no `{missing}`");
        self.report_fix_or(Rule::CanvasPartialSize, at, message, fix, format_args!("add its `{missing}`"));
    }

    #[inline]
    pub(super) fn dimensions(&mut self, of: Owner<'_>, sides: Sides, duration: Option<Number>, at: &Cursor<'_>) {
        if !(sides.iter().flatten().all(|side| side.is_valid()) && duration.is_none()) {
            self.unusual_dimensions(of, sides, duration, at);
        }
    }

    #[cold]
    fn unusual_dimensions(&mut self, of: Owner<'_>, sides: Sides, duration: Option<Number>, at: &Cursor<'_>) {
        for (key, side) in ["width", "height"].into_iter().zip(sides) {
            let Some(side) = side.filter(|side| !side.is_valid()) else { continue };
            let message = format_args!("`{key}` is {side}, which is not a positive integer");
            let (number, at) = (side.as_number().get(), &at.key(key));
            let real = "write the real size as a whole number above 0";
            let (help, fix) = match of {
                Some(ResourceRef::Content(content)) if content.kind == Some(ContentType::Sound) => {
                    ("remove it: a Sound has no size", Some(Fix::safe(Edit::remove())))
                }
                _ if (1.0..f64::from(u32::MAX)).contains(&number) => {
                    (real, Some(Fix::guess(Edit::replace(number.round() as u32))))
                }
                Some(ResourceRef::Content(_)) => (
                    "write the real size as a whole number above 0, or leave it out",
                    (number <= 0.0).then(|| Fix::safe(Edit::remove())),
                ),
                Some(ResourceRef::Canvas(canvas)) if is_only_heard(canvas) => {
                    let is_void = sides.iter().flatten().all(|side| side.as_number().get() <= 0.0);
                    let help = "remove `width` and `height`: a Canvas that has only sound needs no size";
                    (help, is_void.then(|| Fix::safe(Edit::remove())))
                }
                Some(ResourceRef::Canvas(canvas)) => {
                    (real, likely_side(canvas, key).map(|it| Fix::guess(Edit::replace(it))))
                }
                _ => (real, None),
            };
            self.report_with(Rule::InvalidDimension, at, message, help, fix);
        }
        if let Some(duration) = duration.filter(|duration| duration.positive().is_none()) {
            let removal = (duration.get() <= 0.0).then(|| Fix::safe(Edit::remove()));
            let fix = match of {
                Some(ResourceRef::Canvas(canvas)) if canvas.size().is_none() || painted(canvas).any(has_time) => {
                    filling(canvas).and_then(duration_of).map(|duration| Fix::guess(Edit::replace(json!(duration))))
                }
                _ => removal,
            };
            let message = format_args!("`duration` is {duration}, which is not a positive, finite number");
            let help = "write the real length in seconds, or leave it out";
            self.report_with(Rule::InvalidDuration, &at.key("duration"), message, help, fix);
        }
    }
}

/// The `width` or `height` that gives a Canvas the shape of what fills it.
fn likely_side(canvas: &Canvas, key: &str) -> Option<u32> {
    let size = filling(canvas).and_then(size_of)?;
    Some(match key {
        "width" => canvas.height.and_then(Dimension::get).map_or(size, |other| size.scaled_to_height(other)).width,
        _ => canvas.width.and_then(Dimension::get).map_or(size, |other| size.scaled_to_width(other)).height,
    })
}

/// Whether the Canvas is known to have no width and height.
pub(super) fn lacks_space(canvas: &Canvas) -> bool {
    lacks(canvas.width.is_some(), &canvas.extensions, "width")
        && lacks(canvas.height.is_some(), &canvas.extensions, "height")
}

/// Whether the Canvas is known to have no duration.
pub(super) fn lacks_time(canvas: &Canvas) -> bool {
    lacks(canvas.duration.is_some(), &canvas.extensions, "duration")
}

/// The dimension that a Canvas lacks for content or a part, if it has the other.
pub(super) fn missing_from(canvas: &Canvas, has_space: bool, has_time: bool) -> Option<&'static str> {
    match (lacks_space(canvas), lacks_time(canvas)) {
        (true, false) if has_space => Some("`width` and `height`"),
        (false, true) if has_time => Some("`duration`"),
        _ => None,
    }
}

/// The edits that give an object this size.
pub(super) fn declaring(size: Size) -> Vec<Edit> {
    vec![Edit::insert("width", size.width), Edit::insert("height", size.height)]
}

pub(super) fn has_space(content: &Content) -> bool {
    matches!(content.kind, Some(ContentType::Image | ContentType::Video))
        || content.width.is_some_and(Dimension::is_valid)
}

pub(super) fn has_time(content: &Content) -> bool {
    matches!(content.kind, Some(ContentType::Sound | ContentType::Video)) || duration_of(content).is_some()
}

pub(super) fn size_of(content: &Content) -> Option<Size> {
    content.size().or_else(|| content.image_services().find_map(ImageService::size))
}

pub(super) fn duration_of(content: &Content) -> Option<Number> {
    content.duration.filter(|duration| duration.positive().is_some())
}

pub(super) fn has_misspelt_dimension(extensions: &Extensions) -> bool {
    ["width", "height", "duration"].iter().any(|key| has_misspelt(key, extensions))
}

/// The content that the first painting puts on all of a Canvas, for the Canvas to take its dimensions from.
pub(super) fn filling(canvas: &Canvas) -> Option<&Content> {
    let painting = canvas.paintings().next().filter(|_| !has_misspelt_dimension(&canvas.extensions))?;
    let is_whole = |target: &Resource| target.id().is_some_and(|id| id.fragment().is_none_or(str::is_empty));
    let body = painting.body.first().filter(|_| painting.target.iter().all(is_whole))?;
    default_path(body).find(|step| !matches!(step, Resource::Choice(_)))?.as_content()
}

fn painted(canvas: &Canvas) -> impl Iterator<Item = &Content> {
    canvas.paintings().flat_map(|painting| &painting.body).flat_map(files)
}

fn is_only_heard(canvas: &Canvas) -> bool {
    canvas.duration.is_some() && painted(canvas).next().is_some() && !painted(canvas).any(has_space)
}
