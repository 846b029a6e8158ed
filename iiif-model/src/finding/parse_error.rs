use super::Words;
use std::fmt;

/// Text that is not the value it was meant to be, such as a malformed URI.
///
/// Its message says what was found and what to write.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(Box<Words>);

impl ParseError {
    #[cold]
    pub(crate) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self(Box::new(Words { message: message.into(), help: help.into() }))
    }

    pub(crate) fn into_parts(self) -> (String, String) {
        (self.0.message, self.0.help)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.0.message, self.0.help)
    }
}

impl std::error::Error for ParseError {}
