//! Keeps fixing from adding errors.
//!
//! The checker says nothing of what it cannot read. So taking out `"id": null` turns one error into
//! another, unless a second fix supplies the id. Such a fix is found by its result, and left out.

use super::passes::Mended;
use crate::finding::{Finding, Rule, Severity};
use crate::json::{Action, Tree};
use foldhash::{HashMap, HashSet};

/// A finding's rule, and the start of its value in the original text.
type Site = (Rule, usize);

/// The site of a fix. All findings that would remove one value share a site, so that they are left out together.
fn fix_site(finding: &Finding, start: usize) -> Site {
    (if removes(finding) { Rule::WrongValueType } else { finding.rule() }, start)
}

fn removes(finding: &Finding) -> bool {
    finding.fix().is_some_and(|fix| fix.edits().iter().any(|edit| edit.action == Action::Remove))
}

pub(super) struct Setbacks {
    /// The rule and the offset of each error that the original has.
    errors: Vec<(Rule, usize)>,
    ruled_out: HashSet<Site>,
    /// The nearest fixes have been ruled out before, and that was not enough.
    has_tried_nearest: bool,
}

fn errors(findings: &[Finding]) -> impl Iterator<Item = &Finding> {
    findings.iter().filter(|finding| finding.severity() == Severity::Error)
}

impl Setbacks {
    pub fn new(findings: &[Finding]) -> Self {
        let errors = errors(findings).map(|error| (error.rule(), error.0.span.start)).collect();
        Self { errors, ruled_out: HashSet::default(), has_tried_nearest: false }
    }

    /// For a finding of the text as it is now.
    pub fn rules_out(&self, original: &Tree<'_>, mended: &Mended, finding: &Finding) -> bool {
        !self.ruled_out.is_empty() && self.ruled_out.contains(&fix_site(finding, site(original, mended, finding).1))
    }

    /// Rules out the fixes that stand nearest to each new error, and says whether there were any.
    pub fn learn_from(&mut self, original: &Tree<'_>, mended: &Mended) -> bool {
        let mut growth = HashMap::<Rule, isize>::default();
        self.errors.iter().for_each(|(rule, _)| *growth.entry(*rule).or_default() -= 1);
        errors(mended.reading.findings()).for_each(|error| *growth.entry(error.rule()).or_default() += 1);
        // With findings left out, the counts say nothing.
        if growth.values().all(|growth| *growth <= 0) || growth.contains_key(&Rule::LimitExceeded) {
            return false;
        }

        let known: HashSet<Site> =
            self.errors.iter().map(|(rule, at)| (*rule, original.node_at(*at).start())).collect();
        let mut suspects = Suspects::of(original, &mended.applied);
        let before = self.ruled_out.len();
        for error in errors(mended.reading.findings()).filter(|error| growth[&error.rule()] > 0) {
            let (rule, start) = site(original, mended, error);
            if !known.contains(&(rule, start)) {
                let outermost = self.has_tried_nearest.then(|| suspects.outermost(original, start)).flatten();
                self.ruled_out
                    .extend(outermost.map_or_else(|| suspects.take_nearest(original, start), |site| vec![site]));
            }
        }
        self.has_tried_nearest = true;
        self.ruled_out.len() > before
    }
}

fn site(original: &Tree<'_>, mended: &Mended, finding: &Finding) -> Site {
    (finding.rule(), original.node_at(mended.original_offset(finding.0.span.start)).start())
}

/// The fixes that were applied, by the start of their value and of each of the next three around it.
/// A repair is among them only if it removes something. The checker has seen the result of any other.
struct Suspects {
    by_value: HashMap<usize, Vec<Suspect>>,
    /// Those that show the checker more of their own value, by its start.
    openers: HashMap<usize, Site>,
}

struct Suspect {
    site: Site,
    /// The lowest is the most likely to have brought an error to light.
    rank: (bool, bool, usize),
}

impl Suspects {
    /// From a service's `type` up to the image that has the service.
    const REACH: usize = 4;

    fn of(original: &Tree<'_>, applied: &[Finding]) -> Self {
        let (mut by_value, mut openers) = (HashMap::<usize, Vec<Suspect>>::default(), HashMap::default());
        for finding in applied.iter().filter(|finding| !finding.is_repaired() || removes(finding)) {
            let around = original.starts_around(finding.0.span.start);
            let shows_more = removes(finding)
                || matches!(
                    finding.rule(),
                    Rule::WrongValueType
                        | Rule::WrongType
                        | Rule::MissingType
                        | Rule::MisspeltProperty
                        | Rule::MisplacedProperty
                );
            let is_safe = finding.fix().is_some_and(|fix| fix.is_safe());
            if shows_more {
                openers.insert(around[0], fix_site(finding, around[0]));
            }
            for (distance, start) in around.iter().take(Self::REACH).enumerate() {
                let suspect = Suspect { site: fix_site(finding, around[0]), rank: (!shows_more, is_safe, distance) };
                by_value.entry(*start).or_default().push(suspect);
            }
        }
        Self { by_value, openers }
    }

    /// The outermost fix that let the checker into a value around `offset`, such as that of a typo in `items`.
    fn outermost(&self, original: &Tree<'_>, offset: usize) -> Option<Site> {
        original.starts_around(offset).into_iter().rev().find_map(|start| self.openers.get(&start).copied())
    }

    /// The likeliest in the innermost value around `offset` that has any. They are given only once.
    fn take_nearest(&mut self, original: &Tree<'_>, offset: usize) -> Vec<Site> {
        let nearest = original.starts_around(offset).into_iter().find(|start| self.by_value.contains_key(start));
        let suspects = nearest.and_then(|start| self.by_value.get_mut(&start)).map(std::mem::take).unwrap_or_default();
        let lowest = suspects.iter().map(|suspect| suspect.rank).min();
        suspects.into_iter().filter(|suspect| Some(suspect.rank) == lowest).map(|suspect| suspect.site).collect()
    }
}
