//! A document's text, made safe to show in a terminal.

use std::fmt;

/// Escapes whatever could drive a terminal, break a line or reorder the text around it.
#[derive(Clone, Copy, Debug)]
pub struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.split_inclusive(is_unprintable).try_for_each(|piece| match piece.char_indices().next_back() {
            Some((index, last)) if is_unprintable(last) => write!(f, "{}{}", &piece[..index], last.escape_default()),
            _ => f.write_str(piece),
        })
    }
}

/// Control characters, the line and paragraph separators, and the controls of text direction.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A document's text inside a message: in quotes, on one line, and of bounded length.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text))
}

/// As [`quoted`], without the quotes.
pub(crate) fn shortened(text: &str) -> String {
    const KEPT_AT_EACH_END: usize = 100;
    let head = text.char_indices().nth(KEPT_AT_EACH_END).map(|(index, _)| index);
    let tail = text.char_indices().nth_back(KEPT_AT_EACH_END).map(|(index, _)| index);
    match head.zip(tail).filter(|(head, tail)| head < tail) {
        Some((head, tail)) => format!("{}…{}", Printable(&text[..head]), Printable(&text[tail..])),
        None => Printable(text).to_string(),
    }
}
