//! What a check of links hands back.

use iiif_model::Finding;
use std::fmt;
use url::Url;

/// The findings in one document: those of its text, and those about its links.
#[derive(Clone, Debug)]
pub struct Report {
    pub(super) name: String,
    pub(super) address: Option<Url>,
    pub(super) was_followed: bool,
    pub(super) findings: Vec<Finding>,
}

impl Report {
    /// The name under which the document was added, or the URL of the link that led to it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where the document is served, after any redirects.
    pub fn address(&self) -> Option<&Url> {
        self.address.as_ref()
    }

    /// Whether another document led to this one.
    pub fn was_followed(&self) -> bool {
        self.was_followed
    }

    /// The findings, with pointers into this document. If it came as text, they have their line
    /// and column and are in its order.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Gives up the rest for the findings.
    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }
}

/// How far a check has come, and what became of its different links.
///
/// A document's links are counted when the last of them is answered. It prints as a sentence, such
/// as `checked 40 links; 2 not tried (2 to a private address)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Documents that were added or reached.
    pub documents: usize,
    /// Requests that have been answered, or have failed.
    pub requests: usize,
    /// Requests that are known and not yet answered.
    pub waiting: usize,
    /// Links whose answer was judged, as sound or as faulty.
    pub checked: usize,
    /// Links that were tried and told nothing: a timeout, a server error or a refusal.
    pub unanswered: usize,
    /// Links to a loopback, private or link-local address.
    pub private: usize,
    /// Links that need the login that their document declares.
    pub behind_login: usize,
    /// Links beyond one of the [`Limits`](super::Limits).
    pub over_limit: usize,
    /// Links that are no HTTP(S) URL, such as `data:` images.
    pub not_http: usize,
    /// Links to a server that kept failing, or asked for a long rest.
    pub given_up: usize,
}

impl Tally {
    /// The links that were skipped, for any reason. Nothing is known of them, nor of the
    /// [`unanswered`](Self::unanswered) ones.
    pub fn not_tried(&self) -> usize {
        self.private + self.behind_login + self.over_limit + self.not_http + self.given_up
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "checked {} link{}", self.checked, if self.checked == 1 { "" } else { "s" })?;
        if self.unanswered > 0 {
            write!(f, "; {} gave no usable answer", self.unanswered)?;
        }
        let reasons = [
            (self.private, "to a private address"),
            (self.behind_login, "behind a login"),
            (self.over_limit, "beyond a limit"),
            (self.not_http, "not HTTP"),
            (self.given_up, "on a failing server"),
        ];
        let reasons: Vec<_> =
            reasons.iter().filter(|(count, _)| *count > 0).map(|(count, why)| format!("{count} {why}")).collect();
        if reasons.is_empty() { Ok(()) } else { write!(f, "; {} not tried ({})", self.not_tried(), reasons.join(", ")) }
    }
}
