//! From byte offsets to lines, columns and excerpts.

use super::printable::is_unprintable;
use std::ops::Range;

const CONTEXT_BEFORE: usize = 40;
const LONGEST_HIGHLIGHT: usize = 80;
const CONTEXT_AFTER: usize = 40;

/// Counts lines and columns, in one pass over the text for any number of offsets.
pub(crate) struct Lines<'t> {
    text: &'t str,
    passed: usize,
    line: usize,
    column: usize,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, passed: 0, line: 1, column: 1 }
    }

    /// The line and the column in characters, both from 1. The offsets must come in order.
    pub fn advance_to(&mut self, offset: usize) -> (usize, usize) {
        let (bytes, from) = (self.text.as_bytes(), self.passed);
        for line_end in memchr::memchr2_iter(b'\n', b'\r', &bytes[from..offset]).map(|index| from + index) {
            self.line += usize::from(!bytes[..=line_end].ends_with(b"\r\n"));
            (self.passed, self.column) = (line_end + 1, 1);
        }
        self.column += self.text[self.passed..offset].chars().count();
        self.passed = offset;
        (self.line, self.column)
    }
}

/// The part of a line around `span`, safe to print, and where the span is in it.
pub(crate) fn excerpt(text: &str, span: Range<usize>) -> (String, Range<usize>) {
    let on_this_line = |c: &char| !matches!(c, '\n' | '\r');
    let length = |text: &str, most| text.chars().take_while(on_this_line).take(most).map(char::len_utf8).sum::<usize>();
    let before = text[..span.start].chars().rev().take_while(on_this_line).take(CONTEXT_BEFORE);
    let first = span.start - before.map(char::len_utf8).sum::<usize>();
    let highlight_end = span.start + length(&text[span.clone()], LONGEST_HIGHLIGHT);
    let last = highlight_end + length(&text[highlight_end..], CONTEXT_AFTER);

    let mut excerpt = String::with_capacity(last - first + 2 * '…'.len_utf8());
    excerpt.extend(text[..first].chars().next_back().filter(on_this_line).map(|_| '…'));
    let start = push_printable(&mut excerpt, &text[first..span.start]);
    let end = push_printable(&mut excerpt, &text[span.start..highlight_end]);
    push_printable(&mut excerpt, &text[highlight_end..last]);
    excerpt.extend(text[last..].chars().next().filter(on_this_line).map(|_| '…'));
    (excerpt, start..end)
}

/// Keeps one character for each, so that the highlight stays under its text. Gives the new length.
fn push_printable(excerpt: &mut String, text: &str) -> usize {
    excerpt.extend(text.chars().map(|character| match character {
        '\t' => ' ',
        _ if is_unprintable(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    }));
    excerpt.len()
}
