//! Shows on standard error how far a long run has come.

use crate::output::to_stderr;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

const PAUSE_ON_A_TERMINAL: Duration = Duration::from_millis(100);
/// A log cannot be redrawn, so it gets a line for each so many files, and one after each such pause.
const FILES_PER_LOG_LINE: usize = 500;
const PAUSE_IN_A_LOG: Duration = Duration::from_secs(5);

pub struct Progress {
    verb: &'static str,
    done: usize,
    total: usize,
    is_terminal: bool,
    last_shown: Instant,
    /// The length of the count that is on the screen.
    drawn: usize,
}

impl Progress {
    /// Counts as in "checked 500 of 900 files".
    pub fn new(verb: &'static str, total: usize) -> Self {
        Self { verb, done: 0, total, is_terminal: io::stderr().is_terminal(), last_shown: Instant::now(), drawn: 0 }
    }

    /// Counts one more file, and says whether it is time to show the count.
    pub fn advance(&mut self) -> bool {
        self.done += 1;
        self.done < self.total && (self.is_due() || !self.is_terminal && self.done.is_multiple_of(FILES_PER_LOG_LINE))
    }

    pub fn is_due(&self) -> bool {
        self.last_shown.elapsed() >= if self.is_terminal { PAUSE_ON_A_TERMINAL } else { PAUSE_IN_A_LOG }
    }

    pub fn show(&mut self) {
        self.show_text(&format!("{} {} of {} files", self.verb, self.done, self.total));
    }

    pub fn show_text(&mut self, count: &str) {
        if self.is_terminal {
            to_stderr(&format!("\r{count:width$}", width = self.drawn));
            self.drawn = self.drawn.max(count.len());
        } else {
            to_stderr(&format!("{count}\n"));
        }
        self.last_shown = Instant::now();
    }

    /// Makes room for other output on the same terminal.
    pub fn clear(&mut self) {
        let drawn = std::mem::take(&mut self.drawn);
        if drawn > 0 {
            to_stderr(&format!("\r{:drawn$}\r", ""));
        }
    }
}
