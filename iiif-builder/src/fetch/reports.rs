//! Collects the reports of finished documents, in an order that does not depend on which answer came first.

use super::Report;
use super::cycles::closing_members;
use iiif_model::Finding;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    /// The number of the added document, then the index of each link on the way from it.
    pub path: Vec<usize>,
    /// How many times `next` was followed.
    pub page: usize,
}

/// The Collections that a Collection lists. Each text is known by its hash.
#[derive(Debug)]
pub(super) struct Subcollections {
    pub of: u128,
    pub hashes: Vec<u128>,
    /// For each, what to report if it closes a cycle. By then the text that gives the line is gone.
    pub findings: Vec<Finding>,
}

#[derive(Debug, Default)]
pub(super) struct Reports {
    ready: Vec<(Position, Report)>,
    /// These may lie on a cycle, which shows only when all documents are in.
    waiting: Vec<(Position, Report, Subcollections)>,
}

impl Reports {
    pub fn add(&mut self, position: Position, report: Report, subcollections: Option<Subcollections>) {
        match subcollections {
            Some(subcollections) => self.waiting.push((position, report, subcollections)),
            None => self.ready.push((position, report)),
        }
    }

    /// Call it when no document is open.
    pub fn report_cycles(&mut self) {
        self.waiting.sort_by(|(a, ..), (b, ..)| a.cmp(b));
        let graph: Vec<_> = self.waiting.iter().map(|(.., listed)| (listed.of, listed.hashes.as_slice())).collect();
        for (collection, member) in closing_members(&graph) {
            let (_, report, listed) = &mut self.waiting[collection];
            report.findings.extend(listed.findings.get(member).cloned());
        }
        self.ready.extend(self.waiting.drain(..).map(|(position, report, _)| (position, report)));
    }

    pub fn take(&mut self) -> Vec<Report> {
        self.ready.sort_by(|(a, _), (b, _)| a.cmp(b));
        let in_order_of_text = |(_, mut report): (_, Report)| {
            report.findings.sort_by_key(|finding| finding.location().map(|at| (at.line(), at.column())));
            report
        };
        self.ready.drain(..).map(in_order_of_text).collect()
    }
}
