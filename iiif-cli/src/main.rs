//! The `iiif` command: a thin shell over the reader, the rules and the thumbnail derivation.

mod args;
mod check;
mod explain;
mod group;
mod input;
mod output;
mod progress;
mod report;
mod rewrite;

use args::{Arguments, Command};
use clap::Parser;
use std::process::ExitCode;

/// How a run ended. Of several outcomes, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Passed = 0,
    /// A document has errors, or warnings that were denied.
    Failed = 1,
    /// The call was wrong, or an input could not be opened or is not JSON.
    Unusable = 2,
}

impl Status {
    fn of_refusal(error: &iiif_builder::ReadError) -> Self {
        if error.is_json() { Self::Failed } else { Self::Unusable }
    }
}

fn main() -> ExitCode {
    let status = match Arguments::parse().command {
        Command::Check(options) => check::run(&options),
        Command::Fmt(options) => rewrite::format(&options),
        Command::Thumbnails(options) => rewrite::add_thumbnails(&options),
        Command::Explain { rule } => explain::run(rule),
    };
    ExitCode::from(status as u8)
}
