//! What a catalogue record says, whichever format it is in.

use super::terms::{LANGUAGE, Term, catalogue_text};
use foldhash::{HashMap, HashSet};
use iiif_builder::{DateTime, LabelledValue, LanguageMap, LanguageTag, authoring};

/// The name of an entry of the metadata.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Heading {
    Term(Term),
    /// The catalogue's own word, such as a role that has no code.
    Own(String),
}

impl From<Term> for Heading {
    fn from(term: Term) -> Self {
        Self::Term(term)
    }
}

#[derive(Default)]
pub(super) struct Record<'t> {
    pub title: Option<String>,
    pub title_language: Option<LanguageTag>,
    /// The title of the work of which this is a volume or an issue.
    pub host_title: Option<String>,
    /// Which volume or issue it is, from the largest unit down.
    pub parts: Vec<String>,
    pub summary: Vec<String>,
    pub date: Option<DateTime>,
    /// The same as a year, a month or a day.
    partial_date: String,
    pub languages: Vec<LanguageTag>,
    pub scripts: Vec<&'t str>,
    /// Licences and other terms of use, each as an address or as text.
    pub licences: Vec<&'t str>,
    pub conditions: Vec<String>,
    pub web_pages: Vec<&'t str>,
    entries: Vec<(Heading, Vec<String>)>,
    positions: HashMap<Heading, usize>,
    seen: HashSet<(usize, String)>,
}

impl Record<'_> {
    /// Adds a value under its heading, unless it is blank or there already.
    pub fn add(&mut self, heading: impl Into<Heading>, value: impl AsRef<str>) {
        let Some(value) = catalogue_text(value.as_ref()) else { return };
        let position = *self.positions.entry(heading.into()).or_insert_with_key(|heading| {
            self.entries.push((heading.clone(), Vec::new()));
            self.entries.len() - 1
        });
        if self.seen.insert((position, value.clone())) {
            self.entries[position].1.push(value);
        }
    }

    pub fn add_language(&mut self, code: &str) {
        let tag = LanguageTag::from_catalogue(code).ok();
        self.add(LANGUAGE, tag.as_ref().map_or(code, LanguageTag::as_str));
        self.languages.extend(tag);
    }

    /// Takes the date for `navDate`, if it is the first that names a year, month or day, or says the first more exactly.
    pub fn offer_date(&mut self, text: &str) {
        let text = text.trim_matches(|c: char| "[]()?. ".contains(c));
        let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        let iso = match text.split('.').collect::<Vec<_>>()[..] {
            [day, month, year] if year.len() == 4 => format!("{year}-{month:0>2}-{day:0>2}"),
            _ if text.len() == 8 && is_digits(text) => format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..]),
            _ => text.to_owned(),
        };
        // Catalogues write 9999 for an open end, and 0000 for a date that is not known.
        let is_year = iso.split('-').next().is_some_and(|year| year.len() == 4 && !matches!(year, "0000" | "9999"));
        if is_year
            && iso.starts_with(&self.partial_date)
            && let Ok(date) = DateTime::from_partial(&iso)
        {
            (self.date, self.partial_date) = (Some(date), iso);
        }
    }

    /// Its date as `1804-03-09`, if that names a day.
    pub fn day(&self) -> Option<&str> {
        self.partial_date.get(..10)
    }

    /// Whether its first script, or else its first language, is written from right to left.
    pub fn is_right_to_left(&self) -> bool {
        const SCRIPTS: [&str; 9] = ["Adlm", "Arab", "Aran", "Hebr", "Mand", "Nkoo", "Samr", "Syrc", "Thaa"];
        const LANGUAGES: [&str; 16] =
            ["ar", "arc", "ckb", "dv", "fa", "he", "jpr", "jrb", "ota", "ps", "sam", "sd", "syc", "syr", "ur", "yi"];
        let subtags = Vec::from_iter(self.languages.first().into_iter().flat_map(|tag| tag.as_str().split('-')));
        match self.scripts.first().or_else(|| subtags.iter().find(|subtag| subtag.len() == 4)) {
            Some(script) => SCRIPTS.iter().any(|known| known.eq_ignore_ascii_case(script)),
            None => subtags.first().is_some_and(|language| LANGUAGES.contains(language)),
        }
    }

    pub fn label(&self, text: String) -> LanguageMap {
        authoring::label((self.title_language.clone().unwrap_or(LanguageTag::NONE), text))
    }

    pub fn take_metadata(&mut self) -> impl Iterator<Item = LabelledValue> + use<> {
        std::mem::take(&mut self.entries).into_iter().map(|(heading, values)| {
            let label = match heading {
                Heading::Term(term) => term.label(),
                Heading::Own(text) => authoring::label(text),
            };
            LabelledValue::new(label, authoring::description(values))
        })
    }
}
