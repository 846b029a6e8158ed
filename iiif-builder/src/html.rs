use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use iiif_model::authoring::{ALLOWED_TAGS, Literal, Text, is_allowed_attribute, push_escaped};
use iiif_model::{IntoDescription, LanguageMap, LanguageTag};
use std::fmt;

/// Formatted text for a summary, a metadata value or a comment, in the form that IIIF allows.
///
/// Whatever it is made from, it is well-formed XML in one element, with only the tags `a`, `b`,
/// `br`, `i`, `img`, `p`, `small`, `span`, `sub` and `sup`.
///
/// - `strong` becomes `b`; `em` and `cite` become `i`; headings, list items and other blocks become `p`.
/// - Scripts, styles, comments and event handlers are removed, and so is any link or image that is
///   not `http:`, `https:` or (for links) `mailto:`. Other tags are dropped and their text is kept.
///
/// ```
/// use iiif_builder::Html;
///
/// let html = Html::new("<p onclick='x()'>Ink &amp; <em>wash<br>1804<script>x()</script>");
/// assert_eq!(html.as_str(), "<p>Ink &amp; <i>wash<br/>1804</i></p>");
///
/// let link = Html::link("https://example.org/?a=1&b=2", "Tom & <Jerry>");
/// assert_eq!(link.as_str(), r#"<a href="https://example.org/?a=1&amp;b=2">Tom &amp; &lt;Jerry&gt;</a>"#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Html(String);

impl Html {
    /// Cleans any markup. Do not splice a user's text into it: use [`text`](Self::text) and `collect`.
    pub fn new(markup: impl AsRef<str>) -> Self {
        let mut emitter = DefaultEmitter::default();
        emitter.naively_switch_states(true);
        let mut cleaner = Cleaner::default();
        for Ok(token) in Tokenizer::new_with_emitter(markup.as_ref().trim(), emitter) {
            match token {
                Token::StartTag(tag) => cleaner.start(&tag),
                Token::EndTag(tag) => cleaner.end(&String::from_utf8_lossy(&tag.name)),
                Token::String(text) => cleaner.text(&String::from_utf8_lossy(&text)),
                // Comments and the like. html5gum adds kinds of token even in patch releases.
                _ => {}
            }
        }
        cleaner.finish()
    }

    /// Plain text, which is shown exactly as it is.
    pub fn text(text: impl AsRef<str>) -> Self {
        let mut cleaner = Cleaner::default();
        cleaner.text(text.as_ref());
        cleaner.finish()
    }

    /// A link around plain text. If `href` is not `http:`, `https:` or `mailto:`, only the text.
    pub fn link(href: impl AsRef<str>, text: impl AsRef<str>) -> Self {
        let mut markup = String::from("<a href=\"");
        push_escaped(&mut markup, href.as_ref());
        markup.push_str("\">");
        push_escaped(&mut markup, text.as_ref());
        Self::new(markup)
    }

    /// The markup.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Joins pieces into one element.
impl FromIterator<Self> for Html {
    fn from_iter<I: IntoIterator<Item = Self>>(pieces: I) -> Self {
        Self::new(pieces.into_iter().map(String::from).collect::<String>())
    }
}

impl From<Html> for String {
    fn from(html: Html) -> Self {
        html.0
    }
}

impl AsRef<str> for Html {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl Text for Html {
    fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, _: Literal) {
        map.push(language, self.0);
    }
}

impl IntoDescription for Html {}

impl Text for &Html {
    fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, _: Literal) {
        map.push(language, self.as_str());
    }
}

impl IntoDescription for &Html {}

/// Elements whose content is not text for a reader.
const UNSEEN: &[&str] = &["iframe", "noembed", "noframes", "noscript", "script", "style", "template", "title"];

const BLOCKS: &[&str] =
    &["blockquote", "dd", "div", "dt", "figcaption", "h1", "h2", "h3", "h4", "h5", "h6", "li", "pre", "tr"];

/// Deeper tags are dropped, which keeps the search for an open one short.
const MAX_NESTING: usize = 64;

#[derive(Default)]
struct Cleaner {
    html: String,
    open: Vec<&'static str>,
    /// The element whose content is being left out.
    unseen: Option<&'static str>,
    top_elements: usize,
    has_top_text: bool,
}

impl Cleaner {
    fn start(&mut self, tag: &StartTag<()>) {
        let name = String::from_utf8_lossy(&tag.name);
        self.unseen = self.unseen.or_else(|| UNSEEN.iter().copied().find(|unseen| *unseen == name));
        let Some(name) = allowed_form(&name).filter(|_| self.unseen.is_none()) else { return };
        let attributes: Vec<_> = (tag.attributes.iter())
            .map(|(key, value)| (String::from_utf8_lossy(key), String::from_utf8_lossy(value)))
            .filter(|(key, value)| is_allowed_attribute(name, key, value.trim()))
            .collect();
        let has = |wanted| attributes.iter().any(|(key, _)| key == wanted);
        if (name == "a" && !has("href")) || (name == "img" && !has("src")) {
            return;
        }
        // As in a browser, neither of these can hold another of its kind.
        if matches!(name, "p" | "a") {
            self.close(name);
        }
        if self.open.len() == MAX_NESTING {
            return;
        }
        self.top_elements += usize::from(self.open.is_empty());
        self.html.extend(["<", name]);
        for (key, value) in &attributes {
            self.html.extend([" ", key, "=\""]);
            push_escaped(&mut self.html, if key == "alt" { value } else { value.trim() });
            self.html.push('"');
        }
        if matches!(name, "br" | "img") {
            self.html.push_str("/>");
        } else {
            self.html.push('>');
            self.open.push(name);
        }
    }

    fn end(&mut self, name: &str) {
        match (self.unseen, allowed_form(name)) {
            (Some(unseen), _) if unseen == name => self.unseen = None,
            (None, Some(name)) => self.close(name),
            // The cells of a row would otherwise run together.
            (None, None) if matches!(name, "td" | "th") => self.text(" "),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) {
        if let Some(depth) = self.open.iter().rposition(|open| *open == name) {
            self.close_to(depth);
        }
    }

    fn close_to(&mut self, depth: usize) {
        for name in self.open.drain(depth..).rev() {
            self.html.extend(["</", name, ">"]);
        }
    }

    fn text(&mut self, text: &str) {
        if self.unseen.is_none() {
            self.has_top_text |= self.open.is_empty();
            push_escaped(&mut self.html, text);
        }
    }

    fn finish(mut self) -> Html {
        self.close_to(0);
        let is_one_element = self.top_elements == 1 && !self.has_top_text;
        Html(if is_one_element { self.html } else { format!("<span>{}</span>", self.html) })
    }
}

fn allowed_form(tag: &str) -> Option<&'static str> {
    match tag {
        "strong" => Some("b"),
        "em" | "cite" => Some("i"),
        "hr" => Some("br"),
        _ if BLOCKS.contains(&tag) => Some("p"),
        _ => ALLOWED_TAGS.iter().copied().find(|allowed| *allowed == tag),
    }
}
