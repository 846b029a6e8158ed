//! What came of a URL, after its redirects.

use super::format::{Family, Format, Refusal};
use super::head::Head;
use super::message::{Cause, CorsFault};
use iiif_model::quoted;
use std::sync::Arc;
use url::Url;

/// Its URLs are shared, since a server chooses their length and a document how often they are needed.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// The last URL of its redirects.
    pub address: Arc<Url>,
    pub is_redirected: bool,
    /// The first HTTP URL to which an HTTPS one redirected.
    pub downgrade: Option<Arc<Url>>,
    /// The first answer on the way that a browser would keep from a script.
    pub closed_to_scripts: Option<(Arc<Url>, CorsFault)>,
    pub end: End,
}

#[derive(Clone, Debug)]
pub(crate) enum End {
    Served(Arc<Served>),
    Status(u16),
    Failed(Cause),
    RedirectLoop,
    /// A redirect without a `Location` that is an HTTP(S) URL.
    BadRedirect,
    /// The client could not undo this `Content-Encoding`.
    Compressed(&'static str),
    // These hold the limit that was met.
    TooManyRedirects(usize),
    TooLarge(usize),
    TooManyRequests(usize),
    TooDeep(usize),
}

#[derive(Debug)]
pub(crate) struct Served {
    /// By its first bytes.
    pub format: Option<&'static Format>,
    /// By its `Content-Type`.
    pub labelled: Option<&'static Format>,
    pub refusal: Option<Refusal>,
    /// Of the whole file, in bytes.
    pub length: Option<u64>,
    pub head: Head,
}

impl Served {
    pub fn is_html(&self) -> bool {
        self.format.or(self.labelled).is_some_and(|format| format.family == Family::Html)
    }
}

impl Outcome {
    pub fn new(address: Url, end: End) -> Self {
        Self { address: Arc::new(address), is_redirected: false, downgrade: None, closed_to_scripts: None, end }
    }

    /// The rest of a sentence whose subject is the URL that was asked for.
    pub fn describe(&self) -> String {
        let what = match &self.end {
            End::Served(served) => format!("is {}", served.format.or(served.labelled).map_or("a file", |f| f.name)),
            End::Status(403) => "answers 403 Forbidden, so it may be missing or not public".to_owned(),
            End::Compressed(name) => format!("answers, but is compressed with {name}, which was not undone"),
            End::Status(status) => {
                let reason = http::StatusCode::from_u16(*status).ok().and_then(|status| status.canonical_reason());
                format!("answers {status} {}", reason.unwrap_or_default()).trim_end().to_owned()
            }
            End::Failed(Cause::Private) => "leads to a loopback, private or link-local address".to_owned(),
            End::Failed(Cause::GivenUp) => "is on a server that kept failing, or asked for a long rest".to_owned(),
            End::Failed(Cause::OutsideFolder) => "leads out of the folder that it is mapped to".to_owned(),
            End::Failed(Cause::Undecodable) => {
                "answers, but is not compressed as its `Content-Encoding` says".to_owned()
            }
            End::Failed(Cause::Timeout) => "does not answer in time".to_owned(),
            End::Failed(Cause::Interrupted(reason) | Cause::Other(reason)) => format!("cannot be reached ({reason})"),
            End::BadRedirect => "redirects to something that is no HTTP(S) URL".to_owned(),
            End::RedirectLoop => return format!("redirects in a circle, back to {}", quoted(self.address.as_str())),
            End::TooManyRedirects(limit) => return format!("redirects more than {limit} times"),
            End::TooLarge(limit) => format!("is longer than the limit of {limit} bytes"),
            End::TooManyRequests(limit) => format!("comes after the limit of {limit} requests"),
            End::TooDeep(limit) => format!("lies deeper than the limit of {limit} documents"),
        };
        if self.is_redirected { format!("redirects to {}, which {what}", quoted(self.address.as_str())) } else { what }
    }
}
