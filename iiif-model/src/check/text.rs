//! Text for people: plain text, and HTML where that is allowed.

use super::Checker;
use crate::finding::{Fix, Rule};
use crate::json::{Edit, has_byte, quoted};
use crate::value::LanguageMap;
use crate::value::html::{ALLOWED_TAGS, Removed, inspect, is_taken_for_html, literal_description, literal_label};
use crate::value::html::{decoded, has_html, has_markup, has_open_tag, tidy_html, words_of};
use crate::visit::{Cursor, Role};

impl Checker<'_> {
    pub(super) fn text(&mut self, text: &LanguageMap, at: &Cursor<'_>) {
        self.fits_depth(2, at);
        for (language, strings) in text.iter() {
            let in_language = at.key(language.as_str());
            self.language(language, Some(text), &in_language);
            for (position, string) in strings.iter().enumerate() {
                if has_byte(string.as_bytes(), |byte| (byte == b'<') | (byte == b'&')) {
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
        let without_tags = || {
            let words = Some(words_of(text)).filter(|words| !words.is_empty());
            words.map(|words| Fix::guess(Edit::replace(literal_label(words))))
        };
        if has_markup(text) {
            let help = "remove the tags, or move the text to `summary` or a metadata value";
            let message = format_args!("a label must not hold HTML, as {} does", quoted(text));
            self.report_with(Rule::HtmlNotAllowed, at, message, help, without_tags());
        } else if is_taken_for_html(text) {
            self.report_ambiguous(text, at);
        } else if has_open_tag(text) {
            let help = "remove the tag, or add a space at the end if it is meant to show";
            let message = format_args!("{} has a tag, which readers see as it is written", quoted(text));
            self.report_with(Rule::AmbiguousText, at, message, help, without_tags());
        } else {
            self.entities(text, literal_label, at);
        }
    }

    fn report_ambiguous(&mut self, text: &str, at: &Cursor<'_>) {
        let fix = Fix::safe(Edit::replace(format!("{text} ")));
        let message = format_args!("viewers take {} for HTML", quoted(text));
        self.report_with(Rule::AmbiguousText, at, message, "add a space at its end", fix);
    }

    fn entities(&mut self, text: &str, as_literal: fn(String) -> String, at: &Cursor<'_>) {
        if text.contains(';')
            && let Some(plain) = decoded(text)
        {
            let message = format!("{} is plain text, so readers see its entities as they are written", quoted(text));
            self.report_fix(Rule::EntityInPlainText, at, message, Fix::guess(Edit::replace(as_literal(plain))));
        }
    }

    fn description(&mut self, text: &str, at: &Cursor<'_>) {
        let tidied = |sureness: fn(Edit) -> Fix| tidy_html(text).map(|html| sureness(Edit::replace(html)));
        if is_taken_for_html(text) {
            match inspect(text) {
                Ok(None) => {}
                Ok(Some(Removed::Noticed(what))) => {
                    let help = "use only a, b, br, i, img, p, small, span, sub and sup, with `href` to http, https or mailto, `src` and `alt`";
                    self.report(Rule::UnsupportedHtml, at, format_args!("viewers remove {what} from this HTML"), help);
                }
                Ok(Some(Removed::Unnoticed(what))) => {
                    let message = format_args!("viewers remove {what} from this HTML");
                    self.report(Rule::IgnoredHtmlAttribute, at, message, "leave the attribute out");
                }
                Err(_) if !has_markup(text) && !text.contains("</") && !starts_with_allowed_tag(text) => {
                    self.report_ambiguous(text, at)
                }
                Err(fault) => {
                    let help = "put it all in one element, close every tag (`<br/>`), write `&` as `&amp;` and other entities as characters";
                    let message = format_args!("this HTML is not well-formed: {fault}");
                    self.report_with(Rule::MalformedHtml, at, message, help, tidied(Fix::safe));
                }
            }
        } else if has_markup(text) {
            let (rule, message, help) = if is_taken_for_html(text.trim_end_matches(' ')) {
                (
                    Rule::AmbiguousText,
                    "this HTML ends with a space, so viewers may show its tags as text",
                    "remove the space, or escape the tags inside a `<span>` if they are meant to show",
                )
            } else if is_taken_for_html(text.trim()) {
                (
                    Rule::MalformedHtml,
                    "this HTML has white space around it",
                    "start the string with `<` and end it with `>`",
                )
            } else {
                (
                    Rule::MalformedHtml,
                    "this text has HTML tags, but is not inside one element",
                    "put `<span>` and `</span>` around all of it",
                )
            };
            // Markup that is not HTML, such as a line of TEI, may be meant to show.
            let is_sure = rule == Rule::MalformedHtml && has_html(text);
            self.report_with(rule, at, message, help, tidied(if is_sure { Fix::safe } else { Fix::guess }));
        } else if has_open_tag(text) {
            let message = "this text has a tag that is never closed, so viewers may show the tag as text";
            let help = "close the tag, and put all of the text in one element";
            self.report_with(Rule::AmbiguousText, at, message, help, tidied(Fix::guess));
        } else {
            self.entities(text, literal_description, at);
        }
    }
}

fn starts_with_allowed_tag(text: &str) -> bool {
    let name = text.trim_start_matches('<').split('>').next().unwrap_or_default();
    ALLOWED_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name))
}
