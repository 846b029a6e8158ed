//! Canvases.

use super::ids::IdRequirement;
use super::label::{LabelRequirement, described};
use super::{Checker, ResourceRef, is_source, lacks};
use crate::finding::{Rule, quoted};
use crate::resource::Canvas;
use crate::schema::Kind;
use crate::visit::{self, Cursor, Role};

impl<'a> Checker<'a> {
    pub(super) fn canvas(&mut self, canvas: &'a Canvas, at: &Cursor<'_>) {
        let is_described = match at.role() {
            Role::Top | Role::Item => true,
            Role::Painted | Role::Body | Role::Placeholder | Role::Accompanying => !canvas.items.is_absent(),
            _ => false,
        };
        // The Canvases of the top Manifest stand once each. Any other may be described again.
        let is_listed = matches!(at.role(), Role::Top | Role::Item) && at.depth() <= 2;
        let (described, extensions) = (&described!(Canvas, canvas), &canvas.extensions);
        // A Canvas that has an id keeps it, since Annotations and Ranges name it.
        let likely = |checker: &Self| {
            let is_nameless = is_described && canvas.id.as_str().trim().is_empty();
            is_nameless.then(|| targeted_id(canvas).or_else(|| checker.mint(Kind::Canvas, at))).flatten()
        };
        let uri = self.own_id(described, IdRequirement::Http, at, &likely);
        if is_described {
            if uri.is_some_and(|uri| uri.has_fragment) {
                let message = format_args!("the Canvas id {} has a fragment", quoted(canvas.id.as_str()));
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
        self.shared(described, requirement, at);
        self.canvas_dimensions(canvas, is_described, at);
        self.navigation(&canvas.navigation, at);
        match at.role() {
            Role::Placeholder | Role::Accompanying => self.side_canvas(canvas, at),
            Role::RangeItem | Role::Start if !is_source(at) => self.listed_canvas(canvas, at),
            _ => {}
        }
        let outer_parts = self.host_parts.take();
        self.inside(ResourceRef::Canvas(canvas), |checker| visit::visit_canvas(checker, canvas, at));
        self.host_parts = outer_parts;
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
