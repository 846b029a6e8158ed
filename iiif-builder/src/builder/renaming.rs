//! Gives a Canvas and its parts new ids, and makes its Annotations follow.

use iiif_model::authoring::{self, PendingId};
use iiif_model::visit::{self, Cursor, Role, VisitMut};
use iiif_model::{Annotation, AnnotationPage, Canvas, Id};
use std::collections::{HashMap, HashSet};

/// Sets the id of a Canvas. Targets that named its old id get the new one.
#[inline]
pub(super) fn rename(canvas: &mut Canvas, id: Id) {
    let old = without_key(&canvas.id);
    if !old.is_missing() && !id.is_missing() {
        Targets(HashMap::from([(old.to_string(), id.clone())])).visit_mut(canvas);
    }
    canvas.id.set_keeping_key(id);
}

pub(super) fn without_key(id: &Id) -> &Id {
    if let Some(PendingId::Keyed { id, .. }) = authoring::as_pending(id) { id } else { id }
}

/// The ids that a Canvas and its parts had before [`clear_repeated`], in the order of a visit.
pub(super) struct OldIds {
    index: usize,
    ids: Vec<Id>,
}

/// Takes from each borrowed Canvas the ids that another Canvas uses, so that new ones are generated.
pub(super) fn clear_repeated(canvases: &mut [Canvas], borrowed: &HashSet<Id>) -> Vec<OldIds> {
    let (borrowed, own): (Vec<_>, Vec<_>) =
        (0..canvases.len()).partition(|index| borrowed.contains(without_key(&canvases[*index].id)));
    let (mut taken, mut cleared) = (HashSet::new(), Vec::new());
    for index in own {
        taken.extend(described_ids(&mut canvases[index]));
    }
    for index in borrowed {
        let ids = described_ids(&mut canvases[index]);
        if ids.iter().any(|id| taken.contains(id)) {
            let mut clear = |id: &mut Id| {
                if taken.contains(without_key(id)) {
                    id.set_keeping_key(Id::MISSING);
                }
            };
            Described(&mut clear).visit_mut(&mut canvases[index]);
            cleared.push(OldIds { index, ids: ids.clone() });
        }
        taken.extend(ids);
    }
    cleared
}

impl OldIds {
    /// Points the targets at the ids that have since been generated.
    pub fn retarget(self, canvases: &mut [Canvas]) {
        let canvas = &mut canvases[self.index];
        let changes = self.ids.into_iter().zip(described_ids(canvas)).filter(|(old, _)| !old.is_missing());
        Targets(changes.map(|(old, new)| (old.to_string(), new)).collect()).visit_mut(canvas);
    }
}

fn described_ids(canvas: &mut Canvas) -> Vec<Id> {
    let mut ids = Vec::new();
    Described(&mut |id| ids.push(without_key(id).clone())).visit_mut(canvas);
    ids
}

/// Hands on the id of each Canvas, page and Annotation that is described, and not just referred to.
struct Described<'f>(&'f mut dyn FnMut(&mut Id));

impl VisitMut for Described<'_> {
    fn visit_canvas_mut(&mut self, canvas: &mut Canvas, at: &Cursor<'_>) {
        if matches!(at.role(), Role::Top | Role::Placeholder | Role::Accompanying) || !canvas.items.is_absent() {
            (self.0)(&mut canvas.id);
        }
        visit::visit_canvas_mut(self, canvas, at);
    }

    fn visit_annotation_page_mut(&mut self, page: &mut AnnotationPage, at: &Cursor<'_>) {
        if matches!(at.role(), Role::Painting | Role::Commentary) && !page.items.is_absent() {
            (self.0)(&mut page.id);
        }
        visit::visit_annotation_page_mut(self, page, at);
    }

    fn visit_annotation_mut(&mut self, annotation: &mut Annotation, at: &Cursor<'_>) {
        if at.role() == Role::Item {
            (self.0)(&mut annotation.id);
        }
        visit::visit_annotation_mut(self, annotation, at);
    }
}

/// The new id for each old one. Only targets change, since some publishers give a Canvas the id of its image.
struct Targets(HashMap<String, Id>);

impl VisitMut for Targets {
    fn visit_id_mut(&mut self, id: &mut Id, at: &Cursor<'_>) {
        if !matches!(at.role(), Role::Target | Role::Scope) {
            return;
        }
        if let Some(new) = self.0.get(id.as_str()) {
            *id = new.clone();
        } else if let (Some(new), Some(fragment)) = (self.0.get(id.without_fragment()), id.fragment()) {
            *id = authoring::with_fragment(new, fragment.to_owned());
        }
    }
}
