//! From a tree of Ranges to a flat list in which they name each other.

use super::describe::describe;
use super::writer::Writer;
use iiif_model::v2_terms::Class;
use iiif_model::visit::{self, Cursor, Visit};
use iiif_model::{Behavior, LanguageMap, Manifest, Range, RangeItem, Target};
use std::cell::{Cell, OnceCell};
use std::collections::HashMap;

/// The labels of a Manifest's Canvases and Ranges, which `members` repeats.
#[derive(Default)]
struct Labels<'a> {
    manifest: Option<&'a Manifest>,
    by_id: OnceCell<ById<'a>>,
    /// Most Ranges name the Canvases in order, and so need no table.
    next: Cell<usize>,
}

/// A label, and the number that stands in for it.
#[derive(Default)]
struct ById<'a>(HashMap<&'a str, (&'a LanguageMap, usize)>);

impl<'a> Visit<'a> for ById<'a> {
    fn visit_range(&mut self, range: &'a Range, at: &Cursor<'_>) {
        if !range.items.is_absent() {
            self.0.insert(range.id.as_str(), (&range.label, number(at)));
        }
        visit::visit_range(self, range, at);
    }
}

impl<'a> Labels<'a> {
    fn of(&self, id: &str) -> Option<(&'a LanguageMap, usize)> {
        let manifest = self.manifest?;
        if let Some(canvas) = manifest.items.get(self.next.get()).filter(|canvas| canvas.id == id) {
            self.next.set(self.next.get() + 1);
            return Some((&canvas.label, self.next.get()));
        }
        let collect = || {
            let canvases = manifest.items.iter().zip(1..).map(|(it, number)| (it.id.as_str(), (&it.label, number)));
            let mut by_id = ById(canvases.collect());
            manifest.structures.iter().for_each(|range| by_id.visit(range));
            by_id
        };
        self.by_id.get_or_init(collect).0.get(id).copied()
    }
}

fn number(at: &Cursor<'_>) -> usize {
    at.position().map_or(1, |position| position + 1)
}

/// A Range that no other one lists is the nearest that version 2 comes to `no-nav`.
fn is_listed(range: &Range) -> bool {
    !range.common.behavior.contains(&Behavior::NoNav)
}

/// Another order of the Canvases that is published by itself, as each further Sequence of version 2 is.
pub(super) fn is_further_sequence(range: &Range) -> bool {
    range.items.is_absent() && range.common.behavior.contains(&Behavior::Sequence)
}

impl<'a> Writer<'a> {
    pub fn further_sequence(&mut self, range: &'a Range, at: &Cursor<'_>) {
        if is_further_sequence(range) {
            self.object(|w| {
                w.identify(&range.id, Class::Sequence, &None, at);
                w.required_label(&range.label, number(at), at);
            });
            let mut rest = range.clone();
            rest.label = LanguageMap::new();
            if rest.common.behavior.len() == 1 {
                rest.common.behavior = Default::default();
            }
            self.leave_out(&rest, at);
        }
    }

    pub fn structures(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        if manifest.structures.iter().all(is_further_sequence) {
            return;
        }
        let labels = Labels { manifest: Some(manifest), ..Labels::default() };
        self.list("structures", |w| {
            // Viewers list the entries of the `top` Range. Without one, they would list every Range.
            w.object(|w| {
                w.key("@id").string(&format!("{}/range/top", manifest.id.without_fragment()));
                w.key("@type").string(Class::Range.old_type());
                w.key("label").string("Contents");
                w.key("viewingHint").string("top");
                let roots = manifest.structures.iter().filter(|range| is_listed(range) && !is_further_sequence(range));
                w.array("ranges", |w| roots.for_each(|range| w.string(range.id.as_str())));
            });
            // A Range without `items` gets an entry only if nothing else describes it.
            for with_references in [false, true] {
                w.each(&manifest.structures, &at.key("structures"), |w, range, at| {
                    if !is_further_sequence(range) {
                        w.flatten(range, with_references, &labels, at);
                    }
                });
            }
        });
    }

    fn flatten(&mut self, range: &'a Range, with_references: bool, labels: &Labels<'a>, at: &Cursor<'_>) {
        if self.is_too_deep(at) {
            return;
        }
        if range.items.is_absent() == with_references && self.written_ranges.insert(range.id.as_str()) {
            self.range(range, labels, at);
        }
        self.each(&range.items, &at.key("items"), |w, item, at| {
            if let RangeItem::Range(inner) = item {
                w.flatten(inner, with_references, labels, at);
            }
        });
    }

    /// Outside a Manifest there is no `structures`, so `members` describes the Ranges within.
    pub fn lone_range(&mut self, range: &'a Range, at: &Cursor<'_>) {
        if !self.is_too_deep(at) {
            self.range(range, &Labels::default(), at);
        }
    }

    fn range(&mut self, range: &'a Range, labels: &Labels<'a>, at: &Cursor<'_>) {
        self.object(|w| {
            w.identify(&range.id, Class::Range, &range.context, at);
            w.required_label(&range.label, number(at), at);
            describe!(w, range, Some(Class::Range), at);
            w.navigation(&range.navigation, Class::Range, at);
            w.viewing_direction(&range.viewing_direction, &range.common);
            // The official validator refuses a part of a Canvas in `canvases`, or one of another Manifest.
            let is_page = |target: Target<'_>| target.region.is_none() && labels.of(target.id).is_some();
            let has_canvases =
                labels.manifest.is_none() || range.items.iter().filter_map(RangeItem::as_target).all(is_page);
            w.range_lists(range, has_canvases, at);
            let is_range = |item: &RangeItem| matches!(item, RangeItem::Range(_));
            let says_more = |item: &RangeItem| match item {
                RangeItem::Canvas(canvas) => **canvas != canvas.to_reference(),
                RangeItem::Range(_) => labels.manifest.is_none(),
                _ => false,
            };
            if !has_canvases || !range.items.is_sorted_by_key(is_range) || range.items.iter().any(says_more) {
                w.list("members", |w| {
                    w.each(&range.items, &at.key("items"), |w, it, at| w.range_member(it, labels, at))
                });
            }
            let names = |id: &str| range.items.iter().filter_map(RangeItem::as_target).any(|target| target.id == id);
            w.start_canvas(&range.start, |id| has_canvases && names(id), at);
            w.each(&range.items, &at.key("items"), Self::report_item);
            match range.supplementary.as_deref() {
                Some(layer) if *layer == layer.to_reference() => w.key("contentLayer").document_id(&layer.id),
                Some(layer) => w.key("contentLayer").layer(layer, &at.key("supplementary")),
                None => {}
            }
            w.other_content(&range.annotations, at);
        });
    }

    fn report_item(&mut self, item: &'a RangeItem, at: &Cursor<'_>) {
        if item.canvas_id().is_some_and(|id| self.dropped_canvases.contains(id.without_fragment())) {
            self.dropped(at, "its Canvas was left out, and so was this");
        } else if let RangeItem::Specific(part) = item {
            self.leave_out_description(part, at);
        }
    }

    fn range_lists(&mut self, range: &'a Range, has_canvases: bool, at: &Cursor<'_>) {
        self.list("canvases", |w| {
            w.each(if has_canvases { &range.items } else { &[] }, &at.key("items"), |w, item, at| {
                if let Some(target) = item.as_target().filter(|target| !w.dropped_canvases.contains(target.id)) {
                    w.area(&target, at);
                }
            });
        });
        self.list("ranges", |w| {
            for item in &range.items {
                match item {
                    RangeItem::Range(inner) if is_listed(inner) => w.string(inner.id.as_str()),
                    _ => {}
                }
            }
        });
    }

    fn range_member(&mut self, item: &'a RangeItem, labels: &Labels<'a>, at: &Cursor<'_>) {
        match (item, item.as_target()) {
            (RangeItem::Range(range), _) if labels.manifest.is_none() => self.lone_range(range, at),
            (RangeItem::Range(range), _) if is_listed(range) => self.object(|w| {
                w.identify(&range.id, Class::Range, &None, at);
                let (label, number) = labels.of(range.id.as_str()).unwrap_or((&range.label, number(at)));
                w.repeat(at, |w| w.required_label(label, number, at));
                // Mirador and Universal Viewer take a member as it stands, and do not look it up.
                w.range_lists(range, true, at);
            }),
            (_, Some(target)) if !self.dropped_canvases.contains(target.id) => self.object(|w| {
                w.key("@id").area(&target, at);
                w.key("@type").string(Class::Canvas.old_type());
                const NONE: &LanguageMap = &LanguageMap::new();
                let (label, number) = labels.of(target.id).unwrap_or((NONE, number(at)));
                let own = if let RangeItem::Canvas(canvas) = item { Some(&**canvas) } else { None };
                let label = own.map(|it| &it.label).filter(|it| !it.is_empty()).unwrap_or(label);
                w.repeat(at, |w| w.required_label(label, number, at));
                own.into_iter().for_each(|canvas| w.canvas_content(canvas, false, at));
            }),
            _ => {}
        }
    }
}
