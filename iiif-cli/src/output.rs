//! The two output streams and the exit status: colour, buffering and what a failed write means.

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use iiif_builder::authoring::Printable;
use iiif_builder::v2::Downgraded;
use iiif_builder::{Document, ReadError, Severity};
use std::io::{self, BufWriter, Write};
use std::sync::LazyLock;

/// How a run ended. Of several outcomes, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Passed = 0,
    /// A document has errors or warnings that were denied, or there is a diff.
    Failed = 1,
    /// The call was wrong, or a file could not be opened or written, or is not JSON.
    Unusable = 2,
}

impl Status {
    pub fn of_refusal(error: &ReadError) -> Self {
        if error.is_json() { Self::Failed } else { Self::Unusable }
    }
}

/// The styles of one stream. All are empty where colour is off.
#[derive(Clone, Copy)]
pub struct Palette {
    is_coloured: bool,
}

impl Palette {
    pub fn of_stdout() -> Self {
        static CHOICE: LazyLock<ColorChoice> = LazyLock::new(|| AutoStream::choice(&io::stdout()));
        Self { is_coloured: *CHOICE != ColorChoice::Never }
    }

    pub fn of_stderr() -> Self {
        static CHOICE: LazyLock<ColorChoice> = LazyLock::new(|| AutoStream::choice(&io::stderr()));
        Self { is_coloured: *CHOICE != ColorChoice::Never }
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

    pub fn added(self) -> Style {
        self.bold(Some(AnsiColor::Green))
    }

    pub fn emphasis(self) -> Style {
        self.bold(None)
    }

    fn bold(self, colour: Option<AnsiColor>) -> Style {
        if self.is_coloured { Style::new().bold().fg_color(colour.map(Into::into)) } else { Style::new() }
    }
}

pub fn stdout() -> BufWriter<Box<dyn Write + Send>> {
    // Without colour there is nothing to adapt, and a diff's bytes must pass untouched.
    let stream: Box<dyn Write + Send> = if Palette::of_stdout().is_coloured {
        Box::new(AutoStream::auto(io::stdout()))
    } else {
        Box::new(io::stdout())
    };
    BufWriter::with_capacity(64 << 10, stream)
}

/// A document on its way out. The standard layout can be far larger than the model, so it is streamed.
#[derive(Clone, Copy)]
pub enum Payload<'a> {
    Bytes(&'a [u8]),
    Indented(&'a Document),
    Compact(&'a Document),
    Version2(&'a Downgraded),
}

impl Payload<'_> {
    pub fn write(self, out: &mut dyn Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(64 << 10, out);
        match self {
            Self::Bytes(bytes) => out.write_all(bytes)?,
            Self::Indented(document) => serde_json::to_writer_pretty(&mut out, document)?,
            Self::Compact(document) => serde_json::to_writer(&mut out, document)?,
            Self::Version2(document) => document.write_json_pretty(&mut out)?,
        }
        if matches!(self, Self::Indented(_) | Self::Compact(_)) {
            writeln!(out)?;
        }
        out.flush()
    }

    pub fn to_vec(self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write(&mut bytes).map(|()| bytes)
    }

    pub fn print(self) -> Status {
        conclude(self.write(&mut io::stdout().lock()), Status::Passed)
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn to_stderr(text: &str) {
    let _ = if Palette::of_stderr().is_coloured {
        anstream::stderr().write_all(text.as_bytes())
    } else {
        io::stderr().write_all(text.as_bytes())
    };
}

/// The line for a failure that is no finding.
pub fn complaint(message: &str) -> String {
    let style = Palette::of_stderr().severity(Severity::Error);
    format!("{style}error{style:#}: {}\n", shown(message))
}

/// The line for a doubt that is no finding.
pub fn warning(message: &str) -> String {
    let style = Palette::of_stderr().severity(Severity::Warning);
    format!("{style}warning{style:#}: {}\n", shown(message))
}

/// Reports a failure that is no finding.
pub fn complain(message: &str) -> Status {
    to_stderr(&complaint(message));
    Status::Unusable
}

/// The status of a run whose writing ended so. A reader that has seen enough is no failure.
pub fn conclude(written: io::Result<()>, status: Status) -> Status {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(&format!("cannot write the output: {error}"))
        }
        _ => status,
    }
}

/// Text from a document or a file name, cut short and unable to drive the terminal.
pub fn shown(text: &str) -> String {
    const LONGEST: usize = 600;
    let text = match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", Printable(&text[..end])),
        None => Printable(text).to_string(),
    };
    // GitHub Actions takes this for the start of a command, anywhere in a line.
    if text.contains("##[") { text.replace("##[", "##\\u{5b}") } else { text }
}

/// "1 file", "2 files".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
