//! Writes a draft's boilerplate: ids, targets, motivations and `@context`.

use super::fill::{Author, Filler};
use super::finder::{CanvasFinder, OwnIds};
use super::names::Names;
use crate::check::TopLevel;
use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
use crate::schema::{BuildFault, Object};
use crate::value::Id;
use crate::value::id::{PendingId, Referent, join};
use crate::visit::{Cursor, VisitMut};
use std::collections::BTreeSet;

/// A document whose boilerplate can be written.
pub trait Complete: TopLevel {
    /// Fills in what is missing, and changes nothing that is there but for `@context`.
    fn complete(&mut self) {
        self.complete_as(Author::Builder);
    }

    /// As [`complete`](Self::complete), for a draft of any author.
    fn complete_as(&mut self, author: Author);
}

macro_rules! complete {
    ($($name:ident),*) => {$(
        impl Complete for $name {
            fn complete_as(&mut self, author: Author) {
                self.id.drop_key();
                let mut filler = Filler::new(Names::under(&self.id, None), author);
                filler.fill(self, true);
                filler.write_context(&mut self.context);
            }
        }
    )*};
}

complete!(Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Range);

impl Complete for Manifest {
    fn complete_as(&mut self, author: Author) {
        complete_manifest(self, author, &mut OwnIds::new());
    }
}

/// Completes a Manifest. `own_ids` comes from an earlier build, and is brought up to date for the next.
pub fn complete_keyed(manifest: &mut Manifest, own_ids: &mut OwnIds) {
    complete_manifest(manifest, Author::Builder, own_ids);
}

fn complete_manifest(manifest: &mut Manifest, author: Author, own_ids: &mut OwnIds) {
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
    own_ids.extend(new_own_ids);
    let mut filler = Filler::new(Names::under(&manifest.id, Some(keys)), author);
    filler.fill(manifest, has_ids);
    filler.write_context(&mut manifest.context);
    if filler.links > 0 {
        resolve_links(manifest, &filler, own_ids);
    }
}

fn resolve_links(manifest: &mut Manifest, filler: &Filler, own_ids: &OwnIds) {
    // The linker changes the Manifest, so it reads the ids from Canvases outside it. Links mostly stand
    // only in Ranges, and the Canvases then need neither a copy nor a visit.
    let canvases = if filler.has_links_in_canvases {
        manifest.items.iter().map(|canvas| Canvas::new(&canvas.id)).collect()
    } else {
        std::mem::take(&mut manifest.items)
    };
    let keys = filler.names.canvas_keys().iter().map(|(index, key)| (*index, key.as_str()));
    let finder = CanvasFinder::of(canvases.iter().map(|canvas| &canvas.id).collect(), keys, own_ids);
    let mut linker = Linker { canvases: &canvases, finder, unknown_keys: BTreeSet::new() };
    linker.visit_mut(manifest);
    for written in linker.unknown_keys.into_iter().take(MOST_SUGGESTIONS) {
        if let Some(meant) = linker.finder.key_like(&written) {
            manifest.pending_mut().push(BuildFault::MistypedKey { written, meant });
        }
    }
    if !filler.has_links_in_canvases {
        manifest.items = canvases;
    }
}

/// Each suggestion looks at every key.
const MOST_SUGGESTIONS: usize = 20;

/// Resolves links by key or position. One that leads nowhere is left for the checker.
struct Linker<'k> {
    canvases: &'k [Canvas],
    finder: CanvasFinder<'k>,
    unknown_keys: BTreeSet<String>,
}

impl VisitMut for Linker<'_> {
    fn visit_id_mut(&mut self, id: &mut Id, _: &Cursor<'_>) {
        let Some(PendingId::Link { to, fragment }) = id.as_pending() else { return };
        if let Some(index) = self.finder.find(id) {
            *id = join(self.canvases[index].id.as_str(), fragment);
        } else if let Referent::Key(key) = to {
            self.unknown_keys.insert(key.clone());
        }
    }
}
