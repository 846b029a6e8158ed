//! The `iiif` command: a thin shell over the reader, the rules, the fixes, the upgrade and the link check.

mod args;
mod batch;
mod check;
mod diff;
mod explain;
mod fix;
mod follow;
mod import;
mod input;
mod load;
mod mirror;
mod output;
mod printer;
mod progress;
mod publish;
mod replace;
mod report;
mod rewrite;
mod serve;
mod tally;
mod upgrade;

use args::{Arguments, Command};
use clap::{CommandFactory, Parser};
use output::Payload;
use std::process::ExitCode;

fn main() -> ExitCode {
    let status = match Arguments::parse().command {
        Command::Check(options) => check::run(&options),
        Command::Fix(options) => fix::run(&options),
        Command::Upgrade(options) => upgrade::run(&options),
        Command::Import(options) => import::run(&options),
        Command::Publish(options) => publish::run(&options),
        Command::Serve(options) => serve::run(&options),
        Command::Fmt(options) => rewrite::format(&options),
        Command::Thumbnails(options) => rewrite::add_thumbnails(&options),
        Command::Explain { rule } => explain::run(rule),
        Command::Completions { shell } => {
            // The generator panics if its writer fails, as a closed pipe does.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "iiif", &mut script);
            Payload::Bytes(&script).print()
        }
    };
    ExitCode::from(status as u8)
}
