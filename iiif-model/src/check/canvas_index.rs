//! Finds a Manifest's Canvases, and its other parts, by id.

use super::ResourceRef;
use super::parts::Parts;
use crate::resource::{Canvas, Manifest};
use crate::value::Id;
use foldhash::HashMap;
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
