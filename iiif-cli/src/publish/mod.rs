//! `iiif publish`.

use crate::output::{self, Palette, Status, counted};
use crate::progress::Progress;
use crate::report::Text;
use crate::tally::Tally;
use clap::ValueHint;
use iiif_site::{Publisher, Report, Tiler};
use std::io::{self, IsTerminal};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Options {
    /// The URL at which the site will be served
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url)]
    base_url: String,
    /// The folder to write the site into, or to bring up to date
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    /// Declare search on the Manifests that have text; `iiif serve` answers it
    #[arg(long)]
    search: bool,
    /// The JPEG quality of the tiles, from 1 to 100
    #[arg(long, value_name = "N", default_value_t = Tiler::DEFAULT_QUALITY, value_parser = clap::value_parser!(u8).range(1..=100))]
    quality: u8,
    /// Refuse any larger image
    #[arg(long, value_name = "N", default_value_t = Tiler::DEFAULT_MAX_MEGAPIXELS, value_parser = clap::value_parser!(u32).range(1..))]
    max_megapixels: u32,
    /// A folder of images and of further folders, with any metadata.csv, METS and OCR files
    #[arg(value_hint = ValueHint::DirPath)]
    source: PathBuf,
}

pub fn run(options: &Options) -> Status {
    let tiler = Tiler::new().quality(options.quality).max_megapixels(options.max_megapixels);
    let publisher = Publisher::new(&options.base_url).tiler(tiler).search(options.search);
    let mut progress = Progress::new("published", 0);
    let result = publisher.publish_with_progress(&options.source, &options.out, |done, total| {
        // One large image can take a while.
        if progress.is_due() || done == 0 && io::stderr().is_terminal() {
            progress.show_text(&format!("{done} of {}", counted(total, "image")));
        }
    });
    progress.clear();
    match result {
        Ok(report) => {
            print(&report);
            if report.has_errors() { Status::Failed } else { Status::Passed }
        }
        Err(error) => output::complain(&error.to_string()),
    }
}

fn print(report: &Report) {
    let findings = Vec::from_iter(report.findings());
    for of_file in findings.chunk_by(|a, b| a.0 == b.0) {
        let file = of_file[0].0.to_string_lossy();
        output::to_stderr(&Text::new(&file, Palette::of_stderr()).render(of_file.iter().map(|(_, finding)| *finding)));
    }
    let faults = Tally::of_file(findings.iter().map(|(_, finding)| *finding)).findings("warning");
    output::to_stderr(&format!(
        "published {} with {}: cut {}, removed {}{}\n",
        counted(report.manifests, "Manifest"),
        counted(report.images, "image"),
        counted(report.cut, "image"),
        counted(report.removed, "old file"),
        faults.map_or_else(String::new, |faults| format!("; {faults}")),
    ));
}
