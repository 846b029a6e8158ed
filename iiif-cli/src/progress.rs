//! Shows on standard error how far a long run has come.

use crate::output::to_stderr;
use std::io::{self, IsTerminal};

/// Fewer files than this are over before a count could be read.
const FEWEST_ON_A_TERMINAL: usize = 50;
/// A log cannot be redrawn, so it gets a line for each so many files.
const FILES_PER_LOG_LINE: usize = 500;

pub struct Progress {
    total: usize,
    is_terminal: bool,
    /// The length of the count that is on the screen.
    drawn: usize,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        Self { total, is_terminal: io::stderr().is_terminal(), drawn: 0 }
    }

    pub fn show(&mut self, done: usize) {
        let count = format!("checked {done} of {} files", self.total);
        if self.is_terminal && self.total >= FEWEST_ON_A_TERMINAL {
            to_stderr(|out, _| write!(out, "\r{count}"));
            self.drawn = count.len();
        } else if done > 0 && done.is_multiple_of(FILES_PER_LOG_LINE) {
            to_stderr(|out, _| writeln!(out, "{count}"));
        }
    }

    /// Makes room for other output on the same terminal.
    pub fn clear(&mut self) {
        let drawn = std::mem::take(&mut self.drawn);
        if drawn > 0 {
            to_stderr(|out, _| write!(out, "\r{:drawn$}\r", ""));
        }
    }
}
