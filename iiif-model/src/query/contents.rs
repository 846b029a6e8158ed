//! A Manifest's Ranges as a tree.

use super::Target;
use crate::json::MAX_DEPTH;
use crate::resource::{Manifest, Range, RangeItem, Start};
use crate::value::Behavior;
use crate::value::id::split_fragment;
use crate::visit::{self, Cursor, Role, Visit};
use foldhash::{HashMap, HashSet};

/// An entry of a [table of contents](Manifest::table_of_contents).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Section<'a> {
    /// The Range, which has the label.
    pub range: &'a Range,
    /// Where a click on it leads: the Range's `start`, or else its first Canvas at any depth.
    pub start: Option<Target<'a>>,
    /// The Canvases and parts of Canvases that it lists itself.
    pub canvases: Vec<Target<'a>>,
    /// The sections inside it.
    pub sections: Vec<Section<'a>>,
}

impl Manifest {
    /// Its Ranges as a tree, with each reference replaced by the Range that it names.
    ///
    /// - Ranges with the behavior `no-nav`, `thumbnail-nav` or `sequence` are left out, as they are
    ///   not meant for a table of contents.
    /// - A Range of `structures` that another Range refers to stands only inside that one.
    /// - A reference that leads back to a Range around it is skipped.
    /// - References could make the tree endless, so it stops at about 125 levels, and a Range is
    ///   repeated with its contents only until the tree is 16 times as large as `structures`.
    pub fn table_of_contents(&self) -> Vec<Section<'_>> {
        let ranges = Ranges::of(self);
        let size = ranges.all.iter().map(|range| 1 + range.items.len()).sum::<usize>();
        let none = vec![false; ranges.all.len()];
        let mut outline = Outline { ranges: &ranges, is_open: none.clone(), is_seen: none, room: size * 16 };
        ranges.roots(is_listed).into_iter().filter_map(|root| outline.section(root, 0)).collect()
    }

    /// Every Range that holds this Canvas or a part of it, directly or in a smaller Range. The
    /// outer ones come first, as in a breadcrumb trail. A fragment on the id is ignored.
    pub fn ranges_of(&self, canvas_id: impl AsRef<str>) -> Vec<&Range> {
        let (wanted, _) = split_fragment(canvas_id.as_ref());
        let is_wanted = |item: &RangeItem| item.canvas_id().is_some_and(|id| id.without_fragment() == wanted);
        let ranges = Ranges::of(self);
        let mut parents = vec![Vec::new(); ranges.all.len()];
        for outer in 0..ranges.all.len() {
            ranges.inner(outer).for_each(|inner| parents[inner].push(outer));
        }
        let mut holds = vec![false; ranges.all.len()];
        let mut waiting =
            Vec::from_iter((0..holds.len()).filter(|&index| ranges.all[index].items.iter().any(is_wanted)));
        while let Some(index) = waiting.pop() {
            if !std::mem::replace(&mut holds[index], true) {
                waiting.extend(&parents[index]);
            }
        }
        let (mut order, mut is_seen) = (Vec::new(), vec![false; holds.len()]);
        ranges.roots(|_| true).into_iter().for_each(|root| ranges.descend(root, &|_| true, &mut is_seen, &mut order));
        order.into_iter().filter(|&index| holds[index]).map(|index| ranges.all[index]).collect()
    }
}

fn is_listed(range: &Range) -> bool {
    let hides = |hint: &Behavior| matches!(hint, Behavior::NoNav | Behavior::ThumbnailNav | Behavior::Sequence);
    !range.common.behavior.iter().any(hides)
}

/// The Ranges of `structures` at any depth, numbered in the order of the document.
#[derive(Default)]
struct Ranges<'a> {
    all: Vec<&'a Range>,
    top: Vec<usize>,
    by_address: HashMap<*const Range, usize>,
    /// Those that have `items`, or failing that the first reference.
    by_id: HashMap<&'a str, usize>,
}

impl<'a> Ranges<'a> {
    fn of(manifest: &'a Manifest) -> Self {
        let mut ranges = Self::default();
        manifest.structures.iter().for_each(|range| ranges.visit(range));
        ranges.top = manifest.structures.iter().filter_map(|range| ranges.resolve(range)).collect();
        ranges
    }

    fn resolve(&self, range: &Range) -> Option<usize> {
        let named = range.id.text().filter(|_| range.items.is_absent()).and_then(|id| self.by_id.get(id));
        named.or_else(|| self.by_address.get(&std::ptr::from_ref(range))).copied()
    }

    fn inner(&self, outer: usize) -> impl DoubleEndedIterator<Item = usize> {
        self.all[outer].items.iter().filter_map(|item| match item {
            RangeItem::Range(inner) => self.resolve(inner),
            _ => None,
        })
    }

    /// The entries of `structures` that no Range refers to, and then one from each circle.
    fn roots(&self, is_taken: fn(&Range) -> bool) -> Vec<usize> {
        // What a left-out order refers to is still an entry by itself, but `no-nav` hides all inside it.
        let claims =
            |outer: &usize| is_taken(self.all[*outer]) || self.all[*outer].common.behavior.contains(&Behavior::NoNav);
        let referred: HashSet<_> = (0..self.all.len()).filter(claims).flat_map(|outer| self.inner(outer)).collect();
        let (mut is_root, mut is_seen) = (vec![false; self.all.len()], vec![false; self.all.len()]);
        for is_referred in [false, true] {
            for &top in self.top.iter().filter(|top| referred.contains(top) == is_referred) {
                is_root[top] |= !is_seen[top];
                self.descend(top, &|index| claims(&index), &mut is_seen, &mut Vec::new());
            }
        }
        self.top.iter().copied().filter(|&top| std::mem::take(&mut is_root[top])).collect()
    }

    /// Lists the unseen Ranges from `root` down. A chain of references has no limit, so it does not recurse.
    fn descend(&self, root: usize, enters: &dyn Fn(usize) -> bool, is_seen: &mut [bool], order: &mut Vec<usize>) {
        let mut waiting = vec![root];
        while let Some(index) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[index], true) {
                order.push(index);
                if enters(index) {
                    waiting.extend(self.inner(index).rev());
                }
            }
        }
    }
}

impl<'a> Visit<'a> for Ranges<'a> {
    fn visit_range(&mut self, range: &'a Range, at: &Cursor<'_>) {
        if !matches!(at.role(), Role::Top | Role::RangeItem) {
            return;
        }
        let index = self.all.len();
        self.all.push(range);
        self.by_address.insert(range, index);
        if let Some(id) = range.id.text() {
            let known = self.by_id.entry(id).or_insert(index);
            if self.all[*known].items.is_absent() && !range.items.is_absent() {
                *known = index;
            }
        }
        visit::visit_range(self, range, at);
    }
}

/// Turns Ranges into Sections.
struct Outline<'r, 'a> {
    ranges: &'r Ranges<'a>,
    /// Whether a Range is around the one that is being listed.
    is_open: Vec<bool>,
    is_seen: Vec<bool>,
    /// How many more items may be repeated.
    room: usize,
}

impl<'a> Outline<'_, 'a> {
    fn section(&mut self, index: usize, depth: usize) -> Option<Section<'a>> {
        let range = self.ranges.all[index];
        if self.is_open[index] || !is_listed(range) || depth >= MAX_DEPTH / 2 {
            return None;
        }
        let start = range.start.as_ref().and_then(Start::as_target);
        let mut section = Section { range, start, canvases: Vec::new(), sections: Vec::new() };
        if std::mem::replace(&mut self.is_seen[index], true) {
            let Some(room) = self.room.checked_sub(range.items.len()) else { return Some(section) };
            self.room = room;
        }
        self.is_open[index] = true;
        for item in &range.items {
            if let RangeItem::Range(inner) = item {
                let inner = self.ranges.resolve(inner).and_then(|inner| self.section(inner, depth + 1));
                section.start = section.start.or(inner.as_ref().and_then(|inner| inner.start));
                section.sections.extend(inner);
            } else if let Some(canvas) = item.as_target() {
                section.start.get_or_insert(canvas);
                section.canvases.push(canvas);
            }
        }
        self.is_open[index] = false;
        Some(section)
    }
}
