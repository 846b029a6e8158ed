//! Language tags, as values and as the keys of a language map.

use super::Checker;
use crate::finding::{Fix, Rule};
use crate::json::{Edit, quoted};
use crate::value::language_tag::Correction;
use crate::value::{LanguageMap, LanguageTag};
use crate::visit::Cursor;

/// A key's fix is held against every other key, so a larger map gets none.
const MOST_KEYS_TO_FIX: usize = 64;

impl Checker<'_> {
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
            None => correction.map(|correction| as_sure_as(&correction)(Edit::replace(correction.tag))),
        };
        if let Some(finding) = self.add_finding(rule, at, &message, &help, fix) {
            finding.0.is_about_key |= map.is_some() && rule == Rule::InvalidLanguage;
        }
    }
}

fn as_sure_as(correction: &Correction) -> fn(Edit) -> Fix {
    if correction.is_sure { Fix::safe } else { Fix::guess }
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
    let fix = as_sure_as(&correction);
    Some(match map.iter().find(|(key, _)| key.as_str() == correction.tag) {
        None => fix(Edit::rename(correction.tag)),
        Some((_, present)) => {
            let merged = [present, map.get(tag.as_str())].concat();
            fix(Edit::replace(merged).at_parent().at_key(&correction.tag)).and(Edit::remove())
        }
    })
}
