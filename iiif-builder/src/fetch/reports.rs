//! Collects the reports of finished documents, in an order that does not depend on which answer came first.

use super::Report;
use iiif_model::Finding;
use std::collections::HashMap;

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
    /// The search is depth first and in order, so it blames the link that leads back up.
    pub fn report_cycles(&mut self) {
        let waiting = &mut self.waiting;
        waiting.sort_by(|(a, ..), (b, ..)| a.cmp(b));
        let by_hash: HashMap<_, _> =
            waiting.iter().enumerate().map(|(index, (.., listed))| (listed.of, index)).collect();
        let (mut is_seen, mut is_on_path) = (vec![false; waiting.len()], vec![false; waiting.len()]);
        let mut stack: Vec<_> = (0..waiting.len()).rev().map(|start| (start, 0)).collect();
        while let Some((collection, member)) = stack.pop() {
            if member == 0 && std::mem::replace(&mut is_seen[collection], true) {
                continue;
            }
            let (_, report, listed) = &mut waiting[collection];
            let next = listed.hashes.get(member);
            is_on_path[collection] = next.is_some();
            let Some(hash) = next else { continue };
            stack.push((collection, member + 1));
            match by_hash.get(hash) {
                Some(&inner) if is_on_path[inner] => report.findings.extend(listed.findings.get(member).cloned()),
                Some(&inner) => stack.push((inner, 0)),
                None => {}
            }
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
