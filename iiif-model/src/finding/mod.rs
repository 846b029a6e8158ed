//! What the rules report.

mod findings;
mod fix;
mod parse_error;
mod policy;
mod rule;
mod wording;

pub use crate::json::Edit;
#[doc(hidden)]
pub use crate::json::{Printable, quoted};
pub(crate) use findings::Findings;
pub use fix::Fix;
pub use parse_error::ParseError;
pub use policy::Policy;
pub use rule::Rule;
pub(crate) use wording::{closest, with_article};

use crate::json::Node;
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

#[derive(Clone, Debug, Eq)]
pub(crate) struct Details {
    pub rule: Rule,
    pub severity: Severity,
    pub pointer: Box<str>,
    /// `None` if only the fix is wanted.
    pub words: Option<Box<Words>>,
    pub location: Option<Box<Location>>,
    /// The bytes of the text to underline, once it points into a text.
    pub span: Range<usize>,
    pub fix: Option<Fix>,
    pub is_repaired: bool,
    /// The fault is in the property's name, not its value.
    pub is_about_key: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Words {
    pub message: String,
    pub help: String,
}

/// The span does not count, since it differs between two line ends where the location does not.
impl PartialEq for Details {
    fn eq(&self, other: &Self) -> bool {
        (self.rule, self.severity, self.is_repaired) == (other.rule, other.severity, other.is_repaired)
            && (&self.pointer, &self.words) == (&other.pointer, &other.words)
            && (&self.location, &self.fix) == (&other.location, &other.fix)
    }
}

impl Finding {
    #[doc(hidden)]
    pub fn new(rule: Rule, pointer: String, message: String, help: String) -> Self {
        Self(Box::new(Details {
            rule,
            severity: rule.severity(),
            pointer: pointer.as_str().into(),
            words: Some(Box::new(Words { message, help })),
            location: None,
            span: 0..0,
            fix: None,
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

    pub(crate) fn with_fix(mut self, fix: impl Into<Option<Fix>>) -> Self {
        self.set_fix(fix.into());
        self
    }

    /// Edits that have no pointer of their own act at the finding's.
    pub(crate) fn set_fix(&mut self, mut fix: Option<Fix>) {
        fix.iter_mut().flat_map(|fix| &mut fix.edits).for_each(|edit| edit.anchor(&self.0.pointer));
        self.0.fix = fix;
    }

    pub(crate) fn is_worded(&self) -> bool {
        self.0.words.is_some()
    }

    /// Underlines a scalar itself, and the key or the bracket of anything larger.
    pub(crate) fn point_at(&mut self, node: Node<'_>) {
        self.0.span = match (node.has_key(), node.is_container()) {
            (true, is_container) if is_container || self.0.is_about_key => node.key_span(),
            (_, true) => node.start()..node.start() + 1,
            _ => node.start()..node.end(),
        };
    }

    /// The bytes of all its strings, which a document can make long.
    pub(crate) fn text_length(&self) -> usize {
        let of_fix: usize = self.fix().map_or(0, |fix| fix.edits.iter().map(Edit::text_length).sum());
        self.pointer().len() + self.message().len() + self.help().len() + of_fix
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
        self.0.words.as_ref().map_or("", |words| &words.message)
    }

    /// What to write instead.
    pub fn help(&self) -> &str {
        self.0.words.as_ref().map_or("", |words| &words.help)
    }

    /// The change that fixes it, if that can be worked out.
    pub fn fix(&self) -> Option<&Fix> {
        self.0.fix.as_ref()
    }

    /// Where it stands in the text, if the document came from a [`Reader`](crate::Reader).
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_deref()
    }

    /// Whether the [`Reader`](crate::Reader) has repaired it in the document that it returned.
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
