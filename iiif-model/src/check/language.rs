//! Language tags, and the codes from other lists that are taken for them.

use super::Checker;
use crate::finding::Rule;
use crate::json::quoted;
use crate::value::LanguageTag;
use crate::visit::Cursor;

impl Checker<'_> {
    #[inline]
    pub(super) fn language_key(&mut self, tag: &LanguageTag, at: &Cursor<'_>) {
        match tag.validate() {
            Ok(()) => self.registered_language(tag, at),
            Err(_) if tag == "@none" => {
                self.report(Rule::LegacyKeyword, at, "`@none` is not a language key", "write `none`")
            }
            Err(error) => {
                let (message, help) = error.into_parts();
                if let Some(finding) = self.add_finding(Rule::InvalidLanguage, at, &message, &help) {
                    finding.0.is_about_key = true;
                }
            }
        }
    }

    pub(super) fn language(&mut self, tag: &LanguageTag, at: &Cursor<'_>) {
        self.report_failure(Rule::InvalidLanguage, at, tag.validate());
        self.registered_language(tag, at);
    }

    #[inline]
    fn registered_language(&mut self, tag: &LanguageTag, at: &Cursor<'_>) {
        let (code, rest) =
            tag.as_str().split_at(tag.as_str().bytes().position(|byte| byte == b'-').unwrap_or(tag.as_str().len()));
        if let Some(meant) = registered_code_for(code) {
            self.report(
                Rule::UnregisteredLanguage,
                at,
                format_args!("{} is not BCP 47's code for a language, so it matches no reader's", quoted(code)),
                format_args!("write {}", quoted(&format!("{meant}{rest}"))),
            );
        }
    }
}

/// Catalogues use three-letter codes where BCP 47 has only a two-letter one, and people use
/// country codes. None of these is in the registry of subtags.
fn registered_code_for(code: &str) -> Option<&'static str> {
    Some(match code {
        "ara" => "ar",
        "cat" => "ca",
        "ces" | "cze" | "cz" => "cs",
        "cym" | "wel" => "cy",
        "dan" | "dk" => "da",
        "deu" | "ger" => "de",
        "ell" | "gre" | "gr" => "el",
        "eng" => "en",
        "spa" => "es",
        "fas" | "per" => "fa",
        "fin" => "fi",
        "fra" | "fre" => "fr",
        "gle" => "ga",
        "heb" => "he",
        "hin" => "hi",
        "hun" => "hu",
        "ita" => "it",
        "jpn" | "jp" => "ja",
        "kor" => "ko",
        "lat" => "la",
        "dut" | "nld" => "nl",
        "nor" => "no",
        "pol" => "pl",
        "por" => "pt",
        "rus" => "ru",
        "san" => "sa",
        "swe" => "sv",
        "tur" => "tr",
        "ukr" | "ua" => "uk",
        "chi" | "zho" | "cn" => "zh",
        _ => return None,
    })
}
