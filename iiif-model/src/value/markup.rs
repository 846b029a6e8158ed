//! Tells markup from words in a string that viewers do not take for HTML.

use super::html::ALLOWED_TAGS;
use super::html_entities::character_named;
use foldhash::HashSet;

/// With [`ALLOWED_TAGS`], the names that are tags even where nothing pairs with them.
const OTHER_FREQUENT_TAGS: &str =
    "blockquote cite code div em font h1 h2 h3 h4 h5 h6 hr iframe li ol script strong style table td tr u ul";

/// The tags that part the words on their two sides.
const PARTING_TAGS: &str = "blockquote br dd div dt h1 h2 h3 h4 h5 h6 hr li p td th tr";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}

/// Something between angle brackets that has the form of a tag, as `<b and c=d then e>` has not.
struct Tag<'a> {
    name: &'a str,
    is_end: bool,
    has_attributes: bool,
}

impl<'a> Tag<'a> {
    /// The tag that follows a `<`, and the text after it. `piece` ends before the next `<`.
    fn at(piece: &'a str) -> Option<(Self, &'a str)> {
        let (inside, after) = piece.split_once('>')?;
        let (is_end, inside) = inside.strip_prefix('/').map_or((false, inside), |rest| (true, rest));
        let is_in_name = |character: char| character.is_ascii_alphanumeric() || matches!(character, '-' | ':');
        let (name, rest) = inside.split_at(inside.find(|character| !is_in_name(character)).unwrap_or(inside.len()));
        let attributes = rest.trim_end_matches('/').trim();
        let starts_with_attribute = attributes.split_once('=').is_some_and(|(key, value)| {
            key.trim_end().chars().all(is_in_name)
                && (value.trim_start().starts_with(['"', '\'']) || !value.contains(' ') || is_among("href src", key))
        });
        let is_tag = name.starts_with(|first: char| first.is_ascii_alphabetic())
            && (attributes.is_empty() || (rest.starts_with(char::is_whitespace) && starts_with_attribute));
        is_tag.then_some((Self { name, is_end, has_attributes: !attributes.is_empty() }, after))
    }

    fn is_frequent(&self) -> bool {
        ALLOWED_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(self.name)) || is_among(OTHER_FREQUENT_TAGS, self.name)
    }
}

fn tags(text: &str) -> impl Iterator<Item = Tag<'_>> {
    text.split('<').skip(1).filter_map(|piece| Some(Tag::at(piece)?.0))
}

/// Whether the text has tags that can hardly be anything but markup.
pub(crate) fn has_markup(text: &str) -> bool {
    let mut opened = HashSet::default();
    tags(text).any(|tag| {
        if tag.is_end {
            return tag.is_frequent() || opened.contains(tag.name);
        }
        opened.insert(tag.name);
        tag.is_frequent() && (tag.has_attributes || is_among("br hr", tag.name))
    })
}

/// Whether the text has one of the frequent tags of HTML.
pub(crate) fn has_html(text: &str) -> bool {
    tags(text).any(|tag| tag.is_frequent())
}

/// Whether the text starts with a tag or starts a paragraph. A lone `<b>` inside it may be an editor's letter.
pub(crate) fn has_open_tag(text: &str) -> bool {
    let first = text.trim_start().strip_prefix('<').and_then(|rest| Tag::at(rest.split('<').next()?));
    // In `<I>ncipit`, an editor has supplied a capital.
    first.is_some_and(|(tag, _)| tag.is_frequent() && (tag.name.len() > 1 || matches!(tag.name, "b" | "i" | "p")))
        || tags(text).any(|tag| is_among("div li span", tag.name))
        || [".<p>", " <p>", "\n<p>"].iter().any(|start| text.contains(start))
}

/// Whether the string is HTML that shows nothing, such as `<span></span>`.
pub(crate) fn is_empty_markup(text: &str) -> bool {
    // Most markup has a word straight after a tag.
    text.starts_with('<')
        && !text.as_bytes().array_windows().any(|[end, next]| *end == b'>' && next.is_ascii_alphanumeric())
        && text.split('<').skip(1).all(|piece| {
            Tag::at(piece)
                .is_some_and(|(tag, after)| after.trim().is_empty() && is_among("b br div i p span", tag.name))
        })
}

/// The words of some markup, without its tags.
pub(crate) fn words_of(markup: &str) -> String {
    let ended: HashSet<_> = tags(markup).filter(|tag| tag.is_end).map(|tag| tag.name).collect();
    let mut pieces = markup.split('<');
    let mut words = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match Tag::at(piece).filter(|(tag, _)| tag.is_frequent() || ended.contains(tag.name)) {
            Some((tag, after)) if is_among(PARTING_TAGS, tag.name) && !words.ends_with(' ') => {
                words.extend([" ", after])
            }
            Some((_, after)) => words.push_str(after),
            None => words.extend(["<", piece]),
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
        assert_eq!(decoded("&amp;amp; &#233;&eacute;&#xe9; &amp;lt;").as_deref(), Some("& ééé <"));
        assert_eq!(decoded("R&D; Smith & Sons; &c;"), None);
    }
}
