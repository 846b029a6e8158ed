//! `iiif explain`.

use crate::output::{self, Palette, Status};
use iiif_builder::Rule;
use std::io::{self, Write};

const LINE_WIDTH: usize = 80;

pub fn run(rule: Option<Rule>) -> Status {
    let (mut out, palette) = (output::stdout(), Palette::of_stdout());
    let written = match rule {
        Some(rule) => describe(&mut out, rule, palette),
        None => list(&mut out, palette),
    };
    output::conclude(written.and_then(|()| out.flush()), Status::Passed)
}

fn describe(out: &mut dyn Write, rule: Rule, palette: Palette) -> io::Result<()> {
    let style = palette.severity(rule.severity());
    writeln!(out, "{style}{}[{rule}]{style:#}\n", rule.severity())?;
    let mut column = 0;
    for word in rule.explanation().split(' ') {
        let gap = match column {
            0 => "",
            _ if column + word.len() >= LINE_WIDTH => "\n",
            _ => " ",
        };
        column = word.len() + if gap == " " { column + 1 } else { 0 };
        write!(out, "{gap}{word}")?;
    }
    let is_section = rule.basis().starts_with(|first: char| first.is_ascii_digit());
    writeln!(out, "\n\nBasis: {}{}", if is_section { "Presentation 3.0, section " } else { "" }, rule.basis())
}

fn list(out: &mut dyn Write, palette: Palette) -> io::Result<()> {
    let width = Rule::all().iter().map(|rule| rule.name().len()).max().unwrap_or_default();
    Rule::all().iter().try_for_each(|rule| {
        let style = palette.severity(rule.severity());
        let first_sentence = rule.explanation().split_inclusive(". ").next().unwrap_or_default().trim_end();
        writeln!(out, "{rule:width$} {style}{:7}{style:#} {first_sentence}", rule.severity())
    })
}
