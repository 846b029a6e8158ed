//! `iiif fmt` and `iiif thumbnails`: read one document, and print it again.

use crate::args::{Fmt, Limits};
use crate::input::Input;
use crate::{Status, output, report};
use iiif_builder::{Document, Finding, Reading};
use std::io::{self, Write};
use std::path::Path;

pub fn format(options: &Fmt) -> Status {
    let needs_repair = "the document needs repairs; pass `--repair` to make them";
    match read(&options.path, &options.limits, (!options.repair).then_some(needs_repair)) {
        Ok(reading) => {
            show(&options.path.to_string_lossy(), reading.findings(), "mended in the output");
            output::conclude(write(io::stdout().lock(), reading.document(), options.compact), Status::Passed)
        }
        Err(status) => status,
    }
}

/// Reads a document that can be printed without losing anything, or says why not.
fn read(path: &Path, limits: &Limits, refusal_of_repairs: Option<&str>) -> Result<Reading, Status> {
    let input = Input::named(path);
    let show = |findings: &[Finding]| show(&input.name(), findings, "`iiif fmt --repair` mends this");
    let bytes = input.load(limits.max_bytes).map_err(|message| {
        output::complain(&message);
        Status::Unusable
    })?;
    let reading = limits.reader().read(bytes).map_err(|error| {
        show(std::slice::from_ref(error.finding()));
        Status::of_refusal(&error)
    })?;
    let refusal = if reading.is_whole() {
        refusal_of_repairs.filter(|_| reading.was_repaired())
    } else {
        Some("printing the document would lose data; first mend each `duplicate-key` and `imprecise-number` by hand")
    };
    match refusal {
        Some(message) => {
            show(reading.findings());
            output::complain(message);
            Err(Status::Failed)
        }
        None => Ok(reading),
    }
}

fn show(file: &str, findings: &[Finding], repair_note: &str) {
    output::to_stderr(|out, palette| report::Text { file, palette, repair_note }.write(out, findings));
}

fn write(out: impl Write, document: &Document, is_compact: bool) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(64 << 10, out);
    if is_compact {
        serde_json::to_writer(&mut out, document)?;
    } else {
        serde_json::to_writer_pretty(&mut out, document)?;
    }
    writeln!(out)?;
    out.flush()
}
