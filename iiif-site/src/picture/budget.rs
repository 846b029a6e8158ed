//! Keeps the images that are decoded at one time within a bound, however many cores there are.

use std::sync::{Condvar, Mutex, PoisonError};

const BYTES: u64 = 2 << 30;

#[derive(Default)]
pub struct Budget {
    taken: Mutex<u64>,
    returned: Condvar,
}

/// Memory that goes back to the budget when this is dropped.
pub struct Share<'a> {
    budget: &'a Budget,
    bytes: u64,
}

impl Budget {
    /// Waits until there is room. An image that needs more than the whole budget waits until it is alone.
    pub fn take(&self, bytes: u64) -> Share<'_> {
        let bytes = bytes.min(BYTES);
        let taken = self.taken.lock().unwrap_or_else(PoisonError::into_inner);
        let taken = self.returned.wait_while(taken, |taken| *taken + bytes > BYTES);
        *taken.unwrap_or_else(PoisonError::into_inner) += bytes;
        Share { budget: self, bytes }
    }
}

impl Drop for Share<'_> {
    fn drop(&mut self) {
        *self.budget.taken.lock().unwrap_or_else(PoisonError::into_inner) -= self.bytes;
        self.budget.returned.notify_all();
    }
}
