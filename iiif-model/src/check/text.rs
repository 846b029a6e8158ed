//! Text for people: plain text, HTML where that is allowed, and the tags of its languages.

use super::Checker;
use crate::finding::{Fix, Rule};
use crate::json::{Edit, has_byte, quoted};
use crate::value::html::{ALLOWED_TAGS, Removed, inspect, is_taken_for_html, literal_description, literal_label};
use crate::value::html::{decoded, has_html, has_markup, has_open_tag, tidy_html, words_of};
use crate::value::language_tag::Correction;
use crate::value::{LanguageMap, LanguageTag};
use crate::visit::{Cursor, Role};

/// A key's fix is held against every other key, so a larger map gets none.
const MOST_KEYS_TO_FIX: usize = 64;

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
        let tidied = |is_safe| tidy_html(text).map(|html| Fix::new(is_safe, Edit::replace(html)));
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
                    self.report_with(Rule::MalformedHtml, at, message, help, tidied(true));
                }
            }
        } else if has_markup(text) && is_taken_for_html(text.trim_end_matches(' ')) {
            let message = "this HTML ends with a space, so viewers may show its tags as text";
            let help = "remove the space, or escape the tags inside a `<span>` if they are meant to show";
            self.report_with(Rule::AmbiguousText, at, message, help, tidied(false));
        } else if has_markup(text) {
            let (message, help) = if is_taken_for_html(text.trim()) {
                ("this HTML has white space around it", "start the string with `<` and end it with `>`")
            } else {
                (
                    "this text has HTML tags, but is not inside one element",
                    "put `<span>` and `</span>` around all of it",
                )
            };
            // Markup that is not HTML, such as a line of TEI, may be meant to show.
            self.report_with(Rule::MalformedHtml, at, message, help, tidied(has_html(text)));
        } else if has_open_tag(text) {
            let message = "this text has a tag that is never closed, so viewers may show the tag as text";
            let help = "close the tag, and put all of the text in one element";
            self.report_with(Rule::AmbiguousText, at, message, help, tidied(false));
        } else {
            self.entities(text, literal_description, at);
        }
    }

    /// `map` is the language map of which it is a key.
    pub(super) fn language(&mut self, tag: &LanguageTag, map: Option<&LanguageMap>, at: &Cursor<'_>) {
        let correction = tag.correction();
        let (rule, (message, help)) = match tag.validate() {
            Err(_) if tag == "@none" && map.is_some() => {
                (Rule::LegacyKeyword, ("`@none` is not a language key".to_owned(), "write `none`".to_owned()))
            }
            Err(error) => (Rule::InvalidLanguage, error.into_parts()),
            Ok(()) if correction.is_none() => return,
            Ok(()) => {
                let code = quoted(tag.as_str().split('-').next().unwrap_or_default());
                let message = format!("{code} is not BCP 47's code for a language, so it matches no reader's");
                let help = format!("write {}", quoted(correction.as_ref().map_or("", |correction| &correction.tag)));
                (Rule::UnregisteredLanguage, (message, help))
            }
        };
        let fix = match map {
            Some(map) => fix_of_key(tag, map),
            None if tag.as_str().trim().is_empty() => Some(Fix::safe(Edit::remove())),
            None => correction.map(|correction| Fix::new(correction.is_sure, Edit::replace(correction.tag))),
        };
        if let Some(finding) = self.add_finding(rule, at, &message, &help, fix) {
            finding.0.is_about_key |= map.is_some() && rule == Rule::InvalidLanguage;
        }
    }
}

fn starts_with_allowed_tag(text: &str) -> bool {
    let name = text.trim_start_matches('<').split('>').next().unwrap_or_default();
    ALLOWED_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name))
}

/// Text under a key that names no language is text whose language is not known.
fn correction_of_key(tag: &LanguageTag) -> Option<Correction> {
    let is_unknown = || tag.validate().is_err() && !tag.is_keyword();
    tag.correction().or_else(|| is_unknown().then(|| Correction { tag: "none".to_owned(), is_sure: false }))
}

/// Renames the key, or moves its text to the right key if the map has that too.
fn fix_of_key(tag: &LanguageTag, map: &LanguageMap) -> Option<Fix> {
    let correction = correction_of_key(tag).filter(|_| map.iter().nth(MOST_KEYS_TO_FIX).is_none())?;
    // Of several keys that mean one language, one is fixed at a time.
    let rank = |key: &LanguageTag| {
        correction_of_key(key).filter(|other| other.tag == correction.tag).map(|other| !other.is_sure)
    };
    let (_, first) = map.iter().filter_map(|(key, _)| Some((rank(key)?, key))).min_by_key(|(rank, _)| *rank)?;
    if first != tag {
        return None;
    }
    let fix = |edit| Fix::new(correction.is_sure, edit);
    Some(match map.iter().find(|(key, _)| key.as_str() == correction.tag) {
        None => fix(Edit::rename(correction.tag)),
        Some((_, present)) => {
            let merged = [present, map.get(tag.as_str())].concat();
            fix(Edit::replace(merged).at_parent().at_key(&correction.tag)).and(Edit::remove())
        }
    })
}
