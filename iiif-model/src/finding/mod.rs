//! What the rules report.

mod findings;
mod parse_error;
mod policy;
mod rule;
mod wording;

pub(crate) use findings::Findings;
pub use parse_error::ParseError;
pub use policy::Policy;
pub use rule::Rule;
pub(crate) use wording::{closest, with_article};

use crate::json::Printable;
use std::fmt;
use std::ops::Range;

/// How much a [`Finding`] matters. An error is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The specification recommends otherwise. Reported only on request.
    Advice,
    /// It is known to break or slow a viewer, or is a missing or poor thumbnail.
    Warning,
    /// It breaks a MUST of the specification, or a rule that the caller denied.
    Error,
}

impl Severity {
    /// `advice`, `warning` or `error`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Advice => "advice",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// One fault in a document: where it is, what was found and what to write instead.
///
/// It prints as:
///
/// ```text
/// error[invalid-dimension]: `width` is 0, which is not a positive integer
///   at /items/0/width
///   help: write the real size as a whole number above 0
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding(pub(crate) Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Details {
    pub rule: Rule,
    pub severity: Severity,
    pub pointer: String,
    pub message: String,
    pub help: String,
    pub location: Option<Box<Location>>,
    pub is_repaired: bool,
    /// The fault is in the property's name, not its value.
    pub is_about_key: bool,
}

impl Finding {
    pub(crate) fn new(rule: Rule, pointer: String, message: String, help: String) -> Self {
        Self(Box::new(Details {
            rule,
            severity: rule.severity(),
            pointer,
            message,
            help,
            location: None,
            is_repaired: false,
            is_about_key: matches!(
                rule,
                Rule::PropertyNotAllowed
                    | Rule::MisspeltProperty
                    | Rule::MisplacedProperty
                    | Rule::UndeclaredExtension
                    | Rule::LegacyKeyword
                    | Rule::DuplicateKey
            ),
        }))
    }

    /// The rule that was broken.
    pub fn rule(&self) -> Rule {
        self.0.rule
    }

    /// The rule's severity, or [`Severity::Error`] if the rule was denied.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The [JSON Pointer](https://www.rfc-editor.org/rfc/rfc6901) of the fault. For a missing
    /// property it is that of the object, and for the top object it is empty.
    pub fn pointer(&self) -> &str {
        &self.0.pointer
    }

    /// What was found.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to write instead.
    pub fn help(&self) -> &str {
        &self.0.help
    }

    /// Where it stands in the text, if the document came from a [`Reader`](crate::Reader).
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_deref()
    }

    /// Whether the [`Reader`](crate::Reader) has mended it in the document that it returned.
    pub fn is_repaired(&self) -> bool {
        self.0.is_repaired
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}\n  at ", self.severity(), self.rule(), self.message())?;
        match (self.pointer(), self.location()) {
            ("", None) => f.write_str("the top of the document")?,
            (pointer, None) => write!(f, "{}", Printable(pointer))?,
            ("", Some(at)) => write!(f, "line {}, column {}", at.line, at.column)?,
            (pointer, Some(at)) => write!(f, "{} (line {}, column {})", Printable(pointer), at.line, at.column)?,
        }
        write!(f, "\n  help: {}", self.help())
    }
}

/// A place in a document's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) excerpt: String,
    pub(crate) highlight: Range<usize>,
}

impl Location {
    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The line's text, cut to the neighbourhood of the fault, with control characters replaced.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }

    /// The bytes of the [`excerpt`](Self::excerpt) that are at fault.
    pub fn highlight(&self) -> Range<usize> {
        self.highlight.clone()
    }
}
