//! `iiif import`: tells the format of a file, and hands it to that format's importer.

mod mets;
mod ocr;

use crate::input::Input;
use crate::load::Loader;
use crate::output::{self, Palette, Status};
use crate::report::Text;
use iiif_builder::{Finding, Id, Reader, Size};
use iiif_import::Format;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Options {
    /// An ALTO, hOCR, PAGE or METS file, `-` for standard input, or a URL
    #[arg(value_name = "OCR|METS")]
    input: PathBuf,
    /// Where the result will be published
    #[arg(long, value_name = "URL", value_parser = str::parse::<Id>)]
    id: Id,
    /// For OCR, the size of the Canvas; for METS, that of each page whose size is not known
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<Size>,
    #[command(flatten)]
    ocr: ocr::Options,
    #[command(flatten)]
    mets: mets::Options,
    /// Refuse a larger input
    #[arg(long, value_name = "N", default_value_t = Reader::DEFAULT_MAX_BYTES, help_heading = "Limits")]
    max_bytes: usize,
}

pub fn run(options: &Options) -> Status {
    let input = Input::named(&options.input);
    let bytes = match Loader::new(options.max_bytes).load(&input) {
        Ok(bytes) if bytes.len() <= options.max_bytes => bytes,
        Ok(_) => {
            let (name, limit) = (input.name(), options.max_bytes);
            return output::complain(&format!("{name} is larger than {limit} bytes; `--max-bytes` raises the limit"));
        }
        Err(message) => return output::complain(&message),
    };
    match Format::of(&bytes) {
        Ok(Format::Mets) if options.ocr.is_given() => {
            output::complain(&format!("{} is METS, and `--canvas`, `--words` and `--page` are for OCR", input.name()))
        }
        Ok(Format::Mets) => mets::run(&options.mets, &options.id, options.size, &input, &bytes, options.max_bytes),
        Ok(_) if options.mets.is_given() => {
            output::complain(&format!("{} is OCR; `iiif import --help` shows which options are for METS", input.name()))
        }
        Ok(_) => ocr::run(&options.ocr, &options.id, options.size, &input, &bytes),
        Err(error) => {
            report(&input, [error.finding()]);
            Status::Unusable
        }
    }
}

fn report<'f>(input: &Input, findings: impl IntoIterator<Item = &'f Finding>) {
    output::to_stderr(&Text::new(&input.name(), Palette::of_stderr()).render(findings));
}

fn parse_size(text: &str) -> Result<Size, &'static str> {
    let side = |text: &str| text.trim().parse().ok().filter(|side| *side > 0);
    let size =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some(Size::new(side(width)?, side(height)?)));
    size.ok_or("write a width and a height above 0, as in `3000x4000`")
}
