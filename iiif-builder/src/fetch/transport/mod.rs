//! Gets the answer to a request, from the network or a folder. Knows nothing of what it means.

mod client;
mod folder;
mod schedule;

pub(super) use client::Client;
pub(super) use folder::Folders;
pub(super) use schedule::{Exchange, run};

use super::{Request, Response};
use std::io::{self, Read};

/// Reads as much of a body as its request wants.
fn read_body(request: &Request, response: &mut Response, mut body: impl Read) -> io::Result<()> {
    let mut chunk = [0; 4000];
    while request.wants_more(response) {
        match body.read(&mut chunk) {
            Ok(0) => break,
            Ok(length) => response.add_bytes(&chunk[..length]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
