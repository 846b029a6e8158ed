//! `iiif fmt` and `iiif thumbnails`: read one document, and print it again.

use crate::args::{Fmt, Limits, Thumbnails};
use crate::input::Input;
use crate::{Status, output, report};
use iiif_builder::{AutoThumbnails, Document, Finding, Reader, Reading, Rule, TopLevel};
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

pub fn add_thumbnails(options: &Thumbnails) -> Status {
    let needs_repair = "the document needs repairs; pass it through `iiif fmt --repair` first";
    let mut document = match read(&options.path, &options.limits, Some(needs_repair)) {
        Ok(reading) => reading.into_document(),
        Err(status) => return status,
    };
    options.width.into_iter().fold(AutoThumbnails::new(), AutoThumbnails::width).apply(&mut document);
    let mut text = Vec::new();
    let written = write(&mut text, &document, false).and_then(|()| {
        show("<output>", &findings_after_derivation(&document, &text), "");
        io::stdout().write_all(&text)
    });
    output::conclude(written, Status::Passed)
}

/// Only the document knows why a thumbnail was not derived, and only its text has line numbers.
fn findings_after_derivation(document: &Document, text: &[u8]) -> Vec<Finding> {
    let mut findings = document.check();
    findings.retain(|finding| finding.rule() == Rule::ThumbnailNotDerived);
    match Reader::new().max_bytes(usize::MAX).max_depth(usize::MAX).read(text) {
        Ok(reading) => findings.extend(reading.into_parts().1),
        Err(error) => findings.push(error.finding().clone()),
    }
    findings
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
