//! Canvases, and what is painted on them.

use super::annotation::Host;
use super::ids::Use;
use super::shared::shared;
use super::text::Need;
use super::{Checker, Path, Subject, lacks};
use crate::finding::Rule;
use crate::image::ImageUrl;
use crate::json::quoted;
use crate::resource::selector::Selector;
use crate::resource::{Canvas, Content, Resource};
use crate::service::ImageService;
use crate::value::{ContentType, Dimension, Number, Size};

/// Whether the Canvas is known to have no width and height.
pub(super) fn lacks_space(canvas: &Canvas) -> bool {
    lacks(canvas.width.is_some(), &canvas.extensions, "width")
        && lacks(canvas.height.is_some(), &canvas.extensions, "height")
}

/// Whether the Canvas is known to have no duration.
pub(super) fn lacks_time(canvas: &Canvas) -> bool {
    lacks(canvas.duration.is_some(), &canvas.extensions, "duration")
}

impl<'a> Checker<'a> {
    /// A Canvas that is described here. `may_repeat` if the same one may be described again.
    pub(super) fn canvas(&mut self, canvas: &'a Canvas, may_repeat: bool, at: &Path<'_>) {
        if !self.enter(canvas, at) {
            return;
        }
        let kept = &canvas.extensions;
        if self.own_id(&canvas.id, Use::Name, "Canvas", kept, at).is_some_and(|uri| uri.has_fragment) {
            let message = format!("the Canvas id {} has a fragment", quoted(canvas.id.as_str()));
            self.report(
                Rule::CanvasIdFragment,
                &at.key("id"),
                message,
                "put that part in the path: a fragment selects a region or time of a Canvas",
            );
        }
        self.define(Subject::Canvas(canvas), may_repeat, at);
        self.canvas_properties(canvas, if may_repeat { Need::Optional } else { Need::Recommended }, at);
        self.extent(canvas, at);
        self.behavior_effects(&canvas.common.behavior, std::slice::from_ref(canvas), at);

        if self.wants_advice && lacks(!canvas.items.is_absent(), kept, "items") {
            self.report(
                Rule::EmptyList,
                at,
                "this Canvas has no `items`",
                "paint something on it, unless it stands for a missing page",
            );
        }
        let host = Host::painting_on(canvas);
        self.each(&canvas.items, &at.key("items"), |checker, page, at| checker.page(page, Some(&host), at));
        if !canvas.annotations.is_absent() {
            self.commentary(&canvas.annotations, &Host::new(Subject::Canvas(canvas)), at);
        }
        if canvas.thumbnail.is_empty() {
            self.composite_without_thumbnail(canvas, at);
        }
    }

    /// A Canvas in a place where it may be described or only named.
    pub(super) fn canvas_or_reference(&mut self, canvas: &'a Canvas, at: &Path<'_>) {
        if canvas.items.is_absent() { self.canvas_reference(canvas, at) } else { self.canvas(canvas, true, at) }
    }

    pub(super) fn canvas_reference(&mut self, canvas: &'a Canvas, at: &Path<'_>) {
        if self.enter(canvas, at) {
            self.own_id(&canvas.id, Use::Name, "Canvas", &canvas.extensions, at);
            self.canvas_properties(canvas, Need::Optional, at);
        }
    }

    #[inline]
    fn canvas_properties(&mut self, canvas: &'a Canvas, need: Need, at: &Path<'_>) {
        self.context(canvas.context.as_ref(), at);
        self.label(&canvas.label, need, "Canvas", &canvas.extensions, at);
        self.dimensions(canvas.width, canvas.height, canvas.duration, at);
        self.shared_beside(shared!(canvas), "Canvas", Some(canvas), at);
        self.navigation(&canvas.navigation, at);
    }

    #[inline]
    fn extent(&mut self, canvas: &Canvas, at: &Path<'_>) {
        let lacks_side = |side: Option<Dimension>, key| lacks(side.is_some(), &canvas.extensions, key);
        let (has, missing) = match (lacks_side(canvas.width, "width"), lacks_side(canvas.height, "height")) {
            (true, true) if lacks_time(canvas) => {
                let help = "give it a `width` and a `height`, or a `duration`, or all three";
                return self.report(
                    Rule::CanvasWithoutExtent,
                    at,
                    "this Canvas has neither a size nor a duration",
                    help,
                );
            }
            (false, true) => ("width", "height"),
            (true, false) => ("height", "width"),
            _ => return,
        };
        self.report(
            Rule::CanvasPartialSize,
            at,
            format_args!("this Canvas has a `{has}` but no `{missing}`"),
            format_args!("add its `{missing}`"),
        );
    }

    #[inline]
    pub(super) fn dimensions(
        &mut self,
        width: Option<Dimension>,
        height: Option<Dimension>,
        duration: Option<Number>,
        at: &Path<'_>,
    ) {
        if !(width.is_none_or(Dimension::is_valid) && height.is_none_or(Dimension::is_valid) && duration.is_none()) {
            self.unusual_dimensions(width, height, duration, at);
        }
    }

    fn unusual_dimensions(
        &mut self,
        width: Option<Dimension>,
        height: Option<Dimension>,
        duration: Option<Number>,
        at: &Path<'_>,
    ) {
        for (key, side) in [("width", width), ("height", height)] {
            if let Some(side) = side.filter(|side| !side.is_valid()) {
                let message = format!("`{key}` is {side}, which is not a positive integer");
                self.report(
                    Rule::InvalidDimension,
                    &at.key(key),
                    message,
                    "write the real size as a whole number above 0",
                );
            }
        }
        if let Some(duration) = duration.filter(|duration| duration.positive().is_none()) {
            let message = format!("`duration` is {duration}, which is not a positive, finite number");
            self.report(
                Rule::InvalidDuration,
                &at.key("duration"),
                message,
                "write the real length in seconds, or leave it out",
            );
        }
    }

    /// Checks a painted body against its Canvas. `fills` if it covers the whole of it.
    #[inline]
    pub(super) fn painted(&mut self, body: &Resource, canvas: &Canvas, fills: bool, at: &Path<'_>) {
        match body {
            Resource::Content(content) => {
                self.painted_dimensions(content, true, canvas, at);
                if fills && content.is_image() {
                    self.shape(content, canvas, at);
                }
            }
            Resource::Id(id) if !id.is_missing() => {
                let message = "the painted content is a bare URI, which does not say how to show it";
                self.report(Rule::WrongValueType, at, message, "write an object with `id`, `type` and `format`");
            }
            Resource::Canvas(inner) => {
                self.painted_extent("Canvas", inner.width.is_some(), inner.duration.is_some(), canvas, at)
            }
            Resource::Choice(choice) if at.depth() < super::MAX_DEPTH => {
                for (position, option) in choice.items.iter().enumerate() {
                    self.painted(option, canvas, fills && position == 0, &at.key("items").index(position));
                }
            }
            Resource::Specific(part) => {
                let takes_still = part.selector.iter().any(|selector| matches!(selector, Selector::Point(_)));
                let takes_sound = part.selector.iter().any(|selector| matches!(selector, Selector::AudioContent(_)));
                if let Some(Resource::Content(content)) = part.source.as_ref().filter(|_| !takes_still) {
                    self.painted_dimensions(content, !takes_sound, canvas, &at.key("source"));
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn painted_dimensions(&mut self, content: &Content, is_seen: bool, canvas: &Canvas, at: &Path<'_>) {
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
    fn painted_extent(&mut self, kind: &str, has_space: bool, has_time: bool, canvas: &Canvas, at: &Path<'_>) {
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
    fn shape(&mut self, image: &Content, canvas: &Canvas, at: &Path<'_>) {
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
