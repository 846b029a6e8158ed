use super::language_codes::{code_for_catalogue, code_for_country, code_for_name};
use super::text::text_type;
use crate::finding::ParseError;
use crate::json::quoted;

text_type! {
    /// A [BCP 47](https://www.rfc-editor.org/info/bcp47) language tag such as `en` or
    /// `es-419`, or `none` for text without a language.
    #[derive(PartialOrd, Ord)]
    pub struct LanguageTag;
    frequent: ["none", "en", "de", "es", "fr", "it", "ja", "nl"]
}

impl LanguageTag {
    /// For text that has no language, or an unknown one.
    pub const NONE: Self = Self::from_static("none");

    /// The tag for a language as catalogues and OCR programs give it: by a code of ISO 639-2, by its
    /// English name if it is a frequent one, or by a tag in any case.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::LanguageTag;
    ///
    /// for (given, tag) in [("ger", "de"), ("German", "de"), ("DE_de", "de-DE"), ("grc", "grc")] {
    ///     assert_eq!(LanguageTag::from_catalogue(given)?, tag);
    /// }
    /// assert!(LanguageTag::from_catalogue("Middle High German").is_err());
    /// # Ok::<(), iiif_builder::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is none of these.
    pub fn from_catalogue(code: impl AsRef<str>) -> Result<Self, ParseError> {
        let given = Self::from(code.as_ref());
        let sure = given.correction().filter(|correction| correction.is_sure && !given.as_str().trim().is_empty());
        let tag = sure.map_or(given, |correction| correction.tag.into());
        tag.validate()?;
        // BCP 47 writes a region in capitals, and a script with one. An extension starts at a single letter.
        let mut is_extension = false;
        let subtags = tag.as_str().split('-').enumerate().map(|(position, subtag)| {
            is_extension |= subtag.len() == 1;
            let capitals = match subtag.len() {
                _ if position == 0 || is_extension => 0,
                2 => 2,
                length => usize::from(length == 4),
            };
            subtag[..capitals].to_ascii_uppercase() + &subtag[capitals..].to_ascii_lowercase()
        });
        Ok(Vec::from_iter(subtags).join("-").into())
    }

    /// Whether this is `none`.
    #[inline]
    pub fn is_none(&self) -> bool {
        self.as_str() == "none"
    }

    #[inline]
    pub(crate) fn validate(&self) -> Result<(), ParseError> {
        match self.as_str().as_bytes() {
            b"none" | [b'a'..=b'z', b'a'..=b'z'] => Ok(()),
            _ if is_language(self.as_str()) => Ok(()),
            _ => Err(self.fault()),
        }
    }

    fn fault(&self) -> ParseError {
        let help = match self.correction() {
            Some(Correction { tag, .. }) if tag == "none" => "write \"none\" for text without a language".to_owned(),
            Some(Correction { tag, .. }) => format!("write {}", quoted(&tag)),
            None if self.is_keyword() => "remove it: a language map has only languages as its keys".to_owned(),
            None => "write a code such as \"en\" or \"pt-BR\", or \"none\" for text without a language".to_owned(),
        };
        ParseError::new(format!("{} is not a BCP 47 language tag", quoted(self.as_str())), help)
    }

    /// Whether it is a keyword of JSON-LD that stands by mistake in a language map.
    pub(crate) fn is_keyword(&self) -> bool {
        matches!(self.as_str(), "@id" | "@type" | "@value" | "@language" | "@context" | "@set" | "@list" | "@index")
    }

    /// The tag to write in place of this one, if this one is misspelt or comes from another list of codes.
    #[inline]
    pub(crate) fn correction(&self) -> Option<Correction> {
        match self.as_str() {
            "none" | "en" | "de" | "es" | "fr" | "it" | "ja" | "nl" => None,
            _ => self.unusual_correction(),
        }
    }

    fn unusual_correction(&self) -> Option<Correction> {
        let plain = self.as_str().trim().trim_start_matches('@');
        if plain.is_empty() || plain.eq_ignore_ascii_case("none") {
            return Some(Correction { tag: "none".to_owned(), is_sure: true });
        }
        let (code, rest) = plain.split_at(plain.find(['-', '_']).unwrap_or(plain.len()));
        let (known, is_sure) = match code.len() {
            2 => (code_for_country(code), false),
            3 => (code_for_catalogue(code), true),
            _ => (code_for_name(code), true),
        };
        if self.is_keyword() || (known.is_none() && plain == self.as_str() && !plain.contains('_')) {
            return None;
        }
        let tag = format!("{}{}", known.unwrap_or(code), rest.replace('_', "-"));
        is_language(&tag).then_some(Correction { tag, is_sure: is_sure || known.is_none() })
    }
}

pub(crate) struct Correction {
    pub tag: String,
    /// Nothing else can have been meant.
    pub is_sure: bool,
}

/// The grammar reserves first subtags of four to eight letters, but none is registered,
/// so `english` names no language.
fn is_language(text: &str) -> bool {
    oxilangtag::LanguageTag::parse(text).is_ok() && text.split('-').next().is_some_and(|first| first.len() <= 3)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn judges_tags() {
        for good in ["none", "en", "es-419", "zh-Hant-CN", "ar-latn", "x-local", "grc", "i-klingon"] {
            assert!(good.parse::<LanguageTag>().is_ok(), "{good}");
        }
        for bad in ["", "@none", "None", "en_GB", "english", "e", "en-", "12"] {
            assert!(bad.parse::<LanguageTag>().is_err(), "{bad}");
        }
    }
}
