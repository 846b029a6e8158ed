//! `iiif check`.

use crate::args::{Check, Format};
use crate::input::{self, Input};
use crate::output::{self, Palette, counted};
use crate::progress::Progress;
use crate::{Status, report};
use iiif_builder::{Finding, Policy, Reader, Rule, Severity};
use std::io::{self, Write};

pub fn run(options: &Check) -> Status {
    let policy = options.allow.iter().copied().fold(Policy::new(), Policy::allow);
    let reader = options.limits.reader().policy(if options.advice { policy.with_advice() } else { policy });
    let mut run = Run { options, reader, tally: Tally::default(), status: Status::Passed };
    let written = run.all(&mut output::stdout());
    if written.is_ok() && options.format == Format::Text && run.tally.files > 0 {
        output::to_stderr(|out, _| run.tally.write(out, options.deny_warnings));
    }
    output::conclude(written, run.status)
}

struct Run<'a> {
    options: &'a Check,
    reader: Reader,
    tally: Tally,
    status: Status,
}

impl Run<'_> {
    fn all(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let inputs = input::expand(&self.options.paths);
        let mut progress = Progress::new(inputs.len());
        for (done, input) in inputs.into_iter().enumerate() {
            progress.show(done);
            match input.and_then(|input| Ok((input.name(), self.findings_in(&input)?))) {
                Ok((_, findings)) if findings.is_empty() => {}
                Ok((file, findings)) => {
                    progress.clear();
                    self.print(out, &file, &findings)?;
                }
                Err(message) => {
                    progress.clear();
                    output::complain(&message);
                    self.status = Status::Unusable;
                }
            }
        }
        progress.clear();
        Ok(())
    }

    fn findings_in(&mut self, input: &Input) -> Result<Vec<Finding>, String> {
        let findings = match self.reader.read(input.load(self.options.limits.max_bytes)?) {
            Ok(reading) => reading.into_parts().1,
            Err(error) if input.is_stray_image_info() && error.finding().rule() == Rule::UnsupportedVersion => {
                self.tally.skipped += 1;
                return Ok(Vec::new());
            }
            Err(error) => {
                self.status = self.status.max(Status::of_refusal(&error));
                vec![error.finding().clone()]
            }
        };
        let least_that_fails = if self.options.deny_warnings { Severity::Warning } else { Severity::Error };
        if findings.iter().any(|finding| finding.severity() >= least_that_fails) {
            self.status = self.status.max(Status::Failed);
        }
        self.tally.add(&findings);
        Ok(findings)
    }

    fn print(&self, out: &mut dyn Write, file: &str, findings: &[Finding]) -> io::Result<()> {
        let text = report::Text { file, palette: Palette::of_stdout(), repair_note: "`iiif fmt --repair` mends this" };
        match self.options.format {
            Format::Text => text.write(out, findings)?,
            Format::Json => report::json(out, file, findings)?,
        }
        out.flush()
    }
}

#[derive(Default)]
struct Tally {
    files: usize,
    skipped: usize,
    errors: usize,
    warnings: usize,
    advice: usize,
}

impl Tally {
    fn add(&mut self, findings: &[Finding]) {
        self.files += 1;
        for finding in findings {
            match finding.severity() {
                Severity::Error => self.errors += 1,
                Severity::Warning => self.warnings += 1,
                _ => self.advice += 1,
            }
        }
    }

    fn write(&self, out: &mut dyn Write, denies_warnings: bool) -> io::Result<()> {
        let counts = [
            (self.errors, counted(self.errors, "error")),
            (self.warnings, counted(self.warnings, if denies_warnings { "denied warning" } else { "warning" })),
            (self.advice, counted(self.advice, "piece") + " of advice"),
        ];
        let found: Vec<_> = counts.into_iter().filter(|(count, _)| *count > 0).map(|(_, text)| text).collect();
        let found = if found.is_empty() { "nothing to report".to_owned() } else { found.join(", ") };
        write!(out, "checked {}: {found}", counted(self.files, "file"))?;
        if self.skipped > 0 {
            write!(out, " (passed over {})", counted(self.skipped, "info.json file"))?;
        }
        writeln!(out)
    }
}
