//! Labels, and the entries of `metadata`: there where they are needed, and not blank.

use super::{Checker, has_slip_for, lacks};
use crate::finding::{Fix, Rule};
use crate::json::Edit;
use crate::resource::{Common, LabelledValue};
use crate::schema::Extensions;
use crate::value::html::{is_taken_for_html, literal_label};
use crate::value::markup::{has_markup, is_empty_markup, words_of};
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

/// A resource that may need a label, with what one could be made from.
#[derive(Clone, Copy)]
pub(super) struct Named<'n> {
    pub label: &'n LanguageMap,
    pub id: &'n Id,
    pub common: &'n Common,
    pub extensions: &'n Extensions,
}

/// How catalogues label a title.
const TITLES: &[&str] = &["title", "titel", "titre", "titolo", "título", "teitl", "タイトル"];

impl Checker<'_> {
    /// Checks a label that is not required.
    #[inline]
    pub(super) fn label(
        &mut self,
        label: &LanguageMap,
        requirement: LabelRequirement,
        owner: &str,
        extensions: &Extensions,
        at: &Cursor<'_>,
    ) {
        if !label.is_absent() {
            if is_blank(label) {
                let help = "write the name that readers should see, or leave the label out";
                let message = format_args!("this {owner}'s label has no text");
                self.report_with(Rule::BlankText, &at.key("label"), message, help, Fix::safe(Edit::remove()));
            }
        } else if requirement != LabelRequirement::Optional && self.wants_advice && lacks(false, extensions, "label") {
            self.report(Rule::RecommendedLabel, at, format_args!("this {owner} has no `label`"), ADD_ONE);
        }
    }

    /// Checks the label of a resource that, in some places, must have one.
    #[inline]
    pub(super) fn name(&mut self, named: Named<'_>, requirement: LabelRequirement, owner: &str, at: &Cursor<'_>) {
        if requirement != LabelRequirement::Required {
            self.label(named.label, requirement, owner, named.extensions, at);
        } else if is_blank(named.label) {
            self.nameless(named, owner, at);
        }
    }

    #[cold]
    fn nameless(&mut self, named: Named<'_>, owner: &str, at: &Cursor<'_>) {
        let likely = title(named.common).or_else(|| Some(json!({"none": [name_in(named.id, at.role())?]})));
        let likely = likely.filter(|_| !has_slip_for("label", named.extensions));
        if !named.label.is_absent() {
            let (message, help) =
                (format!("this {owner}'s label has no text"), "write the name that readers should see");
            let fix = likely.map(|label| Fix::guess(Edit::replace(label)));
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
            let fix = is_void.then(|| Fix::safe(Edit::remove().at_parent()));
            let help = "write its text, or leave the entry out";
            self.report_with(Rule::BlankText, &at.key("value"), "this entry's value has no text", help, fix);
        }
    }
}

const ADD_ONE: &str = r#"add one, such as "label": {"en": ["Title"]}"#;

#[inline]
fn strings(text: &LanguageMap) -> impl Iterator<Item = &String> {
    text.iter().flat_map(|(_, strings)| strings)
}

#[inline]
fn is_white(text: &str) -> bool {
    !text.as_bytes().first().is_some_and(u8::is_ascii_graphic) && text.trim_start().is_empty()
}

#[inline]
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
fn name_in(id: &Id, role: Role) -> Option<String> {
    let url = id.to_url().ok()?;
    let is_telling = |part: &&str| !matches!(part.trim_end_matches(".json"), "" | "manifest" | "collection" | "index");
    let part = url.path_segments()?.rfind(is_telling).filter(|_| !matches!(role, Role::Provider | Role::Homepage));
    let name = part.map(|part| part.trim_end_matches(".json")).or(url.host_str())?;
    let name = percent_encoding::percent_decode_str(name).decode_utf8_lossy();
    (!is_white(&name)).then(|| literal_label(name.into_owned()))
}
