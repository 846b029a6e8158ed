//! One decoder for each format. Each starts the job with the file's header and then hands over all rows.

mod jpeg;
mod jpeg2000;
mod jpeg2000_rows;
mod png;
mod tiff;
mod tiff_reader;

use super::fault::Fault;
use super::intake::{Intake, Job};
use std::fs::File;
use std::io::{BufRead, BufReader};

/// The content tells the format, whatever the file is called.
pub fn any(file: File, job: Job<'_>) -> Result<Intake<'_>, Fault> {
    let mut reader = BufReader::with_capacity(64 << 10, file);
    match reader.fill_buf()? {
        [0xff, 0xd8, ..] => jpeg::decode(reader, job),
        [0x89, b'P', b'N', b'G', ..] => png::decode(reader, job),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => tiff::decode(reader, job),
        [0, 0, 0, 12, b'j', b'P', ..] | [0xff, 0x4f, 0xff, 0x51, ..] => jpeg2000::decode(reader, job),
        [] => Err(Fault::damaged("the file is empty")),
        _ => Err(Fault::unsupported("it is not a JPEG, PNG, TIFF or JPEG 2000 file")),
    }
}
