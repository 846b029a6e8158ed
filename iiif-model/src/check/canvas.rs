//! Canvases.

use super::ids::IdRequirement;
use super::range::is_source;
use super::text::LabelRequirement;
use super::{Checker, ResourceRef, lacks};
use crate::finding::Rule;
use crate::json::quoted;
use crate::resource::Canvas;
use crate::value::{Dimension, Number};
use crate::visit::{self, Cursor, Role};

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
    pub(super) fn canvas(&mut self, canvas: &'a Canvas, at: &Cursor<'_>) {
        let is_described = match at.role() {
            Role::Top | Role::Item => true,
            Role::Painted | Role::Body | Role::Placeholder | Role::Accompanying => !canvas.items.is_absent(),
            _ => false,
        };
        // The Canvases of the top Manifest stand once each. Any other may be described again.
        let is_listed = matches!(at.role(), Role::Top | Role::Item) && at.depth() <= 2;
        let extensions = &canvas.extensions;
        let uri = self.own_id(&canvas.id, IdRequirement::Http, "Canvas", extensions, at);
        if is_described {
            if uri.is_some_and(|uri| uri.has_fragment) {
                let message = format!("the Canvas id {} has a fragment", quoted(canvas.id.as_str()));
                let help = "put that part in the path: a fragment selects a region or time of a Canvas";
                self.report(Rule::CanvasIdFragment, &at.key("id"), message, help);
            }
            self.define(ResourceRef::Canvas(canvas), !is_listed, at);
            self.behavior_effects(&canvas.common.behavior, std::slice::from_ref(canvas), at);
            if self.wants_advice && lacks(!canvas.items.is_absent(), extensions, "items") {
                let help = "paint something on it, unless it stands for a missing page";
                self.report(Rule::EmptyList, at, "this Canvas has no `items`", help);
            }
        }
        let requirement = if is_listed { LabelRequirement::Recommended } else { LabelRequirement::Optional };
        self.label(&canvas.label, requirement, "Canvas", extensions, at);
        self.dimensions(canvas.width, canvas.height, canvas.duration, at);
        self.extent(canvas, is_described, at);
        self.shared(canvas, &canvas.common, &canvas.thumbnail, at);
        self.navigation(&canvas.navigation, at);
        match at.role() {
            Role::Placeholder | Role::Accompanying => self.side_canvas(canvas, at),
            Role::RangeItem | Role::Start if !is_source(at) => self.listed_canvas(canvas, at),
            _ => {}
        }
        self.inside(ResourceRef::Canvas(canvas), |checker| visit::visit_canvas(checker, canvas, at));
        if is_described && canvas.thumbnail.is_empty() {
            self.composite_without_thumbnail(canvas, at);
        }
        if is_listed && self.canvases.manifest.is_some_and(|manifest| manifest.items.len() > 1) {
            self.canvas_in_strip(canvas, at);
        }
    }

    #[inline]
    fn extent(&mut self, canvas: &Canvas, is_described: bool, at: &Cursor<'_>) {
        let lacks_side = |side: Option<Dimension>, key| lacks(side.is_some(), &canvas.extensions, key);
        let (has, missing) = match (lacks_side(canvas.width, "width"), lacks_side(canvas.height, "height")) {
            (true, true) if is_described && lacks_time(canvas) => {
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
        at: &Cursor<'_>,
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
        at: &Cursor<'_>,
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
}
