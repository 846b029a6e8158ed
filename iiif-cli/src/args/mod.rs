//! The command line. The doc comments here are the text of `--help`.

mod groups;
mod values;

pub use groups::{Batch, Destination, InPlace, Limits, Network, ReportFormat, Rules};

use clap::builder::{NonEmptyStringValueParser, Resettable};
use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use iiif_builder::{LanguageTag, Rule, Url};
use std::path::PathBuf;
use values::{RuleName, parse_base, parse_rebase};

const EXIT_OF_EDITING: &str = "Exit status: 0 done, even if findings are left; 1 --diff found changes, or an input \
                               is refused; 2 a wrong call, or a file that cannot be read or written.";
const EXIT_OF_CONVERTING: &str = "Exit status: 0 done, even if findings are left; 1 an input cannot be converted; \
                                  2 a wrong call, or a file that cannot be read or written.";

/// Check, fix, convert, import and publish IIIF Presentation documents
#[derive(Parser)]
#[command(name = "iiif", version)]
#[command(after_help = "Only --write, --write-baseline and --out change files. \
                        Only a URL, --follow and --fetch use the network.")]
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
    #[command(after_help = EXIT_OF_EDITING)]
    Fix(Fix),
    /// Turn Presentation 2 documents into version 3
    #[command(after_help = EXIT_OF_CONVERTING)]
    Upgrade(Upgrade),
    /// Turn Presentation 3 documents into version 2, for the clients that read nothing newer
    #[command(after_help = EXIT_OF_CONVERTING)]
    Downgrade(Downgrade),
    /// Move the ids and links under one address to another, and leave every other byte as it is
    #[command(after_help = EXIT_OF_EDITING)]
    Rebase(Rebase),
    /// Turn a METS file into a Manifest, or a page of OCR into Annotations
    Import(crate::import::Options),
    /// Turn a folder of scans into a static site that viewers can open
    Publish(crate::publish::Options),
    /// Serve a published folder on this machine, to try it in a viewer
    Serve(crate::serve::Options),
    /// Put documents in the standard layout and key order
    #[command(after_help = "Exit status: 0 done; 1 --check found changes, or an input is refused; \
                            2 a wrong call, or a file that cannot be read or written.")]
    Fmt(Fmt),
    /// Add the missing thumbnails, derived from the image services
    #[command(after_help = EXIT_OF_EDITING)]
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
    /// Print one line for each rule, with its counts, in place of the findings
    #[arg(long)]
    pub statistics: bool,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// Report only what this file does not record
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "write_baseline")]
    pub baseline: Option<PathBuf>,
    /// Record the findings in this file, in place of reporting them
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub write_baseline: Option<PathBuf>,
    /// With --write-baseline, only take out what is gone, and report what is new
    #[arg(long, requires = "write_baseline", conflicts_with = "baseline")]
    pub prune: bool,
    /// Also request the images, services and documents that each input links to, and check the answers
    #[arg(long)]
    pub follow: bool,
    #[command(flatten)]
    pub rules: Rules,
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
    /// Where the input is published, to complete the ids of a document that has no address of its own
    #[arg(long, value_name = "URL", value_parser = parse_base)]
    pub base: Option<Url>,
    #[command(flatten)]
    pub in_place: InPlace,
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
    /// The name of the institution whose logo a document has; its host name by default
    #[arg(long, value_name = "NAME", value_parser = NonEmptyStringValueParser::new())]
    pub provider: Option<String>,
    /// Make ids that start with OLD start with NEW, but not those of images, services and other files; may be repeated
    #[arg(long, value_name = "OLD=NEW", value_parser = parse_rebase)]
    pub rebase: Vec<(String, String)>,
    #[command(flatten)]
    pub destination: Destination,
    #[command(flatten)]
    pub batch: Batch,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Downgrade {
    /// Make the ids of documents that start with OLD start with NEW, but not those of Canvases; may be repeated
    #[arg(long, value_name = "OLD=NEW", value_parser = parse_rebase)]
    pub rebase: Vec<(String, String)>,
    #[command(flatten)]
    pub destination: Destination,
    #[command(flatten)]
    pub batch: Batch,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Rebase {
    /// The old address and the new, such as https://old.example.org/iiif=https://example.org/iiif
    #[arg(value_name = "OLD=NEW", value_parser = parse_rebase)]
    pub addresses: (String, String),
    #[command(flatten)]
    pub in_place: InPlace,
    #[command(flatten)]
    pub batch: Batch,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Fmt {
    /// Put each document on one line
    #[arg(long)]
    pub compact: bool,
    /// Also repair the faults that have only one meaning, such as an object where an array belongs
    #[arg(long)]
    pub repair: bool,
    /// List the files that would change, and exit with status 1 if there are any
    #[arg(long, conflicts_with = "write")]
    pub check: bool,
    /// Replace each file that changes
    #[arg(long)]
    pub write: bool,
    #[command(flatten)]
    pub batch: Batch,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
#[command(group(ArgGroup::new("online").arg("fetch")))]
#[command(mut_arg("map", |map| map.requires(Resettable::Reset)))]
pub struct Thumbnails {
    /// The width to aim for, in pixels; about 250 by default
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub width: Option<u32>,
    /// Request an image service's info.json where the document says too little
    #[arg(long)]
    pub fetch: bool,
    #[command(flatten)]
    pub in_place: InPlace,
    #[command(flatten)]
    pub batch: Batch,
    #[command(flatten)]
    pub network: Network,
    #[command(flatten)]
    pub limits: Limits,
}
