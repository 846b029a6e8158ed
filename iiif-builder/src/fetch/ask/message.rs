//! What passes between the queue and an HTTP client.

use super::head::{self, Head};
use crate::fetch::guard::is_public;
use iiif_model::Printable;
use std::net::IpAddr;
use std::ops::Range;
use url::Url;

const USER_AGENT: &str = concat!("iiif-builder/", env!("CARGO_PKG_VERSION"), " (+https://docs.rs/iiif-builder)");

/// Many servers send their CORS header only to a request that has an origin.
const ORIGIN: &str = "https://viewer.example";

const ACCEPT_DOCUMENT: &str = "application/ld+json;profile=\"http://iiif.io/api/presentation/3/context.json\", \
    application/ld+json;q=0.9, application/json;q=0.9, */*;q=0.1";

/// An unwanted body up to this length is read to its end, so that its connection can be used again.
const SHORT_BODY: usize = 24_000;

/// How much of a URL is needed. A later variant also serves for an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Want {
    Head,
    ImageInfo,
    Document,
}

/// One GET request for a client to make, without following redirects.
#[derive(Debug)]
pub struct Request {
    pub(super) entry: usize,
    pub(super) url: Url,
    pub(super) want: Want,
    pub(super) range: Option<Range<u64>>,
    pub(super) max_bytes: usize,
    pub(super) is_named: bool,
}

impl Request {
    /// What to get.
    pub fn url(&self) -> &Url {
        &self.url
    }

    /// The headers to send. Unless they have `accept-encoding`, a client may ask for compression.
    pub fn headers(&self) -> Vec<(&'static str, String)> {
        let (accept, other) = match self.want {
            Want::Head => ("*/*", ("accept-encoding", "identity")),
            Want::ImageInfo => ("application/json, application/ld+json, */*;q=0.1", ("origin", ORIGIN)),
            Want::Document => (ACCEPT_DOCUMENT, ("origin", ORIGIN)),
        };
        let fixed = [("user-agent", USER_AGENT), ("accept", accept), other].map(|(name, value)| (name, value.into()));
        let range = self.range.as_ref().map(|range| ("range", format!("bytes={}-{}", range.start, range.end - 1)));
        fixed.into_iter().chain(range).collect()
    }

    /// Whether the client may connect to this address of the URL's host: it is
    /// [public](crate::fetch::is_public), or the caller named this very host and port.
    pub fn may_connect_to(&self, address: IpAddr) -> bool {
        self.is_named || is_public(address)
    }

    /// Whether to read more of the body. Ask before each chunk, and drop the rest after a no.
    pub fn wants_more(&self, response: &Response) -> bool {
        let length = response.body.len();
        match (self.want, &self.range) {
            _ if !response.is_success() => length < SHORT_BODY,
            (Want::ImageInfo | Want::Document, _) => length <= self.max_bytes,
            (Want::Head, Some(range)) if response.status == 206 => length as u64 <= range.end - range.start,
            (Want::Head, _) => {
                length < SHORT_BODY || matches!(head::read(&[(0, &response.body)]), Head::Needs(..head::LONGEST))
            }
        }
    }

    pub(crate) fn is_named(&self) -> bool {
        self.is_named
    }

    pub(crate) fn range(&self) -> Option<Range<u64>> {
        self.range.clone()
    }
}

/// What a server answered to a [`Request`], whatever its status.
#[derive(Clone, Debug, Default)]
pub struct Response {
    pub(crate) status: u16,
    pub(crate) retry_after: Option<String>,
    pub(super) location: Option<String>,
    pub(super) content_type: Option<String>,
    content_length: Option<u64>,
    content_range: Option<String>,
    allowed_origin: Option<String>,
    pub(super) body: Vec<u8>,
}

impl Response {
    /// An answer with this status, and no headers or body yet.
    pub fn new(status: u16) -> Self {
        Self { status, ..Self::default() }
    }

    /// Adds a header. Pass each one that came, also those that came twice.
    pub fn add_header(&mut self, name: &str, value: impl AsRef<[u8]>) {
        let value = String::from_utf8_lossy(value.as_ref()).trim().to_owned();
        match name.to_ascii_lowercase().as_str() {
            "location" => self.location = Some(value),
            "retry-after" => self.retry_after = Some(value),
            "content-type" => self.content_type = Some(value),
            "content-length" => self.content_length = value.parse().ok(),
            "content-range" => self.content_range = Some(value),
            "access-control-allow-origin" => match &mut self.allowed_origin {
                Some(earlier) => earlier.extend([", ", &value]),
                None => self.allowed_origin = Some(value),
            },
            _ => {}
        }
    }

    /// Adds the next bytes of the body, after decompression.
    pub fn add_bytes(&mut self, bytes: &[u8]) {
        self.body.extend_from_slice(bytes);
    }

    pub(crate) fn is_success(&self) -> bool {
        matches!(self.status, 200..=299)
    }

    /// Where the body starts in the whole file, and the length of the whole file.
    pub(super) fn extent(&self) -> (Option<u64>, Option<u64>) {
        if self.status != 206 {
            return (Some(0), self.content_length);
        }
        let range = self.content_range.as_deref().and_then(|range| range.strip_prefix("bytes")).unwrap_or_default();
        let start = range.split_once('-').and_then(|(start, _)| start.trim().parse().ok());
        (start, range.split_once('/').and_then(|(_, whole)| whole.parse().ok()))
    }

    pub(super) fn cors(&self) -> Cors {
        match self.allowed_origin.as_deref() {
            Some("*" | ORIGIN) => Cors::Open,
            Some(other) => Cors::Only(iiif_model::quoted(other)),
            None => Cors::Absent,
        }
    }
}

/// What `Access-Control-Allow-Origin` says to a viewer on another site.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cors {
    Open,
    Absent,
    /// The header's value, in quotes.
    Only(String),
}

/// Why a [`Request`] has no [`Response`].
#[derive(Clone, Debug)]
pub struct Failure(pub(crate) Cause);

#[derive(Clone, Debug)]
pub(crate) enum Cause {
    Private,
    /// The server kept failing, or asked for a long rest, so this request was not sent.
    GivenUp,
    OutsideFolder,
    Timeout,
    /// The connection broke, which is worth another try.
    Interrupted(String),
    Other(String),
}

impl Failure {
    /// The request was sent or tried, and failed for this reason, such as a timeout.
    pub fn new(reason: impl std::fmt::Display) -> Self {
        Self(Cause::Other(Printable(&reason.to_string()).to_string()))
    }

    /// The request was not sent, because [`Request::may_connect_to`] said no.
    pub fn private() -> Self {
        Self(Cause::Private)
    }
}
