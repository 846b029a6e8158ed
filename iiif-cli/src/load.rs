//! Gets an input's bytes from a file, standard input or the network.

use crate::args::Network;
use crate::input::Input;
use crate::output::{self, counted};
use iiif_builder::fetch::{self, FetchError, Fetched, Fetcher};
use std::fs::File;
use std::io::{self, Read};
use std::time::Duration;

/// So many failures of one input are shown one by one.
const FAILURES_SHOWN: usize = 5;

pub struct Loader {
    max_bytes: usize,
    fetcher: Fetcher,
}

impl Loader {
    pub fn new(max_bytes: usize) -> Self {
        Self { max_bytes, fetcher: Fetcher::new().limits(fetch_limits(max_bytes, None)) }
    }

    pub fn with_network(max_bytes: usize, network: &Network) -> Result<Self, String> {
        let mut fetcher = Fetcher::new().limits(fetch_limits(max_bytes, Some(network)));
        if network.allow_private {
            fetcher = fetcher.allow_private();
        }
        for (url, folder) in &network.map {
            fetcher = fetcher.map(url, folder).map_err(|error| error.to_string())?;
        }
        Ok(Self { max_bytes, fetcher })
    }

    pub fn fetcher(&self) -> &Fetcher {
        &self.fetcher
    }

    /// Loads at most one byte more than the limit, which is enough for the reader to refuse.
    pub fn load(&self, input: &Input) -> Result<Vec<u8>, String> {
        let limit = (self.max_bytes as u64).saturating_add(1);
        let read = |source: &mut dyn Read, expected: u64| {
            let mut bytes = Vec::with_capacity(expected.min(limit).min(64 << 20) as usize + 1);
            source.take(limit).read_to_end(&mut bytes).map(|_| bytes)
        };
        match input {
            Input::Stdin => {
                read(&mut io::stdin().lock(), 0).map_err(|error| format!("cannot read standard input: {error}"))
            }
            Input::Url(url) => self.fetch(url).map(Fetched::into_bytes),
            Input::File(file) => File::open(&file.path)
                .and_then(|mut opened| {
                    let size = opened.metadata()?.len();
                    read(&mut opened, size)
                })
                .map_err(|error| {
                    let cause = if file.path.is_dir() {
                        "it is a folder; name one file in it".into()
                    } else {
                        error.to_string()
                    };
                    format!("cannot open {}: {cause}", input.name())
                }),
            Input::Unlisted(message) => Err(message.clone()),
        }
    }

    pub fn fetch(&self, url: &str) -> Result<Fetched, String> {
        self.fetcher.get(url).map_err(|error| match explain(&error) {
            message if error.is_private() => format!("{message}; if you trust that address, give it as the input"),
            message => message,
        })
    }
}

pub fn fetch_limits(max_bytes: usize, network: Option<&Network>) -> fetch::Limits {
    let mut bounds = fetch::Limits::default();
    bounds.max_bytes = max_bytes;
    if let Some(network) = network {
        (bounds.max_requests, bounds.timeout) = (network.max_requests, Duration::from_secs(network.timeout));
    }
    bounds
}

pub fn explain(error: &FetchError) -> String {
    if error.is_too_large() { format!("{error}; `--max-bytes` raises the limit") } else { error.to_string() }
}

/// The lines about linked files, each of which is a `noun`, that could not be fetched.
pub fn warnings(failures: &[FetchError], noun: &str) -> String {
    let mut messages = Vec::from_iter(failures.iter().take(FAILURES_SHOWN).map(explain));
    if !failures.is_empty() {
        let is_private = failures.iter().any(FetchError::is_private);
        let hint = if is_private { "; `--allow-private` lets links lead to private addresses" } else { "" };
        messages.push(format!("could not get {}{hint}", counted(failures.len(), noun)));
    }
    messages.iter().map(|message| output::warning(message)).collect()
}
