//! Findings for people, in the layout of rustc's messages.

use super::group::groups;
use crate::output::{Palette, shown};
use iiif_builder::{Finding, Location, Severity};
use std::fmt::{self, Write};
use unicode_width::UnicodeWidthStr;

/// How many further places a group names.
const PLACES_NAMED: usize = 3;

pub struct Text<'a> {
    file: &'a str,
    palette: Palette,
    is_after_repairs: bool,
}

impl<'a> Text<'a> {
    pub fn new(file: &'a str, palette: Palette) -> Self {
        Self { file: if file == "-" { "<stdin>" } else { file }, palette, is_after_repairs: false }
    }

    /// For a command that prints the document with the reader's repairs made.
    pub fn after_repairs(self) -> Self {
        Self { is_after_repairs: true, ..self }
    }

    pub fn render<'f>(&self, findings: impl IntoIterator<Item = &'f Finding>) -> String {
        let (findings, mut out) = (Vec::from_iter(findings), String::new());
        for group in groups(&findings) {
            let group: Vec<_> = group.into_iter().map(|position| findings[position]).collect();
            self.block(&mut out, &group).expect("a String takes any text");
        }
        out
    }

    fn block(&self, out: &mut String, group: &[&Finding]) -> fmt::Result {
        let finding = group[0];
        let (level, margin, bold) =
            (self.palette.severity(finding.severity()), self.palette.margin(), self.palette.emphasis());
        let (severity, rule, message) = (finding.severity(), finding.rule(), shown(finding.message()));
        writeln!(out, "{level}{severity}[{rule}]{level:#}{bold}: {message}{bold:#}")?;

        let line = finding.location().map_or_else(String::new, |at| at.line().to_string());
        let (pad, file) = (" ".repeat(line.len().max(1)), shown(self.file));
        match finding.location() {
            Some(at) => {
                let [before, fault, after] = excerpt(at);
                writeln!(out, "{pad}{margin}-->{margin:#} {file}:{line}:{}", at.column())?;
                if !at.excerpt().trim().is_empty() {
                    let (indent, width) = (before.width(), fault.width().max(1));
                    writeln!(out, "{pad} {margin}|{margin:#}\n{margin}{line} |{margin:#} {before}{fault}{after}")?;
                    writeln!(out, "{pad} {margin}|{margin:#} {:indent$}{level}{:^<width$}{level:#}", "", "")?;
                }
            }
            None => writeln!(out, "{pad}{margin}-->{margin:#} {file}")?,
        }

        let mut remark =
            |kind: &str, text: &str| writeln!(out, "{pad} {margin}={margin:#} {bold}{kind}{bold:#}: {text}");
        if !finding.pointer().is_empty() {
            remark("at", &shown(finding.pointer()))?;
        }
        remark("help", &shown(finding.help()))?;
        let command = if severity == Severity::Advice { "iiif fix --advice" } else { "iiif fix" };
        match finding.fix() {
            _ if super::is_decision(finding) => {}
            _ if self.is_after_repairs && finding.is_repaired() => remark("note", "fixed in the output")?,
            Some(fix) if fix.is_safe() => remark("note", &format!("`{command}` fixes this"))?,
            Some(_) => remark("note", &format!("`{command} --unsafe` fixes this, by a guess"))?,
            None if finding.is_repaired() => remark("note", "`iiif fmt --repair` fixes this")?,
            None => {}
        }
        if group.len() > 1 {
            remark("note", &repeats(group))?;
        }
        writeln!(out)
    }
}

/// What stands before the fault on its line, without the indentation; the fault; and what follows it.
fn excerpt(at: &Location) -> [String; 3] {
    let (text, fault) = (at.excerpt(), at.highlight());
    let (before, after) = (&text[..fault.start], &text[fault.end..]);
    [before.strip_prefix("…  ").unwrap_or(before).trim_start(), &text[fault], after.trim_end()].map(shown)
}

fn repeats(group: &[&Finding]) -> String {
    let place = |finding: &&Finding| match finding.location() {
        Some(at) => format!("{}:{}", at.line(), at.column()),
        None => shown(finding.pointer()),
    };
    let named: Vec<_> = group[1..].iter().take(PLACES_NAMED).map(place).collect();
    let rest = if group.len() - 1 > PLACES_NAMED { ", …" } else { "" };
    format!("found {} times; next at {}{rest}", group.len(), named.join(", "))
}
