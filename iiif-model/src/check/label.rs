//! Labels, and the entries of `metadata`: there where they are needed, and not blank.

use super::{Checker, has_misspelt, lacks};
use crate::finding::{Edit, Fix, Rule};
use crate::resource::{Common, Content, LabelledValue};
use crate::schema::{Extensions, Kind, Pending, Sparse};
use crate::value::html::{has_markup, is_empty_markup, is_taken_for_html, literal_label, words_of};
use crate::value::{Id, LanguageMap};
use crate::visit::{Cursor, Role};
use serde_json::{Value, json};

/// Whether a resource must have a label.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LabelRequirement {
    Required,
    Recommended,
    Optional,
}

/// What every type of resource has, so that one function serves them all.
#[derive(Clone, Copy)]
pub(super) struct Described<'a> {
    pub kind: Kind,
    /// What messages call it.
    pub name: &'static str,
    pub id: &'a Id,
    pub label: &'a LanguageMap,
    pub common: &'a Sparse<Common>,
    pub thumbnails: &'a [Content],
    pub extensions: &'a Extensions,
    pub pending: &'a Pending,
}

macro_rules! described {
    ($kind:ident, $it:expr) => {
        super::label::Described {
            kind: crate::schema::Kind::$kind,
            name: stringify!($kind),
            id: &$it.id,
            label: &$it.label,
            common: &$it.common,
            thumbnails: &$it.thumbnail,
            extensions: &$it.extensions,
            pending: &$it.pending,
        }
    };
}
pub(super) use described;

/// How catalogues label a title.
const TITLES: &[&str] = &["title", "titel", "titre", "titolo", "título", "teitl", "タイトル"];

impl Checker<'_> {
    #[inline]
    pub(super) fn label(&mut self, resource: &Described<'_>, requirement: LabelRequirement, at: &Cursor<'_>) {
        match requirement {
            LabelRequirement::Required if is_blank(resource.label) => self.nameless(resource, at),
            LabelRequirement::Recommended if resource.label.is_absent() => self.recommend_label(resource, at),
            _ if !resource.label.is_absent() && is_blank(resource.label) => {
                let help = "write the name that readers should see, or leave the label out";
                let message = format_args!("this {}'s label has no text", resource.name);
                self.report_with(Rule::BlankText, &at.key("label"), message, help, Fix::guess(Edit::remove()));
            }
            _ => {}
        }
    }

    pub(super) fn recommend_label(&mut self, resource: &Described<'_>, at: &Cursor<'_>) {
        if self.wants_advice && lacks(!resource.label.is_absent(), resource.extensions, "label") {
            self.report(Rule::RecommendedLabel, at, format_args!("this {} has no `label`", resource.name), ADD_ONE);
        }
    }

    #[cold]
    fn nameless(&mut self, named: &Described<'_>, at: &Cursor<'_>) {
        let owner = named.name;
        let likely = title(named.common).or_else(|| Some(json!({"none": [name_in(named.id, at.role())?]})));
        let likely = likely.filter(|_| !has_misspelt("label", named.extensions));
        if !named.label.is_absent() {
            let message = format_args!("this {owner}'s label has no text");
            let fix = likely.map(|label| Fix::guess(Edit::replace(label)));
            let help = "write the name that readers should see";
            self.report_with(Rule::EmptyLabel, &at.key("label"), message, help, fix);
        } else if lacks(false, named.extensions, "label") {
            let fix = likely.map(|label| Fix::guess(Edit::insert("label", label)));
            let help = fix.as_ref().map_or(ADD_ONE.to_owned(), |fix| format!("{fix}, or a better name"));
            self.report_with(Rule::MissingLabel, at, format_args!("this {owner} has no `label`"), help, fix);
        }
    }

    pub(super) fn labelled_value(&mut self, pair: &LabelledValue, at: &Cursor<'_>) {
        if lacks(!pair.label.is_absent(), &pair.extensions, "label") {
            let is_statement = at.property() == "requiredStatement" && pair.extensions.is_empty();
            let fix = is_statement.then(|| Fix::guess(Edit::insert("label", json!({"en": ["Attribution"]}))));
            self.report_fix_or(Rule::MissingProperty, at, "this entry has no `label`", fix, "add its `label`");
        }
        self.require(!pair.value.is_absent(), "value", "entry", &pair.extensions, at);
        if !pair.value.is_absent() && strings(&pair.value).all(|text| is_white(text) || is_empty_markup(text)) {
            // An entry's label has words, which no fix may lose.
            let is_void = is_blank(&pair.label) && pair.extensions.is_empty();
            let fix = is_void.then(|| Fix::guess(Edit::remove().at_parent()));
            let help = "write its text, or leave the entry out";
            self.report_with(Rule::BlankText, &at.key("value"), "this entry's value has no text", help, fix);
        }
    }
}

const ADD_ONE: &str = r#"add one, such as "label": {"en": ["Title"]}"#;

fn strings(text: &LanguageMap) -> impl Iterator<Item = &String> {
    text.iter().flat_map(|(_, strings)| strings)
}

fn is_white(text: &str) -> bool {
    !text.as_bytes().first().is_some_and(u8::is_ascii_graphic) && text.trim_start().is_empty()
}

fn is_blank(text: &LanguageMap) -> bool {
    strings(text).all(|text| is_white(text))
}

/// The title in a resource's metadata, as a label.
fn title(common: &Common) -> Option<Value> {
    let is_title = |text: &String| TITLES.contains(&text.trim_end_matches([':', ' ']).to_lowercase().as_str());
    let entry = common.metadata.iter().find(|entry| strings(&entry.label).any(is_title))?;
    let (language, text) = entry.value.iter().find_map(|(language, strings)| Some((language, strings.first()?)))?;
    let words = if is_taken_for_html(text) || has_markup(text) { words_of(text) } else { text.clone() };
    let language = if language.validate().is_ok() { language.as_str() } else { "none" };
    (!is_white(&words)).then(|| json!({language: [literal_label(words)]}))
}

/// The host of an institution or a web page, and otherwise the last telling part of the path.
pub(super) fn name_in(id: &Id, role: Role) -> Option<String> {
    let url = id.to_url().ok()?;
    let is_telling = |part: &&str| !matches!(part.trim_end_matches(".json"), "" | "manifest" | "collection" | "index");
    let part = url.path_segments()?.rfind(is_telling).filter(|_| !matches!(role, Role::Provider | Role::Homepage));
    let name = part.map(|part| part.trim_end_matches(".json")).or(url.host_str())?;
    let name = percent_encoding::percent_decode_str(name).decode_utf8_lossy();
    (!is_white(&name)).then(|| literal_label(name.into_owned()))
}
