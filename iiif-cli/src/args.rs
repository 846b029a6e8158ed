//! The command line. The doc comments here are the text of `--help`.

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use iiif_builder::{Reader, Rule};
use std::path::PathBuf;

/// Check, format and add thumbnails to IIIF Presentation 3 documents
#[derive(Parser)]
#[command(name = "iiif", version, after_help = "No command changes a file or uses the network.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report what breaks the specification or a viewer, and how to mend it
    #[command(after_help = "Exit status: 0 no errors; 1 errors, or warnings that were denied; \
                            2 a wrong call, or a file that cannot be opened or is not JSON.")]
    Check(Check),
    /// Print a document in the standard layout and key order
    Fmt(Fmt),
    /// Print a document with its missing thumbnails derived from its image services
    Thumbnails(Thumbnails),
    /// Describe one rule, or list them all
    Explain {
        /// A rule's name, such as missing-thumbnail
        rule: Option<Rule>,
    },
}

#[derive(Args)]
pub struct Check {
    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// Also report what the specification only recommends
    #[arg(long)]
    pub advice: bool,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// Do not report this rule; may be repeated
    #[arg(long, value_name = "RULE")]
    pub allow: Vec<Rule>,
    #[command(flatten)]
    pub limits: Limits,
    /// Files, folders of .json and .jsonld files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// For people, with repeated findings grouped
    Text,
    /// One JSON object a line, for each finding
    Json,
}

#[derive(Args)]
pub struct Fmt {
    /// Print it on one line
    #[arg(long)]
    pub compact: bool,
    /// Also mend the faults that have only one meaning, such as an object where an array belongs
    #[arg(long)]
    pub repair: bool,
    #[command(flatten)]
    pub limits: Limits,
    /// A file, or - for standard input
    pub path: PathBuf,
}

#[derive(Args)]
pub struct Thumbnails {
    /// The width to aim for, in pixels; about 250 by default
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub width: Option<u32>,
    #[command(flatten)]
    pub limits: Limits,
    /// A file, or - for standard input
    pub path: PathBuf,
}

#[derive(Args)]
pub struct Limits {
    /// Refuse a larger input
    #[arg(long, value_name = "N", default_value_t = Reader::DEFAULT_MAX_BYTES)]
    pub max_bytes: usize,
    /// Refuse arrays and objects that are nested more deeply; at most 400
    #[arg(
        long,
        value_name = "N",
        default_value_t = Reader::DEFAULT_MAX_DEPTH as u16,
        value_parser = value_parser!(u16).range(1..=Reader::DEPTH_CEILING as i64),
    )]
    max_depth: u16,
}

impl Limits {
    pub fn reader(&self) -> Reader {
        Reader::new().max_bytes(self.max_bytes).max_depth(self.max_depth.into())
    }
}
