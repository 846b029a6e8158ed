//! Works out what else must go when Canvases are taken out of a Manifest.
//!
//! A Range goes with its last item, and an Annotation with its last target or body. Each may take
//! others with it, so every resource counts what it still has, and each loss is followed once.

use super::described;
use crate::image::shown::shown;
use crate::resource::{Annotation, Canvas, Manifest, Range, RangeItem, Resource};
use crate::value::Id;
use crate::visit::{self, Cursor, Role, Visit};
use foldhash::HashMap;

/// For each id that the Manifest described, whether it is gone.
pub(super) struct Removal(HashMap<String, bool>);

impl Removal {
    /// `manifest` no longer has the `removed` Canvases.
    pub fn of(manifest: &Manifest, removed: &[Canvas]) -> Self {
        let mut lost: Vec<_> = removed.iter().flat_map(described).collect();
        let mut graph = Graph::default();
        for id in described(manifest).into_iter().chain(manifest.id.text()).chain(lost.iter().copied()) {
            *graph.descriptions.entry(id).or_default() += 1;
        }
        graph.visit(manifest);
        while let Some(id) = lost.pop() {
            graph.lose(id, &mut lost);
        }
        Self(graph.descriptions.into_iter().map(|(id, left)| (id.to_owned(), left == 0)).collect())
    }

    /// Whether `id` names something that is gone, or a part of it.
    pub fn has(&self, id: &Id) -> bool {
        self.0.get(id.as_str()).or_else(|| self.0.get(id.without_fragment())).is_some_and(|is_gone| *is_gone)
    }
}

#[derive(Default)]
struct Graph<'a> {
    /// How many resources still have each id. Published documents do repeat ids.
    descriptions: HashMap<&'a str, usize>,
    /// For each Range and Annotation, the ids that go with it.
    holders: Vec<Vec<&'a str>>,
    dependencies: Vec<Dependency>,
    /// The dependencies that each id helps to meet.
    meets: HashMap<&'a str, Vec<usize>>,
    is_in_canvas: bool,
}

/// A holder stays while one of `left` resources does.
struct Dependency {
    holder: usize,
    left: usize,
}

impl<'a> Graph<'a> {
    fn lose(&mut self, id: &'a str, lost: &mut Vec<&'a str>) {
        let Some(left) = self.descriptions.get_mut(id) else { return };
        *left = left.saturating_sub(1);
        for dependency in self.meets.get(id).filter(|_| *left == 0).into_iter().flatten() {
            let dependency = &mut self.dependencies[*dependency];
            dependency.left = dependency.left.saturating_sub(1);
            if dependency.left == 0 {
                lost.append(&mut self.holders[dependency.holder]);
            }
        }
    }

    /// The described resource that `id` names, or names a part of.
    fn whole(&self, id: Option<&'a Id>) -> Option<&'a str> {
        [id?.as_str(), id?.without_fragment()].into_iter().find(|id| self.descriptions.contains_key(id))
    }

    /// The last holder needs one of `any`. `None` is something that is never lost.
    fn need(&mut self, any: Vec<Option<&'a str>>) {
        any.iter().flatten().for_each(|id| self.meets.entry(*id).or_default().push(self.dependencies.len()));
        self.dependencies.push(Dependency { holder: self.holders.len() - 1, left: any.len() });
    }

    fn wholes(&self, resources: &'a [Resource]) -> Vec<Option<&'a str>> {
        resources.iter().flat_map(shown).map(|shown| self.whole(shown.resource.id())).collect()
    }
}

impl<'a> Visit<'a> for Graph<'a> {
    fn visit_canvas(&mut self, canvas: &'a Canvas, at: &Cursor<'_>) {
        let outer = std::mem::replace(&mut self.is_in_canvas, true);
        visit::visit_canvas(self, canvas, at);
        self.is_in_canvas = outer;
    }

    fn visit_range(&mut self, range: &'a Range, at: &Cursor<'_>) {
        if !range.items.is_empty() {
            let own = range.id.text().into_iter();
            self.holders.push(own.chain(described(&range.annotations)).chain(described(&range.navigation)).collect());
            let id_of = |item: &'a RangeItem| match item {
                RangeItem::Range(inner) => Some(&inner.id),
                _ => item.canvas_id(),
            };
            self.need(range.items.iter().map(|item| self.whole(id_of(item))).collect());
        }
        visit::visit_range(self, range, at);
    }

    fn visit_annotation(&mut self, annotation: &'a Annotation, at: &Cursor<'_>) {
        if at.role() == Role::Item {
            self.holders.push(described(annotation));
            let mut targets = self.wholes(&annotation.target);
            // An Annotation of a Manifest or Range must still target something in that Manifest.
            targets.retain(|target| target.is_some() || self.is_in_canvas);
            if !annotation.is_painting() {
                self.need(targets);
            }
            self.need(self.wholes(&annotation.body));
        }
        visit::visit_annotation(self, annotation, at);
    }
}
