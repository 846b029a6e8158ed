//! From byte offsets to lines, columns and excerpts.

use crate::finding::{Finding, Location, Rule};
use std::ops::Range;

const CONTEXT_BEFORE: usize = 40;
const LONGEST_HIGHLIGHT: usize = 80;
const CONTEXT_AFTER: usize = 40;

/// A finding about the text as a whole, at one character.
pub(super) fn finding_at(text: &str, offset: usize, rule: Rule, message: &str, help: &str) -> Finding {
    let mut finding = Finding::new(rule, String::new(), message.to_owned(), help.to_owned());
    locate(text, vec![(offset..text.ceil_char_boundary(offset + 1), &mut finding)]);
    finding
}

/// Gives each finding its location in one pass. The spans must be in order.
pub(super) fn locate(text: &str, findings: Vec<(Range<usize>, &mut Finding)>) {
    let (mut passed, mut line, mut column, mut previous) = (0, 1, 1, 0);
    for (span, finding) in findings {
        for &byte in &text.as_bytes()[passed..span.start] {
            match byte {
                b'\n' if previous == b'\r' => {}
                b'\n' | b'\r' => (line, column) = (line + 1, 1),
                0x80..0xc0 => {}
                _ => column += 1,
            }
            previous = byte;
        }
        passed = span.start;
        let (excerpt, highlight) = excerpt(text, span);
        finding.0.location = Some(Box::new(Location { line, column, excerpt, highlight }));
    }
}

fn excerpt(text: &str, span: Range<usize>) -> (String, Range<usize>) {
    let on_this_line = |c: &char| !matches!(c, '\n' | '\r');
    let printable = |c: char| match c {
        '\t' => ' ',
        _ if crate::json::is_unprintable(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    let mut before: Vec<char> =
        text[..span.start].chars().rev().take_while(on_this_line).take(CONTEXT_BEFORE + 1).collect();
    if let Some(first) = before.get_mut(CONTEXT_BEFORE) {
        *first = '…';
    }
    let mut excerpt: String = before.into_iter().rev().map(printable).collect();

    let start = excerpt.len();
    let length = text[span.clone()].chars().take_while(on_this_line).take(LONGEST_HIGHLIGHT).count();
    let mut rest = text[span.start..].chars().take_while(on_this_line).map(printable);
    excerpt.extend(rest.by_ref().take(length));
    let highlight = start..excerpt.len();
    excerpt.extend(rest.by_ref().take(CONTEXT_AFTER));
    excerpt.extend(rest.next().map(|_| '…'));
    (excerpt, highlight)
}
