use super::ask::Outcome;
use url::Url;

/// The bytes of a document, and how they were served.
#[derive(Clone, Debug)]
pub struct Fetched {
    pub(super) url: Url,
    pub(super) outcome: Outcome,
    pub(super) bytes: Vec<u8>,
}

impl Fetched {
    /// Where it was found, after any redirects.
    pub fn address(&self) -> &Url {
        &self.outcome.address
    }

    /// The body, after decompression.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Gives up the rest for the body.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}
