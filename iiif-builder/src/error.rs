use iiif_model::{Finding, Id, Severity};
use std::fmt;

/// A document broke the rules. It holds every error, and prints them all.
///
/// ```
/// use iiif_builder::prelude::*;
///
/// let error = ManifestBuilder::new("atlas.json", "Atlas").build().unwrap_err();
/// let rules: Vec<Rule> = error.errors().iter().map(|error| error.rule()).collect();
/// assert_eq!(rules, [Rule::InvalidUri, Rule::NoCanvas]);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct BuildError(Box<Findings>);

#[derive(Clone, PartialEq, Eq)]
struct Findings {
    errors: Vec<Finding>,
    warnings: Vec<Finding>,
    /// Which document, where one call builds several.
    document: Option<Id>,
}

impl BuildError {
    pub(crate) fn new(findings: Vec<Finding>) -> Self {
        let (errors, warnings) = findings.into_iter().partition(|finding| finding.severity() == Severity::Error);
        Self(Box::new(Findings { errors, warnings, document: None }))
    }

    pub(crate) fn in_document(mut self, id: Id) -> Self {
        self.0.document = Some(id);
        self
    }

    /// The errors, with any warnings that were denied. There is at least one.
    pub fn errors(&self) -> &[Finding] {
        &self.0.errors
    }

    /// The findings that would not have stopped the build.
    pub fn warnings(&self) -> &[Finding] {
        &self.0.warnings
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the IIIF document")?;
        self.0.document.iter().try_for_each(|id| write!(f, " {id:?}"))?;
        match self.errors().len() {
            1 => f.write_str(" has an error")?,
            count => write!(f, " has {count} errors")?,
        }
        self.errors().iter().try_for_each(|error| write!(f, "\n{error}"))
    }
}

/// The same as `Display`, since this is what `unwrap` and `main` print.
impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for BuildError {}
