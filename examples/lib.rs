//! The documents that the examples print, for the tests to check.

#[path = "booklet/manifest.rs"]
pub mod booklet;
#[path = "catalogue/catalogue.rs"]
pub mod catalogue;
pub mod cookbook;
#[path = "thumbnails/manifest.rs"]
pub mod thumbnails;

use iiif_builder::{Built, TopLevel};
use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// Writes a document to `out`, and then its warnings to `err`, where a terminal shows them last.
///
/// # Errors
///
/// If either writer fails.
pub fn print(built: &Built<impl TopLevel>, out: impl Write, mut err: impl Write) -> io::Result<()> {
    built.write_json_pretty(out)?;
    built.warnings().iter().try_for_each(|warning| writeln!(err, "{warning}"))
}

/// Runs a program and reports its failure. A reader that stops early, as `head` does, is no failure.
pub fn run(program: impl FnOnce() -> Result<(), Box<dyn Error>>) -> ExitCode {
    match program() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) => ExitCode::SUCCESS,
        Err(error) => {
            // `eprintln!` would panic if standard error is closed too.
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}
