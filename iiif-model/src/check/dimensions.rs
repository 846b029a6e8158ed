//! Widths, heights and durations.

use super::canvas::lacks_time;
use super::{Checker, lacks};
use crate::finding::{Fix, Rule};
use crate::image::shown::{default_path, shown};
use crate::json::Edit;
use crate::resource::{Canvas, Content, Resource};
use crate::service::ImageService;
use crate::value::{ContentType, Dimension, Number, Size};
use crate::visit::Cursor;
use serde_json::json;

/// Whose dimensions they are, which decides what to do with a wrong one.
#[derive(Clone, Copy)]
enum Measured<'m> {
    Canvas(&'m Canvas),
    Content(&'m Content),
    Service,
}

impl Checker<'_> {
    /// Checks the dimensions of a service, or of a size that it lists.
    #[inline]
    pub(super) fn dimensions(
        &mut self,
        width: Option<Dimension>,
        height: Option<Dimension>,
        duration: Option<Number>,
        at: &Cursor<'_>,
    ) {
        self.dimensions_of(Measured::Service, [width, height], duration, at);
    }

    #[inline]
    pub(super) fn content_dimensions(&mut self, content: &Content, at: &Cursor<'_>) {
        self.dimensions_of(Measured::Content(content), [content.width, content.height], content.duration, at);
    }

    #[inline]
    pub(super) fn canvas_dimensions(&mut self, canvas: &Canvas, is_described: bool, at: &Cursor<'_>) {
        self.dimensions_of(Measured::Canvas(canvas), [canvas.width, canvas.height], canvas.duration, at);
        if canvas.width.is_some() != canvas.height.is_some() || (is_described && canvas.width.is_none()) {
            self.extent(canvas, at);
        }
    }

    fn extent(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
        let lacks_side = |side: Option<Dimension>, key| lacks(side.is_some(), &canvas.extensions, key);
        let (has, missing, side) = match (lacks_side(canvas.width, "width"), lacks_side(canvas.height, "height")) {
            (true, true) if lacks_time(canvas) => {
                let size =
                    filling(canvas).and_then(size_of).map(|size| [("width", size.width), ("height", size.height)]);
                let sides = size.into_iter().flatten().map(|(key, side)| Edit::insert(key, side));
                let duration = filling(canvas).and_then(duration_of).map(|it| Edit::insert("duration", json!(it)));
                return self.report_with(
                    Rule::CanvasWithoutExtent,
                    at,
                    "this Canvas has neither a size nor a duration",
                    "give it a `width` and a `height`, or a `duration`, or all three",
                    all_of(sides.chain(duration)),
                );
            }
            (false, true) => ("width", "height", canvas.width),
            (true, false) => ("height", "width", canvas.height),
            _ => return,
        };
        let other = filling(canvas).and_then(size_of).zip(side.and_then(Dimension::get)).map(|(size, side)| {
            if has == "width" { size.scaled_to_width(side).height } else { size.scaled_to_height(side).width }
        });
        self.report_fix_or(
            Rule::CanvasPartialSize,
            at,
            format_args!("this Canvas has a `{has}` but no `{missing}`"),
            other.map(|side| Fix::guess(Edit::insert(missing, side))),
            format_args!("add its `{missing}`"),
        );
    }

    #[inline]
    fn dimensions_of(
        &mut self,
        of: Measured<'_>,
        sides: [Option<Dimension>; 2],
        duration: Option<Number>,
        at: &Cursor<'_>,
    ) {
        if !(sides.iter().flatten().all(|side| side.is_valid()) && duration.is_none()) {
            self.unusual_dimensions(of, sides, duration, at);
        }
    }

    fn unusual_dimensions(
        &mut self,
        of: Measured<'_>,
        sides: [Option<Dimension>; 2],
        duration: Option<Number>,
        at: &Cursor<'_>,
    ) {
        for (key, side) in ["width", "height"].into_iter().zip(sides) {
            let Some(side) = side.filter(|side| !side.is_valid()) else { continue };
            let message = format!("`{key}` is {side}, which is not a positive integer");
            let (number, at) = (side.as_number().get(), &at.key(key));
            let real = "write the real size as a whole number above 0";
            let (help, fix) = match of {
                Measured::Content(content) if content.kind == Some(ContentType::Sound) => {
                    ("remove it: a Sound has no size", Some(Fix::safe(Edit::remove())))
                }
                _ if (1.0..f64::from(u32::MAX)).contains(&number) => {
                    (real, Some(Fix::guess(Edit::replace(number.round() as u32))))
                }
                Measured::Content(_) => (
                    "write the real size as a whole number above 0, or leave it out",
                    (number <= 0.0).then(|| Fix::safe(Edit::remove())),
                ),
                Measured::Canvas(canvas) if is_only_heard(canvas) => {
                    let is_void = sides.iter().flatten().all(|side| side.as_number().get() <= 0.0);
                    let help = "remove `width` and `height`: a Canvas that has only sound needs no size";
                    (help, is_void.then(|| Fix::safe(Edit::remove())))
                }
                Measured::Canvas(canvas) => {
                    let side =
                        filling(canvas).and_then(size_of).map(|it| if key == "width" { it.width } else { it.height });
                    (real, side.map(|side| Fix::guess(Edit::replace(side))))
                }
                Measured::Service => (real, None),
            };
            self.report_with(Rule::InvalidDimension, at, message, help, fix);
        }
        if let Some(duration) = duration.filter(|duration| duration.positive().is_none()) {
            let removal = (duration.get() <= 0.0).then(|| Fix::safe(Edit::remove()));
            let fix = match of {
                Measured::Canvas(canvas) if canvas.size().is_none() || painted(canvas).any(has_time) => {
                    filling(canvas).and_then(duration_of).map(|duration| Fix::guess(Edit::replace(json!(duration))))
                }
                _ => removal,
            };
            let message = format!("`duration` is {duration}, which is not a positive, finite number");
            let help = "write the real length in seconds, or leave it out";
            self.report_with(Rule::InvalidDuration, &at.key("duration"), message, help, fix);
        }
    }
}

/// A guess that is made of these edits.
pub(super) fn all_of(edits: impl IntoIterator<Item = Edit>) -> Option<Fix> {
    let mut edits = edits.into_iter();
    let first = Fix::guess(edits.next()?);
    Some(edits.fold(first, Fix::and))
}

#[inline]
pub(super) fn has_space(content: &Content) -> bool {
    matches!(content.kind, Some(ContentType::Image | ContentType::Video))
        || content.width.is_some_and(Dimension::is_valid)
}

#[inline]
pub(super) fn has_time(content: &Content) -> bool {
    matches!(content.kind, Some(ContentType::Sound | ContentType::Video)) || duration_of(content).is_some()
}

pub(super) fn size_of(content: &Content) -> Option<Size> {
    content.size().or_else(|| content.image_services().find_map(ImageService::size))
}

#[inline]
pub(super) fn duration_of(content: &Content) -> Option<Number> {
    content.duration.filter(|duration| duration.positive().is_some())
}

/// The content that the first painting puts on all of a Canvas.
pub(super) fn filling(canvas: &Canvas) -> Option<&Content> {
    let painting = canvas.paintings().next()?;
    let is_whole = |target: &Resource| target.id().is_some_and(|id| id.fragment().is_none_or(str::is_empty));
    let body = painting.body.first().filter(|_| painting.target.iter().all(is_whole))?;
    default_path(body).find(|step| !matches!(step, Resource::Choice(_)))?.as_content()
}

fn painted(canvas: &Canvas) -> impl Iterator<Item = &Content> {
    let bodies = canvas.paintings().flat_map(|painting| &painting.body);
    bodies.flat_map(shown).filter_map(|shown| shown.resource.as_content())
}

fn is_only_heard(canvas: &Canvas) -> bool {
    canvas.duration.is_some() && painted(canvas).next().is_some() && !painted(canvas).any(has_space)
}
