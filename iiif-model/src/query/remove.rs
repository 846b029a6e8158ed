//! Takes Canvases out of a Manifest, with all that points at them.

use super::EditError;
use super::removal::Removal;
use crate::image::shown::shown;
use crate::json::DEPTH_CEILING;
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
        Pruner { gone: Removal::of(self, &removed), is_emptied: false }.visit_mut(self);
        Ok(removed)
    }

    pub(super) fn canvas_index(&self, id: &str) -> Result<usize, EditError> {
        self.items.iter().position(|canvas| canvas.id.text() == Some(id)).ok_or_else(|| EditError::no_canvas(id))
    }
}

struct Pruner {
    gone: Removal,
    /// Whether the Range, page or Annotation that was visited last lost all that it was there for.
    is_emptied: bool,
}

impl Pruner {
    fn is_gone(&self, resource: &Resource) -> bool {
        let mut shown = shown(resource).peekable();
        shown.peek().is_some() && shown.all(|shown| shown.resource.id().is_some_and(|id| self.gone.has(id)))
    }

    /// Says whether the last one was taken.
    fn prune(&self, resources: &mut OneOrMany<Resource>) -> bool {
        if !resources.iter().any(|resource| self.is_gone(resource)) {
            return false;
        }
        let kept = Vec::from_iter(std::mem::take(resources).into_iter().filter(|resource| !self.is_gone(resource)));
        if !kept.is_empty() {
            *resources = OneOrMany::many(kept);
        }
        resources.is_empty()
    }

    fn prune_part_of(&self, common: &mut Sparse<Common>) {
        if let Some(common) = common.allocated_mut() {
            drop_from(&mut common.part_of, |whole| self.is_gone(whole));
        }
    }

    fn prune_start(&self, start: &mut Option<Start>) {
        start.take_if(|start| start.canvas_id().is_some_and(|id| self.gone.has(id)));
    }

    /// Visits the pages, and drops those that are emptied.
    fn prune_pages(&mut self, pages: &mut List<AnnotationPage>, at: &Cursor<'_>) {
        drop_from(pages, |page| {
            self.visit_annotation_page_mut(page, at);
            self.is_emptied
        });
    }

    fn is_range_dropped(&mut self, range: &mut Range, at: &Cursor<'_>) -> bool {
        self.visit_range_mut(range, at);
        self.is_emptied || (range.items.is_absent() && self.gone.has(&range.id))
    }

    /// Runs `visit` on a holder without its list `field`, which the caller goes through itself.
    fn without<T, I>(
        &mut self,
        holder: &mut T,
        field: fn(&mut T) -> &mut List<I>,
        visit: impl FnOnce(&mut Self, &mut T),
    ) {
        let list = std::mem::take(field(holder));
        visit(self, holder);
        *field(holder) = list;
    }
}

/// Says whether the last item was taken. The list is then left out.
fn drop_from<T>(list: &mut List<T>, mut is_dropped: impl FnMut(&mut T) -> bool) -> bool {
    let mut dropped = Vec::from_iter(list.iter_mut().map(&mut is_dropped)).into_iter();
    let was_empty = list.is_empty();
    list.retain(|_| dropped.next() != Some(true));
    let is_emptied = list.is_empty() && !was_empty;
    if is_emptied {
        list.clear();
    }
    is_emptied
}

impl VisitMut for Pruner {
    fn visit_manifest_mut(&mut self, manifest: &mut Manifest, at: &Cursor<'_>) {
        let mut pages = std::mem::take(&mut manifest.annotations);
        self.without(manifest, |it| &mut it.structures, |pruner, it| visit::visit_manifest_mut(pruner, it, at));
        self.prune_start(&mut manifest.start);
        drop_from(&mut manifest.structures, |range| self.is_range_dropped(range, &at.key("structures")));
        self.prune_pages(&mut pages, &at.key("annotations"));
        manifest.annotations = pages;
    }

    fn visit_canvas_mut(&mut self, canvas: &mut Canvas, at: &Cursor<'_>) {
        self.without(canvas, |it| &mut it.annotations, |pruner, it| visit::visit_canvas_mut(pruner, it, at));
        self.prune_part_of(&mut canvas.common);
        self.prune_pages(&mut canvas.annotations, &at.key("annotations"));
    }

    fn visit_content_mut(&mut self, content: &mut Content, at: &Cursor<'_>) {
        self.without(content, |it| &mut it.annotations, |pruner, it| visit::visit_content_mut(pruner, it, at));
        self.prune_pages(&mut content.annotations, &at.key("annotations"));
    }

    fn visit_range_mut(&mut self, range: &mut Range, at: &Cursor<'_>) {
        let mut pages = std::mem::take(&mut range.annotations);
        self.without(range, |it| &mut it.items, |pruner, it| visit::visit_range_mut(pruner, it, at));
        self.prune_part_of(&mut range.common);
        self.prune_start(&mut range.start);
        self.prune_pages(&mut pages, &at.key("annotations"));
        range.annotations = pages;
        let items = at.key("items");
        let is_emptied = drop_from(&mut range.items, |item| match item {
            RangeItem::Range(inner) => items.depth() < DEPTH_CEILING && self.is_range_dropped(inner, &items.index(0)),
            _ => item.canvas_id().is_some_and(|id| self.gone.has(id)),
        });
        self.is_emptied = is_emptied;
    }

    fn visit_annotation_page_mut(&mut self, page: &mut AnnotationPage, at: &Cursor<'_>) {
        self.without(page, |it| &mut it.items, |pruner, it| visit::visit_annotation_page_mut(pruner, it, at));
        let is_emptied = drop_from(&mut page.items, |annotation| {
            self.visit_annotation_mut(annotation, &at.key("items").index(0));
            self.is_emptied || self.gone.has(&annotation.id)
        });
        if is_emptied {
            page.items = List::empty();
        }
        // Other pages of a collection link to it.
        self.is_emptied = is_emptied && page.paging.allocated().is_none() && page.common.part_of.is_empty();
    }

    fn visit_annotation_mut(&mut self, annotation: &mut Annotation, at: &Cursor<'_>) {
        // A painting belongs to the Canvas that holds it, even if its target wrongly names another.
        let is_misaimed = annotation.is_painting() && annotation.target.iter().all(|target| self.is_gone(target));
        let is_emptied = (!is_misaimed && self.prune(&mut annotation.target)) | self.prune(&mut annotation.body);
        visit::visit_annotation_mut(self, annotation, at);
        self.is_emptied = is_emptied;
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
