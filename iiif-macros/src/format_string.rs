//! String literals such as `"Volume {n}"`, whose author expects the braces to be filled in.

use crate::diagnose::Diagnostics;
use iiif_model::Severity;
use proc_macro2::{Literal, Span};

/// What `#![allow(…)]` calls it. It is about Rust source and not about a document, so it is no `Rule`.
pub const NAME: &str = "format-string";

pub struct FormatString {
    /// Of the template's text, counted from 1.
    pub line: usize,
    span: Span,
    placeholder: String,
}

impl FormatString {
    /// A raw string is meant as it stands.
    pub fn in_literal(literal: &Literal, line: usize) -> Option<Self> {
        let source = literal.to_string();
        let placeholder = placeholder(source.strip_prefix('"')?)?.to_owned();
        Some(Self { line, span: literal.span(), placeholder })
    }

    pub fn advice(&self, where_to_format: &str) -> String {
        format!("to fill in `{}`, put the string in `format!(…)`{where_to_format}", self.placeholder)
    }

    pub fn report(&self, severity: Severity, where_to_format: &str, diagnostics: &mut Diagnostics) {
        let text = format!(
            "this looks like a format string, but `{}` is written as it stands\nhelp: {}\n\
            note: a raw string, or `#![allow({NAME})]` at the start of the call, keeps it as it is",
            self.placeholder,
            self.advice(where_to_format),
        );
        diagnostics.add(NAME, severity, &text, (self.span, self.span));
    }
}

/// The first `{}`, `{name}`, `{page.name}` or `{name:03}` in a literal's source.
fn placeholder(source: &str) -> Option<&str> {
    source.match_indices('{').find_map(|(start, _)| {
        let (before, rest) = source.split_at(start);
        let length = rest[1..].find(['{', '}']).filter(|length| rest[length + 1..].starts_with('}'))?;
        let (name, format) = rest[1..=length].split_once(':').unwrap_or((&rest[1..=length], ""));
        let is_name = name.is_empty()
            || (name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
                && name.chars().all(|letter| letter.is_ascii_alphanumeric() || matches!(letter, '_' | '.')));
        // CSS such as `{color:red}` is not.
        let is_format = format
            .trim_end_matches(['?', 'x', 'X'])
            .chars()
            .all(|mark| mark.is_ascii_digit() || "<^>+#.".contains(mark));
        let is_css = format.parse::<f64>().is_ok()
            && before.trim_end().rsplit(' ').next().is_some_and(|selector| selector.starts_with('.'));
        (is_name && is_format && !is_css && !before.ends_with("\\u") && !before.ends_with('{'))
            .then(|| &rest[..length + 2])
    })
}

#[cfg(test)]
mod tests {
    use super::placeholder;

    #[test]
    fn placeholders_are_told_from_other_braces() {
        for (text, found) in
            [("Volume {n}", "{n}"), ("p. {}", "{}"), ("{page.name}!", "{page.name}"), ("é{n:03}", "{n:03}")]
        {
            assert_eq!(placeholder(text), Some(found));
        }
        for text in
            ["{", "}{", "caf\\u{e9}", "{{n}}", "p {color:red}", ".faint {opacity:0.5}", "{1}", "{a b}", "{\\\"a\\\":1}"]
        {
            assert_eq!(placeholder(text), None, "{text}");
        }
    }
}
