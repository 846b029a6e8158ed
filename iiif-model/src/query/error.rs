use crate::json::quoted;
use std::fmt;

/// Why a document was not changed. The message says what was found and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EditError(Box<str>);

impl EditError {
    pub(super) fn new(message: impl Into<Box<str>>) -> Self {
        Self(message.into())
    }

    pub(super) fn no_canvas(id: &str) -> Self {
        Self::new(format!("the Manifest has no Canvas {}; give the id of a Canvas in its `items`", quoted(id)))
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for EditError {}
