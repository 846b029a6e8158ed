//! Text for people, from `@value` and `@language` and all that stands in for them, to language maps.

use super::ids::is_http;
use super::output::{Array, Json, Object};
use super::source::{Fields, peek, peek_text, scalar};
use super::upgrader::Upgrader;
use crate::json::{Node, quoted};
use crate::value::LanguageTag;
use crate::value::html::{literal_label, push_escaped};
use crate::value::markup::has_markup;
use crate::value::mend_html::mend_html;
use foldhash::HashMap;
use std::borrow::Cow;

/// Real tags are far shorter, and a tag is copied for each of its strings.
const LONGEST_TAG: usize = 64;

/// What each string of a text is taken to add to the new document.
const BYTES_PER_STRING: usize = 24;

/// One string of a text.
pub(super) struct Phrase<'t> {
    pub language: Option<Cow<'t, str>>,
    pub text: Cow<'t, str>,
    pub source: Node<'t>,
    /// It is a bare web address that stood where a link may.
    is_link: bool,
}

impl<'t> Phrase<'t> {
    /// Words that the upgrade adds.
    pub fn english(text: impl Into<Cow<'t, str>>, source: Node<'t>) -> Self {
        Self { language: Some("en".into()), text: text.into(), source, is_link: false }
    }

    /// An address, a file name or a key, which is in no language.
    pub fn neutral(text: impl Into<Cow<'t, str>>, source: Node<'t>) -> Self {
        Self { language: Some("none".into()), text: text.into(), source, is_link: false }
    }
}

/// What a value was in the source.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Text,
    /// A part of an object that stood where text belongs.
    Object,
    /// A link or other value that version 3 has no place for.
    Link,
}

impl<'t> Upgrader<'t> {
    /// The strings of some text values.
    pub fn phrases(&mut self, values: &[Node<'t>]) -> Vec<Phrase<'t>> {
        let mut phrases = Vec::new();
        values.iter().for_each(|value| self.gather(*value, None, Origin::Text, &mut phrases));
        phrases
    }

    /// What a reader should see of a value that is not text.
    pub fn phrases_for_link(&mut self, link: Node<'t>) -> Vec<Phrase<'t>> {
        let mut phrases = Vec::new();
        self.gather(link, None, Origin::Link, &mut phrases);
        phrases
    }

    fn gather(&mut self, node: Node<'t>, language: Option<&Cow<'t, str>>, origin: Origin, all: &mut Vec<Phrase<'t>>) {
        if node.is_array() {
            node.items().for_each(|item| self.gather(item, language, origin, all));
        } else if node.is_object() {
            self.gather_object(node, language, origin, all);
        } else if let Some(text) = scalar(node).filter(|text| !text.trim_start().is_empty())
            && self.spend(BYTES_PER_STRING).is_some()
        {
            let is_link = origin != Origin::Text && is_http(text.trim());
            all.push(Phrase { language: language.cloned(), text, source: node, is_link });
        }
    }

    fn gather_object(
        &mut self,
        node: Node<'t>,
        outer: Option<&Cow<'t, str>>,
        origin: Origin,
        all: &mut Vec<Phrase<'t>>,
    ) {
        if ["@value", "value", "@language"].iter().any(|key| node.get(key).is_some()) {
            let mut fields = Fields::of(node);
            let language = fields.scalar("@language").and_then(|(tag, at)| self.language(tag, at));
            for value in fields.all("@value") {
                self.gather(value, language.as_ref().or(outer), Origin::Text, all);
            }
            for beside in fields.all_of(&["@id", "label"]) {
                self.gather(beside, language.as_ref().or(outer), Origin::Object, all);
            }
            Self::take_type(&mut fields);
            if let Some((key, value)) = fields.into_members().into_iter().next() {
                let message =
                    format_args!("a language map holds only text, so {} and the like were left out", quoted(key));
                self.dropped(value, message, "if readers need them, add them to `metadata`");
            }
        } else if node.members().all(|member| is_language_key(member.key())) {
            for member in node.members() {
                let language = self.language(member.key().into(), member);
                self.gather(member, language.as_ref(), Origin::Text, all);
            }
        } else {
            if origin == Origin::Text {
                let message = "this object has no `@value`, so each of its values became a string of the text";
                self.guessed(node, message, "remove the strings that readers should not see");
            }
            let is_technical = |key| matches!(key, "@context" | "@type" | "format" | "profile");
            let inner = if origin == Origin::Link { origin } else { Origin::Object };
            for member in node.members().filter(|member| origin != Origin::Link || !is_technical(member.key())) {
                self.gather(member, outer, inner, all);
            }
        }
    }

    /// A tag that version 3 takes. Codes from other lists, such as `ger`, are left to the fixes.
    pub fn language(&mut self, tag: Cow<'t, str>, at: Node<'t>) -> Option<Cow<'t, str>> {
        if tag.trim_start_matches('@').eq_ignore_ascii_case("none") {
            return Some("none".into());
        }
        if is_language(&tag) {
            return Some(tag);
        }
        let hyphenated = tag.trim().replace('_', "-");
        if is_language(&hyphenated) {
            return Some(hyphenated.into());
        }
        let message = format_args!("{} is no language tag, so the text counts as untagged", quoted(&tag));
        self.dropped(at, message, "write a code such as \"en\" or \"pt-BR\"");
        None
    }

    /// A language map that may hold HTML.
    pub fn rich_text(&mut self, mut phrases: Vec<Phrase<'t>>) -> Option<Json<'t>> {
        for link in phrases.iter_mut().filter(|phrase| phrase.is_link) {
            let mut address = String::new();
            push_escaped(&mut address, link.text.trim());
            link.text = format!("<a href=\"{address}\">{address}</a>").into();
            link.language.get_or_insert("none".into());
        }
        self.language_map(phrases)
    }

    /// A language map without HTML.
    pub fn plain_text(&mut self, mut phrases: Vec<Phrase<'t>>) -> Option<Json<'t>> {
        for phrase in phrases.iter_mut().filter(|phrase| phrase.text.contains('<')) {
            let mut text = std::mem::take(&mut phrase.text).into_owned();
            if has_markup(&text) {
                text = without_tags(&mend_html(&text).unwrap_or(text));
                let message = "a label cannot hold HTML, so its tags were removed";
                self.changed(phrase.source, message, "move formatted text to `summary` or a metadata value");
            }
            phrase.text = literal_label(text).into();
        }
        phrases.retain(|phrase| !phrase.text.is_empty());
        self.language_map(phrases)
    }

    fn language_map(&mut self, phrases: Vec<Phrase<'t>>) -> Option<Json<'t>> {
        let default = self.options.language.as_ref().map_or("none", LanguageTag::as_str);
        let mut map = Object::new(phrases.first()?.source);
        let mut languages: Vec<(&str, Array<'t>)> = Vec::new();
        let mut positions = HashMap::default();
        for phrase in &phrases {
            let language = phrase.language.as_deref().unwrap_or(default);
            let position = if phrases.len() == 1 { 0 } else { *positions.entry(language).or_insert(languages.len()) };
            if position == languages.len() {
                languages.push((language, Array::default()));
            }
            languages[position].1.push(Json::string(&phrase.text, phrase.source));
        }
        languages.into_iter().for_each(|(language, strings)| map.set_foreign(language, strings.finish()));
        Some(map.finish())
    }

    /// Writes the resource's label, if it has one.
    pub fn set_label(&mut self, fields: &mut Fields<'t>, out: &mut Object<'t>) {
        let values = fields.all("label");
        let label = self.phrases(&values);
        let has_links =
            label.iter().any(|it| has_markup(&it.text) && ["href", "src="].iter().any(|a| it.text.contains(a)));
        let label = self.plain_text(label);
        out.set("label", label);
        if has_links {
            for value in values {
                let message = "a label cannot hold links, so it was also put in `metadata` as it was";
                self.show_in_metadata(Phrase::english("Label", value), value, message, out);
            }
        }
    }

    /// Writes a label that version 3 requires, if the resource had none.
    pub fn require_label(&mut self, resource: Node<'t>, fallback: Option<&str>, out: &mut Object<'t>) {
        if out.has("label") {
            return;
        }
        let title = peek(resource, "title").or_else(|| title_in_metadata(resource));
        let mut label = self.phrases(title.as_slice());
        let origin = if label.is_empty() { "address" } else { "title" };
        if label.is_empty() {
            label.extend(fallback.map(|text| Phrase::neutral(text.to_owned(), resource)));
        }
        if let Some(label) = self.plain_text(label) {
            out.set("label", label);
            let message = format_args!("version 3 requires a label here, so its {origin} was taken for one");
            self.guessed(resource, message, "write the words that readers should see");
        }
    }
}

fn title_in_metadata(resource: Node<'_>) -> Option<Node<'_>> {
    let entries = super::source::values(resource.get("metadata")?);
    let is_title = |entry: &Node<'_>| peek_text(*entry, "label").is_some_and(|it| it.eq_ignore_ascii_case("title"));
    entries.into_iter().find(is_title)?.get("value")
}

fn is_language(tag: &str) -> bool {
    tag.len() <= LONGEST_TAG && tag.parse::<LanguageTag>().is_ok()
}

/// Some frequent keys have the form of a language tag.
fn is_language_key(key: &str) -> bool {
    !matches!(key, "id" | "uri" | "url" | "key") && (key == "@none" || is_language(&key.replace('_', "-")))
}

/// The words of some HTML.
fn without_tags(html: &str) -> String {
    let mut words = String::new();
    let mut pieces = html.split('<');
    push_unescaped(&mut words, pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.split_once('>').filter(|(tag, _)| tag.starts_with(|it: char| it == '/' || it.is_ascii_alphabetic()))
        {
            Some((tag, text)) => {
                let name = tag.trim_start_matches('/').split([' ', '/']).next().unwrap_or_default();
                let breaks_line = ["br", "p", "div", "li"].iter().any(|it| it.eq_ignore_ascii_case(name));
                if breaks_line && !words.ends_with(' ') {
                    words.push(' ');
                }
                push_unescaped(&mut words, text);
            }
            None => {
                words.push('<');
                push_unescaped(&mut words, piece);
            }
        }
    }
    words.trim().to_owned()
}

fn push_unescaped(words: &mut String, text: &str) {
    let mut pieces = text.split('&');
    words.push_str(pieces.next().unwrap_or_default());
    for piece in pieces {
        let reference = piece.split_once(';').filter(|(name, _)| name.len() <= 10).and_then(|(name, rest)| {
            match xmlparser::Stream::from(format!("&{name};").as_str()).consume_reference() {
                Ok(xmlparser::Reference::Char(character)) => Some((character, rest)),
                _ => None,
            }
        });
        let (character, rest) = reference.unwrap_or(('&', piece));
        words.push(character);
        words.push_str(rest);
    }
}
