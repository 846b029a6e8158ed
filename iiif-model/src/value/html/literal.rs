//! Plain text, written so that no viewer takes it for HTML.

use super::markup::{has_markup, has_open_tag};

/// The specification's own test.
#[inline]
pub(crate) fn is_taken_for_html(text: &str) -> bool {
    text.starts_with('<') && text.ends_with('>')
}

/// Plain text as it must be written in a label, where HTML is not allowed.
#[inline]
pub fn literal_label(mut text: String) -> String {
    let looks_like_html = || is_taken_for_html(text.trim()) || has_markup(&text) || has_open_tag(&text);
    if text.as_bytes().contains(&b'<') && !text.ends_with(' ') && looks_like_html() {
        text.push(' ');
    }
    text
}

/// Plain text as it must be written where HTML is allowed.
///
/// The specification suggests a space at the end, but some viewers parse such values as HTML
/// whatever they end with. Escaped text inside a `span` is shown literally by both kinds.
pub fn literal_description(text: String) -> String {
    let starts_tag = |rest: &str| rest.starts_with(|c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '!' | '?'));
    let is_entity = |rest: &str| {
        rest.split_once(';')
            .is_some_and(|(name, _)| !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '#'))
    };
    if !is_taken_for_html(text.trim())
        && !text.split('<').skip(1).any(starts_tag)
        && !text.split('&').skip(1).any(is_entity)
    {
        return text;
    }
    let mut html = String::from("<span>");
    push_escaped(&mut html, &text);
    html + "</span>"
}

/// Appends text so that it is text, both between tags and in a double-quoted attribute.
pub fn push_escaped(html: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '&' => html.push_str("&amp;"),
            '<' => html.push_str("&lt;"),
            '>' => html.push_str("&gt;"),
            '"' => html.push_str("&quot;"),
            '\t' | '\n' | '\r' => html.push(character),
            // XML cannot hold these, even as references.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => html.push(char::REPLACEMENT_CHARACTER),
            _ => html.push(character),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_text_stays_literal() {
        assert_eq!(literal_label("<untitled>".into()), "<untitled> ");
        assert_eq!(literal_label("a < b".into()), "a < b");
        assert_eq!(literal_description("Smith & Sons, 1 < 2".into()), "Smith & Sons, 1 < 2");
        assert_eq!(literal_description("use <b> & &lt;".into()), "<span>use &lt;b&gt; &amp; &amp;lt;</span>");
    }
}
