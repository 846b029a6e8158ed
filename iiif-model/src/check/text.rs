//! Text for people: languages, labels and HTML.

use super::{Checker, Path, lacks};
use crate::finding::quoted;
use crate::html::{has_markup, inspect, is_taken_for_html};
use crate::{Extensions, LabelledValue, LanguageMap, Rule};

/// How much a resource needs its label.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
    Required,
    Recommended,
    Optional,
}

impl Checker<'_> {
    #[inline]
    pub(super) fn label(&mut self, label: &LanguageMap, need: Need, owner: &str, kept: &Extensions, at: &Path<'_>) {
        if !label.is_absent() {
            self.present_label(label, need, owner, &at.key("label"));
        } else if need == Need::Required || (need == Need::Recommended && self.wants_advice) {
            let rule = if need == Need::Required { Rule::MissingLabel } else { Rule::RecommendedLabel };
            if lacks(false, kept, "label") {
                self.report(
                    rule,
                    at,
                    format_args!("this {owner} has no `label`"),
                    r#"add one, such as "label": {"en": ["Title"]}"#,
                );
            }
        }
    }

    fn present_label(&mut self, label: &LanguageMap, need: Need, owner: &str, at: &Path<'_>) {
        self.text(label, false, at);
        if label.iter().flat_map(|(_, strings)| strings).all(|text| text.trim_start().is_empty()) {
            let (rule, help) = match need {
                Need::Required => (Rule::EmptyLabel, "write the name that readers should see"),
                _ => (Rule::BlankText, "write the name that readers should see, or leave the label out"),
            };
            self.report(rule, at, format_args!("this {owner}'s label has no text"), help);
        }
    }

    pub(super) fn labelled_value(&mut self, pair: &LabelledValue, at: &Path<'_>) {
        if self.enter(pair, at) {
            self.require(!pair.label.is_absent(), "label", "entry", &pair.extensions, at);
            self.require(!pair.value.is_absent(), "value", "entry", &pair.extensions, at);
            self.text(&pair.label, false, &at.key("label"));
            self.text(&pair.value, true, &at.key("value"));
        }
    }

    #[inline]
    pub(super) fn text(&mut self, text: &LanguageMap, allows_html: bool, at: &Path<'_>) {
        for (language, strings) in text.iter() {
            let in_language = at.key(language.as_str());
            self.report_failure(Rule::InvalidLanguage, &in_language, language.validate());
            for (position, string) in strings.iter().enumerate() {
                if string.as_bytes().contains(&b'<') {
                    let at = in_language.index(position);
                    if allows_html { self.description(string, &at) } else { self.plain_text(string, &at) }
                }
            }
        }
    }

    fn plain_text(&mut self, text: &str, at: &Path<'_>) {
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
            self.report(
                Rule::AmbiguousText,
                at,
                format_args!("viewers take {} for HTML", quoted(text)),
                "add a space at its end",
            );
        }
    }

    fn description(&mut self, text: &str, at: &Path<'_>) {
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
                Err(fault) => {
                    let help = if has_markup(text) {
                        "put it all in one element, close every tag (`<br/>`), write `&` as `&amp;` and other entities as characters"
                    } else {
                        "if this is plain text, add a space at its end"
                    };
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
