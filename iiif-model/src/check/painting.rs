//! What is painted, held against its Canvas.

use super::Checker;
use super::dimensions::{declaring, duration_of, filling, has_space, has_time, lacks_time, missing_from, size_of};
use crate::finding::{Edit, Fix, Printable, Rule, quoted};
use crate::image::ImageUrl;
use crate::resource::selector::Selector;
use crate::resource::{Annotation, Canvas, Content, Resource};
use crate::schema::Kind;
use crate::service::ImageService;
use crate::value::{ContentType, Id, MediaType, Size};
use crate::visit::{self, Cursor, Role};
use serde_json::json;

/// Where a body is painted, and what the Choices and SpecificResources around it make of it.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    canvas: &'a Canvas,
    annotation: &'a Annotation,
    /// The body covers the whole Canvas, as it is.
    fills: bool,
    /// More than its sound is taken.
    is_seen: bool,
    is_option: bool,
    is_source: bool,
}

impl<'a> Frame<'a> {
    pub fn new(canvas: &'a Canvas, annotation: &'a Annotation, fills: bool) -> Self {
        Self { canvas, annotation, fills, is_seen: true, is_option: false, is_source: false }
    }
}

impl<'a> Checker<'a> {
    /// Checks a painted body, and goes on into it.
    pub(super) fn painted(&mut self, body: &'a Resource, frame: Frame<'a>, at: &Cursor<'_>) {
        let canvas = frame.canvas;
        let fills = frame.fills && !(frame.is_option && at.position() > Some(0));
        match body {
            Resource::Content(content) => {
                self.painted_dimensions(content, frame.is_seen, canvas, at);
                if fills && matches!(content.kind, Some(ContentType::Image | ContentType::Video)) {
                    self.shape(content, canvas, at);
                }
                if is_captions(content) {
                    let help = "give them an Annotation of their own, with the motivation \"supplementing\", in the Canvas's `annotations`";
                    let message = "these captions are painted, so viewers do not offer them";
                    self.report(Rule::PaintedCaptions, at, message, help);
                }
                if !content.id.is_missing() && !frame.is_source {
                    self.borrowed_id(&content.id, frame, at);
                }
            }
            Resource::Id(id) if !id.is_missing() && !frame.is_source => {
                let message = "the painted content is a bare URI, which does not say how to show it";
                let fix = MediaType::from_address(id.as_str()).and_then(|format| {
                    let object = json!({"id": null, "type": format.content_type()?, "format": format});
                    Some(Fix::guess(Edit::wrap(object, "/id")))
                });
                let help = "write an object with `id`, `type` and `format`";
                self.report_with(Rule::WrongValueType, at, message, help, fix);
            }
            Resource::Canvas(inner) if !frame.is_source => {
                let inner = self.canvases.find(&inner.id).filter(|_| inner.id.fragment().is_none()).unwrap_or(inner);
                if let Some(missing) = missing_from(canvas, inner.width.is_some(), inner.duration.is_some()) {
                    self.report_not_on_canvas("Canvas", missing, None, at);
                }
            }
            Resource::Choice(_) => self.frame = Some(Frame { fills, is_option: true, ..frame }),
            Resource::Specific(part) => {
                let takes_still = part.selector.iter().any(|selector| matches!(selector, Selector::Point(_)));
                let takes_sound = part.selector.iter().any(|selector| matches!(selector, Selector::AudioContent(_)));
                let is_seen = frame.is_seen && !takes_sound;
                self.frame = (!takes_still).then_some(Frame { fills: false, is_seen, is_source: true, ..frame });
            }
            _ => {}
        }
        if !matches!(body, Resource::Id(_)) {
            visit::visit_resource(self, body, at);
        }
        self.frame = Some(frame);
    }

    /// A file's id is its address, so it is the Annotation that gets another. Ranges and targets name a Canvas.
    fn borrowed_id(&mut self, id: &Id, frame: Frame<'a>, at: &Cursor<'_>) {
        if *id == frame.canvas.id {
            self.report_duplicate(id, "content", "Canvas", None, at);
        }
        if *id == frame.annotation.id {
            let annotation = std::iter::successors(Some(at), |at| at.parent()).find(|at| at.role() != Role::Painted);
            let minted = annotation.and_then(|at| Some((self.mint(Kind::Annotation, at)?, at.key("id").pointer())));
            let fix = minted.map(|(id, pointer)| Fix::guess(Edit::replace(id).at(pointer)));
            let message = format_args!("{} is already the id of an Annotation", quoted(id.as_str()));
            self.report_with(Rule::DuplicateId, &at.key("id"), message, "give the Annotation an id of its own", fix);
        }
    }

    fn painted_dimensions(&mut self, content: &Content, is_seen: bool, canvas: &Canvas, at: &Cursor<'_>) {
        let Some(missing) = missing_from(canvas, is_seen && has_space(content), has_time(content)) else { return };
        let fills = filling(canvas).is_some_and(|first| std::ptr::eq(first, content));
        let fix = canvas_pointer(at).filter(|_| fills).and_then(|pointer| {
            let edits = if lacks_time(canvas) {
                vec![Edit::insert("duration", json!(duration_of(content)?))]
            } else {
                declaring(size_of(content)?)
            };
            Fix::of_all(false, edits.into_iter().map(|edit| edit.at(&pointer)).collect())
        });
        self.report_not_on_canvas(content.kind.as_ref().map_or("content", ContentType::as_str), missing, fix, at);
    }

    fn report_not_on_canvas(&mut self, kind: &str, missing: &str, fix: Option<Fix>, at: &Cursor<'_>) {
        let message = format_args!("this {} is painted on a Canvas that has no {missing}", Printable(kind));
        let help = format_args!("give the Canvas its {missing}, or link the content in `rendering`");
        self.report_with(Rule::DimensionNotOnCanvas, at, message, help, fix);
    }

    fn shape(&mut self, image: &Content, canvas: &Canvas, at: &Cursor<'_>) {
        let Some(frame) = canvas.size() else { return };
        // Viewers draw from the service, so its size counts where the id asks for all of the image.
        let served = image.image_services().find_map(ImageService::size).filter(|size| {
            *size != frame && ImageUrl::parse(image.id.as_str()).is_some_and(|url| url.request.is_whole_image())
        });

        if let Some(own) = [image.size(), served].into_iter().flatten().find(|own| !is_same_shape(*own, frame)) {
            let kind = if image.is_image() { "image" } else { "video" };
            let message = format_args!(
                "this {own} {kind} fills a {frame} Canvas of another shape, so it is stretched or its Annotations are misplaced"
            );
            let help = format_args!("make the Canvas {own}, or paint the {kind} on a region of it");
            self.report(Rule::CanvasShapeMismatch, at, message, help);
        }
    }
}

/// Whether it is a file of captions or subtitles, by its format or its name.
pub(super) fn is_captions(content: &Content) -> bool {
    let formats = || content.format.clone().into_iter().chain(MediaType::from_address(content.id.as_str()));
    !has_space(content) && formats().any(|format| format.is_captions())
}

/// The pointer of the Canvas that a body is painted on, unless the page is published by itself.
fn canvas_pointer(body: &Cursor<'_>) -> Option<String> {
    let mut steps = std::iter::successors(Some(body), |step| step.parent());
    let page = steps.find(|step| step.role() == Role::Painting)?;
    Some(page.parent()?.parent()?.pointer())
}

fn is_same_shape(one: Size, other: Size) -> bool {
    // The smaller of the two may be a rounded copy of the larger.
    let (small, large) = if one.area() < other.area() { (one, other) } else { (other, one) };
    let is_near = |a: u32, b: u32| f64::from(a.abs_diff(b)) <= (f64::from(a) * 0.03).max(1.0);
    one == other
        || is_near(small.height, large.scaled_to_width(small.width).height)
        || is_near(small.width, large.scaled_to_height(small.height).width)
}
