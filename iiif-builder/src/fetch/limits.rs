use std::time::Duration;

/// Bounds on what a document or a server can make a run do.
///
/// ```
/// use iiif_builder::fetch::{Fetcher, Limits};
///
/// let mut limits = Limits::default();
/// limits.connections_per_host = 2;
/// let fetcher = Fetcher::new().limits(limits);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of a document after decompression: 64 MiB. An `info.json` may have at most 4 MiB.
    pub max_bytes: usize,
    /// The redirects that one link may take: 10.
    pub max_redirects: usize,
    /// How many documents deep to go, as from a Collection to a Manifest to an AnnotationPage: 8.
    pub max_depth: usize,
    /// The different URLs that one [`LinkCheck`](super::LinkCheck) may ask for: 100,000.
    pub max_requests: usize,
    /// The requests that one call has open to one host and port at a time: 6, as in a browser.
    pub connections_per_host: usize,
    /// How often to ask again after a broken connection, or a status of 429, 502, 503 or 504: twice.
    pub retries: usize,
    /// How long a server may stay silent: 20 seconds. A whole answer may take six times as long.
    pub timeout: Duration,
    /// The longest `Retry-After` to wait for: 30 seconds. A server that wants more is left alone.
    pub max_retry_wait: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_bytes: 64 << 20,
            max_redirects: 10,
            max_depth: 8,
            max_requests: 100_000,
            connections_per_host: 6,
            retries: 2,
            timeout: Duration::from_secs(20),
            max_retry_wait: Duration::from_secs(30),
        }
    }
}
