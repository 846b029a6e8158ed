//! What passes between the queue and an HTTP client.

use super::format::{Format, Label, essence};
use super::head::{self, Head};
use crate::fetch::guard::is_public;
use iiif_model::{Printable, quoted};
use std::borrow::Cow;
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
    /// The head, asked for without an origin as by `<img>`, since some servers refuse a strange one.
    PlainImage,
    Head,
    ImageInfo,
    Document,
}

impl Want {
    pub fn is_whole(self) -> bool {
        self > Self::Head
    }
}

/// One GET request for a client to make, without following redirects.
#[derive(Debug)]
pub struct Request {
    pub(super) entry: usize,
    pub(super) url: Url,
    pub(super) want: Want,
    pub(crate) range: Option<Range<u64>>,
    pub(super) max_bytes: usize,
    pub(crate) is_named: bool,
}

impl Request {
    /// What to get.
    pub fn url(&self) -> &Url {
        &self.url
    }

    /// The headers to send. Unless they have `accept-encoding`, a client may ask for compression.
    pub fn headers(&self) -> Vec<(&'static str, String)> {
        let accept = match self.want {
            Want::PlainImage | Want::Head => "*/*",
            Want::ImageInfo => "application/json, application/ld+json, */*;q=0.1",
            Want::Document => ACCEPT_DOCUMENT,
        };
        let headers = [
            ("user-agent", Some(USER_AGENT.into())),
            ("accept", Some(accept.into())),
            ("accept-encoding", (!self.want.is_whole()).then(|| "identity".into())),
            ("origin", (self.want != Want::PlainImage).then(|| ORIGIN.into())),
            ("range", self.range.as_ref().map(|range| format!("bytes={}-{}", range.start, range.end - 1))),
        ];
        headers.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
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
            (_, Some(range)) if response.status == 206 => length as u64 <= range.end - range.start,
            _ => length < SHORT_BODY || matches!(head::read(&[(0, &response.body)]), Head::Needs(..head::LONGEST)),
        }
    }
}

/// What a server answered to a [`Request`], whatever its status.
#[derive(Clone, Debug, Default)]
pub struct Response {
    pub(crate) status: u16,
    pub(crate) retry_after: Option<String>,
    pub(super) location: Option<String>,
    pub(super) label: Label,
    content_encoding: String,
    content_length: Option<u64>,
    content_range: Option<String>,
    allowed_origin: Option<String>,
    pub(crate) body: Vec<u8>,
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
            "content-type" => self.label.media_type = essence(&value).to_ascii_lowercase(),
            "x-content-type-options" => self.label.forbids_sniffing = value.eq_ignore_ascii_case("nosniff"),
            "content-encoding" => self.content_encoding = value.to_ascii_lowercase(),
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

    /// The compression that the client has left on the body. Some pass the header on after decompressing.
    pub(super) fn remaining_compression(&self) -> Option<&'static str> {
        let named = ["br", "deflate", "gzip", "zstd"].into_iter().find(|name| self.content_encoding.contains(name))?;
        let is_compressed =
            named != "gzip" || self.body.starts_with(b"\x1f\x8b") || self.content_encoding.contains(',');
        (is_compressed && Format::of_bytes(&self.body).is_none()).then_some(named)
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

    pub(super) fn cors_fault(&self) -> Option<CorsFault> {
        match self.allowed_origin.as_deref() {
            Some("*" | ORIGIN) => None,
            Some(other) => Some(format!("`Access-Control-Allow-Origin` set to {}", quoted(other)).into()),
            None => Some("no `Access-Control-Allow-Origin` header".into()),
        }
    }
}

/// What an answer came with that keeps it from a viewer on another site.
pub(super) type CorsFault = Cow<'static, str>;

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
    /// The body is not in the compression that its header names.
    Undecodable,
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
