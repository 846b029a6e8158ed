//! `iiif upgrade`.

use crate::args::Upgrade;
use crate::input::{self, Input};
use crate::load::Loader;
use crate::mirror::{self, Mirror};
use crate::output::{self, Palette, Payload, Status, counted};
use crate::printer::{Outcome, Printer};
use crate::progress::Progress;
use crate::tally::Tally;
use crate::{batch, report};
use iiif_builder::{Finding, Reader};

pub fn run(options: &Upgrade) -> Status {
    let settings = options.language.iter().cloned().fold(iiif_builder::Upgrade::new(), iiif_builder::Upgrade::language);
    let settings = options.rebase.iter().fold(settings, |settings, (old, new)| settings.rebase(old, new));
    let (reader, loader) = (options.limits.reader().upgrade(settings), Loader::new(&options.limits));

    let Some(out) = &options.out else {
        let input = match Input::only(&options.batch.inputs, "`--out FOLDER`") {
            Ok(input) => input,
            Err(message) => return output::complain(&message),
        };
        let mut printer = Printer::new(Progress::new("read", 1));
        printer.print(upgrade(&input, &loader, &reader, |payload| Ok(payload.print())));
        return printer.finish(summary);
    };
    if out.exists() && !out.is_dir() {
        return output::complain(&format!("`--out` takes a folder, and {} is a file", out.display()));
    }
    let mut inputs = input::expand(&options.batch.inputs);
    if inputs.iter().any(|input| matches!(input, Input::Stdin)) {
        return output::complain(mirror::STDIN_HAS_NO_NAME);
    }
    let mirror = Mirror::plan(out, &mut inputs);
    if inputs.is_empty() {
        return output::complain(&format!("every input lies in {}; give `--out` another folder", out.display()));
    }
    let mut printer = Printer::new(Progress::new("read", inputs.len()));
    let work = |position: usize| {
        upgrade(&inputs[position], &loader, &reader, |payload| mirror.write(position, payload).map(|()| Status::Passed))
    };
    batch::run(&inputs, options.batch.jobs, work, |outcome| printer.advance(outcome));
    printer.finish(summary)
}

fn upgrade(
    input: &Input,
    loader: &Loader,
    reader: &Reader,
    write: impl FnOnce(Payload<'_>) -> Result<Status, String>,
) -> Outcome {
    let original = match loader.load(input) {
        Ok(bytes) => bytes,
        Err(message) => return Outcome::failure(&message),
    };
    let reading = match reader.read(&original) {
        Ok(reading) => reading,
        Err(error) => return Outcome::refusal(input, &error),
    };
    let is_upgraded = reading.was_upgraded();
    let payload = if is_upgraded { Payload::Indented(reading.document()) } else { Payload::Bytes(&original) };
    let status = match write(payload) {
        Ok(status) => status,
        Err(message) => return Outcome::failure(&message),
    };
    // Version 3 passes through as it is, so the reader's repairs are not in the output.
    let is_done = |finding: &&Finding| is_upgraded && finding.is_repaired();
    let findings = reading.findings().iter();
    let tally = Tally::of_file(findings.clone().filter(|finding| !is_done(finding)));
    let tally = Tally {
        changed: is_upgraded.into(),
        ..tally.with_applied(findings.clone().filter(is_done).map(Finding::rule))
    };
    // Safe fixes are only counted, as in `iiif fix`, so that each error that is shown is still there.
    let to_show = findings.filter(|finding| !is_done(finding) || report::is_decision(finding));
    let stderr = report::Text::new(&input.name(), Palette::of_stderr()).render(to_show);
    Outcome { stderr, status, tally, ..Outcome::default() }
}

fn summary(tally: &Tally) -> String {
    let upgraded = counted(tally.changed, "file");
    let done = match tally.files - tally.changed {
        _ if tally.files + tally.skipped == 0 => return String::new(),
        0 => format!("upgraded {upgraded}"),
        kept => format!("upgraded {upgraded}, and passed on {kept} in version 3 unchanged"),
    };
    format!("{}{done}{}{}\n", tally.by_rule(), tally.left(), tally.aside())
}
