//! The counts of `iiif check --statistics`.

use crate::output::counted;
use iiif_builder::{Finding, Severity};
use serde_json::json;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// By the rule's name.
#[derive(Default)]
pub struct Statistics(BTreeMap<&'static str, Counts>);

#[derive(Clone, Copy)]
struct Counts {
    /// The greatest, since the settings may deny a rule in some files only.
    severity: Severity,
    findings: usize,
    files: usize,
    safe_fixes: usize,
    unsafe_fixes: usize,
}

impl Statistics {
    pub fn of_file(findings: &[Finding]) -> Self {
        let mut statistics = Self::default();
        for finding in findings {
            let (rule, is_safe) = (finding.rule().name(), finding.fix().map(|fix| fix.is_safe()));
            let counts = Counts {
                severity: finding.severity(),
                findings: 1,
                files: (!statistics.0.contains_key(rule)).into(),
                safe_fixes: (is_safe == Some(true)).into(),
                unsafe_fixes: (is_safe == Some(false)).into(),
            };
            statistics.count(rule, counts);
        }
        statistics
    }

    pub fn add(&mut self, other: Self) {
        other.0.into_iter().for_each(|(rule, counts)| self.count(rule, counts));
    }

    fn count(&mut self, rule: &'static str, more: Counts) {
        let add = |counts: &mut Counts| {
            counts.severity = counts.severity.max(more.severity);
            counts.findings += more.findings;
            counts.files += more.files;
            counts.safe_fixes += more.safe_fixes;
            counts.unsafe_fixes += more.unsafe_fixes;
        };
        self.0.entry(rule).and_modify(add).or_insert(more);
    }

    pub fn text(&self) -> String {
        let width = self.0.keys().map(|rule| rule.len()).max().unwrap_or_default();
        self.lines(|rule, Counts { severity, findings, files, safe_fixes, unsafe_fixes }| {
            let files = counted(files, "file") + ";";
            format!(
                "{findings:7} {rule:width$} {severity:7} in {files:10} fixes: {safe_fixes} safe, {unsafe_fixes} unsafe"
            )
        })
    }

    pub fn json(&self) -> String {
        self.lines(|rule, Counts { severity, findings, files, safe_fixes, unsafe_fixes }| {
            let line = json!({
                "rule": rule, "severity": severity.as_str(), "findings": findings, "files": files,
                "safe_fixes": safe_fixes, "unsafe_fixes": unsafe_fixes
            });
            line.to_string()
        })
    }

    /// The most frequent rule comes first.
    fn lines(&self, line: impl Fn(&str, Counts) -> String) -> String {
        let mut rules = Vec::from_iter(&self.0);
        rules.sort_by_key(|(_, counts)| Reverse(counts.findings));
        rules.into_iter().map(|(rule, counts)| line(rule, *counts) + "\n").collect()
    }
}
