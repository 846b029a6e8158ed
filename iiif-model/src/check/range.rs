//! Ranges and `start`: the references to Canvases and their parts.

use super::annotation::Host;
use super::content::Role;
use super::shared::shared;
use super::text::Need;
use super::{Checker, Path, Subject, lacks};
use crate::finding::Rule;
use crate::json::quoted;
use crate::resource::{Canvas, Range, RangeItem, Resource, SpecificResource, Start};
use crate::value::{Behavior, Id};

/// What a Range passes down to the Ranges inside it.
#[derive(Clone, Copy)]
pub(super) struct Parent {
    navigates_by_thumbnail: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn range(&mut self, range: &'a Range, parent: Option<Parent>, at: &Path<'_>) {
        if !self.enter(range, at) {
            return;
        }
        let kept = &range.extensions;
        let is_reference = range.items.is_absent() && at.depth() > 0;
        self.context(range.context.as_ref(), at);
        self.own_id_of_any_scheme(&range.id, "Range", kept, at);
        if is_reference {
            self.refer(Subject::Range(range), at)
        } else {
            self.define(Subject::Range(range), true, at)
        }
        self.label(&range.label, if is_reference { Need::Optional } else { Need::Recommended }, "Range", kept, at);
        self.shared(shared!(range), "Range", at);
        self.navigation(&range.navigation, at);
        self.optional_term(range.viewing_direction.as_ref(), "viewingDirection", at);
        self.start(range.start.as_ref(), at);
        if let Some(supplementary) = &range.supplementary {
            self.annotation_collection(supplementary, &at.key("supplementary"));
        }
        if let Some(parent) = parent {
            self.inner_range(range, parent, is_reference, at);
        } else if at.property() == "structures"
            && lacks(!is_reference, kept, "items")
            && range.id.without_fragment() == self.top_id
            && self.ranges.resolve(range).is_some_and(|found| found.items.is_absent())
        {
            let message = "this Range has no `items`, and fetching its id gives only this Manifest";
            self.report(Rule::RangeNotFound, at, message, "list its Canvases in `items`, or remove the Range");
        }

        let items = at.key("items");
        if !is_reference && lacks(!range.items.is_empty(), kept, "items") {
            let help = "list a Canvas or a Range in `items`, or remove the Range";
            self.report(
                Rule::EmptyRange,
                if range.items.is_absent() { at } else { &items },
                "this Range has no items",
                help,
            );
        }
        let parent = Parent { navigates_by_thumbnail: range.common.behavior.contains(&Behavior::ThumbnailNav) };
        for (position, item) in range.items.iter().enumerate() {
            let at = items.index(position);
            match item {
                RangeItem::Range(inner) => self.range(inner, Some(parent), &at),
                RangeItem::Canvas(canvas) => self.listed_canvas(canvas, &at),
                RangeItem::Specific(part) => {
                    if lacks(!part.id.is_missing(), &part.extensions, "id") {
                        self.report(Rule::PartWithoutId, &at, "this SpecificResource has no `id`", "give it one");
                    }
                    self.listed_part(part, &at);
                }
            }
        }
        self.commentary(&range.annotations, &Host::new(Subject::Range(range)), at);
    }

    fn inner_range(&mut self, range: &'a Range, parent: Parent, is_reference: bool, at: &Path<'_>) {
        if self.ranges.is_circular(range) {
            let message = format!("the Range {} contains itself", quoted(range.id.as_str()));
            self.report(
                Rule::CircularReference,
                at,
                message,
                "remove this item, or write the id of the Range that is meant",
            );
        } else if is_reference {
            self.range_reference(range, at);
        }
        if let Some(position) = range.common.behavior.iter().position(|behavior| *behavior == Behavior::Sequence) {
            let message = "a Range with the behavior \"sequence\" is inside another Range";
            self.report(
                Rule::BehaviorNotAllowed,
                &at.key("behavior").index(position),
                message,
                "list it directly in `structures`",
            );
        }
        if parent.navigates_by_thumbnail
            && !is_reference
            && !range.common.behavior.contains(&Behavior::NoNav)
            && lacks(!range.thumbnail.is_empty(), &range.extensions, "thumbnail")
        {
            let message = "this Range is inside a \"thumbnail-nav\" Range, and has no thumbnail";
            self.report(
                Rule::ThumbnailNavWithoutThumbnail,
                at,
                message,
                "add the `thumbnail` that readers navigate by",
            );
        }
    }

    fn range_reference(&mut self, reference: &'a Range, at: &Path<'_>) {
        match self.ranges.resolve(reference) {
            Some(_)
                if self.ranges.leads_to_sequence(reference)
                    && !reference.common.behavior.contains(&Behavior::Sequence) =>
            {
                let message = "a Range with the behavior \"sequence\" is referred to from inside another Range";
                self.report(Rule::BehaviorNotAllowed, at, message, "list it only in `structures`");
            }
            None if self.manifest.is_some()
                && self.ranges.is_complete
                && reference.common.part_of.is_empty()
                && !self.is_defined(&reference.id) =>
            {
                let message = "this Range has no `items`, and the Manifest describes no Range with its id";
                self.report(
                    Rule::RangeNotFound,
                    at,
                    message,
                    "list its Canvases in `items`, or name its Manifest in `partOf`",
                );
            }
            _ => {}
        }
    }

    pub(super) fn start(&mut self, start: Option<&'a Start>, at: &Path<'_>) {
        let at = &at.key("start");
        match start {
            Some(Start::Canvas(canvas)) => self.listed_canvas(canvas, at),
            Some(Start::Specific(part)) => {
                if lacks(!part.id.is_missing(), &part.extensions, "id") {
                    self.report(
                        Rule::MissingId,
                        at,
                        "this SpecificResource has no `id`",
                        "add an `id`: `start` must have one",
                    );
                }
                self.require(!part.selector.is_empty(), "selector", "SpecificResource", &part.extensions, at);
                self.listed_part(part, at);
            }
            None => {}
        }
    }

    fn listed_canvas(&mut self, reference: &'a Canvas, at: &Path<'_>) {
        self.canvas_reference(reference, at);
        if !reference.form.untyped {
            let canvas = self.expect_canvas(&reference.id, !reference.common.part_of.is_empty(), &at.key("id"));
            self.fragment_of(&reference.id, canvas, &at.key("id"));
        }
    }

    fn listed_part(&mut self, part: &'a SpecificResource, at: &Path<'_>) {
        self.specific(part, Role::Mention, at);
        let source = at.key("source");
        let canvas = match &part.source {
            Some(Resource::Id(id)) => self.expect_canvas(id, false, &source),
            Some(Resource::Canvas(canvas)) => {
                self.expect_canvas(&canvas.id, !canvas.common.part_of.is_empty(), &source.key("id"))
            }
            Some(_) => {
                return self.report(
                    Rule::WrongType,
                    &source,
                    "the source of this part is not a Canvas",
                    "name the Canvas that it is a part of",
                );
            }
            None => None,
        };
        self.selection(part, canvas, at);
    }

    fn expect_canvas(&mut self, id: &Id, is_external: bool, at: &Path<'_>) -> Option<&'a Canvas> {
        let canvas = self.find_canvas(id);
        if canvas.is_none() && !is_external && !id.is_missing() && self.knows_all_canvases() {
            let message = format!("the Manifest has no Canvas {}, so this link is dead", quoted(id.without_fragment()));
            self.report(
                Rule::CanvasNotFound,
                at,
                message,
                "write the id of a Canvas in `items`, or name its Manifest in `partOf`",
            );
        }
        canvas
    }
}
