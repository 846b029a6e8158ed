//! The options that several commands share.

use super::values::{RuleName, parse_map};
use clap::{Args, ValueEnum, ValueHint, value_parser};
use iiif_builder::{Reader, Rule, fetch};
use std::num::NonZeroUsize;
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Rules")]
pub struct Rules {
    /// Include what the specification only recommends
    #[arg(long)]
    pub advice: bool,
    /// Take only these rules, separated by commas
    #[arg(long, value_name = "RULES", value_delimiter = ',', value_parser = RuleName, hide_possible_values = true)]
    pub select: Vec<Rule>,
    /// Make these rules errors
    #[arg(long, value_name = "RULES", value_delimiter = ',', value_parser = RuleName, hide_possible_values = true)]
    pub deny: Vec<Rule>,
    /// Skip these rules
    #[arg(long, value_name = "RULES", value_delimiter = ',', value_parser = RuleName, hide_possible_values = true)]
    pub allow: Vec<Rule>,
}

#[derive(Args)]
#[command(next_help_heading = "Inputs")]
pub struct Batch {
    /// Skip the files and folders that match, as a line of .gitignore does; may be repeated
    #[arg(long, value_name = "GLOB")]
    pub exclude: Vec<String>,
    /// Also skip a file that is named, if it would be skipped in a folder
    #[arg(long)]
    pub force_exclude: bool,
    /// Do not read iiif.toml
    #[arg(long, aliases = ["isolated", "no-config"])]
    pub no_settings: bool,
    /// How many files to work on at once; one for each core by default
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Files, folders of .json and .jsonld files, http(s) URLs, or - for standard input
    #[arg(required = true, value_name = "INPUT", help_heading = None)]
    pub inputs: Vec<PathBuf>,
}

/// For a command that changes a few bytes of a file.
#[derive(Args)]
pub struct InPlace {
    /// Print the changes as a unified diff, and exit with status 1 if there are any
    #[arg(long, conflicts_with = "write")]
    pub diff: bool,
    /// Replace each file that changes
    #[arg(long)]
    pub write: bool,
}

/// For a command that writes another version.
#[derive(Args)]
pub struct Destination {
    /// Write the documents into this folder, in the layout of the input
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t = ReportFormat::Text)]
    pub format: ReportFormat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ReportFormat {
    /// For people, on standard error
    Text,
    /// One JSON object a line: on standard output with --out, and else on standard error
    Json,
}

/// The options of `--follow` and `--fetch`, each of which is its command's group `online`.
#[derive(Args, Clone)]
#[command(next_help_heading = "Links")]
pub struct Network {
    /// Read what lies under URL from FOLDER instead of the network; may be repeated
    #[arg(long, value_name = "URL=FOLDER", requires = "online", value_parser = parse_map)]
    pub map: Vec<(String, PathBuf)>,
    /// Let links lead to this machine and to private networks
    #[arg(long, requires = "online")]
    pub allow_private: bool,
    /// Stop asking after so many requests
    #[arg(long, value_name = "N", requires = "online", default_value_t = fetch::Limits::default().max_requests)]
    pub max_requests: usize,
    /// Give up on a server that is silent for so long; a whole answer may take six times as long
    #[arg(
        long,
        value_name = "SECONDS",
        requires = "online",
        default_value_t = fetch::Limits::default().timeout.as_secs(),
        value_parser = value_parser!(u64).range(1..=86_400),
    )]
    pub timeout: u64,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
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
