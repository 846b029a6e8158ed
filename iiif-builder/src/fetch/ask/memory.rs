//! Counts the texts that a check keeps while it waits for their links.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[derive(Debug, Default)]
pub(crate) struct KeptBytes(Arc<AtomicUsize>);

/// Its bytes count until it is dropped.
#[derive(Debug)]
pub(crate) struct Reservation(Arc<AtomicUsize>, usize);

impl KeptBytes {
    pub fn total(&self) -> usize {
        self.0.load(Relaxed)
    }

    pub fn reserve(&self, bytes: usize) -> Reservation {
        self.0.fetch_add(bytes, Relaxed);
        Reservation(self.0.clone(), bytes)
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.0.fetch_sub(self.1, Relaxed);
    }
}
