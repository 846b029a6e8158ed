//! One request over the network.

use super::read_body;
use crate::fetch::ask::Cause;
use crate::fetch::{Failure, Limits, Request, Response, is_public};
use flate2::bufread::{DeflateDecoder, MultiGzDecoder, ZlibDecoder};
use rustls::crypto::CryptoProvider;
use std::collections::HashMap;
use std::io::{BufRead, BufReader, ErrorKind, Read};
use std::net::SocketAddr;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use ureq::config::Config;
use ureq::http::Uri;
use ureq::http::header::{CONTENT_ENCODING, CONTENT_LENGTH};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::unversioned::resolver::{DefaultResolver, ResolvedSocketAddrs, Resolver};
use ureq::unversioned::transport::{DefaultConnector, NextTimeout};
use ureq::{Agent, Error};

/// Each agent keeps its own connections, so a guarded request never reuses an unguarded one.
#[derive(Clone, Debug)]
pub(crate) struct Client {
    guarded: Agent,
    unguarded: Agent,
}

impl Client {
    pub fn new(limits: &Limits) -> Self {
        let timeout = limits.timeout.min(Duration::from_secs(24 * 60 * 60));
        let tls = TlsConfig::builder()
            .root_certs(RootCerts::PlatformVerifier)
            .unversioned_rustls_crypto_provider(crypto_provider());
        let config = Config::builder()
            .tls_config(tls.build())
            .http_status_as_error(false)
            .max_redirects(0)
            .accept_encoding("gzip")
            // A proxy would choose the address, out of the guard's sight.
            .proxy(None)
            .timeout_resolve(Some(timeout))
            .timeout_connect(Some(timeout))
            .timeout_recv_response(Some(timeout))
            .timeout_per_read(Some(timeout))
            .timeout_global(Some(timeout * 6))
            .max_idle_connections_per_host(limits.connections_per_host)
            .max_idle_connections(limits.connections_per_host.saturating_mul(8))
            // This bounds what is taken from a server that ignores `Range`.
            .input_buffer_size(32_000)
            .build();
        let agent = |is_guarded| {
            let resolver = Addresses { is_guarded, recent: Mutex::default() };
            Agent::with_parts(config.clone(), DefaultConnector::new(), resolver)
        };
        Self { guarded: agent(true), unguarded: agent(false) }
    }

    pub fn send(&self, request: &Request, may_be_private: bool) -> Result<Response, Failure> {
        let agent = if may_be_private { &self.unguarded } else { &self.guarded };
        let call = agent.get(request.url().as_str());
        let call = request.headers().into_iter().fold(call, |call, (name, value)| call.header(name, value));
        let (mut head, body) = call.call().map_err(failure)?.into_parts();

        let coding = head.headers.get(CONTENT_ENCODING).and_then(|name| name.to_str().ok()).unwrap_or_default();
        let (body, is_decompressed) = decompressed(coding, BufReader::new(body.into_reader()));
        if is_decompressed {
            head.headers.remove(CONTENT_ENCODING);
            head.headers.remove(CONTENT_LENGTH);
        }
        let mut response = Response::new(head.status.as_u16());
        head.headers.iter().for_each(|(name, value)| response.add_header(name.as_str(), value));
        match read_body(request, &mut response, body) {
            // A file that is stored compressed is sent so unasked, and a range of it ends abruptly.
            Err(_) if response.status == 206 && is_decompressed && !response.body.is_empty() => Ok(response),
            Err(error) if response.is_success() => Err(match error.kind() {
                ErrorKind::InvalidData | ErrorKind::InvalidInput if is_decompressed => Failure(Cause::Undecodable),
                _ => failure(error.into()),
            }),
            _ => Ok(response),
        }
    }
}

/// Undoes a `Content-Encoding`, and says whether it did. Only gzip is asked for, but a store of
/// files sends each as it was uploaded, and browsers take that.
fn decompressed(coding: &str, mut body: impl BufRead + 'static) -> (Box<dyn Read>, bool) {
    const ZLIB_METHOD: u8 = 8;
    // Brotli's "large window" could take a gigabyte, and browsers refuse it.
    const LARGE_WINDOW: u8 = 0x11;
    let coding = coding.trim().to_ascii_lowercase();
    let mut first_byte = || body.fill_buf().ok().and_then(|start| start.first().copied()).unwrap_or_default();
    let decoder: Box<dyn Read> = match coding.as_str() {
        "gzip" | "x-gzip" => Box::new(MultiGzDecoder::new(body)),
        "deflate" if first_byte() & 0x0f == ZLIB_METHOD => Box::new(ZlibDecoder::new(body)),
        "deflate" => Box::new(DeflateDecoder::new(body)),
        "br" if first_byte() != LARGE_WINDOW => Box::new(brotli_decompressor::Decompressor::new(body, 4096)),
        _ => return (Box::new(body), false),
    };
    (decoder, true)
}

/// The one that the application installed, or else ring.
#[allow(deprecated, reason = "ring has no post-quantum key exchange, but builds in seconds and needs no CMake")]
fn crypto_provider() -> Arc<CryptoProvider> {
    CryptoProvider::get_default().cloned().unwrap_or_else(|| Arc::new(rustls::crypto::ring::default_provider()))
}

fn failure(error: Error) -> Failure {
    match error {
        Error::Other(other) if other.is::<NotPublic>() => Failure::private(),
        Error::Timeout(_) => Failure(Cause::Timeout),
        Error::Io(error) => match error.kind() {
            ErrorKind::TimedOut => Failure(Cause::Timeout),
            ErrorKind::ConnectionReset
            | ErrorKind::ConnectionAborted
            | ErrorKind::BrokenPipe
            | ErrorKind::UnexpectedEof => Failure(Cause::Interrupted("the connection broke off".to_owned())),
            _ => Failure::new(error),
        },
        other => Failure::new(other),
    }
}

/// Finds a host's addresses. The connection is made to one of those returned, with no second
/// look-up, so a name cannot pass the guard with one address and then connect to another.
#[derive(Debug)]
struct Addresses {
    is_guarded: bool,
    /// ureq looks a name up for every request, even on an open connection.
    recent: Mutex<HashMap<String, (Instant, Vec<SocketAddr>)>>,
}

const KEPT_FOR: Duration = Duration::from_secs(60);
const MOST_KEPT: usize = 1000;

impl Resolver for Addresses {
    fn resolve(&self, uri: &Uri, config: &Config, timeout: NextTimeout) -> Result<ResolvedSocketAddrs, Error> {
        let recent = || self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        let key = uri.scheme().zip(uri.authority()).and_then(|(scheme, at)| DefaultResolver::host_and_port(scheme, at));
        let key = key.ok_or(Error::HostNotFound)?;
        let known = recent().get(&key).filter(|(at, _)| at.elapsed() < KEPT_FOR).map(|(_, found)| found.clone());
        let found = match known {
            Some(found) => found,
            None => {
                let found = DefaultResolver::default().resolve(uri, config, timeout)?.to_vec();
                let mut recent = recent();
                if recent.len() >= MOST_KEPT {
                    recent.clear();
                }
                recent.insert(key, (Instant::now(), found.clone()));
                found
            }
        };
        let mut allowed = self.empty();
        found.into_iter().filter(|at| !self.is_guarded || is_public(at.ip())).for_each(|at| allowed.push(at));
        if allowed.is_empty() { Err(Error::Other(Box::new(NotPublic))) } else { Ok(allowed) }
    }
}

#[derive(Debug)]
struct NotPublic;

impl std::fmt::Display for NotPublic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("the host has no public address")
    }
}

impl std::error::Error for NotPublic {}
