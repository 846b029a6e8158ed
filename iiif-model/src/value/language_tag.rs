use super::text::text_type;
use crate::finding::ParseError;
use crate::json::quoted;

text_type! {
    /// A [BCP 47](https://www.rfc-editor.org/info/bcp47) language tag such as `en` or
    /// `es-419`, or `none` for text without a language.
    pub struct LanguageTag;
    frequent: ["none", "en", "de", "es", "fr", "it", "ja", "nl"]
}

impl LanguageTag {
    /// For text that has no language, or an unknown one.
    pub const NONE: Self = Self::from_static("none");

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
        let text = self.as_str();
        let hyphenated = text.trim().trim_start_matches('@').replace('_', "-");
        let help = if hyphenated.is_empty() || hyphenated.eq_ignore_ascii_case("none") {
            "write \"none\" for text without a language".to_owned()
        } else if is_language(&hyphenated) {
            format!("write {}", quoted(&hyphenated))
        } else {
            "write a code such as \"en\" or \"pt-BR\", or \"none\" for text without a language".to_owned()
        };
        ParseError::new(format!("{} is not a BCP 47 language tag", quoted(text)), help)
    }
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
