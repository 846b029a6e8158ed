//! The counts that a run ends with.

use crate::output::counted;
use crate::report::{Annotations, Statistics};
use iiif_builder::{Finding, Rule, Severity};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Tally {
    /// Files that were checked, or fixed or upgraded as far as they needed it.
    pub files: usize,
    pub changed: usize,
    /// Files that could not be read or written.
    pub failed: usize,
    /// Image services' `info.json` files.
    pub skipped: usize,
    pub errors: usize,
    pub warnings: usize,
    pub advice: usize,
    pub safe_fixes: usize,
    pub unsafe_fixes: usize,
    /// What was fixed or decided, by the rule's name.
    pub applied: BTreeMap<&'static str, usize>,
    /// Values that were added or moved.
    pub edits: usize,
    /// Places that the command had to leave as they were.
    pub untouched: usize,
    pub statistics: Statistics,
    pub annotations: Annotations,
}

impl Tally {
    /// One file, with the findings that it has now.
    pub fn of_file<'f>(findings: impl IntoIterator<Item = &'f Finding>) -> Self {
        let mut tally = Self { files: 1, ..Self::default() };
        for finding in findings {
            match finding.severity() {
                Severity::Error => tally.errors += 1,
                Severity::Warning => tally.warnings += 1,
                _ => tally.advice += 1,
            }
            match finding.fix() {
                Some(fix) if fix.is_safe() => tally.safe_fixes += 1,
                Some(_) => tally.unsafe_fixes += 1,
                None => {}
            }
        }
        tally
    }

    pub fn of_failure() -> Self {
        Self { failed: 1, ..Self::default() }
    }

    pub fn with_applied(mut self, counts: impl Iterator<Item = (Rule, usize)>) -> Self {
        counts.for_each(|(rule, count)| *self.applied.entry(rule.name()).or_default() += count);
        self
    }

    pub fn add(&mut self, other: Self) {
        self.files += other.files;
        self.changed += other.changed;
        self.failed += other.failed;
        self.skipped += other.skipped;
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.advice += other.advice;
        self.safe_fixes += other.safe_fixes;
        self.unsafe_fixes += other.unsafe_fixes;
        self.edits += other.edits;
        self.untouched += other.untouched;
        self.statistics.add(other.statistics);
        self.annotations.add(other.annotations);
        other.applied.into_iter().for_each(|(rule, count)| *self.applied.entry(rule).or_default() += count);
    }

    /// Whether no input got far enough to be counted, so that a summary has nothing to say.
    pub fn is_empty(&self) -> bool {
        self.files + self.skipped == 0
    }

    /// "3 files", or "1 of 3 files" if only some changed.
    pub fn changed_files(&self) -> String {
        let files = counted(self.files, "file");
        if self.changed < self.files { format!("{} of {files}", self.changed) } else { files }
    }

    /// "2 errors, 1 warning", or nothing if there are no findings.
    pub fn findings(&self, warning: &str) -> Option<String> {
        let counts = [
            (self.errors, counted(self.errors, "error")),
            (self.warnings, counted(self.warnings, warning)),
            (self.advice, counted(self.advice, "piece") + " of advice"),
        ];
        let found: Vec<_> = counts.into_iter().filter(|(count, _)| *count > 0).map(|(_, text)| text).collect();
        (!found.is_empty()).then(|| found.join(", "))
    }

    /// "; 2 errors left", to end a summary with.
    pub fn left(&self) -> String {
        self.findings("warning").map_or_else(String::new, |findings| format!("; {findings} left"))
    }

    /// What a summary adds about the files that it does not count.
    pub fn aside(&self) -> String {
        let failed = (self.failed > 0).then(|| format!("{} failed", counted(self.failed, "other input")));
        let skipped = (self.skipped > 0).then(|| format!("skipped {}", counted(self.skipped, "info.json file")));
        let remarks: Vec<_> = failed.into_iter().chain(skipped).collect();
        if remarks.is_empty() { String::new() } else { format!(" ({})", remarks.join("; ")) }
    }

    /// A line for each rule that was applied, the most frequent first.
    pub fn by_rule(&self) -> String {
        let mut rules: Vec<_> = self.applied.iter().collect();
        rules.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
        rules.iter().map(|(rule, count)| format!("{count:7} {rule}\n")).collect()
    }

    /// A line that says how many of the findings `iiif fix` can fix, if any. One fix can bring others to light.
    pub fn fixable(&self, includes_advice: bool) -> String {
        let command = if includes_advice { "iiif fix --advice" } else { "iiif fix" };
        match (self.safe_fixes, self.unsafe_fixes) {
            (0, 0) => String::new(),
            (safe, 0) => format!("`{command}` can fix at least {safe} of them\n"),
            (0, guessed) => format!("`{command} --unsafe` can fix at least {guessed} of them\n"),
            (safe, guessed) => {
                format!("`{command}` can fix at least {safe} of them, and {guessed} more with `--unsafe`\n")
            }
        }
    }
}
