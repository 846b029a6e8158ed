//! Finds the Canvas that a key, a position or an id names.

use super::names::{key_in, push_key};
use crate::finding::closest;
use crate::resource::Canvas;
use crate::value::Id;
use crate::value::id::{PendingId, Referent};
use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The keys of Canvases that have an id of their own. A generated id shows its key by itself.
pub type OwnIds = BTreeMap<String, Id>;

/// `None` stands for a name that several Canvases have.
type Positions<'a> = HashMap<&'a str, Option<usize>>;

/// Looks up a Manifest's Canvases, before or after their ids are generated.
#[derive(Debug)]
pub struct CanvasFinder<'a> {
    ids: Vec<&'a Id>,
    by_key: Positions<'a>,
    /// From an earlier build.
    earlier: &'a OwnIds,
    by_id: OnceCell<HashMap<&'a str, usize>>,
    by_generated_name: OnceCell<Positions<'a>>,
}

impl<'a> CanvasFinder<'a> {
    /// For Canvases whose keys have not been used up.
    pub fn new(canvases: &'a [Canvas], earlier: &'a OwnIds) -> Self {
        let (mut ids, mut keys) = (Vec::with_capacity(canvases.len()), Vec::new());
        for (index, canvas) in canvases.iter().enumerate() {
            ids.push(match canvas.id.as_pending() {
                Some(PendingId::Keyed { key, id }) => {
                    keys.push((index, key.as_str()));
                    id
                }
                _ => &canvas.id,
            });
        }
        Self::of(ids, keys.into_iter(), earlier)
    }

    pub(super) fn of(ids: Vec<&'a Id>, keys: impl Iterator<Item = (usize, &'a str)>, earlier: &'a OwnIds) -> Self {
        Self { ids, by_key: positions(keys), earlier, by_id: OnceCell::new(), by_generated_name: OnceCell::new() }
    }

    /// The index of the Canvas that `id` names, or names a part of.
    pub fn find(&self, id: &Id) -> Option<usize> {
        match id.as_pending() {
            Some(PendingId::Link { to: Referent::Key(key), .. }) => self.with_key(key),
            Some(PendingId::Link { to: Referent::Position(position), .. }) => {
                position.checked_sub(1).filter(|index| *index < self.ids.len())
            }
            Some(_) => None,
            None => {
                let ids = || self.ids.iter().enumerate().rev().filter_map(|(index, id)| Some((id.text()?, index)));
                self.by_id.get_or_init(|| ids().collect()).get(id.without_fragment()).copied()
            }
        }
    }

    /// The key that `written`, which finds no Canvas, is likely a typo for.
    pub(super) fn key_like(&self, written: &str) -> Option<String> {
        let mut keys = BTreeSet::new();
        keys.extend(self.generated_names().filter_map(|(_, name)| key_in(name)));
        keys.extend(self.by_key.keys().map(|key| (*key).to_owned()).chain(self.earlier.keys().cloned()));
        // A key that several Canvases have is no typo.
        let usable = keys.iter().map(String::as_str).filter(|key| self.with_key(key).is_some());
        closest(written, usable).filter(|_| !keys.contains(written)).map(str::to_owned)
    }

    fn generated_names(&self) -> impl Iterator<Item = (usize, &'a str)> {
        self.ids.iter().enumerate().filter_map(|(index, &id)| Some((index, id.as_str().rsplit_once("/canvas/")?.1)))
    }

    fn with_key(&self, key: &str) -> Option<usize> {
        if let Some(index) = self.by_key.get(key) {
            return *index;
        }
        if let Some(id) = self.earlier.get(key) {
            return self.find(id);
        }
        let mut name = String::new();
        push_key(&mut name, key);
        *self.by_generated_name.get_or_init(|| positions(self.generated_names())).get(name.as_str())?
    }
}

fn positions<'a>(names: impl Iterator<Item = (usize, &'a str)>) -> Positions<'a> {
    let mut positions = HashMap::new();
    for (index, name) in names {
        positions.entry(name).and_modify(|shared| *shared = None).or_insert(Some(index));
    }
    positions
}
