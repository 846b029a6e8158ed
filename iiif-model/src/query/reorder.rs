//! Moves a Canvas within its Manifest.

use super::EditError;
use crate::resource::{Manifest, Range, RangeItem};
use crate::value::Behavior;
use crate::visit::{self, Cursor, Role, VisitMut};
use foldhash::HashMap;

impl Manifest {
    /// Moves the Canvas with this id, so that it becomes `items[index]`.
    ///
    /// No id changes, so `start` and every Annotation still point at the same Canvases. The Canvas
    /// stays in its Ranges. A Range that followed the Manifest's order follows the new order; one
    /// with an order of its own, or with the behavior `sequence`, is left alone.
    ///
    /// # Errors
    ///
    /// If no Canvas has this id, or `index` is past the last one. Nothing is changed then.
    pub fn move_canvas(&mut self, id: impl AsRef<str>, index: usize) -> Result<(), EditError> {
        self.move_within(self.canvas_index(id.as_ref())?, index)
    }

    fn move_within(&mut self, from: usize, to: usize) -> Result<(), EditError> {
        let last = self.items.len() - 1;
        if to > last {
            return Err(EditError::new(format!(
                "there is no index {to} among the Canvases; give one from 0 to {last}"
            )));
        }
        if from == to {
            return Ok(());
        }
        let positions =
            self.items.iter().enumerate().rev().map(|(index, canvas)| (canvas.id.as_str(), index)).collect();
        Sorter { positions, from, to, starts: Vec::new() }.visit_mut(&mut self.structures);
        if from < to {
            self.items[from..=to].rotate_left(1)
        } else {
            self.items[to..=from].rotate_right(1)
        }
        Ok(())
    }
}

struct Sorter<'m> {
    /// Before the move.
    positions: HashMap<&'m str, usize>,
    from: usize,
    to: usize,
    /// Where each visited Range starts, until the Range around it takes that off.
    starts: Vec<Start>,
}

#[derive(Clone, Copy, Default)]
struct Start {
    /// The lowest position of an item's Canvases, before the move.
    position: Option<usize>,
    /// Whether it has another Canvas than the moved one. A chapter does not follow one of its pages.
    stays: bool,
}

impl Sorter<'_> {
    /// The position after the move. `false` sorts the gap that the Canvas left before the Canvas that closes it.
    fn after(&self, start: Start) -> Option<(usize, bool)> {
        let before = start.position?;
        let closed_up = before - usize::from(before > self.from);
        Some(if start.stays {
            (closed_up + usize::from(closed_up >= self.to), before != self.from)
        } else {
            (self.to, true)
        })
    }
}

impl VisitMut for Sorter<'_> {
    fn visit_range_mut(&mut self, range: &mut Range, at: &Cursor<'_>) {
        if !matches!(at.role(), Role::Top | Role::RangeItem) || at.property() == "source" {
            return;
        }
        let outer = self.starts.len();
        visit::visit_range_mut(self, range, at);
        let mut inner = self.starts.split_off(outer).into_iter();
        let starts = Vec::from_iter(range.items.iter().map(|item| match item {
            RangeItem::Range(_) => inner.next().unwrap_or_default(),
            _ => {
                let position = item.canvas_id().and_then(|id| self.positions.get(id.without_fragment())).copied();
                Start { position, stays: position.is_some_and(|position| position != self.from) }
            }
        }));
        let before = || starts.iter().filter_map(|start| start.position);
        if before().is_sorted() && !range.common.behavior.contains(&Behavior::Sequence) && !starts.is_empty() {
            // An item with no known Canvas stays behind the one before it.
            let mut last = None;
            let after = starts.iter().map(|start| {
                last = self.after(*start).or(last);
                last
            });
            let mut items = Vec::from_iter(after.zip(std::mem::take(&mut range.items)));
            items.sort_by_key(|(position, _)| *position);
            range.items = items.into_iter().map(|(_, item)| item).collect();
        }
        self.starts.push(Start { position: before().min(), stays: starts.iter().any(|start| start.stays) });
    }
}
