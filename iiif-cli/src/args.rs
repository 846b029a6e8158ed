//! The command line. The doc comments here are the text of `--help`.

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use iiif_builder::{Id, LanguageTag, Policy, Reader, Rule, fetch};
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// Check, fix, upgrade, format and add thumbnails to IIIF Presentation documents
#[derive(Parser)]
#[command(name = "iiif", version)]
#[command(after_help = "Only --write and --out change files. Only a URL, --follow and --fetch use the network.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report what breaks the specification or a viewer, and how to fix it
    #[command(after_help = "Exit status: 0 no errors; 1 errors, or warnings that were denied; \
                            2 a wrong call, or an input that cannot be read.")]
    Check(Check),
    /// Fix what can be fixed, and leave every other byte as it is
    #[command(after_help = "Exit status: 0 done, even if findings are left; 1 --diff found changes, or an input is \
                            not Presentation 3; 2 a wrong call, or a file that cannot be read or written.")]
    Fix(Fix),
    /// Turn Presentation 2 documents into version 3
    #[command(after_help = "Exit status: 0 done, even if findings are left; 1 an input is not a Presentation 2 or 3 \
                            document; 2 a wrong call, or a file that cannot be read or written.")]
    Upgrade(Upgrade),
    /// Turn a METS file into a Manifest, or a page of OCR into Annotations
    Import(crate::import::Options),
    /// Turn a folder of scans into a static site that viewers can open
    Publish(crate::publish::Options),
    /// Serve a published folder on this machine, to try it in a viewer
    Serve(crate::serve::Options),
    /// Print a document in the standard layout and key order
    Fmt(Fmt),
    /// Print a document with its missing thumbnails derived from its image services
    Thumbnails(Thumbnails),
    /// Describe one rule, or list them all
    Explain {
        /// A rule's name, such as missing-thumbnail
        #[arg(value_parser = RuleName, hide_possible_values = true)]
        rule: Option<Rule>,
    },
    /// Print a script that completes commands, options and rule names in a shell
    Completions {
        /// The shell that will load the script
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(group(ArgGroup::new("online").arg("follow")))]
pub struct Check {
    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    pub deny_warnings: bool,
    #[command(flatten)]
    pub rules: Rules,
    /// Also request the images, services and documents that each input links to, and check the answers
    #[arg(long)]
    pub follow: bool,
    #[command(flatten)]
    pub batch: Batch,
    #[command(flatten)]
    pub network: Network,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// For people, with repeated findings grouped
    Text,
    /// One JSON object a line, for each finding
    Json,
    /// Annotations on a pull request, from GitHub Actions
    Github,
}

#[derive(Args)]
pub struct Fix {
    /// Also apply the fixes that are only a good guess
    #[arg(long = "unsafe")]
    pub guess: bool,
    /// Print the changes as a unified diff, and exit with status 1 if there are any
    #[arg(long, conflicts_with = "write")]
    pub diff: bool,
    /// Replace each file that changes
    #[arg(long)]
    pub write: bool,
    #[command(flatten)]
    pub rules: Rules,
    #[command(flatten)]
    pub batch: Batch,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Upgrade {
    /// The language of text that has none, such as en
    #[arg(long, value_name = "TAG", value_parser = str::parse::<LanguageTag>)]
    pub language: Option<LanguageTag>,
    /// Make ids that start with OLD start with NEW, but not those of images and services; may be repeated
    #[arg(long, value_name = "OLD=NEW", value_parser = parse_rebase)]
    pub rebase: Vec<(String, String)>,
    /// Write the documents into this folder, in the layout of the input
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub batch: Batch,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Fmt {
    /// Print it on one line
    #[arg(long)]
    pub compact: bool,
    /// Also repair the faults that have only one meaning, such as an object where an array belongs
    #[arg(long)]
    pub repair: bool,
    /// A file, an http(s) URL, or - for standard input
    pub input: PathBuf,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
#[command(group(ArgGroup::new("online").arg("fetch")))]
pub struct Thumbnails {
    /// The width to aim for, in pixels; about 250 by default
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub width: Option<u32>,
    /// Request an image service's info.json where the document says too little
    #[arg(long)]
    pub fetch: bool,
    /// A file, an http(s) URL, or - for standard input
    pub input: PathBuf,
    #[command(flatten)]
    pub network: Network,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Rules {
    /// Include what the specification only recommends
    #[arg(long)]
    pub advice: bool,
    /// Skip this rule; may be repeated
    #[arg(long, value_name = "RULE", value_parser = RuleName, hide_possible_values = true)]
    allow: Vec<Rule>,
}

impl Rules {
    pub fn policy(&self) -> Policy {
        let policy = self.allow.iter().copied().fold(Policy::new(), Policy::allow);
        if self.advice { policy.with_advice() } else { policy }
    }
}

#[derive(Args)]
pub struct Batch {
    /// How many files to work on at once; one for each core by default
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Files, folders of .json and .jsonld files, http(s) URLs, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
}

/// The options of `--follow` and `--fetch`, each of which is its command's group `online`.
#[derive(Args)]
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
    /// Give up on a request after so many seconds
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

/// Parses as `Rule` does, whose error suggests a name, and lists the names for the shells to complete.
#[derive(Clone)]
struct RuleName;

impl clap::builder::TypedValueParser for RuleName {
    type Value = Rule;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<Rule, clap::Error> {
        str::parse::<Rule>.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = clap::builder::PossibleValue>>> {
        Some(Box::new(Rule::all().iter().map(|rule| rule.name().into())))
    }
}

fn parse_map(text: &str) -> Result<(String, PathBuf), String> {
    let (url, folder) =
        text.split_once('=').ok_or("write a URL and a folder, such as https://example.org/iiif=site")?;
    Ok((url.to_owned(), folder.into()))
}

fn parse_rebase(text: &str) -> Result<(String, String), String> {
    // Either address may have a `=` of its own, in a query.
    let middle = ["=http://", "=https://"].iter().filter_map(|start_of_new| text.find(start_of_new)).min();
    let Some(middle @ 1..) = middle else {
        return Err("write two http(s) addresses, such as https://example.org/v2/=https://example.org/v3/".into());
    };
    let (old, new) = (&text[..middle], &text[middle + 1..]);
    new.parse::<Id>().map_err(|error| error.to_string())?;
    Ok((old.to_owned(), new.to_owned()))
}
