//! Writes a draft's boilerplate: ids, targets, motivations and `@context`.

use super::fill::Filler;
use super::names::Names;
use crate::check::TopLevel;
use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
use crate::value::id::{PendingId, Referent, join};
use crate::value::{Context, Id};
use crate::visit::{Cursor, Node, VisitMut};
use std::collections::HashMap;

/// A document whose boilerplate can be written.
pub trait Complete: TopLevel {
    /// Fills in what is missing, and changes nothing that is there but for `@context`.
    fn complete(&mut self);
}

impl Complete for Manifest {
    fn complete(&mut self) {
        complete_manifest(self, Author::Builder);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Author {
    /// Contexts are moved to the top, and those that are needed are added.
    Builder,
    /// Contexts stay as they were written, for the checker to judge.
    Macro,
    /// As `Builder` for the contexts, since the values may have brought or may need some.
    MacroWithValues,
}

pub(super) fn complete_manifest(manifest: &mut Manifest, author: Author) {
    let mut keys = Vec::new();
    let mut has_ids = manifest.structures.iter().any(|range| !range.id.is_missing());
    for (index, canvas) in manifest.items.iter_mut().enumerate() {
        if let Some(PendingId::Keyed { key, id }) = canvas.id.as_pending().cloned() {
            keys.push((index, key));
            canvas.id = id;
        }
        has_ids |= !canvas.id.is_missing();
    }
    let mut filler = Filler::new(Names::under(&manifest.id, Some(keys)), author);
    filler.fill(manifest, has_ids);
    write_context(&filler, &mut manifest.context);
    if filler.has_canvas_links {
        let mut by_key = HashMap::new();
        for (index, key) in filler.names.canvas_keys() {
            by_key.entry(key.as_str()).and_modify(|shared| *shared = None).or_insert(Some(*index));
        }
        let ids = manifest.items.iter().map(|canvas| canvas.id.clone()).collect();
        Linker { ids, by_key }.visit_mut(manifest);
    }
}

fn complete_other<T: Node>(document: &mut T, identity: fn(&mut T) -> (&mut Id, &mut Option<Context>), author: Author) {
    let (id, _) = identity(document);
    if let Some(PendingId::Keyed { id: given, .. }) = id.as_pending() {
        *id = given.clone();
    }
    let mut filler = Filler::new(Names::under(id, None), author);
    filler.fill(document, true);
    write_context(&filler, identity(document).1);
}

macro_rules! complete {
    ($($name:ident),*) => {$(
        impl Complete for $name {
            fn complete(&mut self) {
                complete_other(self, |top| (&mut top.id, &mut top.context), Author::Builder);
            }
        }
    )*};
}

complete!(Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Range);

fn write_context(filler: &Filler, context: &mut Option<Context>) {
    if context.is_none() || filler.author != Author::Macro {
        let context = context.get_or_insert_with(Context::presentation);
        filler.canvas_contexts.iter().chain(&filler.contexts).for_each(|uri| context.add(uri));
    }
}

/// Resolves links by key or position. One that leads nowhere is left for the checker.
struct Linker<'k> {
    ids: Vec<Id>,
    /// `None` for a key that several Canvases have.
    by_key: HashMap<&'k str, Option<usize>>,
}

impl VisitMut for Linker<'_> {
    fn visit_id_mut(&mut self, id: &mut Id, _: &Cursor<'_>) {
        let Some(PendingId::Link { to, fragment }) = id.as_pending() else { return };
        let index = match to {
            Referent::Key(key) => self.by_key.get(key.as_str()).copied().flatten(),
            Referent::Position(position) => position.checked_sub(1),
            Referent::Subject => None,
        };
        if let Some(canvas) = index.and_then(|index| self.ids.get(index)) {
            *id = join(canvas.as_str(), fragment);
        }
    }
}
