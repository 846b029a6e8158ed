//! Finds a Manifest's Canvases by id.

use crate::resource::{Canvas, Manifest};
use crate::value::Id;
use foldhash::HashMap;

#[derive(Default)]
pub(super) struct CanvasIndex<'a> {
    /// `None` outside a Manifest.
    pub manifest: Option<&'a Manifest>,
    /// The positions by id, and whether every Canvas has one. Made when first needed.
    table: Option<(HashMap<&'a str, usize>, bool)>,
    /// The position of the Canvas that was found last.
    last: usize,
}

impl<'a> CanvasIndex<'a> {
    pub fn of(manifest: &'a Manifest) -> Self {
        Self { manifest: Some(manifest), ..Self::default() }
    }

    /// The Canvas that `id` names, or names a part of.
    pub fn find(&mut self, id: &Id) -> Option<&'a Canvas> {
        let (items, whole) = (&self.manifest?.items, id.without_fragment());
        // Ranges mostly follow the Canvases' order, and then need no table.
        let is_it = |position: &usize| items.get(*position).is_some_and(|canvas| canvas.id.text() == Some(whole));
        self.last = (self.last..self.last + 2).find(is_it).or_else(|| {
            let (positions, _) = self.table()?;
            positions.get(id.as_str()).or_else(|| positions.get(whole)).copied()
        })?;
        items.get(self.last)
    }

    /// Whether a Canvas that is not found is really not there.
    pub fn is_complete(&mut self) -> bool {
        self.table().is_some_and(|(_, is_complete)| *is_complete)
    }

    fn table(&mut self) -> Option<&(HashMap<&'a str, usize>, bool)> {
        let items = &self.manifest?.items;
        Some(self.table.get_or_insert_with(|| {
            let is_complete = !items.is_empty() && items.iter().all(|canvas| !canvas.id.is_missing());
            (items.iter().map(|canvas| canvas.id.as_str()).zip(0..).collect(), is_complete)
        }))
    }
}
