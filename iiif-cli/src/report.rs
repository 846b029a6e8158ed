//! Prints findings, for people or as JSON.

use crate::group::{Group, groups};
use crate::output::{Palette, printable};
use iiif_builder::{Finding, Location};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// How many further places a group names.
const PLACES_NAMED: usize = 3;

pub fn json(out: &mut dyn Write, file: &str, findings: &[Finding]) -> io::Result<()> {
    findings.iter().try_for_each(|finding| {
        let object = serde_json::json!({
            "file": file,
            "severity": finding.severity().as_str(),
            "rule": finding.rule().name(),
            "pointer": finding.pointer(),
            "line": finding.location().map(Location::line),
            "column": finding.location().map(Location::column),
            "message": finding.message(),
            "help": finding.help(),
        });
        writeln!(out, "{object}")
    })
}

/// The layout of rustc's messages.
pub struct Text<'a> {
    pub file: &'a str,
    pub palette: Palette,
    /// What to say of a finding that the reader repaired.
    pub repair_note: &'a str,
}

impl Text<'_> {
    pub fn write(&self, out: &mut dyn Write, findings: &[Finding]) -> io::Result<()> {
        groups(findings).iter().try_for_each(|group| self.group(out, group))
    }

    fn group(&self, out: &mut dyn Write, group: &Group<'_>) -> io::Result<()> {
        let finding = group.first;
        let (level, margin, bold) =
            (self.palette.severity(finding.severity()), self.palette.margin(), self.palette.emphasis());
        let (severity, rule, message) = (finding.severity(), finding.rule(), printable(finding.message()));
        writeln!(out, "{level}{severity}[{rule}]{level:#}{bold}: {message}{bold:#}")?;

        let line = finding.location().map_or_else(String::new, |at| at.line().to_string());
        let pad = " ".repeat(line.len().max(1));
        let file = if self.file == "-" { "<stdin>".to_owned() } else { printable(self.file) };
        let pointer = printable(finding.pointer());
        match finding.location() {
            Some(at) => {
                let (source, indent, width) = underlined(at);
                writeln!(out, "{pad}{margin}-->{margin:#} {file}:{line}:{}", at.column())?;
                if !source.is_empty() {
                    writeln!(out, "{pad} {margin}|{margin:#}\n{margin}{line} |{margin:#} {source}")?;
                    writeln!(out, "{pad} {margin}|{margin:#} {:indent$}{level}{:^<width$}{level:#}", "", "")?;
                }
            }
            None => writeln!(out, "{pad}{margin}-->{margin:#} {file}")?,
        }

        let mut remark =
            |kind: &str, text: &str| writeln!(out, "{pad} {margin}={margin:#} {bold}{kind}{bold:#}: {text}");
        if !pointer.is_empty() {
            remark("at", &pointer)?;
        }
        remark("help", &printable(finding.help()))?;
        if finding.is_repaired() {
            remark("note", self.repair_note)?;
        }
        if !group.others.is_empty() {
            remark("note", &repeats(&group.others))?;
        }
        writeln!(out)
    }
}

/// The excerpt without its indentation, and the carets' offset and length in terminal cells.
fn underlined(at: &Location) -> (&str, usize, usize) {
    let (excerpt, highlight) = (at.excerpt(), at.highlight());
    let before = &excerpt[..highlight.start];
    let before = before.strip_prefix("…  ").unwrap_or(before).trim_start();
    (excerpt[highlight.start - before.len()..].trim_end(), before.width(), excerpt[highlight].width().max(1))
}

fn repeats(others: &[&Finding]) -> String {
    let place = |finding: &&Finding| match finding.location() {
        Some(at) => format!("{}:{}", at.line(), at.column()),
        None => printable(finding.pointer()),
    };
    let named: Vec<_> = others.iter().take(PLACES_NAMED).map(place).collect();
    let rest = if others.len() > PLACES_NAMED { ", …" } else { "" };
    format!("found {} times; next at {}{rest}", others.len() + 1, named.join(", "))
}
