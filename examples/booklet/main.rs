//! Prints a right-to-left booklet with a thumbnail of its own and one on each page. `manifest.rs` builds it.
//!
//! `cargo run --example booklet` writes the Manifest to standard output.

use iiif_examples::{booklet, print, run};
use std::io::{stderr, stdout};
use std::process::ExitCode;

fn main() -> ExitCode {
    run(|| Ok(print(&booklet::manifest()?, stdout(), stderr())?))
}
