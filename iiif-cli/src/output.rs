//! The two output streams: colour, buffering and what a failed write means.

use crate::Status;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use iiif_builder::Severity;
use std::io::{self, BufWriter, Write};

/// The styles of one stream. All are empty where colour is off.
#[derive(Clone, Copy)]
pub struct Palette {
    is_coloured: bool,
}

impl Palette {
    pub fn of_stdout() -> Self {
        Self { is_coloured: AutoStream::choice(&io::stdout()) != ColorChoice::Never }
    }

    pub fn of_stderr() -> Self {
        Self { is_coloured: AutoStream::choice(&io::stderr()) != ColorChoice::Never }
    }

    pub fn severity(self, severity: Severity) -> Style {
        self.bold(Some(match severity {
            Severity::Error => AnsiColor::BrightRed,
            Severity::Warning => AnsiColor::Yellow,
            _ => AnsiColor::BrightCyan,
        }))
    }

    pub fn margin(self) -> Style {
        self.bold(Some(AnsiColor::BrightBlue))
    }

    pub fn emphasis(self) -> Style {
        self.bold(None)
    }

    fn bold(self, colour: Option<AnsiColor>) -> Style {
        if self.is_coloured { Style::new().bold().fg_color(colour.map(Into::into)) } else { Style::new() }
    }
}

pub fn stdout() -> BufWriter<Box<dyn Write>> {
    // Without colour there is nothing to adapt, and a document's bytes must pass untouched.
    let stream = io::stdout().lock();
    BufWriter::new(if Palette::of_stdout().is_coloured { Box::new(AutoStream::auto(stream)) } else { Box::new(stream) })
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn to_stderr(write: impl FnOnce(&mut dyn Write, Palette) -> io::Result<()>) {
    let mut text = Vec::new();
    let _ = write(&mut text, Palette::of_stderr()).and_then(|()| anstream::stderr().write_all(&text));
}

/// Reports a failure that is no finding.
pub fn complain(message: &str) {
    to_stderr(|out, palette| {
        let style = palette.severity(Severity::Error);
        writeln!(out, "{style}error{style:#}: {}", printable(message))
    });
}

/// The status of a run whose writing ended so. A reader that has seen enough is no failure.
pub fn conclude(written: io::Result<()>, status: Status) -> Status {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(&format!("cannot write the output: {error}"));
            Status::Unusable
        }
        _ => status,
    }
}

/// Text from a document or a file name, cut short and unable to drive the terminal.
pub fn printable(text: &str) -> String {
    const LONGEST: usize = 600;
    let mut shown = String::new();
    let mut characters = text.chars();
    for character in characters.by_ref().take(LONGEST) {
        if character.is_control() { shown.extend(character.escape_debug()) } else { shown.push(character) }
    }
    shown.extend(characters.next().map(|_| '…'));
    shown
}

/// "1 file", "2 files".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
