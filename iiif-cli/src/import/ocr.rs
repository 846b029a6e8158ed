//! `iiif import` for one page of OCR.

use super::report;
use crate::input::Input;
use crate::output::{self, Payload, Status};
use iiif_builder::{Finding, Id, Rule, Size};
use iiif_import::ocr::{self, Unit};
use std::num::NonZeroUsize;

#[derive(clap::Args)]
#[group(id = "ocr")]
#[command(next_help_heading = "OCR")]
pub struct Options {
    /// The id of the Canvas that the text is on
    #[arg(long, value_name = "URL", value_parser = parse_canvas)]
    canvas: Option<Id>,
    /// Write an Annotation for each word, not for each line
    #[arg(long)]
    words: bool,
    /// Which page of the file to take, counted from 1
    #[arg(long, value_name = "N")]
    page: Option<NonZeroUsize>,
}

impl Options {
    pub fn is_given(&self) -> bool {
        self.canvas.is_some() || self.words || self.page.is_some()
    }
}

pub fn run(options: &Options, id: &Id, size: Option<Size>, input: &Input, bytes: &[u8]) -> Status {
    let (Some(canvas), Some(size)) = (&options.canvas, size) else {
        let name = input.name();
        return output::complain(&format!("{name} is OCR, so name its Canvas with `--canvas URL` and `--size WxH`"));
    };
    let mut read = match ocr::read_page(bytes, options.page.map_or(1, NonZeroUsize::get), size) {
        Ok(read) => read,
        Err(error) => {
            report(input, [error.finding()]);
            return Status::Failed;
        }
    };
    if options.page.is_none() && read.page_count > 1 {
        let message = format!("the file has {} pages, and only the first is imported", read.page_count);
        read.findings.push(Finding::in_source(Rule::ImportDropped, 0..0, message, "choose one with `--page`".into()));
    }
    let unit = if options.words { Unit::Word } else { Unit::Line };
    match unit.annotate(&read.page).about(canvas).id(id).build() {
        Ok(page) => {
            report(input, read.findings.iter().chain(page.warnings()));
            Payload::Indented(&page.into_document().into()).print()
        }
        Err(error) => {
            report(input, error.errors());
            Status::Failed
        }
    }
}

fn parse_canvas(text: &str) -> Result<Id, String> {
    match text.parse::<Id>() {
        Ok(id) if id.fragment().is_some() => {
            Err("a Canvas's id has no fragment; remove the `#` and what follows".into())
        }
        parsed => parsed.map_err(|error| error.to_string()),
    }
}
