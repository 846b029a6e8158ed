//! Writes a draft's boilerplate: ids, targets, motivations and `@context`.

use super::names::Names;
use super::walk::{Visitor, Walk};
use super::{extent, is_unreadable};
use crate::check::TopLevel;
use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
use crate::schema::Extensions;
use crate::value::id::{PendingId, Referent, join};
use crate::value::{Context, Id, Motivation, OneOrMany};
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
    let mut names = Names::under(&manifest.id);
    if has_ids {
        let mut walk = Walk::new(Reserver(names));
        walk.manifest(manifest, &keys);
        names = walk.visitor.0;
    }
    let mut walk = Walk::new(Filler::new(names, author));
    walk.manifest(manifest, &keys);
    let filler = walk.visitor;
    filler.write_context(&mut manifest.context);

    if filler.has_canvas_links {
        let mut by_key = HashMap::new();
        for (index, key) in &keys {
            by_key.entry(key.as_str()).and_modify(|shared| *shared = None).or_insert(Some(*index));
        }
        let ids = manifest.items.iter().map(|canvas| canvas.id.clone()).collect();
        Walk::new(Linker { names: filler.names, ids, by_key }).manifest(manifest, &keys);
    }
}

macro_rules! complete_with {
    ($($name:ident: |$walk:ident, $document:ident| $visit:expr;)*) => {$(
        impl Complete for $name {
            fn complete(&mut self) {
                fn visit<V: Visitor>(visitor: V, $document: &mut $name) -> V {
                    let mut walk = Walk::new(visitor);
                    walk.top(|$walk| $visit);
                    walk.visitor
                }
                if let Some(PendingId::Keyed { id, .. }) = self.id.as_pending() {
                    self.id = id.clone();
                }
                let Reserver(names) = visit(Reserver(Names::under(&self.id)), self);
                visit(Filler::new(names, Author::Builder), self).write_context(&mut self.context);
            }
        }
    )*};
}

complete_with! {
    Collection: |walk, collection| walk.collection(collection);
    Canvas: |walk, canvas| walk.canvas(canvas);
    Range: |walk, range| walk.range(range);
    AnnotationPage: |walk, page| walk.page(page, false, &Id::MISSING);
    Annotation: |walk, annotation| walk.annotation(annotation, false, &Id::MISSING);
    AnnotationCollection: |walk, collection| {
        walk.shared(&mut collection.common, &mut collection.thumbnail, &collection.service);
        walk.page_link("first", &mut collection.first);
        walk.page_link("last", &mut collection.last);
    };
}

/// Notes the ids that an earlier build generated, so that new resources get others.
struct Reserver(Names);

impl Visitor for Reserver {
    fn names(&mut self) -> &mut Names {
        &mut self.0
    }

    fn definition(&mut self, id: &mut Id, _: &str, _: &Extensions) {
        self.0.reserve(id);
    }
}

struct Filler {
    names: Names,
    author: Author,
    needed: Vec<Id>,
    has_canvas_links: bool,
}

impl Filler {
    fn new(names: Names, author: Author) -> Self {
        Self { names, author, needed: Vec::new(), has_canvas_links: false }
    }

    fn write_context(&self, context: &mut Option<Context>) {
        if context.is_none() || self.author != Author::Macro {
            let context = context.get_or_insert_with(Context::presentation);
            self.needed.iter().for_each(|uri| context.add(uri));
        }
    }
}

impl Visitor for Filler {
    #[inline]
    fn names(&mut self) -> &mut Names {
        &mut self.names
    }

    #[inline]
    fn definition(&mut self, id: &mut Id, kind: &str, extensions: &Extensions) {
        if let Some(PendingId::Keyed { id: given, .. }) = id.as_pending() {
            *id = given.clone();
        }
        if id.is_missing() && !is_unreadable(extensions, "id") {
            *id = self.names.generate(kind);
        }
    }

    #[inline]
    fn link(&mut self, id: &mut Id, subject: &Id) {
        match (id.as_pending(), subject.text()) {
            (Some(PendingId::Link { to: Referent::Subject, fragment }), Some(subject)) => *id = join(subject, fragment),
            (Some(PendingId::Link { .. }), _) => self.has_canvas_links = true,
            _ => {}
        }
    }

    /// A Canvas with no extent takes that of the one body whose target was left out.
    #[inline]
    fn canvas(&mut self, canvas: &mut Canvas) {
        let has_extent = canvas.width.is_some() || canvas.height.is_some() || canvas.duration.is_some();
        if has_extent || ["width", "height", "duration"].iter().any(|key| canvas.extensions.contains_key(key)) {
            return;
        }
        let filling = canvas
            .paintings()
            .find(|painting| painting.target.is_absent() && !is_unreadable(&painting.extensions, "target"));
        let Some(painting) = filling else { return };
        let found = painting.body.first().map(extent::extent).unwrap_or_default();
        if super::template::depends_on_expression(painting) {
            super::template::leave_extent_open(canvas);
        } else {
            (canvas.width, canvas.height, canvas.duration) = found;
        }
    }

    #[inline]
    fn annotation(&mut self, annotation: &mut Annotation, paints: bool, subject: &Id) {
        if annotation.extensions.stray().is_some() {
            return;
        }
        if paints && annotation.motivation.is_absent() && !annotation.extensions.contains_key("motivation") {
            annotation.motivation = OneOrMany::one(Motivation::Painting);
        }
        if annotation.target.is_absent() && !annotation.extensions.contains_key("target") && !subject.is_missing() {
            annotation.target = OneOrMany::one(subject.into());
        }
        // A bare fragment, such as `#xywh=0,0,10,10`, is a part of the subject.
        for target in annotation.target.iter_mut().filter(|_| self.author != Author::Builder && !subject.is_missing()) {
            if let crate::resource::Resource::Id(id) = target
                && let Some(fragment) = id.as_str().strip_prefix('#')
            {
                *id = join(subject.as_str(), fragment);
            }
        }
    }

    #[inline]
    fn context(&mut self, context: &mut Option<Context>) {
        let is_movable = |context: &mut Context| context.uris().count() == context.entries().len();
        if self.author != Author::Macro
            && let Some(embedded) = context.take_if(is_movable)
        {
            for uri in embedded.uris().filter(|uri| *uri != Context::PRESENTATION) {
                if !self.needed.iter().any(|needed| needed == uri) {
                    self.needed.push(uri.into());
                }
            }
        }
    }

    fn needs_context(&mut self, uri: &'static str) {
        if !self.needed.iter().any(|needed| needed == uri) {
            self.needed.push(Id::from_static(uri));
        }
    }
}

/// Resolves links by key or position. One that leads nowhere is left for the checker.
struct Linker<'k> {
    names: Names,
    ids: Vec<Id>,
    /// `None` for a key that several Canvases have.
    by_key: HashMap<&'k str, Option<usize>>,
}

impl Visitor for Linker<'_> {
    fn names(&mut self) -> &mut Names {
        &mut self.names
    }

    fn link(&mut self, id: &mut Id, _: &Id) {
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
