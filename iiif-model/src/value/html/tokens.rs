//! Splits loose HTML into tags and text, losing nothing.
//!
//! Published values have angle brackets that are no markup, as in `if a <b and c> d`. So a tag keeps
//! its source and says how well it is formed, and whoever reads it decides whether it is words after all.

use crate::json::split_at_byte;

pub(super) enum Token<'a> {
    /// It has no `<`, unless at its start.
    Text(&'a str),
    Tag(Tag<'a>),
}

/// A `<` or `</` and a name, with what belongs to them.
pub(super) struct Tag<'a> {
    pub source: &'a str,
    pub name: &'a str,
    pub is_end: bool,
    /// The source after the name.
    pub after_name: &'a str,
    /// Whether each attribute has a whole value, and `>` follows. If not, the tag runs to the first
    /// `>`, or stops before a `<`.
    pub is_well_formed: bool,
}

pub(super) struct Attribute<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub quote: Option<char>,
}

pub(super) fn tokens(mut html: &str) -> impl Iterator<Item = Token<'_>> {
    // After one broken tag, no value may hold a `<`. Each later tag could otherwise be read to the end of the text.
    let mut has_broken_tag = false;
    std::iter::from_fn(move || {
        let first = html.chars().next()?.len_utf8();
        let piece = &html[..split_at_byte(&html[first..], b'<').map_or(html.len(), |(text, _)| first + text.len())];
        let Some(tag) = Tag::at(if has_broken_tag { piece } else { html }) else {
            html = &html[piece.len()..];
            return Some(Token::Text(piece));
        };
        has_broken_tag |= !tag.is_well_formed && !tag.starts_with_word();
        html = &html[tag.source.len()..];
        Some(Token::Tag(tag))
    })
}

pub(super) fn tags(html: &str) -> impl Iterator<Item = Tag<'_>> {
    tokens(html).filter_map(|token| if let Token::Tag(tag) = token { Some(tag) } else { None })
}

impl<'a> Tag<'a> {
    fn at(html: &'a str) -> Option<Self> {
        let is_end = html.strip_prefix('<')?.starts_with('/');
        let (name, inside) = split_name(&html[1 + usize::from(is_end)..])?;
        if !inside.starts_with(|next: char| next.is_ascii_whitespace() || next == '/' || next == '>') {
            return None;
        }
        let last = after_attributes(inside).trim_ascii_start();
        let after = last.strip_prefix('>').or(last.strip_prefix("/>"));
        let length = match after {
            Some(after) => inside.len() - after.len(),
            None => inside.find(['<', '>']).map_or(inside.len(), |at| at + usize::from(inside[at..].starts_with('>'))),
        };
        let source = &html[..html.len() - inside.len() + length];
        Some(Self { source, name, is_end, after_name: &inside[..length], is_well_formed: after.is_some() })
    }

    pub fn attributes(&self) -> impl Iterator<Item = Attribute<'a>> + use<'a> {
        std::iter::successors(split_attribute(self.after_name), |(_, rest)| split_attribute(rest)).map(|(it, _)| it)
    }

    /// `>`, or `/>` with any space before it.
    pub fn ending(&self) -> &'a str {
        after_attributes(self.after_name)
    }

    /// Whether no attribute follows the name, but words do, as in `<b and c>`.
    pub fn starts_with_word(&self) -> bool {
        !self.is_well_formed && split_key(self.after_name).is_none()
    }
}

fn split_name(text: &str) -> Option<(&str, &str)> {
    let length = text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"-_:".contains(byte)).count();
    text.starts_with(|first: char| first.is_ascii_alphabetic()).then(|| text.split_at(length))
}

/// An attribute's name, and what follows its `=`.
fn split_key(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = split_name(text.trim_ascii_start())?;
    Some((name, rest.trim_ascii_start().strip_prefix('=')?.trim_ascii_start()))
}

fn split_attribute(text: &str) -> Option<(Attribute<'_>, &str)> {
    let (name, rest) = split_key(text)?;
    let quote = rest.chars().next().filter(|first| matches!(first, '"' | '\''));
    let (value, rest) = match quote {
        Some(quote) => rest[1..].split_once(quote)?,
        None => rest.split_at(rest.find(|next: char| next.is_ascii_whitespace() || next == '>')?),
    };
    Some((Attribute { name, value, quote }, rest))
}

fn after_attributes(mut text: &str) -> &str {
    while let Some((_, rest)) = split_attribute(text) {
        text = rest;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_and_text_add_up_to_the_source() {
        let pieces = ["é", "<a b='>' c=d/>", "1 ", "< 2", "<b and c>", "<i x=\"y", "</p>", "<p ", "<"];
        let html = pieces.concat();
        let sources = tokens(&html).map(|token| match token {
            Token::Text(text) => text,
            Token::Tag(tag) => tag.source,
        });
        assert_eq!(Vec::from_iter(sources), pieces);
        let forms = tags(&html).map(|tag| (tag.name, tag.is_well_formed, tag.starts_with_word()));
        let expected =
            [("a", true, false), ("b", false, true), ("i", false, false), ("p", true, false), ("p", false, true)];
        assert_eq!(Vec::from_iter(forms), expected);
    }
}
