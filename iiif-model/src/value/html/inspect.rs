//! The specification asks for well-formed XML, so an XML parser is the judge of that.

use super::allowed::{ALLOWED_TAGS, is_allowed_attribute};
use crate::json::{has_byte, quoted, split_at_byte};
use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

/// The first thing in some HTML that viewers remove.
#[derive(Debug, PartialEq)]
pub(crate) enum Removed {
    /// Its loss changes what readers see or can do, or it could run a script.
    Noticed(String),
    /// An attribute that nobody misses, such as `target`. It is named only if there is nothing worse.
    Unnoticed(String),
}

/// Checks that `html` is well-formed XML, and names what viewers remove from it.
pub(crate) fn inspect(html: &str) -> Result<Option<Removed>, String> {
    if is_ordinary(html).is_some() { Ok(None) } else { inspect_as_xml(html) }
}

/// Passes the usual well-formed markup, and leaves all else to the XML parser. With the parser or the
/// tokenizer in its place, a book with HTML on each page takes over a tenth longer to build.
fn is_ordinary(mut html: &str) -> Option<()> {
    let (mut open, mut depth) = ([""; 8], 0_usize);
    loop {
        let (tag, rest) = split_at_byte(html.strip_prefix('<')?, b'>')?;
        if let Some(name) = tag.strip_prefix('/') {
            depth = depth.checked_sub(1).filter(|outer| open[*outer] == name)?;
        } else if !matches!(tag, "br/" | "br /") {
            *open.get_mut(depth)? = match tag.strip_prefix("a href=\"").and_then(|rest| rest.strip_suffix('"')) {
                Some(href)
                    if is_allowed_attribute("a", "href", href) && !has_byte(href.as_bytes(), |byte| byte == b'"') =>
                {
                    is_ordinary_text(href).then_some("a")?
                }
                _ => ALLOWED_TAGS.contains(&tag).then_some(tag)?,
            };
            depth += 1;
        }
        if depth == 0 {
            return rest.is_empty().then_some(());
        }
        let (text, next) = rest.split_at(split_at_byte(rest, b'<')?.0.len());
        html = is_ordinary_text(text).then_some(next)?;
    }
}

fn is_ordinary_text(text: &str) -> bool {
    // 0xEF starts the two characters above U+001F that XML cannot hold.
    let is_odd = |byte: u8| (byte < b' ' && byte != b'\n') | (byte == b'<') | (byte == b'>') | (byte == 0xef);
    let is_entity = |rest: &str| ["&amp;", "&lt;", "&gt;", "&quot;"].iter().any(|entity| rest.starts_with(entity));
    !has_byte(text.as_bytes(), |byte| is_odd(byte) | (byte == b'&'))
        || (!has_byte(text.as_bytes(), is_odd) && text.match_indices('&').all(|(start, _)| is_entity(&text[start..])))
}

fn inspect_as_xml(html: &str) -> Result<Option<Removed>, String> {
    let mut open = Vec::new();
    let mut attributes = Vec::new();
    let (mut noticed, mut unnoticed) = (None, None);
    let mut has_element = false;
    for token in Tokenizer::from(html) {
        let mut note = |what: &dyn Fn() -> String| {
            noticed.get_or_insert_with(what);
        };
        match token.map_err(describe)? {
            Token::ElementStart { span, .. } => {
                let name = &span.as_str()[1..];
                open.push(name);
                has_element = true;
                if !ALLOWED_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name)) {
                    note(&|| format!("the tag `{name}`"));
                }
            }
            Token::Attribute { prefix, local, value, .. } => {
                attributes.push((local.as_str(), prefix.as_str()));
                check_references(&value)?;
                let tag = open.last().copied().unwrap_or_default();
                let known_tag = ALLOWED_TAGS.iter().find(|known| known.eq_ignore_ascii_case(tag));
                let name = local.to_ascii_lowercase();
                let what = || format!("`{local}`={} on `{tag}`", quoted(&value));
                if known_tag.is_none_or(|tag| is_allowed_attribute(tag, &name, &value)) {
                    // It stays, or goes with its tag.
                } else if name.starts_with("on") || matches!(&*name, "href" | "src" | "style") {
                    note(&what);
                } else {
                    unnoticed.get_or_insert_with(what);
                }
            }
            Token::ElementEnd { end, span } => {
                attributes.sort_unstable();
                if let Some([(name, _), _]) = attributes.array_windows().find(|[one, next]| one == next) {
                    return Err(format!("the attribute `{name}` stands twice"));
                }
                attributes.clear();
                let opened = if end == ElementEnd::Open { "" } else { open.pop().unwrap_or_default() };
                if matches!(end, ElementEnd::Close(..)) && span.trim_matches(['<', '/', '>']).trim_end() != opened {
                    return Err(format!("`<{opened}>` is still open at {}", quoted(&span)));
                }
            }
            Token::Text { text } => check_references(&text)?,
            Token::Comment { .. } => note(&|| "a comment".to_owned()),
            Token::Cdata { .. } => note(&|| "a CDATA section".to_owned()),
            _ => note(&|| "a declaration or processing instruction".to_owned()),
        }
    }
    match open.last() {
        Some(name) => Err(format!("`<{name}>` is never closed")),
        None if has_element => Ok(noticed.map(Removed::Noticed).or(unnoticed.map(Removed::Unnoticed))),
        None => Err("it has no element".to_owned()),
    }
}

/// The name of an XML document's top element, without its prefix.
pub(crate) fn root_name(xml: &str) -> Option<&str> {
    Tokenizer::from(xml).map_while(Result::ok).find_map(|token| match token {
        Token::ElementStart { local, .. } => Some(local.as_str()),
        _ => None,
    })
}

fn describe(error: xmlparser::Error) -> String {
    let column = error.pos().col;
    match error {
        xmlparser::Error::UnknownToken(_) => {
            format!("there is a second top element, or stray text or `<`, at character {column}")
        }
        xmlparser::Error::InvalidAttribute(..) => {
            format!("the attribute at character {column} is malformed or lacks quotes")
        }
        _ => format!("the markup at character {column} cannot be read"),
    }
}

fn check_references(text: &str) -> Result<(), String> {
    text.match_indices('&').try_for_each(|(start, _)| {
        // Cut short, since the parser works out a position for each fault.
        let reference: String = text[start..].chars().take(16).collect();
        match Stream::from(reference.as_str()).consume_reference() {
            Ok(Reference::Char(_)) => Ok(()),
            Ok(Reference::Entity(name)) => Err(format!("XML has no entity `&{name};`")),
            Err(_) => Err("it has a bare `&`".to_owned()),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accepts_well_formed_markup() {
        let html = r#"<p>A &amp; B&#160;<br/><a href="https://example.org/?a=1&amp;b=2">link</a></p>"#;
        assert_eq!(inspect(html), Ok(None));
    }

    #[test]
    fn refuses_malformed_markup() {
        for html in [
            "<p>a<br>b</p>",
            "<p>a</p><p>b</p>",
            "<p>a & b</p>",
            "<p>&nbsp;</p>",
            "<a href=x>y</a>",
            "<b><i>x</b></i>",
            "<p>",
            "<!-- -->",
            "<a href='x' href='y'/>",
        ] {
            assert!(inspect(html).is_err(), "{html}");
        }
    }

    #[test]
    fn names_what_viewers_remove() {
        for html in ["<div>x</div>", "<p style='x'>y</p>", "<a href='javascript:x()'>y</a>", "<p><!-- x --></p>"] {
            assert!(matches!(inspect(html), Ok(Some(Removed::Noticed(_)))), "{html}");
        }
        assert!(matches!(inspect("<p class='a'>y</p>"), Ok(Some(Removed::Unnoticed(_)))));
        assert!(matches!(inspect("<p class='a'><em>y</em></p>"), Ok(Some(Removed::Noticed(_)))));
    }

    #[test]
    fn the_quick_pass_lets_through_only_what_the_parser_does() {
        let pieces = [
            "",
            "<p>",
            "</p>",
            "<br/>",
            "<br>",
            "<a href=\"https://a.example/?b&amp;c\">",
            "<a href=\"https://a\" b=\"c\">",
            "<a href=\"data:a\">",
            "</a>",
            "é &lt;",
            "&",
            "]]>",
            "\u{1}",
            "\u{ffff}",
        ];
        let mut passed = 0;
        for number in 0..pieces.len().pow(4) {
            let html: String = (0..4).map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]).collect();
            if is_ordinary(&html).is_some() {
                assert_eq!(inspect_as_xml(&html), Ok(None), "{html:?}");
                passed += 1;
            }
        }
        assert!(passed > 20, "{passed}");
    }
}
