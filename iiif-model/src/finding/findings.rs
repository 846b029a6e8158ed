//! A list of findings that no input can make too large.

use super::{Finding, Policy, Rule, Severity};

/// A book of 100,000 pages with several faults on each stays well below this.
const MOST_FINDINGS: usize = 1_000_000;

/// A text gets no more findings than one for this many of its bytes, so that a small file cannot fill
/// the memory. That is ten for the shortest page of a book.
const BYTES_OF_TEXT_FOR_EACH: usize = 32;

/// The shortest text may still have this many.
const FEWEST_FINDINGS: usize = 200_000;

/// What the pointer, message, help and fix of a finding may take on average. One long key can stand in
/// every pointer.
const BYTES_FOR_EACH: usize = 320;

/// The findings that a policy asks for. Once it is full, it keeps only the first of each rule.
pub(crate) struct Findings<'p> {
    policy: &'p Policy,
    list: Vec<Finding>,
    most: usize,
    most_worded: usize,
    bytes: usize,
    seen: Vec<Rule>,
    left_out: usize,
    worst_left_out: Severity,
}

impl<'p> Findings<'p> {
    pub fn new(policy: &'p Policy) -> Self {
        Self::for_text(policy, usize::MAX)
    }

    /// For the findings in a text of this length.
    pub fn for_text(policy: &'p Policy, length: usize) -> Self {
        Self {
            policy,
            list: Vec::new(),
            most: (length / BYTES_OF_TEXT_FOR_EACH).clamp(FEWEST_FINDINGS, MOST_FINDINGS),
            most_worded: usize::MAX,
            bytes: 0,
            seen: Vec::new(),
            left_out: 0,
            worst_left_out: Severity::Advice,
        }
    }

    /// After the first `most_worded`, a finding with a fix keeps no message and no help.
    pub fn worded_up_to(self, most_worded: usize) -> Self {
        Self { most_worded, ..self }
    }

    pub fn left_out(&self) -> usize {
        self.left_out
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Those that came after the first `count`.
    pub fn after(&mut self, count: usize) -> &mut [Finding] {
        &mut self.list[count..]
    }

    pub fn policy(&self) -> &'p Policy {
        self.policy
    }

    /// Adds a finding of `rule` at the policy's severity. `make` runs only if it is kept.
    pub fn report(&mut self, rule: Rule, make: impl FnOnce() -> Finding) -> Option<&mut Finding> {
        let severity = self.policy.severity(rule)?;
        if !self.seen.contains(&rule) {
            self.seen.push(rule);
        } else if self.list.len() >= self.most || self.bytes >= self.most * BYTES_FOR_EACH {
            self.left_out += 1;
            self.worst_left_out = self.worst_left_out.max(severity);
            return None;
        }
        let keeps_words = self.list.len() < self.most_worded;
        let finding = self.list.push_mut(make());
        finding.0.severity = severity;
        self.bytes += finding.text_length();
        if !keeps_words && finding.fix().is_some() {
            finding.0.words = None;
        }
        Some(finding)
    }

    /// The findings, and one more if any were left out. That one is as severe as the worst of them.
    pub fn into_vec(mut self) -> Vec<Finding> {
        if self.left_out > 0 {
            let message = format!("there are too many findings to list, and {} more are left out", self.left_out);
            let help = "fix or allow those that are listed, and check again";
            let notice = self.list.push_mut(Finding::new(Rule::LimitExceeded, String::new(), message, help.into()));
            notice.0.severity = self.worst_left_out;
        }
        self.list
    }
}
