//! Takes Canvases out of a Manifest, with all that points at them.

use super::EditError;
use super::removal::Removal;
use crate::image::shown::shown;
use crate::resource::{
    Annotation, AnnotationPage, Canvas, Choice, Common, Content, Manifest, Range, RangeItem, Resource,
    SpecificResource, Start,
};
use crate::schema::Sparse;
use crate::value::{List, OneOrMany};
use crate::visit::{self, Cursor, VisitMut};

impl Manifest {
    /// Takes out the Canvas with this id, and everything that pointed only at it.
    ///
    /// - It leaves each Range. A Range with no item left is removed, and so are references to that Range.
    /// - A `start` on it is removed.
    /// - An Annotation loses it as a target or a body, and is removed with its last one, as are the replies to it.
    ///
    /// No other id changes. The Manifest's thumbnail stays, even if it shows this Canvas, and so
    /// do the AnnotationPages that are published by themselves.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::{Canvas, Manifest};
    ///
    /// let mut book = Manifest::new("https://example.org/book", "Book");
    /// book.items.extend(["https://example.org/p1", "https://example.org/p2"].map(Canvas::new));
    /// book.start = Some(Canvas::new("https://example.org/p2").into());
    ///
    /// book.remove_canvas("https://example.org/p2")?;
    /// assert!(book.start.is_none());
    /// assert!(book.remove_canvas("https://example.org/p1").is_err());
    /// # Ok::<(), iiif_builder::EditError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If no Canvas has this id, or it is the only Canvas. Nothing is changed then.
    pub fn remove_canvas(&mut self, id: impl AsRef<str>) -> Result<Canvas, EditError> {
        let index = self.canvas_index(id.as_ref())?;
        let mut position = 0..;
        self.remove_canvases(|_| position.next() == Some(index))?.pop().ok_or_else(|| EditError::no_canvas(id.as_ref()))
    }

    /// As [`remove_canvas`](Self::remove_canvas), in one pass, for each Canvas that `is_unwanted` picks.
    ///
    /// # Errors
    ///
    /// If it picks every Canvas. Nothing is changed then.
    pub fn remove_canvases(&mut self, is_unwanted: impl FnMut(&Canvas) -> bool) -> Result<Vec<Canvas>, EditError> {
        let picked = self.items.iter().map(is_unwanted).collect();
        self.remove_picked(picked)
    }

    fn remove_picked(&mut self, picked: Vec<bool>) -> Result<Vec<Canvas>, EditError> {
        if !picked.contains(&true) {
            return Ok(Vec::new());
        }
        if !picked.contains(&false) {
            return Err(EditError::new("no Canvas would be left, and a Manifest must have one; add another first"));
        }
        let mut removed = Vec::new();
        for (canvas, is_picked) in std::mem::take(&mut self.items).into_iter().zip(picked) {
            if is_picked { removed.push(canvas) } else { self.items.push(canvas) }
        }
        Pruner { gone: Removal::of(self, &removed) }.visit_mut(self);
        Ok(removed)
    }

    pub(super) fn canvas_index(&self, id: &str) -> Result<usize, EditError> {
        self.items.iter().position(|canvas| canvas.id.text() == Some(id)).ok_or_else(|| EditError::no_canvas(id))
    }
}

/// Takes out all that points at what is gone, and what is then empty.
struct Pruner {
    gone: Removal,
}

impl Pruner {
    fn is_gone(&self, resource: &Resource) -> bool {
        let mut shown = shown(resource).peekable();
        shown.peek().is_some() && shown.all(|shown| shown.resource.id().is_some_and(|id| self.gone.has(id)))
    }

    fn are_all_gone(&self, resources: &[Resource]) -> bool {
        !resources.is_empty() && resources.iter().all(|resource| self.is_gone(resource))
    }

    /// A painting belongs to the Canvas that holds it, even if its target wrongly names another.
    fn is_annotation_gone(&self, annotation: &Annotation) -> bool {
        let has_no_target = !annotation.is_painting() && self.are_all_gone(&annotation.target);
        has_no_target || self.are_all_gone(&annotation.body) || self.gone.has(&annotation.id)
    }

    /// Whether the Range must go if it has no `items` after pruning. If not, it refers to one that stays.
    fn needs_items(&self, range: &Range) -> bool {
        !range.items.is_empty() || self.gone.has(&range.id)
    }

    fn prune(&self, resources: &mut OneOrMany<Resource>) {
        if self.are_all_gone(resources) {
            *resources = OneOrMany::default();
        } else if resources.iter().any(|resource| self.is_gone(resource)) {
            *resources = OneOrMany::many(std::mem::take(resources).into_iter().filter(|kept| !self.is_gone(kept)));
        }
    }

    fn prune_part_of(&self, common: &mut Sparse<Common>) {
        if let Some(common) = common.allocated_mut() {
            drop_from(&mut common.part_of, |whole| self.is_gone(whole));
        }
    }

    fn prune_start(&self, start: &mut Option<Start>) {
        start.take_if(|start| start.canvas_id().is_some_and(|id| self.gone.has(id)));
    }

    /// Drops the pages that would lose every Annotation, unless other pages of a collection link to them.
    fn prune_pages(&self, pages: &mut List<AnnotationPage>) {
        drop_from(pages, |page| {
            let is_linked = page.paging.allocated().is_some() || !page.common.part_of.is_empty();
            !is_linked && !page.items.is_empty() && page.items.iter().all(|item| self.is_annotation_gone(item))
        });
    }
}

/// A list that loses its last item is left out.
fn drop_from<T>(list: &mut List<T>, mut is_dropped: impl FnMut(&T) -> bool) {
    let was_empty = list.is_empty();
    list.retain(|item| !is_dropped(item));
    if list.is_empty() && !was_empty {
        list.clear();
    }
}

impl VisitMut for Pruner {
    fn visit_manifest_mut(&mut self, manifest: &mut Manifest, at: &Cursor<'_>) {
        let mut needs_items = Vec::from_iter(manifest.structures.iter().map(|it| self.needs_items(it))).into_iter();
        self.prune_pages(&mut manifest.annotations);
        visit::visit_manifest_mut(self, manifest, at);
        self.prune_start(&mut manifest.start);
        drop_from(&mut manifest.structures, |range| needs_items.next() == Some(true) && range.items.is_absent());
    }

    fn visit_range_mut(&mut self, range: &mut Range, at: &Cursor<'_>) {
        let needs_items = |item: &RangeItem| matches!(item, RangeItem::Range(inner) if self.needs_items(inner));
        let mut needs_items = Vec::from_iter(range.items.iter().map(needs_items)).into_iter();
        self.prune_pages(&mut range.annotations);
        visit::visit_range_mut(self, range, at);
        self.prune_part_of(&mut range.common);
        self.prune_start(&mut range.start);
        drop_from(&mut range.items, |item| match (needs_items.next(), item) {
            (Some(true), RangeItem::Range(inner)) => inner.items.is_absent(),
            _ => item.canvas_id().is_some_and(|id| self.gone.has(id)),
        });
    }

    fn visit_canvas_mut(&mut self, canvas: &mut Canvas, at: &Cursor<'_>) {
        self.prune_pages(&mut canvas.annotations);
        visit::visit_canvas_mut(self, canvas, at);
        self.prune_part_of(&mut canvas.common);
    }

    fn visit_content_mut(&mut self, content: &mut Content, at: &Cursor<'_>) {
        self.prune_pages(&mut content.annotations);
        visit::visit_content_mut(self, content, at);
    }

    fn visit_annotation_page_mut(&mut self, page: &mut AnnotationPage, at: &Cursor<'_>) {
        page.items.retain(|annotation| !self.is_annotation_gone(annotation));
        visit::visit_annotation_page_mut(self, page, at);
    }

    fn visit_annotation_mut(&mut self, annotation: &mut Annotation, at: &Cursor<'_>) {
        if !(annotation.is_painting() && self.are_all_gone(&annotation.target)) {
            self.prune(&mut annotation.target);
        }
        self.prune(&mut annotation.body);
        visit::visit_annotation_mut(self, annotation, at);
    }

    fn visit_choice_mut(&mut self, choice: &mut Choice, at: &Cursor<'_>) {
        choice.items.retain(|option| !self.is_gone(option));
        visit::visit_choice_mut(self, choice, at);
    }

    fn visit_specific_resource_mut(&mut self, part: &mut SpecificResource, at: &Cursor<'_>) {
        self.prune(&mut part.scope);
        visit::visit_specific_resource_mut(self, part, at);
    }
}
