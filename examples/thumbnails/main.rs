//! Prints a Manifest with one Canvas for each way of declaring a thumbnail. `manifest.rs` builds it.
//!
//! `cargo run --example thumbnails` writes the Manifest to standard output and its warnings to
//! standard error.

use iiif_examples::{print, run, thumbnails};
use std::io::{stderr, stdout};
use std::process::ExitCode;

fn main() -> ExitCode {
    run(|| Ok(print(&thumbnails::manifest()?, stdout(), stderr())?))
}
