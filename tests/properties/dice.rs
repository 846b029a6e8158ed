//! A list of numbers that decides each choice of a generator.
//!
//! Builders are made by calls and not from data, so proptest makes and shrinks the list instead.
//! A zero always picks the first and simplest option.

use proptest::prelude::*;

#[derive(Clone, Debug)]
pub struct Dice(std::vec::IntoIter<u16>);

pub fn dice() -> impl Strategy<Value = Dice> {
    proptest::collection::vec(any::<u16>(), 0..400).prop_map(|rolls| Dice(rolls.into_iter()))
}

impl Dice {
    pub fn below(&mut self, limit: usize) -> usize {
        usize::from(self.0.next().unwrap_or(0)) % limit
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// Nearly always one of `good`.
    pub fn mostly<T: Clone>(&mut self, good: &[T], bad: &[T]) -> T {
        if self.one_in(60) { self.pick(bad) } else { self.pick(good) }
    }

    /// Applies `change` up to `most` times.
    pub fn some<T>(&mut self, most: usize, value: T, change: impl Fn(&mut Self, T) -> T) -> T {
        (0..self.below(most + 1)).fold(value, |value, _| change(self, value))
    }
}
