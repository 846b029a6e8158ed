use iiif_builder::{Finding, Location, Rule};
use std::fmt;
use std::ops::Range;

/// Why a file cannot be imported: where the fault is, what was found and what to do.
///
/// ```
/// let error = iiif_import::Format::of(b"\n<TEI/>").unwrap_err();
/// assert_eq!((error.line(), error.column()), (2, 1));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportError(Finding);

impl ImportError {
    /// A fault at these bytes of the decoded `text`.
    #[cold]
    pub(crate) fn at(text: &str, span: Range<usize>, message: impl Into<String>, help: impl Into<String>) -> Self {
        let mut finding = Finding::in_source(Rule::InvalidSource, span, message.into(), help.into());
        Finding::locate_all(text, std::slice::from_mut(&mut finding));
        Self(finding)
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> usize {
        self.0.location().map_or(1, Location::line)
    }

    /// Its column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.location().map_or(1, Location::column)
    }

    /// The same as a finding of [`Rule::InvalidSource`], to report with others.
    pub fn finding(&self) -> &Finding {
        &self.0
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}; {}", self.line(), self.column(), self.0.message(), self.0.help())
    }
}

impl std::error::Error for ImportError {}
