//! What `iiif upgrade` and `iiif downgrade` share: printing one document, or writing many into a folder.

use crate::args::{Batch, Destination, Limits, ReportFormat};
use crate::input::Input;
use crate::load::Loader;
use crate::mirror::{self, Mirror};
use crate::output::{self, Palette, Payload, Status, counted};
use crate::printer::{Outcome, Printer};
use crate::progress::Progress;
use crate::settings::Settings;
use crate::tally::Tally;
use crate::{batch, report, walk};
use iiif_builder::{Finding, ReadError};

pub struct Converter<'a> {
    /// "upgraded" or "downgraded".
    pub verb: &'static str,
    /// The version that it writes.
    pub version: u8,
    pub has_rebase: bool,
    pub destination: &'a Destination,
    pub batch: &'a Batch,
    pub limits: &'a Limits,
}

/// One input, and where its result goes.
pub struct Conversion<'a> {
    input: &'a Input,
    pub original: &'a [u8],
    format: ReportFormat,
    /// With the input's position.
    mirror: Option<(&'a Mirror, usize)>,
}

impl Converter<'_> {
    pub fn run(&self, convert: impl Fn(&Conversion<'_>) -> Outcome + Sync) -> Result<Status, String> {
        let ((inputs, mirror), loader, format) =
            (self.plan()?, Loader::new(self.limits.max_bytes), self.destination.format);
        let work = |position: usize| {
            let (input, mirror) = (&inputs[position], mirror.as_ref().map(|mirror| (mirror, position)));
            match loader.load(input) {
                Ok(original) => convert(&Conversion { input, original: &original, format, mirror }),
                Err(message) => Outcome::failure(&message),
            }
        };
        let mut printer = Printer::new(Progress::new("read", inputs.len()));
        batch::run(&inputs, self.batch.jobs, work, |outcome| printer.advance(outcome));
        Ok(printer.finish(|tally| self.summary(tally)))
    }

    fn plan(&self) -> Result<(Vec<Input>, Option<Mirror>), String> {
        let Some(out) = &self.destination.out else {
            return Ok((vec![Input::only(&self.batch.inputs, "`--out FOLDER`")?], None));
        };
        if out.exists() && !out.is_dir() {
            return Err(format!("`--out` takes a folder, and {} is a file", out.display()));
        }
        let mut inputs = walk::inputs(self.batch, &Settings::find(self.batch)?)?;
        if inputs.iter().any(|input| matches!(input, Input::Stdin)) {
            return Err(mirror::STDIN_HAS_NO_NAME.into());
        }
        let (had_any, mirror) = (!inputs.is_empty(), Mirror::plan(out, &mut inputs));
        if had_any && inputs.is_empty() {
            return Err(format!("every input lies in {}; give `--out` another folder", out.display()));
        }
        Ok((inputs, Some(mirror)))
    }

    fn summary(&self, tally: &Tally) -> String {
        let (kept, version) = (tally.files - tally.changed, self.version);
        let mut lines = String::new();
        if kept > 0 && self.has_rebase {
            let files = counted(kept, "file");
            lines = output::warning(&format!(
                "`--rebase` moved nothing in {files} already in version {version}; `iiif rebase OLD=NEW` does that"
            ));
        }
        if self.destination.format == ReportFormat::Json || tally.is_empty() {
            return lines;
        }
        lines += &format!("{}{} {}", tally.by_rule(), self.verb, counted(tally.changed, "file"));
        if kept > 0 {
            lines += &format!(", and passed on {kept} in version {version} unchanged");
        }
        format!("{lines}{}{}\n", tally.left(), tally.aside())
    }
}

impl Conversion<'_> {
    /// Prints or writes the result, and then reports `findings`.
    ///
    /// `is_own` says whether the command could have written a file with these bytes, which it may then replace.
    pub fn deliver<'f>(
        &self,
        result: Payload<'_>,
        is_own: impl FnOnce(&[u8]) -> bool,
        findings: impl IntoIterator<Item = &'f Finding>,
        tally: Tally,
    ) -> Outcome {
        let status = match self.mirror.map(|(mirror, position)| mirror.write(position, result, is_own)) {
            Some(Err(message)) => return Outcome::failure(&message),
            Some(Ok(())) => Status::Passed,
            None => result.print(),
        };
        Outcome { status, tally, ..self.report(findings) }
    }

    /// The input holds no document.
    pub fn refusal(&self, error: &ReadError) -> Outcome {
        Outcome::passed_over(self.input, error)
            .unwrap_or_else(|| self.failure(Status::of_refusal(error), [error.finding()]))
    }

    pub fn failure<'f>(&self, status: Status, findings: impl IntoIterator<Item = &'f Finding>) -> Outcome {
        Outcome { status, tally: Tally::of_failure(), ..self.report(findings) }
    }

    fn report<'f>(&self, findings: impl IntoIterator<Item = &'f Finding>) -> Outcome {
        let name = self.input.name();
        let text = match self.format {
            ReportFormat::Text => report::Text::new(&name, Palette::of_stderr()).render(findings),
            ReportFormat::Json => report::json(&name, findings),
        };
        if self.format == ReportFormat::Json && self.mirror.is_some() {
            Outcome { stdout: text, ..Outcome::default() }
        } else {
            Outcome { stderr: text, ..Outcome::default() }
        }
    }
}
