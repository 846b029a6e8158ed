//! What is painted, held against its Canvas.

use super::Checker;
use super::canvas::{lacks_space, lacks_time};
use crate::finding::Rule;
use crate::image::ImageUrl;
use crate::resource::selector::Selector;
use crate::resource::{Annotation, Canvas, Content, Resource};
use crate::service::ImageService;
use crate::value::{ContentType, Size};
use crate::visit::{self, Cursor};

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
    #[inline]
    pub fn new(canvas: &'a Canvas, annotation: &'a Annotation, fills: bool) -> Self {
        Self { canvas, annotation, fills, is_seen: true, is_option: false, is_source: false }
    }
}

impl<'a> Checker<'a> {
    /// Checks a painted body, and goes on into it.
    #[inline]
    pub(super) fn painted(&mut self, body: &'a Resource, frame: Frame<'a>, at: &Cursor<'_>) {
        let Frame { canvas, annotation, .. } = frame;
        let fills = frame.fills && !(frame.is_option && at.position() > Some(0));
        match body {
            Resource::Content(content) => {
                self.painted_dimensions(content, frame.is_seen, canvas, at);
                if fills && content.is_image() {
                    self.shape(content, canvas, at);
                }
                for (id, owner) in [(&canvas.id, "Canvas"), (&annotation.id, "Annotation")] {
                    if content.id == *id && !id.is_missing() && !frame.is_source {
                        self.report_duplicate(id, "content", owner, at);
                    }
                }
            }
            Resource::Id(id) if !id.is_missing() && !frame.is_source => {
                let message = "the painted content is a bare URI, which does not say how to show it";
                self.report(Rule::WrongValueType, at, message, "write an object with `id`, `type` and `format`");
            }
            Resource::Canvas(inner) if !frame.is_source => {
                self.painted_extent("Canvas", inner.width.is_some(), inner.duration.is_some(), canvas, at);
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
        visit::visit_resource(self, body, at);
        self.frame = Some(frame);
    }

    #[inline]
    fn painted_dimensions(&mut self, content: &Content, is_seen: bool, canvas: &Canvas, at: &Cursor<'_>) {
        let has_space = is_seen
            && (matches!(content.kind, Some(ContentType::Image | ContentType::Video)) || content.width.is_some());
        let has_time =
            matches!(content.kind, Some(ContentType::Sound | ContentType::Video)) || content.duration.is_some();
        self.painted_extent(
            content.kind.as_ref().map_or("content", ContentType::as_str),
            has_space,
            has_time,
            canvas,
            at,
        );
    }

    #[inline]
    fn painted_extent(&mut self, kind: &str, has_space: bool, has_time: bool, canvas: &Canvas, at: &Cursor<'_>) {
        let missing = match (lacks_space(canvas), lacks_time(canvas)) {
            (true, false) if has_space => "`width` and `height`",
            (false, true) if has_time => "`duration`",
            _ => return,
        };

        let message = format!("this {} is painted on a Canvas that has no {missing}", crate::json::Printable(kind));
        self.report(
            Rule::DimensionNotOnCanvas,
            at,
            message,
            format_args!("give the Canvas its {missing}, or link the content in `rendering`"),
        );
    }

    #[inline]
    fn shape(&mut self, image: &Content, canvas: &Canvas, at: &Cursor<'_>) {
        let Some(frame) = canvas.size() else { return };
        // Viewers draw from the service, so its size counts where the id asks for all of the image.
        let served = image.image_services().find_map(ImageService::size).filter(|size| {
            *size != frame && ImageUrl::parse(image.id.as_str()).is_some_and(|url| url.request.is_whole_image())
        });

        if let Some(own) = [image.size(), served].into_iter().flatten().find(|own| !is_same_shape(*own, frame)) {
            let message = format!(
                "this {own} image fills a {frame} Canvas of another shape, so it is stretched or its Annotations are misplaced"
            );
            self.report(
                Rule::CanvasShapeMismatch,
                at,
                message,
                format_args!("make the Canvas {own}, or paint the image on a region of it"),
            );
        }
    }
}

#[inline]
fn is_same_shape(one: Size, other: Size) -> bool {
    // The smaller of the two may be a rounded copy of the larger.
    let (small, large) = if one.area() < other.area() { (one, other) } else { (other, one) };
    let is_near = |a: u32, b: u32| f64::from(a.abs_diff(b)) <= (f64::from(a) * 0.03).max(1.0);
    one == other
        || is_near(small.height, large.scaled_to_width(small.width).height)
        || is_near(small.width, large.scaled_to_height(small.height).width)
}
