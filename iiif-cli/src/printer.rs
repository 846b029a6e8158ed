//! What the work on one input has to say, and the printer that says it.

use crate::input::Input;
use crate::output::{self, Palette, Status};
use crate::progress::Progress;
use crate::tally::Tally;
use crate::{baseline, report};
use iiif_builder::{ReadError, Rule};
use std::io::{self, BufWriter, IsTerminal, Write};

#[derive(Default)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    pub status: Status,
    pub tally: Tally,
}

impl Outcome {
    /// The input could not be opened, or its result could not be written.
    pub fn failure(message: &str) -> Self {
        Self {
            stderr: output::complaint(message),
            status: Status::Unusable,
            tally: Tally::of_failure(),
            ..Self::default()
        }
    }

    /// The input holds no document to fix or upgrade.
    pub fn refusal(input: &Input, error: &ReadError) -> Self {
        Self::passed_over(input, error).unwrap_or_else(|| Self {
            stderr: report::Text::new(&input.name(), Palette::of_stderr()).render([error.finding()]),
            status: Status::of_refusal(error),
            tally: Tally::of_failure(),
            ..Self::default()
        })
    }

    /// The input is a document, but not one that the command can work on.
    pub fn unsuitable(message: &str) -> Self {
        Self { status: Status::Failed, ..Self::failure(message) }
    }

    /// Nobody who names a folder means its baseline, or the `info.json` beside each image's tiles.
    pub fn passed_over(input: &Input, error: &ReadError) -> Option<Self> {
        match input {
            Input::File(file) if file.is_required => None,
            Input::File(file)
                if file.path.ends_with("info.json") && error.finding().rule() == Rule::UnsupportedVersion =>
            {
                Some(Self { tally: Tally { skipped: 1, ..Tally::default() }, ..Self::default() })
            }
            Input::File(file) => baseline::is_baseline(&file.path).then(Self::default),
            _ => None,
        }
    }
}

/// Prints outcomes as they come, and adds them up.
pub struct Printer {
    out: BufWriter<Box<dyn Write + Send>>,
    is_terminal: bool,
    /// After a failed write the run goes on in silence, since the exit status depends on every input.
    written: io::Result<()>,
    pub progress: Progress,
    status: Status,
    tally: Tally,
}

impl Printer {
    pub fn new(progress: Progress) -> Self {
        let (out, is_terminal) = (output::stdout(), io::stdout().is_terminal());
        Self { out, is_terminal, written: Ok(()), progress, status: Status::Passed, tally: Tally::default() }
    }

    pub fn print(&mut self, outcome: Outcome) {
        self.status = self.status.max(outcome.status);
        self.tally.add(outcome.tally);
        if !outcome.stdout.is_empty() && self.written.is_ok() {
            self.written = if self.is_terminal {
                self.progress.clear();
                self.out.write_all(outcome.stdout.as_bytes()).and_then(|()| self.out.flush())
            } else {
                self.out.write_all(outcome.stdout.as_bytes())
            };
        }
        if !outcome.stderr.is_empty() {
            self.flush();
            self.progress.clear();
            output::to_stderr(&outcome.stderr);
        }
    }

    /// Prints the outcome of one more input, and shows the progress.
    pub fn advance(&mut self, outcome: Outcome) {
        self.print(outcome);
        if self.progress.advance() {
            // Both streams may go to one log, where a count must not land inside a finding.
            self.flush();
            self.progress.show();
        }
    }

    /// The counts so far.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    pub fn flush(&mut self) {
        if self.written.is_ok() {
            self.written = self.out.flush();
        }
    }

    /// Ends the run with the text that `summary` makes of the counts.
    pub fn finish(mut self, summary: impl FnOnce(&Tally) -> String) -> Status {
        self.flush();
        self.progress.clear();
        output::to_stderr(&summary(&self.tally));
        output::conclude(self.written, self.status)
    }
}
