//! Ranges and `start`: the references to Canvases and their parts.

use super::label::{LabelRequirement, described};
use super::selection::Extent;
use super::{Checker, ResourceRef, is_source, lacks};
use crate::finding::{Edit, Fix, Rule, quoted};
use crate::resource::{Canvas, Range, Resource, SpecificResource};
use crate::schema::Kind;
use crate::value::{Behavior, Id};
use crate::visit::{self, Cursor, Role};
use serde_json::json;

impl<'a> Checker<'a> {
    pub(super) fn range(&mut self, range: &'a Range, at: &Cursor<'_>) {
        let (described, extensions) = (&described!(Range, range), &range.extensions);
        let is_reference = range.items.is_absent() && at.depth() > 0;
        let minted = |checker: &Self| checker.mint(Kind::Range, at).filter(|_| !is_reference);
        self.own_id_of_any_scheme(described, at, &minted);
        if is_reference {
            self.refer(ResourceRef::Range(range), at)
        } else {
            self.define(ResourceRef::Range(range), true, at)
        }
        let requirement = if is_reference { LabelRequirement::Optional } else { LabelRequirement::Recommended };
        self.shared(described, requirement, at);
        self.navigation(&range.navigation, at);
        self.optional_term(range.viewing_direction.as_ref(), "viewingDirection", at);
        if at.role() == Role::RangeItem && !is_source(at) {
            self.inner_range(range, is_reference, at);
        } else if at.role() == Role::Structure
            && lacks(!is_reference, extensions, "items")
            && range.id.without_fragment() == self.top_id
            && self.ranges.resolve(range).is_some_and(|found| found.items.is_absent())
        {
            let message = "this Range has no `items`, and fetching its id gives only this Manifest";
            self.report(Rule::RangeNotFound, at, message, "list its Canvases in `items`, or remove the Range");
        }

        let items = at.key("items");
        if !is_reference && lacks(!range.items.is_empty(), extensions, "items") {
            let help = "list a Canvas or a Range in `items`, or remove the Range";
            let at = if range.items.is_absent() { at } else { &items };
            self.report(Rule::EmptyRange, at, "this Range has no items", help);
        }
        let by_thumbnail = range.common.behavior.contains(&Behavior::ThumbnailNav);
        let outer = std::mem::replace(&mut self.navigates_by_thumbnail, by_thumbnail);
        self.inside(ResourceRef::Range(range), |checker| visit::visit_range(checker, range, at));
        self.navigates_by_thumbnail = outer;
    }

    fn inner_range(&mut self, range: &'a Range, is_reference: bool, at: &Cursor<'_>) {
        if self.ranges.is_circular(range) {
            let message = format_args!("the Range {} contains itself", quoted(range.id.as_str()));
            let help = "remove this item, or write the id of the Range that is meant";
            self.report(Rule::CircularReference, at, message, help);
        } else if is_reference {
            self.range_reference(range, at);
        }
        if let Some(position) = range.common.behavior.iter().position(|behavior| *behavior == Behavior::Sequence) {
            let message = "a Range with the behavior \"sequence\" is inside another Range";
            let help = "list it directly in `structures`";
            self.report(Rule::BehaviorNotAllowed, &at.key("behavior").index(position), message, help);
        }
        let needs_thumbnail = |range: &Range| {
            !range.common.behavior.contains(&Behavior::NoNav)
                && lacks(!range.thumbnail.is_empty(), &range.extensions, "thumbnail")
        };
        if self.navigates_by_thumbnail
            && needs_thumbnail(range)
            && self.ranges.resolve(range).is_some_and(|found| !found.items.is_absent() && needs_thumbnail(found))
        {
            let message = "this Range is inside a \"thumbnail-nav\" Range, and has no thumbnail";
            let help = "add the `thumbnail` that readers navigate by";
            self.report(Rule::ThumbnailNavWithoutThumbnail, at, message, help);
        }
    }

    fn range_reference(&mut self, reference: &'a Range, at: &Cursor<'_>) {
        let is_found = self.ranges.resolve(reference).is_some();
        let should_be_here = self.canvases.manifest.is_some() && reference.common.part_of.is_empty();
        let says_sequence = reference.common.behavior.contains(&Behavior::Sequence);
        if is_found && self.ranges.leads_to_sequence(reference) && !says_sequence {
            let message = "a Range with the behavior \"sequence\" is referred to from inside another Range";
            self.report(Rule::BehaviorNotAllowed, at, message, "list it only in `structures`");
        } else if !is_found && should_be_here && self.ranges.is_complete && !self.is_defined(&reference.id) {
            let message = "this Range has no `items`, and the Manifest describes no Range with its id";
            let help = "list its Canvases in `items`, or name its Manifest in `partOf`";
            self.report(Rule::RangeNotFound, at, message, help);
        }
    }

    /// A Canvas in a Range, or as a `start`.
    pub(super) fn listed_canvas(&mut self, reference: &Canvas, at: &Cursor<'_>) {
        let canvas = self.expect_canvas(&reference.id, !reference.common.part_of.is_empty(), &at.key("id"));
        self.fragment_of(&reference.id, canvas.map(Extent::of), &at.key("id"));
    }

    /// A part of a Canvas in a Range, or as a `start`.
    pub(super) fn listed_part(&mut self, part: &SpecificResource, at: &Cursor<'_>) {
        let lacks_id = lacks(!part.id.is_missing(), &part.extensions, "id");
        let minted = |checker: &Self| Some(Fix::guess(Edit::insert("id", checker.mint(Kind::SpecificResource, at)?)));
        if at.role() == Role::Start {
            let lacks_selector = lacks(!part.selector.is_empty(), &part.extensions, "selector");
            if lacks_id {
                let (message, fix) = ("this SpecificResource has no `id`", minted(self).filter(|_| !lacks_selector));
                self.report_with(Rule::MissingId, at, message, "add an `id`: `start` must have one", fix);
            }
            if lacks_selector {
                let is_bare = part.extensions.is_empty() && part.label.is_absent() && part.common.allocated().is_none();
                let whole = part.source.as_ref().and_then(Resource::id).filter(|_| is_bare);
                let fix = whole.map(|id| Fix::guess(Edit::replace(json!({"id": id, "type": "Canvas"}))));
                let help = "add its `selector`, or name the Canvas itself in `start`";
                self.report_with(Rule::MissingProperty, at, "this SpecificResource has no `selector`", help, fix);
            }
        } else if lacks_id && self.wants_advice {
            let message = "this SpecificResource has no `id`";
            self.report_fix_or(Rule::PartWithoutId, at, message, minted(self), "give it one");
        }
        let source = at.key("source");
        let canvas = match &part.source {
            Some(Resource::Id(id)) => self.expect_canvas(id, false, &source),
            Some(Resource::Canvas(canvas)) => {
                self.expect_canvas(&canvas.id, !canvas.common.part_of.is_empty(), &source.key("id"))
            }
            Some(_) => {
                let message = "the source of this part is not a Canvas";
                return self.report(Rule::WrongType, &source, message, "name the Canvas that it is a part of");
            }
            None => None,
        };
        self.selection(part, canvas, at);
    }

    fn expect_canvas(&mut self, id: &Id, is_external: bool, at: &Cursor<'_>) -> Option<&'a Canvas> {
        let canvas = self.canvases.find(id);
        if canvas.is_none() && !is_external && !id.is_missing() && self.canvases.is_complete() {
            let message = format!("the Manifest has no Canvas {}, so this link is dead", quoted(id.without_fragment()));
            let fragment = &id.as_str()[id.without_fragment().len()..];
            let similar = self.canvases.find_similar(id);
            let fix = similar.map(|canvas| Fix::guess(Edit::replace(format!("{}{fragment}", canvas.id))));
            let help = "write the id of a Canvas in `items`, or name its Manifest in `partOf`";
            self.report_fix_or(Rule::CanvasNotFound, at, message, fix, help);
        }
        canvas
    }
}
