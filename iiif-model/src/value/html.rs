//! HTML in property values ([section 4.5](https://iiif.io/api/presentation/3.0/#45-html-markup-in-property-values)).

use crate::json::quoted;
use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

/// The tags that viewers keep.
pub const ALLOWED_TAGS: &[&str] = &["a", "b", "br", "i", "img", "p", "small", "span", "sub", "sup"];

const OTHER_FREQUENT_TAGS: &[&str] = &[
    "blockquote",
    "cite",
    "code",
    "div",
    "em",
    "font",
    "h1",
    "h2",
    "h3",
    "h4",
    "hr",
    "iframe",
    "li",
    "ol",
    "script",
    "strong",
    "style",
    "table",
    "td",
    "tr",
    "u",
    "ul",
];

/// Whether viewers keep this attribute with this value.
pub fn is_allowed_attribute(tag: &str, name: &str, value: &str) -> bool {
    let starts_with = |scheme: &str| value.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme));
    match (tag, name) {
        ("a", "href") => ["http:", "https:", "mailto:"].into_iter().any(starts_with),
        ("img", "src") => ["http:", "https:"].into_iter().any(starts_with),
        ("img", "alt") => true,
        _ => false,
    }
}

/// The specification's own test.
#[inline]
pub(crate) fn is_taken_for_html(text: &str) -> bool {
    text.starts_with('<') && text.ends_with('>')
}

/// Whether the text has tags that can hardly be anything but HTML.
pub(crate) fn has_markup(text: &str) -> bool {
    text.split('<').skip(1).filter_map(|rest| rest.split_once('>')).any(|(inside, _)| {
        let name = inside.trim_start_matches('/').split([' ', '/']).next().unwrap_or_default().to_ascii_lowercase();
        let is_known = ALLOWED_TAGS.contains(&&*name) || OTHER_FREQUENT_TAGS.contains(&&*name);
        is_known && (inside.starts_with('/') || inside.contains('=') || matches!(&*name, "br" | "hr"))
    })
}

/// Plain text as it must be written in a label, where HTML is not allowed.
#[inline]
pub fn literal_label(mut text: String) -> String {
    if text.as_bytes().contains(&b'<') && !text.ends_with(' ') && (is_taken_for_html(text.trim()) || has_markup(&text))
    {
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

/// Checks that `html` is well-formed XML, and names the first thing in it that viewers remove.
pub(crate) fn inspect(html: &str) -> Result<Option<String>, String> {
    let mut open = Vec::new();
    let mut attributes = std::collections::HashSet::new();
    let mut removed = None;
    let mut has_element = false;
    for token in Tokenizer::from(html) {
        let unsupported = match token.map_err(describe)? {
            Token::ElementStart { span, .. } => {
                let name = &span.as_str()[1..];
                open.push(name);
                attributes = Default::default();
                has_element = true;
                (!ALLOWED_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name))).then(|| format!("the tag `{name}`"))
            }
            Token::Attribute { prefix, local, value, .. } => {
                if !attributes.insert((prefix.as_str(), local.as_str())) {
                    return Err(format!("the attribute `{local}` stands twice"));
                }
                check_references(&value)?;
                let tag = open.last().copied().unwrap_or_default().to_ascii_lowercase();
                let is_kept = is_allowed_attribute(&tag, &local.to_ascii_lowercase(), &value);
                (!is_kept).then(|| format!("`{local}`={} on `{tag}`", quoted(&value)))
            }
            Token::ElementEnd { end: ElementEnd::Open, .. } => None,
            Token::ElementEnd { end, span } => {
                let opened = open.pop().unwrap_or_default();
                if matches!(end, ElementEnd::Close(..)) && span.trim_matches(['<', '/', '>']).trim_end() != opened {
                    return Err(format!("`<{opened}>` is still open at {}", quoted(&span)));
                }
                None
            }
            Token::Text { text } => check_references(&text).map(|()| None)?,
            Token::Comment { .. } => Some("a comment".to_owned()),
            Token::Cdata { .. } => Some("a CDATA section".to_owned()),
            _ => Some("a declaration or processing instruction".to_owned()),
        };
        removed = removed.or(unsupported);
    }
    match open.last() {
        Some(name) => Err(format!("`<{name}>` is never closed")),
        None if has_element => Ok(removed),
        None => Err("it has no element".to_owned()),
    }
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
            assert!(matches!(inspect(html), Ok(Some(_))), "{html}");
        }
    }

    #[test]
    fn plain_text_stays_literal() {
        assert_eq!(literal_label("<untitled>".into()), "<untitled> ");
        assert_eq!(literal_label("a < b".into()), "a < b");
        assert_eq!(literal_description("Smith & Sons, 1 < 2".into()), "Smith & Sons, 1 < 2");
        assert_eq!(literal_description("use <b> & &lt;".into()), "<span>use &lt;b&gt; &amp; &amp;lt;</span>");
    }
}
