//! Canvases.

use super::ids::IdRequirement;
use super::label::LabelRequirement;
use super::range::is_source;
use super::{Checker, ResourceRef, lacks};
use crate::finding::Rule;
use crate::json::quoted;
use crate::resource::Canvas;
use crate::schema::Kind;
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
        // A Canvas that has an id keeps it, since Annotations and Ranges name it.
        let likely = |checker: &Self| {
            let is_nameless = is_described && canvas.id.as_str().trim().is_empty();
            is_nameless.then(|| targeted_id(canvas).or_else(|| checker.mint(Kind::Canvas, at))).flatten()
        };
        let uri = self.own_id(&canvas.id, IdRequirement::Http, "Canvas", extensions, at, &likely);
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
        self.canvas_dimensions(canvas, is_described, at);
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
}

/// The id by which a Canvas's first painting names it.
fn targeted_id(canvas: &Canvas) -> Option<String> {
    let target = canvas.paintings().next()?.target.first()?.id()?;
    target.to_url().is_ok().then(|| target.without_fragment().to_owned())
}
