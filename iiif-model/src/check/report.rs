//! The ways in which a rule reports a finding.

use super::{Checker, lacks};
use crate::finding::{Finding, Fix, Rule};
use crate::schema::Extensions;
use crate::visit::Cursor;
use std::fmt::Display;

impl Checker<'_> {
    #[cold]
    pub(super) fn report(&mut self, rule: Rule, at: &Cursor<'_>, message: impl Display, help: impl Display) {
        self.add_finding(rule, at, &message, &help, None);
    }

    /// Reports a finding whose help is its fix, put in words.
    #[cold]
    pub(super) fn report_fix(&mut self, rule: Rule, at: &Cursor<'_>, message: impl Display, fix: Fix) {
        self.add_finding(rule, at, &message, &fix.to_string(), Some(fix));
    }

    /// As [`report_fix`](Self::report_fix) if there is a fix, and with `help` if there is none.
    #[cold]
    pub(super) fn report_fix_or(
        &mut self,
        rule: Rule,
        at: &Cursor<'_>,
        message: impl Display,
        fix: Option<Fix>,
        help: impl Display,
    ) {
        let help = fix.as_ref().map_or_else(|| help.to_string(), Fix::to_string);
        self.add_finding(rule, at, &message, &help, fix);
    }

    /// Reports a finding whose help says more than its fix would.
    #[cold]
    pub(super) fn report_with(
        &mut self,
        rule: Rule,
        at: &Cursor<'_>,
        message: impl Display,
        help: impl Display,
        fix: impl Into<Option<Fix>>,
    ) {
        self.add_finding(rule, at, &message, &help, fix.into());
    }

    /// The new finding, unless the policy or the limit leaves it out.
    #[cold]
    pub(super) fn add_finding(
        &mut self,
        rule: Rule,
        at: &Cursor<'_>,
        message: &dyn Display,
        help: &dyn Display,
        fix: Option<Fix>,
    ) -> Option<&mut Finding> {
        let make = || Finding::new(rule, at.pointer(), message.to_string(), help.to_string()).with_fix(fix);
        self.findings.report(rule, make)
    }

    /// Reports a required property of the Web Annotation model or GeoJSON.
    pub(super) fn require(&mut self, is_there: bool, key: &str, owner: &str, extensions: &Extensions, at: &Cursor<'_>) {
        if lacks(is_there, extensions, key) {
            let message = format_args!("this {owner} has no `{key}`");
            self.report(Rule::MissingProperty, at, message, format_args!("add its `{key}`"));
        }
    }
}
