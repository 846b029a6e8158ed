//! Findings as JSON, one object a line.

use iiif_builder::authoring::Printable;
use iiif_builder::{Finding, Fix, Location};
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use std::io::{self, Write};

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    severity: &'a str,
    rule: &'a str,
    pointer: &'a str,
    line: Option<usize>,
    column: Option<usize>,
    message: &'a str,
    help: &'a str,
    fix: Option<&'a Fix>,
}

pub fn json<'f>(file: &str, findings: impl IntoIterator<Item = &'f Finding>) -> String {
    let mut out = Vec::new();
    for finding in findings {
        let line = Line {
            file,
            severity: finding.severity().as_str(),
            rule: finding.rule().name(),
            pointer: finding.pointer(),
            line: finding.location().map(Location::line),
            column: finding.location().map(Location::column),
            message: finding.message(),
            help: finding.help(),
            fix: finding.fix(),
        };
        line.serialize(&mut Serializer::with_formatter(&mut out, TerminalSafe)).expect("a Vec takes any JSON");
        out.push(b'\n');
    }
    String::from_utf8(out).expect("JSON is UTF-8")
}

/// JSON lets U+202E and U+2028 stand as they are, but one turns a terminal's text around and the other ends a line.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        if text.is_ascii() && !text.contains('\u{7f}') || Printable(text).to_string() == text {
            return out.write_all(text.as_bytes());
        }
        text.encode_utf16().try_for_each(|unit| match u8::try_from(unit) {
            Ok(byte @ ..0x7f) => out.write_all(&[byte]),
            _ => write!(out, "\\u{unit:04x}"),
        })
    }
}
