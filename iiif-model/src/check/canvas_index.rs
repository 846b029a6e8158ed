//! Finds a Manifest's Canvases, and the parts of any resource, by id.

use super::{ResourceRef, is_source};
use crate::json::MAX_DEPTH;
use crate::resource::{Canvas, Manifest};
use crate::service::Service;
use crate::value::Id;
use crate::visit::{self, Cursor, Role, Visit};
use foldhash::{HashMap, HashSet};
use std::sync::Arc;

/// The tables are made when first needed. A clone shares those that have been made.
#[derive(Clone, Default)]
pub(super) struct CanvasIndex<'a> {
    /// `None` outside a Manifest.
    pub manifest: Option<&'a Manifest>,
    table: Option<Arc<Table<'a>>>,
    parts: Option<Arc<Parts<'a>>>,
    /// The position of the Canvas that was found last.
    last: usize,
}

struct Table<'a> {
    positions: HashMap<&'a str, usize>,
    /// Every Canvas has an id.
    is_complete: bool,
}

impl<'a> CanvasIndex<'a> {
    pub fn of(manifest: &'a Manifest) -> Self {
        Self { manifest: Some(manifest), ..Self::default() }
    }

    /// With its tables made, so that no clone has to make them.
    pub fn filled(mut self) -> Self {
        self.table();
        self.parts();
        self
    }

    /// The Canvas that `id` names, or names a part of.
    pub fn find(&mut self, id: &Id) -> Option<&'a Canvas> {
        let (items, whole) = (&self.manifest?.items, id.without_fragment());
        // Ranges mostly follow the Canvases' order, and then need no table.
        let is_it = |position: &usize| items.get(*position).is_some_and(|canvas| canvas.id.text() == Some(whole));
        self.last = (self.last..self.last + 2).find(is_it).or_else(|| {
            let positions = &self.table()?.positions;
            positions.get(id.as_str()).or_else(|| positions.get(whole)).copied()
        })?;
        items.get(self.last)
    }

    /// The Canvas whose id differs from `id` only in its scheme, or in a `/` at its end.
    pub fn find_similar(&mut self, id: &Id) -> Option<&'a Canvas> {
        let rest = id.without_fragment().split_once("://")?.1.trim_end_matches('/');
        let mut spellings =
            ["https", "http"].into_iter().flat_map(|scheme| ["", "/"].map(|end| format!("{scheme}://{rest}{end}")));
        spellings.find_map(|spelling| self.find(&spelling.into()))
    }

    /// Whether this very Canvas, and not a copy of it, stands in the Manifest's `items`.
    pub fn lists(&self, canvas: &Canvas) -> bool {
        self.manifest.is_some_and(|manifest| manifest.items.as_ptr_range().contains(&std::ptr::from_ref(canvas)))
    }

    /// Whether a Canvas that is not found is really not there.
    pub fn is_complete(&mut self) -> bool {
        self.table().is_some_and(|table| table.is_complete)
    }

    pub fn parts(&mut self) -> Option<&Parts<'a>> {
        let manifest = ResourceRef::Manifest(self.manifest?);
        Some(self.parts.get_or_insert_with(|| Arc::new(Parts::of(manifest))))
    }

    fn table(&mut self) -> Option<&Table<'a>> {
        let items = &self.manifest?.items;
        Some(self.table.get_or_insert_with(|| {
            let is_complete = !items.is_empty() && items.iter().all(|canvas| !canvas.id.is_missing());
            Arc::new(Table { positions: items.iter().map(|canvas| canvas.id.as_str()).zip(0..).collect(), is_complete })
        }))
    }
}

/// What counts as a part of a resource, which that resource's Annotations may therefore target.
#[derive(Default)]
pub(super) struct Parts<'a> {
    /// The ids of what it embeds, as opposed to what it names in a target or a link.
    embedded: HashSet<&'a str>,
    /// The Canvases that its Ranges list. They may belong to another Manifest, or not exist.
    pub listed: HashSet<&'a str>,
}

impl<'a> Parts<'a> {
    pub fn of(resource: ResourceRef<'a>) -> Self {
        let mut parts = Self::default();
        match resource {
            ResourceRef::Content(content) => parts.embedded.extend(content.service.iter().filter_map(Service::id)),
            _ => resource.accept(&mut parts),
        }
        parts
    }

    pub fn embeds(&self, id: &Id) -> bool {
        self.embedded.contains(id.as_str()) || self.embedded.contains(id.without_fragment())
    }
}

impl<'a> Visit<'a> for Parts<'a> {
    fn visit_id(&mut self, id: &'a Id, at: &Cursor<'_>) {
        match at.role() {
            Role::RangeItem if is_source(at) => _ = self.listed.insert(id.without_fragment()),
            role if embeds(role) => self.embedded.extend(id.text()),
            _ => {}
        }
    }

    fn visit_canvas(&mut self, canvas: &'a Canvas, at: &Cursor<'_>) {
        match at.role() {
            Role::RangeItem => _ = self.listed.insert(canvas.id.without_fragment()),
            _ => visit::visit_canvas(self, canvas, at),
        }
    }

    fn enter_array(&mut self, _: bool, at: &Cursor<'_>) -> bool {
        embeds(at.role()) && at.depth() < MAX_DEPTH
    }
}

fn embeds(role: Role) -> bool {
    use Role::*;
    matches!(role, Top | Item | Structure | RangeItem | Painting | Commentary | Painted | Placeholder | Accompanying)
}
