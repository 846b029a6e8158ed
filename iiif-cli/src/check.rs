//! `iiif check`.

use crate::args::{Check, Format};
use crate::input::{self, Input};
use crate::load::Loader;
use crate::output::{self, Palette, Status, counted};
use crate::printer::{Outcome, Printer};
use crate::progress::Progress;
use crate::tally::Tally;
use crate::{batch, follow, report};
use iiif_builder::{Finding, ReadError};
use std::slice;

pub fn run(options: &Check) -> Status {
    let loader = match Loader::with_network(&options.limits, &options.network) {
        Ok(loader) => loader,
        Err(message) => return output::complain(&message),
    };
    let inputs = input::expand(&options.batch.inputs);
    let mut printer = Printer::new(Progress::new("checked", inputs.len()));
    if options.follow {
        let links = follow::run(options, &inputs, &loader, &mut printer);
        return printer.finish(|tally| summary(options, tally) + &links);
    }
    let reader = options.limits.reader().policy(options.rules.policy());
    let check = |input: &Input| match loader.load(input).map(|bytes| reader.read(bytes)) {
        Ok(Ok(reading)) => outcome(options, &input.name(), &reading.into_parts().1),
        Ok(Err(error)) => refusal(options, input, &error),
        Err(message) => Outcome::failure(&message),
    };
    batch::run(&inputs, options.batch.jobs, |position| check(&inputs[position]), |outcome| printer.advance(outcome));
    printer.finish(|tally| summary(options, tally))
}

/// The report on one document.
pub fn outcome(options: &Check, file: &str, findings: &[Finding]) -> Outcome {
    let stdout = match options.format {
        Format::Text => report::Text::new(file, Palette::of_stdout()).render(findings),
        Format::Json => report::json(file, findings),
        Format::Github => report::github(file, findings),
    };
    let tally = Tally::of_file(findings);
    let has_failed = tally.errors > 0 || options.deny_warnings && tally.warnings > 0;
    Outcome { stdout, stderr: String::new(), status: if has_failed { Status::Failed } else { Status::Passed }, tally }
}

/// The report on an input that holds no document.
pub fn refusal(options: &Check, input: &Input, error: &ReadError) -> Outcome {
    if input.is_stray_image_info(error) {
        return Outcome::skipped();
    }
    Outcome { status: Status::of_refusal(error), ..outcome(options, &input.name(), slice::from_ref(error.finding())) }
}

fn summary(options: &Check, tally: &Tally) -> String {
    if options.format == Format::Json || tally.files + tally.skipped == 0 {
        return String::new();
    }
    let found = tally.findings(if options.deny_warnings { "denied warning" } else { "warning" });
    let found = found.as_deref().unwrap_or("nothing to report");
    format!(
        "checked {}: {found}{}\n{}",
        counted(tally.files, "file"),
        tally.aside(),
        tally.fixable(options.rules.advice)
    )
}
