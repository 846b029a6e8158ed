//! How one text differs from another that was made from it.

use std::ops::Range;

/// Bytes of the old text, and those that took their place in the new.
#[derive(Clone, Debug)]
pub(super) struct Change {
    pub old: Range<usize>,
    pub new: Range<usize>,
    /// The start of the old value that the new bytes belong to.
    pub origin: usize,
}

/// In order, and without overlaps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Changes(pub(super) Vec<Change>);

impl Changes {
    /// The bytes of the old text, and those of the new.
    pub fn ranges(&self) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
        self.0.iter().map(|change| (change.old.clone(), change.new.clone()))
    }

    /// Where an offset of the new text was in the old. For new bytes, that is the start of the value that was changed.
    pub fn old_offset(&self, offset: usize) -> usize {
        match self.0[..self.0.partition_point(|change| change.new.start <= offset)].last() {
            Some(change) if offset < change.new.end => change.origin,
            Some(change) => change.old.end + (offset - change.new.end),
            None => offset,
        }
    }

    /// These changes and then `later` ones, as one step. Those that overlap in the text between become one.
    pub fn then(&self, later: Self) -> Self {
        if self.0.is_empty() {
            return later;
        }
        // Each with its place in the text between, and by how much it lengthens the old text and the new.
        let excess = |outer: &Range<usize>, between: &Range<usize>| outer.len() as isize - between.len() as isize;
        let first = self.0.iter().map(|it| (&it.new, [excess(&it.old, &it.new), 0], it.origin));
        let second = later.0.iter().map(|it| (&it.old, [0, excess(&it.new, &it.old)], self.old_offset(it.origin)));
        let (mut first, mut second) = (first.peekable(), second.peekable());
        let mut in_order = || match (first.peek(), second.peek()) {
            (Some((a, ..)), Some((b, ..))) if (b.start, b.end) < (a.start, a.end) => second.next(),
            _ => first.next().or_else(|| second.next()),
        };

        let (mut joined, mut end, mut shifts) = (Vec::<Change>::new(), 0_usize, [0, 0]);
        while let Some((between, excess, origin)) = in_order() {
            if joined.is_empty() || between.start >= end {
                let [old, new] = shifts.map(|shift| between.start.wrapping_add_signed(shift));
                joined.push(Change { old: old..old, new: new..new, origin });
            }
            (end, shifts) = (end.max(between.end), [shifts[0] + excess[0], shifts[1] + excess[1]]);
            if let Some(last) = joined.last_mut() {
                [last.old.end, last.new.end] = shifts.map(|shift| end.wrapping_add_signed(shift));
            }
        }
        Self(joined)
    }
}
