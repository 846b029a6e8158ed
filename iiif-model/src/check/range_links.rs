//! Where the references between a Manifest's Ranges lead.

use crate::resource::{Range, RangeItem};
use crate::value::Behavior;
use crate::visit::{self, Cursor, Role, Visit};
use foldhash::{HashMap, HashSet};

#[derive(Default)]
pub(super) struct RangeLinks<'a> {
    described: HashMap<&'a str, &'a Range>,
    /// The ids of the Ranges with the behavior `sequence`.
    sequences: HashSet<&'a str>,
    /// Whether every Range could be read, so that one that is not found is really not there.
    pub is_complete: bool,
    /// The items, by address, that lead back to a Range that they are in.
    circular: HashSet<*const Range>,
}

impl<'a> RangeLinks<'a> {
    pub fn of(structures: &'a [Range]) -> Self {
        let mut all = Nested(Vec::new());
        structures.iter().for_each(|range| all.visit(range));
        let Nested(all) = all;
        if !all.iter().any(|range| range.items.is_absent()) {
            return Self::default();
        }
        let is_unread = |item: &RangeItem| matches!(item, RangeItem::Canvas(canvas) if canvas.id.is_missing());
        let is_read = |range: &&Range| {
            !range.id.is_missing() && !range.extensions.contains_key("items") && !range.items.iter().any(is_unread)
        };
        let is_sequence = |range: &&Range| range.common.behavior.contains(&Behavior::Sequence);
        // An entry of `structures` without items is described elsewhere, and can still be referred to.
        let described = structures.iter().chain(all.iter().copied().filter(|range| !range.items.is_absent()));
        let mut links = Self {
            described: described.filter_map(|range| Some((range.id.text()?, range))).collect(),
            sequences: structures.iter().filter(is_sequence).filter_map(|range| range.id.text()).collect(),
            is_complete: all.iter().all(is_read),
            circular: HashSet::default(),
        };
        links.find_circles(structures);
        links
    }

    /// The Range that an item describes or refers to.
    pub fn resolve(&self, item: &'a Range) -> Option<&'a Range> {
        if item.items.is_absent() { self.described.get(item.id.as_str()).copied() } else { Some(item) }
    }

    pub fn leads_to_sequence(&self, reference: &Range) -> bool {
        self.sequences.contains(reference.id.as_str())
    }

    pub fn is_circular(&self, item: &Range) -> bool {
        self.circular.contains(&std::ptr::from_ref(item))
    }

    /// A chain of references is not bounded by the nesting limit, so this keeps a stack of its own.
    fn find_circles(&mut self, structures: &'a [Range]) {
        let (mut seen, mut open) = (HashSet::<*const Range>::default(), HashSet::<*const Range>::default());
        for root in structures {
            if !seen.insert(root) {
                continue;
            }
            open.insert(root);
            let mut trail = vec![(root, inner_ranges(root))];
            while let Some((range, items)) = trail.last_mut() {
                let Some(item) = items.next() else {
                    open.remove(&std::ptr::from_ref(*range));
                    trail.pop();
                    continue;
                };
                let Some(inner) = self.resolve(item) else { continue };
                if seen.insert(inner) {
                    open.insert(inner);
                    trail.push((inner, inner_ranges(inner)));
                } else if open.contains(&std::ptr::from_ref(inner)) {
                    self.circular.insert(item);
                }
            }
        }
    }
}

fn inner_ranges(range: &Range) -> impl Iterator<Item = &Range> {
    range.items.iter().filter_map(|item| if let RangeItem::Range(inner) = item { Some(&**inner) } else { None })
}

/// A Range, and all the Ranges in its tree.
struct Nested<'a>(Vec<&'a Range>);

impl<'a> Visit<'a> for Nested<'a> {
    fn visit_range(&mut self, range: &'a Range, at: &Cursor<'_>) {
        if matches!(at.role(), Role::Top | Role::RangeItem) {
            self.0.push(range);
            visit::visit_range(self, range, at);
        }
    }
}
