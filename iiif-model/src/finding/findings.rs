//! A list of findings that no input can make too large.

use super::{Finding, Policy, Rule, Severity};

/// A book of 100,000 pages with several faults on each stays well below this.
const MOST_FINDINGS: usize = 1_000_000;

/// For the pointers, messages and help together, since one long key can stand in every pointer.
const MOST_BYTES: usize = 256 << 20;

/// The findings that a policy asks for. Once it is full, it keeps only the first of each rule.
pub(crate) struct Findings<'p> {
    policy: &'p Policy,
    list: Vec<Finding>,
    bytes: usize,
    seen: Vec<Rule>,
    left_out: usize,
    worst_left_out: Severity,
}

impl<'p> Findings<'p> {
    pub fn new(policy: &'p Policy) -> Self {
        Self { policy, list: Vec::new(), bytes: 0, seen: Vec::new(), left_out: 0, worst_left_out: Severity::Advice }
    }

    pub fn policy(&self) -> &'p Policy {
        self.policy
    }

    /// Adds a finding of `rule` at the policy's severity. `make` runs only if it is kept.
    pub fn report(&mut self, rule: Rule, make: impl FnOnce() -> Finding) -> Option<&mut Finding> {
        let severity = self.policy.severity(rule)?;
        if !self.seen.contains(&rule) {
            self.seen.push(rule);
        } else if self.list.len() >= MOST_FINDINGS || self.bytes >= MOST_BYTES {
            self.left_out += 1;
            self.worst_left_out = self.worst_left_out.max(severity);
            return None;
        }
        let finding = self.list.push_mut(make());
        finding.0.severity = severity;
        self.bytes += finding.pointer().len() + finding.message().len() + finding.help().len();
        Some(finding)
    }

    /// The findings, and one more if any were left out. That one is as severe as the worst of them.
    pub fn into_vec(mut self) -> Vec<Finding> {
        if self.left_out > 0 {
            let message = format!("there are too many findings to list, and {} more are left out", self.left_out);
            let help = "mend or allow those that are listed, and check again";
            let notice = self.list.push_mut(Finding::new(Rule::LimitExceeded, String::new(), message, help.into()));
            notice.0.severity = self.worst_left_out;
        }
        self.list
    }
}
