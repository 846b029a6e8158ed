use crate::finding::{Finding, Rule, Severity};

/// Which findings to report, and which of them count as errors.
///
/// By default errors and warnings are reported, and advice is not. The last word on a rule stands.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Manifest, Policy, Rule, TopLevel};
///
/// let manifest = Manifest::new("https://example.org/atlas", "Atlas");
/// let policy = Policy::new().allow(Rule::NoCanvas).allow(Rule::MissingThumbnail);
/// assert!(manifest.check_with(&policy).is_empty());
/// assert!(!manifest.check_with(&policy.with_advice()).is_empty());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Policy {
    overrides: Vec<(Rule, Option<Severity>)>,
    /// All rules count while this is empty.
    selected: Vec<Rule>,
    denies_warnings: bool,
    reports_advice: bool,
}

impl Policy {
    /// Errors and warnings, each at its rule's own severity.
    pub const fn new() -> Self {
        Self { overrides: Vec::new(), selected: Vec::new(), denies_warnings: false, reports_advice: false }
    }

    /// Does not report this rule.
    pub fn allow(mut self, rule: Rule) -> Self {
        self.overrides.push((rule, None));
        self
    }

    /// Reports this rule as an error.
    pub fn deny(mut self, rule: Rule) -> Self {
        self.overrides.push((rule, Some(Severity::Error)));
        self
    }

    /// Reports only this rule and the others that are selected, even if it is advice or was allowed.
    /// A [`Fixer`](crate::Fixer) then makes only their fixes.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::{Policy, Rule, Severity};
    ///
    /// let policy = Policy::new().deny(Rule::MissingThumbnail).select(Rule::MissingId);
    /// assert_eq!(policy.severity(Rule::MissingId), Some(Severity::Error));
    /// assert_eq!(policy.severity(Rule::MissingThumbnail), None);
    /// ```
    pub fn select(mut self, rule: Rule) -> Self {
        self.overrides.retain(|overridden| *overridden != (rule, None));
        self.selected.push(rule);
        self
    }

    /// Reports every warning that is not allowed as an error. A later release may add warnings.
    pub fn deny_warnings(self) -> Self {
        Self { denies_warnings: true, ..self }
    }

    /// Reports advice too.
    pub fn with_advice(self) -> Self {
        Self { reports_advice: true, ..self }
    }

    /// The severity at which `rule` is reported, or `None` if it is not.
    pub fn severity(&self, rule: Rule) -> Option<Severity> {
        let is_selected = self.selected.contains(&rule);
        if !is_selected && !self.selected.is_empty() {
            return None;
        }
        match self.overrides.iter().rfind(|(overridden, _)| *overridden == rule) {
            Some((_, severity)) => *severity,
            None => match rule.severity() {
                Severity::Advice => (self.reports_advice || is_selected).then_some(Severity::Advice),
                Severity::Warning if !self.denies_warnings => Some(Severity::Warning),
                Severity::Warning | Severity::Error => Some(Severity::Error),
            },
        }
    }

    pub(crate) fn wants_any_advice(&self) -> bool {
        self.reports_advice
            || self.selected.iter().any(|rule| rule.severity() == Severity::Advice)
            || self.overrides.iter().any(|(rule, to)| to.is_some() && rule.severity() == Severity::Advice)
    }

    #[doc(hidden)]
    pub fn apply(&self, mut finding: Finding) -> Option<Finding> {
        finding.0.severity = self.severity(finding.rule())?;
        Some(finding)
    }
}
