use super::ask::{Cause, End, Outcome};
use iiif_model::{ReadError, quoted};
use std::fmt;

/// Something could not be fetched. The message gives the URL and the reason.
#[derive(Clone, Debug)]
pub struct FetchError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    message: String,
    end: Option<End>,
    refusal: Option<ReadError>,
}

impl FetchError {
    pub(super) fn new(message: String) -> Self {
        Self(Box::new(Details { message, end: None, refusal: None }))
    }

    pub(super) fn not_http(url: &str) -> Self {
        Self::new(format!("{} is not a well-formed URL that starts with `https://` or `http://`", quoted(url)))
    }

    pub(super) fn unanswered(url: &str, outcome: &Outcome) -> Self {
        let mut error = Self::new(format!("cannot get {}: it {}", quoted(url), outcome.describe()));
        error.0.end = Some(outcome.end.clone());
        error
    }

    pub(super) fn unusable(url: &str, reason: &dyn fmt::Display) -> Self {
        Self::new(format!("cannot use {}: {reason}", quoted(url)))
    }

    pub(super) fn unreadable(url: &str, refusal: ReadError) -> Self {
        let mut error = Self::unusable(url, &refusal);
        error.0.refusal = Some(refusal);
        error
    }

    /// The server's status, such as 404, if that is the cause.
    pub fn status(&self) -> Option<u16> {
        match self.0.end {
            Some(End::Status(status)) => Some(status),
            _ => None,
        }
    }

    /// Whether the URL or a redirect led to a private address, to which nothing was sent.
    pub fn is_private(&self) -> bool {
        matches!(self.0.end, Some(End::Failed(Cause::Private)))
    }

    /// Whether the answer was longer than [`Limits::max_bytes`](super::Limits::max_bytes).
    pub fn is_too_large(&self) -> bool {
        matches!(self.0.end, Some(End::TooLarge(_)))
    }

    /// Why the answer is no Presentation 3 document, if that is the cause.
    pub fn read_error(&self) -> Option<&ReadError> {
        self.0.refusal.as_ref()
    }
}

impl fmt::Display for FetchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for FetchError {}
