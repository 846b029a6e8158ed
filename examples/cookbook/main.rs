//! Prints a recipe of the IIIF Cookbook: `cargo run --example cookbook -- 0024`.
//!
//! Documents go to standard output and warnings to standard error. With no argument, it lists the recipes.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "mod.rs"]
mod cookbook;

use iiif_examples::{print, run};
use std::io::{stderr, stdout};
use std::process::ExitCode;

fn main() -> ExitCode {
    let names: Vec<_> = std::env::args_os().skip(1).map(|name| name.to_string_lossy().into_owned()).collect();
    run(|| cookbook::command(&names, stdout(), stderr()))
}
