//! Cuts every level in one pass over the rows, holding one strip of each.

use super::band::Band;
use super::encode::Part;
use super::fault::Fault;
use super::markers::{Joined, SLICE};
use super::plan::{Plan, TILE};
use crate::Error;
use rayon::prelude::*;

/// Takes a file's path in the service and its bytes, on any thread.
pub type Write<'a> = &'a (dyn Fn(&str, &[u8]) -> Result<(), Error> + Sync);

pub struct Cutter<'a> {
    plan: Plan,
    quality: u8,
    write: Write<'a>,
    /// From the full size down.
    levels: Vec<Level>,
    /// All of the level from which the fixed widths are made.
    small: Band,
}

struct Level {
    factor: u32,
    strip: Band,
    strips_done: u32,
    /// If the plan has a file for the whole level.
    whole: Option<Joined>,
}

impl<'a> Cutter<'a> {
    pub fn new(plan: Plan, is_grey: bool, quality: u8, write: Write<'a>) -> Self {
        let band = |factor| Band::new(plan.size_at(factor).width as usize, is_grey);
        let level = |factor| {
            let (mut strip, height) = (band(factor), plan.size_at(factor).height);
            strip.reserve(height.min(TILE) as usize);
            let whole = (!plan.wholes(factor).is_empty()).then(|| Joined::new(height));
            Level { factor, strip, strips_done: 0, whole }
        };
        Self { plan, quality, write, levels: plan.factors().map(level).collect(), small: band(plan.factor_for_fixed()) }
    }

    /// Takes a JPEG of the whole image in place of encoding one, if `full/max` is the only file of that size.
    pub fn offer_whole(&mut self, jpeg: impl FnOnce() -> Option<Vec<u8>>) -> Result<(), Fault> {
        if let [max] = &self.plan.wholes(1)[..]
            && let Some(jpeg) = jpeg()
        {
            (self.write)(max, &jpeg)?;
            self.levels[0].whole = None;
        }
        Ok(())
    }

    /// Takes the next rows. Their number divides a tile's height, unless they are the last.
    pub fn push(&mut self, rows: &Band) -> Result<(), Fault> {
        self.levels[0].strip.push(rows);
        for index in 0..self.levels.len() {
            let level = &self.levels[index];
            let rows_left = self.plan.size_at(level.factor).height.saturating_sub(level.strips_done * TILE);
            if level.strip.height() < rows_left.clamp(1, TILE) as usize {
                break;
            }
            self.cut_strip(index)?;
        }
        Ok(())
    }

    fn cut_strip(&mut self, index: usize) -> Result<(), Fault> {
        let Self { plan, quality, write, .. } = *self;
        let Some((level, smaller)) = self.levels[index..].split_first_mut() else { return Ok(()) };
        let all = || Part::all_of(&level.strip);
        let tiles = Vec::from_iter(plan.tiles(level.factor, level.strips_done));
        let tops = Vec::from_iter((0..level.strip.height()).step_by(SLICE).filter(|_| level.whole.is_some()));
        let (slices, tiled): (Result<Vec<_>, _>, _) = rayon::join(
            || {
                tops.par_iter()
                    .map(|&y| Part { y, height: SLICE.min(all().height - y), ..all() }.into_slice(quality))
                    .collect()
            },
            || {
                tiles.par_iter().try_for_each(|(path, tile)| {
                    let part = Part { x: (tile.x / level.factor) as usize, width: tile.size.width as usize, ..all() };
                    write(path, &part.into_jpeg(quality)?).map_err(Fault::Output)
                })
            },
        );
        tiled?;
        if let Some(whole) = &mut level.whole {
            slices?.iter().for_each(|slice| whole.push(slice));
        }
        if level.factor == plan.factor_for_fixed() {
            self.small.push(&level.strip);
        }
        if let Some(next) = smaller.first_mut() {
            next.strip.push_halved(&level.strip);
        }
        level.strip.clear();
        level.strips_done += 1;
        Ok(())
    }

    /// Writes the files that show the whole image.
    pub fn finish(self) -> Result<(), Fault> {
        if self.levels.iter().any(|level| level.strips_done * TILE < self.plan.size_at(level.factor).height) {
            return Err(Fault::cut_off());
        }
        for Level { factor, whole, .. } in self.levels {
            let Some(whole) = whole else { continue };
            self.plan.wholes(factor).iter().try_for_each(|path| (self.write)(path, &whole.jpeg))?;
        }
        for (size, paths) in self.plan.fixed() {
            let resized = self.small.resized(size.width as usize, size.height as usize).map_err(Fault::unsupported)?;
            let jpeg = Part::all_of(&resized).into_jpeg(self.quality)?;
            paths.iter().try_for_each(|path| (self.write)(path, &jpeg))?;
        }
        Ok(())
    }
}
