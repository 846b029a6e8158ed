//! Works through many inputs on all cores, and hands the outcomes over in the order of the inputs.
//!
//! There is no thread that only prints: whichever worker finishes the oldest input hands over all that is ready.

use crate::input::Input;
use crate::printer::Outcome;
use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

/// No input is started while those under way, and the output that waits, add up to so many bytes.
const MOST_BYTES: u64 = 64 << 20;
/// The least that an input counts for, which bounds how far the workers run ahead of a slow one.
const LEAST_BYTES: u64 = 16 << 10;
/// As much as a main thread has, so that a deeply nested document reads alike on each.
const STACK_BYTES: usize = 8 << 20;

struct Queue<F> {
    started: usize,
    /// A slot for each input that was started and is not yet handed over, with the bytes that it counts for.
    slots: VecDeque<(u64, Option<Outcome>)>,
    bytes: u64,
    deliver: F,
}

/// Calls `work` with the position of each input, and `deliver` with what it returns.
pub fn run(
    inputs: &[Input],
    jobs: Option<NonZeroUsize>,
    work: impl Fn(usize) -> Outcome + Sync,
    deliver: impl FnMut(Outcome) + Send,
) {
    let queue = Mutex::new(Queue { started: 0, slots: VecDeque::new(), bytes: 0, deliver });
    let room = Condvar::new();
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let worker = || {
        let mut queue = lock();
        loop {
            queue = room.wait_while(queue, |queue| queue.is_full()).unwrap_or_else(PoisonError::into_inner);
            let position = queue.started;
            let Some(input) = inputs.get(position) else { return };
            queue.start(size_of(input));
            drop(queue);

            // A slot that stayed empty would stop the other workers for ever.
            let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(position)))
                .unwrap_or_else(|_| Outcome::failure(&format!("a bug in `iiif` stopped the work on {}", input.name())));

            queue = lock();
            let was_full = queue.is_full();
            queue.finish(position, outcome);
            if was_full {
                room.notify_all();
            }
        }
    };
    let workers = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    thread::scope(|scope| {
        for _ in 1..workers.min(inputs.len()) {
            // Where the system allows no more threads, fewer do the work.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker);
        }
        worker();
    });
}

impl<F: FnMut(Outcome)> Queue<F> {
    fn is_full(&self) -> bool {
        self.bytes >= MOST_BYTES
    }

    fn start(&mut self, bytes: u64) {
        self.started += 1;
        self.bytes += bytes;
        self.slots.push_back((bytes, None));
    }

    fn finish(&mut self, position: usize, outcome: Outcome) {
        let oldest = self.started - self.slots.len();
        let bytes = LEAST_BYTES.max((outcome.stdout.len() + outcome.stderr.len()) as u64);
        let (before, _) = std::mem::replace(&mut self.slots[position - oldest], (bytes, Some(outcome)));
        self.bytes = self.bytes - before + bytes;
        while let Some((bytes, Some(outcome))) = self.slots.pop_front_if(|(_, outcome)| outcome.is_some()) {
            self.bytes -= bytes;
            (self.deliver)(outcome);
        }
    }
}

fn size_of(input: &Input) -> u64 {
    match input {
        Input::File(file) => file.path.metadata().map_or(0, |metadata| metadata.len()).clamp(LEAST_BYTES, MOST_BYTES),
        // A few at once are polite to a server, however many cores there are.
        Input::Url(_) => MOST_BYTES / 4,
        Input::Stdin => MOST_BYTES,
        Input::Unlisted(_) => LEAST_BYTES,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    use std::time::Duration;

    fn inputs(count: usize) -> Vec<Input> {
        vec![Input::Unlisted(String::new()); count]
    }

    #[test]
    fn workers_wait_for_a_slow_input_instead_of_piling_up_output() {
        let (started, started_meanwhile) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let work = |position: usize| {
            started.fetch_add(1, SeqCst);
            if position == 0 {
                thread::sleep(Duration::from_millis(200));
                started_meanwhile.store(started.load(SeqCst), SeqCst);
            }
            Outcome { stdout: " ".repeat(8 << 20), stderr: position.to_string(), ..Outcome::default() }
        };
        let mut order = Vec::new();
        run(&inputs(40), NonZeroUsize::new(3), work, |outcome| order.push(outcome.stderr));
        assert_eq!(order, Vec::from_iter((0..40).map(|position| position.to_string())));
        assert!(started_meanwhile.into_inner() <= 8 + 3);
    }

    #[test]
    fn a_panic_fails_one_input_only() {
        let work = |position| if position == 1 { panic!("on purpose") } else { Outcome::default() };
        let mut statuses = Vec::new();
        run(&inputs(3), NonZeroUsize::new(2), work, |outcome| statuses.push(outcome.status as u8));
        assert_eq!(statuses, [0, 2, 0]);
    }
}
