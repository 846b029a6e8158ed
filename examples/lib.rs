//! The documents that the examples print, for the tests to check.

#[path = "booklet/manifest.rs"]
pub mod booklet;
#[path = "catalogue/catalogue.rs"]
pub mod catalogue;
#[cfg(feature = "cookbook")]
pub mod cookbook;
#[path = "thumbnails/manifest.rs"]
pub mod thumbnails;

use iiif_builder::{Built, TopLevel};
use std::error::Error;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::{Command, ExitCode};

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

/// Has Cargo build and run one of the programs that need a web server, TLS or other crates of their own.
///
/// All examples of a package share their dependencies, so as examples these would make every other one slow to build.
pub fn launch(name: &str) -> ExitCode {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--manifest-path", env!("CARGO_MANIFEST_PATH"), "--features", name, "--bin", name]);
    cargo.args((!io::stderr().is_terminal()).then_some("--quiet"));
    cargo.args((!cfg!(debug_assertions)).then_some("--release")).arg("--").args(std::env::args_os().skip(1));
    // In this process's place, the program gets the signals that are sent to it.
    #[cfg(unix)]
    let outcome: io::Result<std::process::ExitStatus> = Err(std::os::unix::process::CommandExt::exec(&mut cargo));
    #[cfg(not(unix))]
    let outcome = cargo.status();
    match outcome {
        Ok(status) => status.code().and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from),
        Err(error) => run(|| Err(format!("cannot start Cargo: {error}").into())),
    }
}
