//! Holds external AnnotationPages against the document that lists them.

use super::source::Source;
use iiif_model::{Document, Finding, Id, PageChecker, Policy, TopLevel};
use std::collections::HashSet;
use std::sync::Arc;

self_cell::self_cell! {
    /// A document with its index of Canvases, which is made once for all of its pages.
    pub(super) struct Listing {
        owner: Arc<Source>,
        #[covariant]
        dependent: PageChecker,
    }

    impl {Debug}
}

impl Listing {
    pub fn of(source: &Arc<Source>, policy: &Policy) -> Arc<Self> {
        Arc::new(Self::new(source.clone(), |source| PageChecker::new(source.document()).policy(policy.clone())))
    }

    /// The faults that the page does not show by itself.
    pub fn judge(&self, listed_id: &Id, page: &Document, policy: &Policy) -> Vec<Finding> {
        let Document::AnnotationPage(page) = page else { return Vec::new() };
        let mut findings = self.borrow_dependent().check_listed_as(listed_id.as_str(), page);
        if !findings.is_empty() {
            let alone = page.check_with(policy);
            let known: HashSet<_> = alone.iter().map(|finding| (finding.rule(), finding.pointer())).collect();
            findings.retain(|finding| !known.contains(&(finding.rule(), finding.pointer())));
        }
        findings
    }
}
