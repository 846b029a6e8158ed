//! Makes loose HTML well-formed, so that it shows what a browser would have shown.

use super::entities::character_named;
use super::inspect::inspect;
use super::tokens::{Attribute, Tag, Token, tags, tokens};
use crate::value::text::is_among;
use foldhash::HashSet;

/// The elements that can only show text and pictures. A word in angle brackets that is none of them is text.
const HARMLESS: &str = "a abbr acronym address article b bdi bdo big blockquote br caption center cite code col colgroup dd \
    del dfn div dl dt em figcaption figure font h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark nobr ol p pre q rp rt ruby s samp \
    section small span strike strong sub sup table tbody td tfoot th thead time tr tt u ul var wbr";

/// The elements that run or load something, or whose content is not read as HTML.
const ACTIVE: &str = "applet audio base body button embed form frame frameset head html iframe image input link listing math \
    meta noembed noframes noscript object plaintext script select source style svg template textarea title video xmp";

const EMPTY: &str = "br col hr img wbr";

/// A browser opens these again if an element around them is closed first.
const FORMATTING: &str = "b em i s small strong u";

/// The elements whose start ends a paragraph.
const BLOCKS: &str = "blockquote div dl h1 h2 h3 h4 h5 h6 hr ol p pre table ul";

const DEEPEST: usize = 64;

/// The text as well-formed HTML inside one element, with the same words.
///
/// `None` if it has no tag, has anything that could run a script, or is too broken to have one meaning.
pub(crate) fn tidy_html(text: &str) -> Option<String> {
    let text = text.trim();
    let closed = tags(text).filter(|tag| tag.is_end).map(|tag| tag.name.to_ascii_lowercase()).collect();
    let mut tidier = Tidier { html: String::new(), open: Vec::new(), closed, top_elements: 0, has_top_text: false };
    for token in tokens(text) {
        match token {
            Token::Text(text) => tidier.text(text)?,
            Token::Tag(tag) => tidier.tag(&tag)?,
        }
    }
    tidier.close_down_to(0);
    let html = match tidier.top_elements {
        0 => return None,
        1 if !tidier.has_top_text => tidier.html,
        _ => format!("<span>{}</span>", tidier.html),
    };
    inspect(&html).is_ok().then_some(html)
}

struct Tidier<'a> {
    html: String,
    open: Vec<&'a str>,
    /// The names of all end tags, in lower case.
    closed: HashSet<String>,
    top_elements: usize,
    has_top_text: bool,
}

impl<'a> Tidier<'a> {
    fn text(&mut self, mut text: &str) -> Option<()> {
        self.has_top_text |= self.open.is_empty();
        if let Some(comment) = text.strip_prefix("<!--") {
            // A browser ends a comment in places where XML does not.
            let (inside, rest) = comment.split_once("-->").filter(|(inside, _)| !inside.contains('>'))?;
            self.html.extend(["<!--", inside, "-->"]);
            text = rest;
        } else if text.starts_with("<![") {
            return None;
        }
        push_text(&mut self.html, text, None)
    }

    fn tag(&mut self, tag: &Tag<'a>) -> Option<()> {
        let is_known = is_among(HARMLESS, tag.name) || self.closed.contains(&tag.name.to_ascii_lowercase());
        match tag {
            _ if is_among(ACTIVE, tag.name) => None,
            _ if !is_known || tag.starts_with_word() => self.text(tag.source),
            Tag { is_well_formed: false, .. } => None,
            Tag { is_end: true, .. } if tag.attributes().next().is_some() => self.text(tag.source),
            Tag { is_end: true, name, .. } if !name.eq_ignore_ascii_case("br") => {
                self.end_tag(name);
                Some(())
            }
            _ => self.start_tag(tag),
        }
    }

    fn start_tag(&mut self, tag: &Tag<'a>) -> Option<()> {
        let name = tag.name;
        if is_among(BLOCKS, name) {
            self.end_unclosed("p", "");
        }
        for (siblings, parents) in [("a", ""), ("li", "ol ul"), ("dd dt", "dl"), ("td th", "tr table"), ("tr", "table")]
        {
            if is_among(siblings, name) {
                self.end_unclosed(siblings, parents);
            }
        }
        self.top_elements += usize::from(self.open.is_empty());
        self.html.extend(["<", name]);
        let mut seen = HashSet::default();
        for Attribute { name: attribute, value, quote } in tag.attributes() {
            let quote = quote.unwrap_or('"');
            if seen.insert(attribute.to_ascii_lowercase()) {
                self.html.extend([" ", attribute, "="]);
                self.html.push(quote);
                let start = self.html.len();
                push_text(&mut self.html, value, Some(quote))?;
                is_inert(attribute, &self.html[start..]).then_some(())?;
                self.html.push(quote);
            }
        }
        if tag.ending().contains('/') {
            self.html.push_str(tag.ending());
        } else if is_among(EMPTY, name) {
            self.html.push_str("/>");
        } else {
            self.html.push('>');
            self.open.push(name);
        }
        (self.open.len() <= DEEPEST).then_some(())
    }

    /// Ends the innermost of `names` that is open, unless one of `parents` has been opened since.
    fn end_unclosed(&mut self, names: &str, parents: &str) {
        let innermost = self.open.iter().rposition(|open| is_among(names, open) || is_among(parents, open));
        if let Some(position) = innermost.filter(|position| is_among(names, self.open[*position])) {
            self.close_down_to(position);
        }
    }

    /// An end tag that closes nothing is left out.
    fn end_tag(&mut self, name: &str) {
        let Some(position) = self.open.iter().rposition(|open| open.eq_ignore_ascii_case(name)) else { return };
        let is_closed_later =
            |open: &&str| is_among(FORMATTING, open) && self.closed.contains(&open.to_ascii_lowercase());
        let overlapping: Vec<_> = self.open[position + 1..].iter().copied().filter(is_closed_later).take(3).collect();
        self.close_down_to(position);
        for name in overlapping {
            self.top_elements += usize::from(self.open.is_empty());
            self.html.extend(["<", name, ">"]);
            self.open.push(name);
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        for name in self.open.drain(depth..).rev() {
            self.html.extend(["</", name, ">"]);
        }
    }
}

/// Whether the attribute can run nothing. `value` is escaped, so only numeric references can hide letters.
fn is_inert(name: &str, value: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let plain: String = value.chars().filter(|c| *c > ' ').map(|c| c.to_ascii_lowercase()).collect();
    let scheme = plain.split(['/', '?']).next().unwrap_or_default();
    let is_address = matches!(&*name, "href" | "src" | "srcset" | "cite" | "background") || name.contains(':');
    let is_plain_address = match scheme.split_once(':') {
        Some((scheme, _)) => matches!(scheme, "http" | "https" | "mailto" | "tel" | "ftp"),
        None => !scheme.contains("&#"),
    };
    let is_active_style =
        name == "style" && ["expression", "url", "\\", "&#", "/*"].iter().any(|mark| plain.contains(mark));
    !name.starts_with("on") && (!is_address || is_plain_address) && !is_active_style
}

/// Escapes what XML would take for markup, and spells out the entities that it lacks. `quote` is
/// given inside an attribute.
fn push_text(html: &mut String, mut text: &str, quote: Option<char>) -> Option<()> {
    while let Some(character) = text.chars().next() {
        text = &text[character.len_utf8()..];
        match character {
            '&' => text = push_reference(html, text, quote.is_some())?,
            '<' => html.push_str("&lt;"),
            '>' if quote.is_none() => html.push_str("&gt;"),
            '"' if quote == Some('"') => html.push_str("&quot;"),
            '\u{b}' | '\u{c}' => html.push(' '),
            _ => html.push(character),
        }
    }
    Some(())
}

/// Takes what follows an `&`, and gives the text after it. `None` for an entity that is not known here.
fn push_reference<'a>(html: &mut String, text: &'a str, is_in_attribute: bool) -> Option<&'a str> {
    let sign = usize::from(text.starts_with('#'));
    let (name, rest) = text.split_at(sign + text[sign..].bytes().take_while(u8::is_ascii_alphanumeric).count());
    // Browsers forgive a missing semicolon, but not in an address such as `?a=1&copy=2`.
    let (is_complete, after) = rest.strip_prefix(';').map_or((false, rest), |after| (true, after));
    let is_forgiven = !is_in_attribute && !rest.starts_with('=');
    let is_number = sign == 1 && name[1..].starts_with(|first: char| first.is_ascii_digit() || first == 'x');
    match character_named(name) {
        _ if (is_number || matches!(name, "amp" | "lt" | "gt" | "quot" | "apos")) && (is_complete || is_forgiven) => {
            html.extend(["&", name, ";"]);
        }
        Some(character) if is_complete || (is_forgiven && character <= 'ÿ') => {
            // What cannot be seen stays a reference.
            if character.is_whitespace() || matches!(character, '\u{ad}' | '\u{200c}'..='\u{200f}') {
                html.push_str(&format!("&#{};", u32::from(character)));
            } else {
                html.push(character);
            }
        }
        None if is_complete && name.len() > 1 => return None,
        _ => {
            html.push_str("&amp;");
            return Some(text);
        }
    }
    Some(after)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loose_html_becomes_what_a_browser_shows() {
        for (loose, tidied) in [
            ("One<br>two</br>", "<span>One<br/>two<br/></span>"),
            (" <p>a</p>\n", "<p>a</p>"),
            ("<p>a<p>b", "<span><p>a</p><p>b</p></span>"),
            ("<ul><li>a<li>b</ul>", "<ul><li>a</li><li>b</li></ul>"),
            ("<B>a</b></i>", "<B>a</B>"),
            ("<p><b>a<i>b</b>c</i></p>", "<p><b>a<i>b</i></b><i>c</i></p>"),
            (
                "<a href=http://a.example/?b=1&copy=2>R&D</a>",
                r#"<a href="http://a.example/?b=1&amp;copy=2">R&amp;D</a>"#,
            ),
            ("<p>&copy 1900&nbsp;&eacute;&amp;lt;&#8212;</p>", "<p>© 1900&#160;é&amp;lt;&#8212;</p>"),
            ("<img src='a.png' alt='1 < 2' alt='b'>", "<img src='a.png' alt='1 &lt; 2'/>"),
        ] {
            assert_eq!(tidy_html(loose).as_deref(), Some(tidied));
            assert_eq!(tidy_html(tidied).as_deref(), Some(tidied));
        }
    }

    #[test]
    fn words_in_angle_brackets_stay_words() {
        let tidied = tidy_html("<untitled> by <a@example.org>,<br>if a <b and c> d, or &lt;script&gt;").unwrap();
        assert_eq!(
            tidied,
            "<span>&lt;untitled&gt; by &lt;a@example.org&gt;,<br/>if a &lt;b and c&gt; d, or &lt;script&gt;</span>"
        );
    }

    #[test]
    fn what_could_run_or_has_no_one_meaning_is_left_alone() {
        for text in [
            "a < b",
            "a<br><script>b()</script>",
            "a <img src=x onerror=b()>",
            "a <a href=' JaVa\tScript:b()'>c</a>",
            "a <a href='&#106;avascript&#58;b()'>c</a>",
            "a <a href='javascript&colon;b()'>c</a>",
            "a <a href='data:text/html,b'>c</a>",
            "a<br><!--><script>b()</script>-->",
            "a <svg/onload=b()><br>",
            "a <a href=\"b>c</a>",
            "<p>&unheardof;</p>",
        ] {
            assert_eq!(tidy_html(text), None, "{text}");
        }
    }
}
