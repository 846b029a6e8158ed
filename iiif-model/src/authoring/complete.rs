//! Writes a draft's boilerplate: ids, targets, motivations and `@context`.

use super::fill::{Author, Filler};
use super::finder::{CanvasFinder, OwnIds};
use super::names::Names;
use crate::check::TopLevel;
use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
use crate::schema::{BuildFault, Object};
use crate::value::id::{PendingId, Referent, join};
use crate::value::{Context, Id};
use crate::visit::{Cursor, Node, VisitMut};
use std::collections::BTreeSet;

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

pub(super) fn complete_manifest(manifest: &mut Manifest, author: Author) {
    complete_with(manifest, author, &mut OwnIds::new());
}

/// Completes a Manifest. `own_ids` comes from an earlier build, and is brought up to date for the next.
pub fn complete_keyed(manifest: &mut Manifest, own_ids: &mut OwnIds) {
    complete_with(manifest, Author::Builder, own_ids);
}

fn complete_with(manifest: &mut Manifest, author: Author, own_ids: &mut OwnIds) {
    let (mut keys, mut new_own_ids) = (Vec::new(), OwnIds::new());
    let mut has_ids = manifest.structures.iter().any(|range| !range.id.is_missing());
    for (index, canvas) in manifest.items.iter_mut().enumerate() {
        if let Some(PendingId::Keyed { key, id }) = canvas.id.as_pending().cloned() {
            if id.is_missing() {
                own_ids.remove(&key);
            } else {
                // A key that several Canvases have finds none.
                new_own_ids.entry(key.clone()).and_modify(|shared| *shared = Id::MISSING).or_insert_with(|| id.clone());
            }
            keys.push((index, key));
            canvas.id = id;
        }
        has_ids |= !canvas.id.is_missing();
    }
    own_ids.append(&mut new_own_ids);
    let mut filler = Filler::new(Names::under(&manifest.id, Some(keys)), author);
    filler.fill(manifest, has_ids);
    write_context(&filler, &mut manifest.context);
    if filler.has_canvas_links {
        let ids = Vec::from_iter(manifest.items.iter().map(|canvas| canvas.id.clone()));
        let keys = filler.names.canvas_keys().iter().map(|(index, key)| (*index, key.as_str()));
        let finder = CanvasFinder::of(ids.iter().collect(), keys, own_ids);
        let mut linker = Linker { ids: &ids, finder, unknown_keys: BTreeSet::new() };
        linker.visit_mut(manifest);
        for written in linker.unknown_keys.into_iter().take(MOST_SUGGESTIONS) {
            if let Some(meant) = linker.finder.key_like(&written) {
                manifest.pending_mut().push(BuildFault::MistypedKey { written, meant });
            }
        }
    }
}

/// Each suggestion looks at every key.
const MOST_SUGGESTIONS: usize = 20;

pub(super) fn complete_other<T: Node>(
    document: &mut T,
    identity: fn(&mut T) -> (&mut Id, &mut Option<Context>),
    author: Author,
) {
    let (id, _) = identity(document);
    id.drop_key();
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
    ids: &'k [Id],
    finder: CanvasFinder<'k>,
    unknown_keys: BTreeSet<String>,
}

impl VisitMut for Linker<'_> {
    fn visit_id_mut(&mut self, id: &mut Id, _: &Cursor<'_>) {
        let Some(PendingId::Link { to, fragment }) = id.as_pending() else { return };
        if let Some(index) = self.finder.find(id) {
            *id = join(self.ids[index].as_str(), fragment);
        } else if let Referent::Key(key) = to {
            self.unknown_keys.insert(key.clone());
        }
    }
}
