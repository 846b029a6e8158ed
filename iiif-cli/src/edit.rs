//! What the commands that change a document share: printing one, or comparing or replacing many.

use crate::args::{Batch, InPlace};
use crate::input::Input;
use crate::load::Loader;
use crate::output::{Payload, Status, shown};
use crate::paths::CURRENT;
use crate::printer::{Outcome, Printer};
use crate::progress::Progress;
use crate::settings::Settings;
use crate::tally::Tally;
use crate::{batch, diff, walk};
use iiif_site::files;
use std::collections::HashSet;
use std::ffi::OsString;
use std::ops::Range;
use std::path::Path;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Print,
    /// `--diff`.
    Diff,
    /// `--check`.
    List,
    /// `--write`.
    Write,
}

impl Mode {
    pub fn of(options: &InPlace) -> Self {
        match options {
            InPlace { diff: true, .. } => Self::Diff,
            InPlace { write: true, .. } => Self::Write,
            _ => Self::Print,
        }
    }

    /// "fixed" or "would fix".
    pub fn verb(self, past: &str, plain: &str) -> String {
        if matches!(self, Self::Diff | Self::List) { format!("would {plain}") } else { past.to_owned() }
    }
}

pub struct Editor<'a> {
    pub mode: Mode,
    /// The flag, beside `--write`, with which the command takes several inputs.
    pub preview_flag: &'static str,
    pub batch: &'a Batch,
    pub settings: &'a Settings,
    pub loader: &'a Loader,
}

/// One input, as it was read.
pub struct Original<'a> {
    pub input: &'a Input,
    pub bytes: &'a [u8],
    mode: Mode,
    top_folder: &'a Path,
}

impl Editor<'_> {
    pub fn run(
        &self,
        work: impl Fn(&Original<'_>) -> Outcome + Sync,
        summary: impl FnOnce(&Tally) -> String,
    ) -> Result<Status, String> {
        let inputs = self.inputs()?;
        let top_folder = if self.mode == Mode::Diff { diff::top_folder(&inputs) } else { &CURRENT };
        let work = |position: usize| match self.loader.load(&inputs[position]) {
            Ok(bytes) => work(&Original { input: &inputs[position], bytes: &bytes, mode: self.mode, top_folder }),
            Err(message) => Outcome::failure(&message),
        };
        let mut printer = Printer::new(Progress::new("read", inputs.len()));
        batch::run(&inputs, self.batch.jobs, work, |outcome| printer.advance(outcome));
        if top_folder != *CURRENT && printer.tally().changed > 0 {
            let stderr = format!("note: apply the diff in {}\n", shown(&top_folder.to_string_lossy()));
            printer.print(Outcome { stderr, ..Outcome::default() });
        }
        Ok(printer.finish(|tally| if tally.is_empty() { String::new() } else { summary(tally) }))
    }

    fn inputs(&self) -> Result<Vec<Input>, String> {
        if self.mode == Mode::Print {
            return Ok(vec![Input::only(&self.batch.inputs, &format!("`{}` or `--write`", self.preview_flag))?]);
        }
        let mut inputs = walk::inputs(self.batch, self.settings)?;
        if self.mode == Mode::Write
            && let Some(input) = inputs.iter().find(|input| matches!(input, Input::Stdin | Input::Url(_)))
        {
            let name = input.name();
            return Err(format!("`--write` changes files, and {name} is none; leave it out to print the document"));
        }
        // A file that is named twice, or is reached through a link as well, is changed once.
        let mut seen = HashSet::new();
        inputs.retain(|input| input.real_path().is_none_or(|real| seen.insert(OsString::from(real))));
        Ok(inputs)
    }
}

impl Original<'_> {
    /// As [`save`](Self::save), for `new` bytes that these `changes` make of the original's decoded `text`.
    pub fn save_changes<'c>(
        &self,
        new: &[u8],
        (text, changes): (&str, impl Iterator<Item = (Range<usize>, &'c str)>),
        done: &str,
        tally: Tally,
    ) -> Outcome {
        let mut outcome = self.save(new, done, tally);
        if self.mode == Mode::Diff && new != self.bytes {
            outcome.stdout = diff::unified((self.input, self.top_folder), self.bytes, text, changes);
        }
        outcome
    }

    /// Does with the `new` bytes what the mode says. `done` goes before the file's name, as in "fixed 2 findings in".
    pub fn save(&self, new: &[u8], done: &str, tally: Tally) -> Outcome {
        let is_changed = new != self.bytes;
        let outcome = Outcome { tally: Tally { changed: is_changed.into(), ..tally }, ..Outcome::default() };
        // A name never starts a line, where a CI service might take it for a command.
        let line = || format!("{done} {}\n", shown(&self.input.name()));
        match self.mode {
            Mode::Print => Outcome { status: Payload::Bytes(new).print(), ..outcome },
            _ if !is_changed => outcome,
            Mode::Diff => Outcome { status: Status::Failed, ..outcome },
            Mode::List => Outcome { stdout: line(), status: Status::Failed, ..outcome },
            Mode::Write => match files::edit(self.input.path().unwrap_or(Path::new("")), self.bytes, new) {
                Ok(()) => Outcome { stderr: line(), ..outcome },
                Err(error) => {
                    Outcome::failure(&format!("cannot write {}, so it is unchanged: {error}", self.input.name()))
                }
            },
        }
    }
}
