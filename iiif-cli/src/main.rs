//! The `iiif` command: a thin shell of arguments, settings, files and terminal output.

#![allow(rustdoc::bare_urls, reason = "doc comments are the text of `--help`")]

mod args;
mod baseline;
mod batch;
mod check;
mod convert;
mod diff;
mod downgrade;
mod edit;
mod explain;
mod fix;
mod fmt;
mod globs;
mod import;
mod input;
mod load;
mod mirror;
mod output;
mod paths;
mod policies;
mod printer;
mod progress;
mod publish;
mod rebase;
mod report;
mod serve;
mod settings;
mod tally;
mod thumbnails;
mod upgrade;
mod walk;

use args::{Arguments, Command};
use clap::{CommandFactory, Parser};
use output::Payload;
use std::process::ExitCode;

fn main() -> ExitCode {
    let wrong_call = |message: String| output::complain(&message);
    let status = match Arguments::parse().command {
        Command::Check(options) => check::run(&options).unwrap_or_else(wrong_call),
        Command::Fix(options) => fix::run(&options).unwrap_or_else(wrong_call),
        Command::Upgrade(options) => upgrade::run(&options).unwrap_or_else(wrong_call),
        Command::Downgrade(options) => downgrade::run(&options).unwrap_or_else(wrong_call),
        Command::Rebase(options) => rebase::run(&options).unwrap_or_else(wrong_call),
        Command::Import(options) => import::run(&options),
        Command::Publish(options) => publish::run(&options),
        Command::Serve(options) => serve::run(&options),
        Command::Fmt(options) => fmt::run(&options).unwrap_or_else(wrong_call),
        Command::Thumbnails(options) => thumbnails::run(&options).unwrap_or_else(wrong_call),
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
