//! Text for people, from `@value` and `@language` and all that stands in for them, to language maps.

use super::ids::{Change, is_http};
use super::output::{Array, Object, Output};
use super::source::{Fields, peek, peek_text, scalar, values};
use super::upgrader::Upgrader;
use super::v2_terms::LONGEST_TAG;
use crate::json::{Node, quoted};
use crate::value::LanguageTag;
use crate::value::html::{has_markup, literal_label, push_escaped, tidy_html, words_of};
use foldhash::{HashMap, HashSet};
use std::borrow::Cow;

/// What each string of a text is taken to add to the new document.
const BYTES_PER_STRING: usize = 24;

/// A language tag that version 3 takes, or `none`.
type Tag<'t> = Cow<'t, str>;

/// One string of a text.
#[derive(Clone)]
pub(super) struct Phrase<'t> {
    pub language: Option<Tag<'t>>,
    pub text: Cow<'t, str>,
    pub source: Node<'t>,
    /// It is a bare web address that stood where a link may.
    is_link: bool,
}

impl<'t> Phrase<'t> {
    /// Words that the upgrade adds.
    pub fn english(text: impl Into<Cow<'t, str>>, source: Node<'t>) -> Self {
        Self { language: Some("en".into()), ..Self::untagged(text, source) }
    }

    /// Words of the user's, which count as untagged text.
    pub fn untagged(text: impl Into<Cow<'t, str>>, source: Node<'t>) -> Self {
        Self { language: None, text: text.into(), source, is_link: false }
    }

    /// An address, a file name or a key, which is in no language.
    pub fn neutral(text: impl Into<Cow<'t, str>>, source: Node<'t>) -> Self {
        Self { language: Some("none".into()), ..Self::untagged(text, source) }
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
    pub fn phrases(&mut self, written: &[Node<'t>]) -> Vec<Phrase<'t>> {
        let mut phrases = Vec::new();
        written.iter().for_each(|value| self.gather(*value, None, Origin::Text, &mut phrases));
        phrases
    }

    /// What a reader should see of a value that is not text.
    pub fn phrases_for_link(&mut self, link: Node<'t>) -> Vec<Phrase<'t>> {
        let mut phrases = Vec::new();
        self.gather(link, None, Origin::Link, &mut phrases);
        phrases
    }

    fn gather(&mut self, node: Node<'t>, language: Option<&Tag<'t>>, origin: Origin, all: &mut Vec<Phrase<'t>>) {
        if node.is_array() {
            node.items().for_each(|item| self.gather(item, language, origin, all));
        } else if node.is_object() {
            self.gather_object(node, language, origin, all);
        } else if let Some(text) = scalar(node).filter(|text| !text.trim_start().is_empty())
            && self.spend(BYTES_PER_STRING).is_some()
        {
            let is_link = origin != Origin::Text && is_http(text.trim());
            let address = if origin == Origin::Link && node.key() != "label" { self.ids.address(node) } else { None };
            let relative = address.filter(|id| matches!(id.change, Some(Change::Resolved)));
            let (text, is_link) = relative.map_or((text, is_link), |id| (id.text, true));
            all.push(Phrase { language: language.cloned(), text, source: node, is_link });
        }
    }

    fn gather_object(&mut self, node: Node<'t>, outer: Option<&Tag<'t>>, origin: Origin, all: &mut Vec<Phrase<'t>>) {
        if ["@value", "value", "@language"].iter().any(|key| node.get(key).is_some()) {
            let mut fields = Fields::of(node);
            let language = fields.scalar("@language").map(|(tag, at)| self.language(tag, at));
            for value in fields.all("@value") {
                self.gather(value, language.as_ref().or(outer), Origin::Text, all);
            }
            for beside in fields.all_of(&["@id", "label"]) {
                self.gather(beside, language.as_ref().or(outer), Origin::Object, all);
            }
            fields.take_type();
            if let Some((key, value)) = fields.members.first().copied() {
                let message =
                    format_args!("a language map holds only text, so {} and the like were left out", quoted(key));
                self.dropped(value, message, "if readers need them, add them to `metadata`");
            }
        } else if node.members().all(|member| is_language_key(member.key())) {
            for member in node.members() {
                let language = self.language(member.key().into(), member);
                self.gather(member, Some(&language), Origin::Text, all);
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

    /// A tag that version 3 takes, or else `none`. Codes from other lists, such as `ger`, are left to the fixes.
    pub fn language(&mut self, tag: Cow<'t, str>, at: Node<'t>) -> Tag<'t> {
        if tag.trim_start_matches('@').eq_ignore_ascii_case("none") {
            return "none".into();
        }
        if is_language(&tag) {
            return tag;
        }
        let hyphenated = tag.trim().replace('_', "-");
        if is_language(&hyphenated) {
            return hyphenated.into();
        }
        let message = format_args!("{} is no language tag, so the text is in no language", quoted(&tag));
        self.dropped(at, message, "write a code such as \"en\" or \"pt-BR\"");
        "none".into()
    }

    /// The language of a text's untagged strings. Beside strings in the default language, they are
    /// for other readers.
    fn default_language(&self, text: &[Phrase<'t>]) -> &'t str {
        let primary = |tag: &str| {
            let code = tag.split('-').next().unwrap_or_default();
            LanguageTag::from_catalogue(code).map_or_else(|_| code.to_ascii_lowercase(), |it| it.to_string())
        };
        let is_unused = |default: &&str| {
            let mut tags = text.iter().filter_map(|phrase| phrase.language.as_deref());
            text.iter().all(|phrase| phrase.language.is_some()) || !tags.any(|tag| primary(tag) == primary(default))
        };
        self.options.language.as_ref().map(LanguageTag::as_str).filter(is_unused).unwrap_or("none")
    }

    /// The strings of texts that must all be shown, such as the attributions of a Manifest and of its
    /// Sequence. A reader sees one language, so each language gets what only the others say.
    pub fn joined(&mut self, written: &[Node<'t>]) -> Vec<Phrase<'t>> {
        let mut texts: Vec<_> = written.iter().map(|text| self.phrases(&values(*text))).collect();
        if texts.len() < 2 {
            return texts.pop().unwrap_or_default();
        }
        let mut said = HashSet::default();
        texts.retain(|text| text.iter().filter(|it| said.insert((it.language.clone(), it.text.clone()))).count() > 0);
        for text in &mut texts {
            let default = self.default_language(text);
            text.iter_mut().for_each(|phrase| _ = phrase.language.get_or_insert(default.into()));
        }
        let (mut languages, mut joined) = (HashSet::default(), Vec::new());
        said.clear();
        for language in texts.iter().flatten().map(|it| &it.language).filter(|language| languages.insert(*language)) {
            for text in &texts {
                if self.spend(text.iter().map(|phrase| phrase.text.len()).sum()).is_none() {
                    return joined;
                }
                let in_language = |wanted: Option<&str>| text.iter().find(|it| it.language.as_deref() == wanted);
                let shown =
                    &in_language(language.as_deref()).or(in_language(Some("none"))).unwrap_or(&text[0]).language;
                let new =
                    text.iter().filter(|it| it.language == *shown && said.insert((language.clone(), it.text.clone())));
                joined.extend(new.map(|phrase| Phrase { language: language.clone(), ..phrase.clone() }));
            }
        }
        joined
    }

    /// A language map that may hold HTML.
    pub fn rich_text(&mut self, mut phrases: Vec<Phrase<'t>>) -> Option<Output<'t>> {
        for link in phrases.iter_mut().filter(|phrase| phrase.is_link) {
            let mut address = String::new();
            push_escaped(&mut address, link.text.trim());
            link.text = format!("<a href=\"{address}\">{address}</a>").into();
            link.language.get_or_insert("none".into());
        }
        self.language_map(phrases)
    }

    /// A language map without HTML.
    pub fn plain_text(&mut self, mut phrases: Vec<Phrase<'t>>) -> Option<Output<'t>> {
        for phrase in phrases.iter_mut().filter(|phrase| phrase.text.contains('<')) {
            let mut text = std::mem::take(&mut phrase.text).into_owned();
            if has_markup(&text) {
                text = words_of(&tidy_html(&text).unwrap_or(text));
                let message = "a label cannot hold HTML, so its tags were removed";
                self.changed(phrase.source, message, "move formatted text to `summary` or a metadata value");
            }
            phrase.text = literal_label(text).into();
        }
        phrases.retain(|phrase| !phrase.text.is_empty());
        self.language_map(phrases)
    }

    fn language_map(&mut self, phrases: Vec<Phrase<'t>>) -> Option<Output<'t>> {
        let default = self.default_language(&phrases);
        let mut map = Object::new(phrases.first()?.source);
        let mut languages: Vec<(&str, Array<'t>)> = Vec::new();
        let mut positions = HashMap::default();
        for phrase in &phrases {
            let language = phrase.language.as_deref().unwrap_or(default);
            let position = if phrases.len() == 1 { 0 } else { *positions.entry(language).or_insert(languages.len()) };
            if position == languages.len() {
                languages.push((language, Array::default()));
            }
            languages[position].1.push(Output::string(&phrase.text, phrase.source));
        }
        languages.into_iter().for_each(|(language, strings)| map.set_foreign(language, strings.finish()));
        Some(map.finish())
    }

    /// Writes the resource's label, if it has one.
    pub fn set_label(&mut self, fields: &mut Fields<'t>, out: &mut Object<'t>) {
        let written = fields.all("label");
        let label = self.phrases(&written);
        let has_links =
            label.iter().any(|it| has_markup(&it.text) && ["href", "src="].iter().any(|a| it.text.contains(a)));
        out.set("label", self.plain_text(label));
        if has_links {
            for value in written {
                let message = "a label cannot hold links, so it was also put in `metadata` as it was";
                self.show_in_metadata(Phrase::english("Label", value), value, message, out);
            }
        }
    }

    /// Writes a label that version 3 requires, if the resource had none.
    pub fn require_label(&mut self, fallback: Option<&str>, out: &mut Object<'t>) {
        if out.has("label") {
            return;
        }
        let resource = out.source;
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
    let entries = values(resource.get("metadata")?);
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
