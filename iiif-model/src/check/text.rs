//! Text for people: languages, labels and HTML.

use super::{Checker, lacks};
use crate::finding::Rule;
use crate::json::quoted;
use crate::resource::LabelledValue;
use crate::schema::Extensions;
use crate::value::LanguageMap;
use crate::value::html::{ALLOWED_TAGS, has_markup, inspect, is_taken_for_html};
use crate::visit::{Cursor, Role};

/// Whether a resource must have a label.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LabelRequirement {
    Required,
    Recommended,
    Optional,
}

impl Checker<'_> {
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
            self.present_label(label, requirement, owner, &at.key("label"));
        } else if requirement == LabelRequirement::Required
            || (requirement == LabelRequirement::Recommended && self.wants_advice)
        {
            let rule =
                if requirement == LabelRequirement::Required { Rule::MissingLabel } else { Rule::RecommendedLabel };
            if lacks(false, extensions, "label") {
                self.report(
                    rule,
                    at,
                    format_args!("this {owner} has no `label`"),
                    r#"add one, such as "label": {"en": ["Title"]}"#,
                );
            }
        }
    }

    fn present_label(&mut self, label: &LanguageMap, requirement: LabelRequirement, owner: &str, at: &Cursor<'_>) {
        if is_blank(label) {
            let (rule, help) = match requirement {
                LabelRequirement::Required => (Rule::EmptyLabel, "write the name that readers should see"),
                _ => (Rule::BlankText, "write the name that readers should see, or leave the label out"),
            };
            self.report(rule, at, format_args!("this {owner}'s label has no text"), help);
        }
    }

    pub(super) fn labelled_value(&mut self, pair: &LabelledValue, at: &Cursor<'_>) {
        self.require(!pair.label.is_absent(), "label", "entry", &pair.extensions, at);
        self.require(!pair.value.is_absent(), "value", "entry", &pair.extensions, at);
        if !pair.value.is_absent() && is_blank(&pair.value) {
            self.report(
                Rule::BlankText,
                &at.key("value"),
                "this entry's value has no text",
                "write its text, or leave the entry out",
            );
        }
    }

    #[inline]
    pub(super) fn text(&mut self, text: &LanguageMap, at: &Cursor<'_>) {
        self.fits_depth(2, at);
        for (language, strings) in text.iter() {
            let in_language = at.key(language.as_str());
            self.language_key(language, text, &in_language);
            for (position, string) in strings.iter().enumerate() {
                if string.as_bytes().contains(&b'<') {
                    match at.role() {
                        Role::Label => self.plain_text(string, &in_language.index(position)),
                        Role::Description => self.description(string, &in_language.index(position)),
                        // A service's own specification says what its text may hold.
                        _ => {}
                    }
                }
            }
        }
    }

    fn plain_text(&mut self, text: &str, at: &Cursor<'_>) {
        // A space at the end is the specification's way to say that a string is not HTML.
        if text.ends_with(' ') {
            return;
        }
        if has_markup(text) {
            let help = "remove the tags, or move the text to `summary` or a metadata value";
            self.report(
                Rule::HtmlNotAllowed,
                at,
                format_args!("a label must not hold HTML, as {} does", quoted(text)),
                help,
            );
        } else if is_taken_for_html(text) {
            self.report_ambiguous(text, at);
        }
    }

    fn report_ambiguous(&mut self, text: &str, at: &Cursor<'_>) {
        self.report(
            Rule::AmbiguousText,
            at,
            format_args!("viewers take {} for HTML", quoted(text)),
            "add a space at its end",
        );
    }

    fn description(&mut self, text: &str, at: &Cursor<'_>) {
        if is_taken_for_html(text) {
            match inspect(text) {
                Ok(None) => {}
                Ok(Some(removed)) => {
                    let help = "use only a, b, br, i, img, p, small, span, sub and sup, with `href` to http, https or mailto, `src` and `alt`";
                    self.report(
                        Rule::UnsupportedHtml,
                        at,
                        format_args!("viewers remove {removed} from this HTML"),
                        help,
                    );
                }
                Err(_) if !has_markup(text) && !text.contains("</") && !starts_with_allowed_tag(text) => {
                    self.report_ambiguous(text, at)
                }
                Err(fault) => {
                    let help = "put it all in one element, close every tag (`<br/>`), write `&` as `&amp;` and other entities as characters";
                    self.report(Rule::MalformedHtml, at, format_args!("this HTML is not well-formed: {fault}"), help);
                }
            }
        } else if has_markup(text) {
            if is_taken_for_html(text.trim_end_matches(' ')) {
                let message = "this HTML ends with a space, so viewers may show its tags as text";
                self.report(
                    Rule::AmbiguousText,
                    at,
                    message,
                    "remove the space, or escape the tags inside a `<span>` if they are meant to show",
                );
            } else if is_taken_for_html(text.trim()) {
                self.report(
                    Rule::MalformedHtml,
                    at,
                    "this HTML has white space around it",
                    "start the string with `<` and end it with `>`",
                );
            } else {
                self.report(
                    Rule::MalformedHtml,
                    at,
                    "this text has HTML tags, but is not inside one element",
                    "put `<span>` and `</span>` around all of it",
                );
            }
        }
    }
}

#[inline]
fn is_blank(text: &LanguageMap) -> bool {
    text.iter().flat_map(|(_, strings)| strings).all(|text| text.trim_start().is_empty())
}

fn starts_with_allowed_tag(text: &str) -> bool {
    let name = text.trim_start_matches('<').split('>').next().unwrap_or_default();
    ALLOWED_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name))
}
