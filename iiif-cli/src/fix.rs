//! `iiif fix`.

use crate::args::Fix;
use crate::input::{self, Input};
use crate::load::Loader;
use crate::output::{self, Palette, Payload, Status, counted, shown};
use crate::printer::{Outcome, Printer};
use crate::progress::Progress;
use crate::tally::Tally;
use crate::{batch, diff, replace, report};
use iiif_builder::{Finding, FixedText, Fixer};
use std::collections::HashSet;
use std::path::Path;

pub fn run(options: &Fix) -> Status {
    let fixer = Fixer::new().reader(options.limits.reader().policy(options.rules.policy()));
    let job = Job {
        options,
        fixer: if options.guess { fixer.with_unsafe() } else { fixer },
        loader: Loader::new(&options.limits),
    };
    if options.diff || options.write { job.fix_all() } else { job.print_one() }
}

struct Job<'a> {
    options: &'a Fix,
    fixer: Fixer,
    loader: Loader,
}

impl Job<'_> {
    fn print_one(&self) -> Status {
        let input = match Input::only(&self.options.batch.inputs, "`--diff` or `--write`") {
            Ok(input) => input,
            Err(message) => return output::complain(&message),
        };
        let mut printer = Printer::new(Progress::new("read", 1));
        printer.print(self.fix(&input, |_, fixed| {
            let status = Payload::Bytes(fixed.bytes()).print();
            let stderr = report::Text::new(report::OUTPUT, Palette::of_stderr()).render(fixed.remaining());
            Outcome { stderr, status, tally: tally_of(fixed), ..Outcome::default() }
        }));
        printer.finish(|tally| self.summary(tally))
    }

    fn fix_all(&self) -> Status {
        let inputs = input::expand(&self.options.batch.inputs);
        if self.options.write
            && let Some(input) = inputs.iter().find(|input| matches!(input, Input::Stdin | Input::Url(_)))
        {
            return output::complain(&format!(
                "`--write` changes files, and {} is none; leave it out to print the fixed document",
                input.name()
            ));
        }
        // A file that is named twice, or is reached through a link as well, is fixed once.
        let (real_paths, mut seen) = (input::real_paths(&inputs), HashSet::new());
        let (inputs, real_paths): (Vec<_>, Vec<_>) = inputs
            .into_iter()
            .zip(&real_paths)
            .filter(|(_, real)| real.as_ref().is_none_or(|real| seen.insert(real.as_os_str())))
            .unzip();

        let mut printer = Printer::new(Progress::new("read", inputs.len()));
        let work = |position: usize| {
            let input = &inputs[position];
            self.fix(input, |original, fixed| match fixed.is_changed() {
                false => Outcome { tally: tally_of(fixed), ..Outcome::default() },
                true if self.options.write => write(input, real_paths[position].as_deref(), fixed),
                true => compare(input, original, fixed),
            })
        };
        batch::run(&inputs, self.options.batch.jobs, work, |outcome| printer.advance(outcome));
        printer.finish(|tally| self.summary(tally))
    }

    fn fix(&self, input: &Input, then: impl FnOnce(&[u8], &FixedText) -> Outcome) -> Outcome {
        match self.loader.load(input) {
            Ok(original) => match self.fixer.fix_text(&original) {
                Ok(fixed) => then(&original, &fixed),
                Err(error) => Outcome::refusal(input, &error),
            },
            Err(message) => Outcome::failure(&message),
        }
    }

    fn summary(&self, tally: &Tally) -> String {
        if tally.files + tally.skipped == 0 {
            return String::new();
        }
        let files = counted(tally.files, "file");
        let done = match tally.applied.values().sum() {
            0 => format!("nothing to fix in {files}"),
            count => {
                let verb = if self.options.diff { "would fix" } else { "fixed" };
                let among = if tally.changed < tally.files { format!("{} of ", tally.changed) } else { String::new() };
                format!("{verb} {} in {among}{files}", counted(count, "finding"))
            }
        };
        // A fix that is on offer after the run has been tried, and did not hold.
        let guesses = if self.options.guess { 0 } else { tally.unsafe_fixes };
        let on_offer = Tally { unsafe_fixes: guesses, ..Tally::default() };
        format!(
            "{}{done}{}{}\n{}",
            tally.by_rule(),
            tally.left(),
            tally.aside(),
            on_offer.fixable(self.options.rules.advice)
        )
    }
}

fn tally_of(fixed: &FixedText) -> Tally {
    let tally = Tally::of_file(fixed.remaining()).with_applied(fixed.applied().iter().map(Finding::rule));
    Tally { changed: fixed.is_changed().into(), ..tally }
}

fn write(input: &Input, real_path: Option<&Path>, fixed: &FixedText) -> Outcome {
    let name = input.name();
    match real_path.filter(|path| path.is_file()).map(|path| replace::existing(path, fixed.bytes())) {
        Some(Ok(())) => {
            let stderr = format!("{}: fixed {}\n", shown(&name), counted(fixed.applied().len(), "finding"));
            Outcome { stderr, tally: tally_of(fixed), ..Outcome::default() }
        }
        Some(Err(error)) => Outcome::failure(&format!("cannot write {name}, so it is unchanged: {error}")),
        None => Outcome::failure(&format!("cannot write {name}: it is not an ordinary file")),
    }
}

fn compare(input: &Input, original: &[u8], fixed: &FixedText) -> Outcome {
    // `patch` needs the file's own bytes, with any byte-order mark. UTF-16 can only be shown decoded.
    let (before, after) = match (str::from_utf8(original), str::from_utf8(fixed.bytes())) {
        (Ok(before), Ok(after)) if !before.contains('\0') => (before, after),
        _ => (fixed.original_text(), fixed.text()),
    };
    let stdout = diff::unified(input, before, after);
    Outcome { stdout, status: Status::Failed, tally: tally_of(fixed), ..Outcome::default() }
}
