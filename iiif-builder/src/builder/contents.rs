//! Nests a flat list of headings into Ranges.

use crate::{CanvasRef, RangeBuilder};
use iiif_model::authoring::{self, BuildFault, CanvasFinder, OwnIds};
use iiif_model::{Canvas, LanguageMap, Manifest, Number, TimeSpan};

/// It waits for `build`, when all the Canvases are known.
#[derive(Clone, Debug)]
pub(super) struct Contents {
    pub label: LanguageMap,
    /// Level, label and start.
    pub entries: Vec<(usize, LanguageMap, CanvasRef)>,
    /// Its place in `structures`.
    pub index: usize,
}

/// A Canvas's index, and a time on it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Moment(usize, f64);

impl Contents {
    pub fn add_to(mut self, manifest: &mut Manifest, own_ids: &OwnIds) {
        if self.entries.is_empty() {
            return;
        }
        let tapes = Tapes::of(&manifest.items);
        self.entries.iter_mut().for_each(|(_, _, start)| tapes.place(start));
        let finder = CanvasFinder::new(&manifest.items, own_ids);
        let moment_of = |start: &CanvasRef| {
            Some(Moment(start.index_by(&finder)?, start.part().time.map_or(0.0, |time| time.start)))
        };
        let moments = Vec::from_iter(self.entries.iter().map(|(level, _, start)| (*level, moment_of(start))));
        let mut tree = Tree { root: RangeBuilder::new(self.label), open: Vec::new() };
        for (number, (level, label, start)) in self.entries.into_iter().enumerate() {
            let (next_level, next) =
                moments.get(number + 1).copied().unwrap_or((0, Some(Moment(manifest.items.len(), 0.0))));
            let items = match (moments[number].1, next) {
                (Some(moment), Some(next)) if moment == next && next_level > level => Vec::new(),
                (Some(moment), Some(next)) if moment < next => stretch(start, moment, next, &manifest.items),
                // It shares its page with the next entry, or `build` will report an unknown Canvas.
                _ => vec![start],
            };
            let previous = number.checked_sub(1).and_then(|previous| moments[previous].1);
            let is_early = moments[number].1.zip(previous).is_some_and(|(moment, previous)| moment < previous);
            let range = RangeBuilder::new(label)
                .canvases(items)
                .when(is_early, |range| range.edit(|range| authoring::add_fault(range, BuildFault::OutOfOrder)));
            tree.close_from(level);
            tree.open.push((level, range));
        }
        tree.close_from(0);
        manifest.structures.insert(self.index, tree.root.into());
    }
}

/// Each Canvas that has a duration, with the running time at which it begins.
struct Tapes(Vec<Moment>);

impl Tapes {
    fn of(canvases: &[Canvas]) -> Self {
        let mut end = 0.0;
        let begins = canvases.iter().enumerate().filter_map(|(index, canvas)| {
            let next = rounded(end + canvas.duration?.get());
            Some(Moment(index, std::mem::replace(&mut end, next)))
        });
        Self(begins.collect())
    }

    /// Turns a running time into a time on its Canvas. One past the end stays on the last, for `build` to report.
    fn place(&self, start: &mut CanvasRef) {
        let Some(time) = start.running_time().map(rounded) else { return };
        let begun = &self.0[..self.0.partition_point(|tape| tape.1 <= time)];
        if let Some(&Moment(index, begin)) = begun.last().filter(|tape| tape.0 > 0) {
            let placed = CanvasRef::position(index + 1).time(TimeSpan::starting_at(rounded(time - begin)));
            *start = start.part().region.into_iter().fold(placed, CanvasRef::region);
        }
    }
}

/// To the nanosecond, as a `Duration` is, so that 100.3 less 100.1 is 0.2.
fn rounded(seconds: f64) -> f64 {
    (seconds * 1e9).round() / 1e9
}

/// The Canvases from `from` up to, but without, `to`.
fn stretch(start: CanvasRef, from: Moment, to: Moment, canvases: &[Canvas]) -> Vec<CanvasRef> {
    let part = start.part();
    if part.time.is_some_and(|time| time.end.is_some()) {
        return vec![start];
    }
    let last = if to.1 > 0.0 { to.0 } else { to.0.saturating_sub(1) };
    let item = |index: usize| {
        let (canvas, begin) =
            if index == from.0 { (start.clone(), from.1) } else { (CanvasRef::position(index + 1), 0.0) };
        let canvas = part.region.filter(|_| index == from.0).into_iter().fold(canvas, CanvasRef::region);
        let duration = canvases[index].duration.map(Number::get).filter(|duration| begin > 0.0 && *duration > begin);
        match if index == to.0 { Some(to.1) } else { duration } {
            Some(end) => canvas.time(TimeSpan::new(begin, end)),
            None => canvas,
        }
    };
    (from.0..=last).map(item).collect()
}

struct Tree {
    root: RangeBuilder,
    /// The Ranges that can still take smaller ones, with their levels, from the outside in.
    open: Vec<(usize, RangeBuilder)>,
}

impl Tree {
    fn close_from(&mut self, level: usize) {
        while let Some((_, finished)) = self.open.pop_if(|(open, _)| *open >= level) {
            let outer = self.open.last_mut().map_or(&mut self.root, |(_, range)| range);
            *outer = std::mem::replace(outer, RangeBuilder::unlabelled()).range(finished);
        }
    }
}
