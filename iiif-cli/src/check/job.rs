//! Turns the findings of each input into its report, and their counts into the summary.

use crate::args::{Check, Format};
use crate::baseline::Baseline;
use crate::input::Input;
use crate::load::Loader;
use crate::output::{Palette, Status, counted};
use crate::policies::Policies;
use crate::printer::{Outcome, Printer};
use crate::report::{self, Annotations, Statistics};
use crate::tally::Tally;
use iiif_builder::{Finding, Policy, ReadError, Rule};
use std::path::Path;

pub struct Job<'a> {
    pub options: &'a Check,
    pub policies: Policies<'a>,
    pub baseline: Option<Baseline>,
}

impl Job<'_> {
    pub fn check(&self, input: &Input, loader: &Loader) -> Outcome {
        let policy = self.policies.of(input);
        match loader.load(input).map(|bytes| self.options.limits.reader().policy(policy.clone()).read(bytes)) {
            Ok(Ok(reading)) => self.report(input, &policy, reading.into_parts().1),
            Ok(Err(error)) => self.refusal(input, &error),
            Err(message) => Outcome::failure(&message),
        }
    }

    /// The report on a document whose links were followed, under the policy that suits every file.
    pub fn followed(&self, name: &str, findings: &[Finding]) -> Outcome {
        let input = Input::named(Path::new(name));
        let policy = self.policies.of(&input);
        let keep = |finding: &Finding| match finding.rule() {
            // It stands for the findings that were left out, and has their severity.
            Rule::LimitExceeded => Some(finding.clone()),
            _ => policy.apply(finding.clone()),
        };
        self.report(&input, &policy, findings.iter().filter_map(keep).collect())
    }

    /// The report on an input that holds no document.
    pub fn refusal(&self, input: &Input, error: &ReadError) -> Outcome {
        Outcome::passed_over(input, error).unwrap_or_else(|| {
            // No other rule could be looked for, so the baseline keeps their counts.
            let outcome =
                self.report(input, &Policy::new().select(error.finding().rule()), vec![error.finding().clone()]);
            let is_recorded = outcome.tally.errors == 0 && self.baseline.is_some();
            if is_recorded { outcome } else { Outcome { status: Status::of_refusal(error), ..outcome } }
        })
    }

    fn report(&self, input: &Input, policy: &Policy, mut findings: Vec<Finding>) -> Outcome {
        let (name, mut outcome) = (input.name(), Outcome::default());
        if let Some(baseline) = &self.baseline {
            outcome.stderr = baseline.hide_known(input, policy, &mut findings);
        }
        outcome.tally = Tally::of_file(&findings);
        if outcome.tally.errors > 0 || self.options.deny_warnings && outcome.tally.warnings > 0 {
            outcome.status = Status::Failed;
        }
        match self.options.format {
            _ if self.options.statistics => outcome.tally.statistics = Statistics::of_file(&findings),
            Format::Text => outcome.stdout = report::Text::new(&name, Palette::of_stdout()).render(&findings),
            Format::Json => outcome.stdout = report::json(&name, &findings),
            Format::Github => outcome.tally.annotations = Annotations::of_file(&name, &findings),
        }
        outcome
    }

    pub fn finish(self, mut printer: Printer, links: &str) -> Status {
        let (options, tally) = (self.options, printer.tally());
        let is_json = options.format == Format::Json;
        let statistics = if is_json { tally.statistics.json() } else { tally.statistics.text() };
        let stdout = statistics + &tally.annotations.render();
        printer.print(Outcome { stdout, ..Outcome::default() });

        let nothing = if self.baseline.is_some() { "nothing new" } else { "nothing to report" };
        let baseline = self.baseline.map_or(Ok(String::new()), Baseline::finish).unwrap_or_else(|message| {
            printer.print(Outcome { tally: Tally::default(), ..Outcome::failure(&message) });
            String::new()
        });
        printer.finish(|tally| {
            if is_json || tally.is_empty() {
                return links.to_owned();
            }
            let found = tally.findings(if options.deny_warnings { "denied warning" } else { "warning" });
            let (files, found) = (counted(tally.files, "file"), found.as_deref().unwrap_or(nothing));
            let (left_out, fixable) = (tally.annotations.left_out(), tally.fixable(self.policies.includes_advice()));
            format!("{left_out}checked {files}: {found}{}\n{fixable}{baseline}{links}", tally.aside())
        })
    }
}
