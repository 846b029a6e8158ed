//! Tells markup from words in a string that viewers do not take for HTML.

use super::allowed::ALLOWED_TAGS;
use super::entities::character_named;
use super::tokens::{self, Tag, Token, tokens};
use crate::value::text::is_among;
use foldhash::HashSet;

/// With [`ALLOWED_TAGS`], the names that are tags even where nothing pairs with them.
const OTHER_FREQUENT_TAGS: &str =
    "blockquote cite code div em font h1 h2 h3 h4 h5 h6 hr iframe li ol script strong style table td tr u ul";

/// The tags that part the words on their two sides.
const PARTING_TAGS: &str = "blockquote br dd div dt h1 h2 h3 h4 h5 h6 hr li p td th tr";

fn attribute_text<'a>(tag: &Tag<'a>) -> Option<&'a str> {
    Some(tag.after_name.strip_suffix('>')?.trim_end_matches('/').trim())
}

/// Whether it would strike a reader as a tag, as `<b and c=d then e>` would not.
fn is_plausible(tag: &Tag<'_>) -> bool {
    let starts_with_attribute = |attributes: &str| {
        attributes.split_once('=').is_some_and(|(key, value)| {
            value.trim_start().starts_with(['"', '\'']) || !value.contains(' ') || is_among("href src", key)
        })
    };
    !tag.name.contains('_')
        && attribute_text(tag)
            .is_some_and(|text| text.is_empty() || (!tag.starts_with_word() && starts_with_attribute(text)))
}

fn is_frequent(tag: &Tag<'_>) -> bool {
    ALLOWED_TAGS.iter().any(|name| name.eq_ignore_ascii_case(tag.name)) || is_among(OTHER_FREQUENT_TAGS, tag.name)
}

fn tags(text: &str) -> impl Iterator<Item = Tag<'_>> {
    tokens::tags(text).filter(is_plausible)
}

/// Whether the text has tags that can hardly be anything but markup.
pub(crate) fn has_markup(text: &str) -> bool {
    let mut opened = HashSet::default();
    tags(text).any(|tag| {
        if tag.is_end {
            return is_frequent(&tag) || opened.contains(tag.name);
        }
        opened.insert(tag.name);
        is_frequent(&tag) && (attribute_text(&tag) != Some("") || is_among("br hr", tag.name))
    })
}

/// Whether the text has one of the frequent tags of HTML.
pub(crate) fn has_html(text: &str) -> bool {
    tags(text).any(|tag| is_frequent(&tag))
}

/// Whether the text starts with a tag or starts a paragraph. A lone `<b>` inside it may be an editor's letter.
pub(crate) fn has_open_tag(text: &str) -> bool {
    let first = tokens(text.trim_start()).next();
    // In `<I>ncipit`, an editor has supplied a capital.
    matches!(first, Some(Token::Tag(tag))
        if is_plausible(&tag) && is_frequent(&tag) && (tag.name.len() > 1 || matches!(tag.name, "b" | "i" | "p")))
        || tags(text).any(|tag| is_among("div li span", tag.name))
        || [".<p>", " <p>", "\n<p>"].iter().any(|start| text.contains(start))
}

/// Whether the string is HTML that shows nothing, such as `<span></span>`.
pub(crate) fn is_empty_markup(text: &str) -> bool {
    text.starts_with('<')
        && tokens(text).all(|token| match token {
            Token::Text(text) => text.trim().is_empty(),
            Token::Tag(tag) => is_plausible(&tag) && is_among("b br div i p span", tag.name),
        })
}

/// The words of some markup, without its tags.
pub(crate) fn words_of(markup: &str) -> String {
    let ended: HashSet<_> = tags(markup).filter(|tag| tag.is_end).map(|tag| tag.name).collect();
    let mut words = String::new();
    for token in tokens(markup) {
        match token {
            Token::Text(text) => words.push_str(text),
            Token::Tag(tag) if !is_plausible(&tag) || !(is_frequent(&tag) || ended.contains(tag.name)) => {
                words.push_str(tag.source);
            }
            Token::Tag(tag) if is_among(PARTING_TAGS, tag.name) && !words.ends_with(' ') => words.push(' '),
            Token::Tag(_) => {}
        }
    }
    decoded(words.trim()).unwrap_or_else(|| words.trim().to_owned())
}

/// The text with each entity, such as `&amp;`, written as its character. `None` if it has none.
pub(crate) fn decoded(text: &str) -> Option<String> {
    let mut pieces = text.split('&');
    let mut plain = pieces.next()?.to_owned();
    for piece in pieces {
        // Text that was escaped twice has `&amp;lt;`.
        let once = piece.trim_start_matches("amp;");
        match once.split_once(';').and_then(|(name, after)| Some((character_for(name)?, after))) {
            Some((character, after)) => plain.extend([character].into_iter().chain(after.chars())),
            None => plain.extend(["&", once]),
        }
    }
    (plain != text).then_some(plain)
}

fn character_for(name: &str) -> Option<char> {
    let numbered =
        |digits, radix| char::from_u32(u32::from_str_radix(digits, radix).ok()?).filter(|it| !it.is_control());
    match (name, name.strip_prefix('#')) {
        ("lt", _) => Some('<'),
        ("gt", _) => Some('>'),
        ("quot", _) => Some('"'),
        ("apos", _) => Some('\''),
        (_, Some(number)) => {
            number.strip_prefix(['x', 'X']).map_or_else(|| numbered(number, 10), |hex| numbered(hex, 16))
        }
        _ if (2..=8).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            character_named(name)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_tags_from_words() {
        for markup in [
            "a<br>b",
            "a</i>",
            "A <abbr>MS</abbr>",
            "<tei:name key='a'>b</tei:name> c",
            "a <a href=b>c",
            "a <img src=b alt=c>",
        ] {
            assert!(has_markup(markup), "{markup}");
        }
        for words in [
            "if a<b and c=d then e>f",
            "a <b> c",
            "<a@example.org>",
            "<https://example.org/?a=b>",
            "1 </ 2 >",
            "<I>ncipit",
        ] {
            assert!(!has_markup(words) && !has_open_tag(words), "{words}");
        }
    }

    #[test]
    fn keeps_the_words() {
        assert_eq!(words_of("<p>Ebb &amp; <i>flow</i><br>by <anon></p>"), "Ebb & flow by <anon>");
        assert_eq!(words_of("<a title='1 > 0'>Ebb</a>"), "Ebb");
        assert_eq!(decoded("&amp;amp; &#233;&eacute;&#xe9; &amp;lt;").as_deref(), Some("& ééé <"));
        assert_eq!(decoded("R&D; Smith & Sons; &c;"), None);
    }
}
