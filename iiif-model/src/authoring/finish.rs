//! The last step of `build()`.

use crate::check::{self, Origin, TopLevel};
use crate::finding::{Finding, Findings, Policy};
use crate::schema::{Object, Pending};
use crate::visit::{Cursor, VisitMut};

/// Checks a document, and then takes out of it whatever its builders left there.
pub fn finish(document: &mut impl TopLevel, policy: &Policy) -> Vec<Finding> {
    let mut findings = Findings::new(policy);
    let has_leftovers = check::run(document.subject(), &mut findings, Origin::Memory);
    let findings = findings.into_vec();
    if has_leftovers {
        Sweeper.visit_mut(document);
    }
    findings
}

struct Sweeper;

impl VisitMut for Sweeper {
    fn enter_object_mut(&mut self, object: &mut dyn Object, _: &Cursor<'_>) -> bool {
        *object.pending_mut() = Pending::NONE;
        for key in object.replaced_keys() {
            object.extensions_mut().remove(&key);
        }
        true
    }
}
