//! Language tags, as values and as the keys of a language map.

use super::Checker;
use crate::finding::{Fix, Rule};
use crate::json::{Edit, quoted};
use crate::value::language_tag::Meant;
use crate::value::{LanguageMap, LanguageTag};
use crate::visit::Cursor;

/// A key's fix is held against every other key, so a larger map gets none.
const MOST_KEYS_TO_FIX: usize = 64;

impl Checker<'_> {
    #[inline]
    pub(super) fn language_key(&mut self, tag: &LanguageTag, map: &LanguageMap, at: &Cursor<'_>) {
        self.language_in(tag, Some(map), at);
    }

    #[inline]
    pub(super) fn language(&mut self, tag: &LanguageTag, at: &Cursor<'_>) {
        self.language_in(tag, None, at);
    }

    #[inline]
    fn language_in(&mut self, tag: &LanguageTag, map: Option<&LanguageMap>, at: &Cursor<'_>) {
        if tag.validate().is_err() || tag.meant().is_some() {
            self.wrong_language(tag, map, at);
        }
    }

    #[cold]
    fn wrong_language(&mut self, tag: &LanguageTag, map: Option<&LanguageMap>, at: &Cursor<'_>) {
        let meant = tag.meant();
        let (rule, (message, help)) = match tag.validate() {
            Err(_) if tag == "@none" && map.is_some() => {
                (Rule::LegacyKeyword, ("`@none` is not a language key".to_owned(), "write `none`".to_owned()))
            }
            Err(error) => (Rule::InvalidLanguage, error.into_parts()),
            Ok(()) => {
                let code = quoted(tag.as_str().split('-').next().unwrap_or_default());
                let message = format!("{code} is not BCP 47's code for a language, so it matches no reader's");
                let help = format!("write {}", quoted(meant.as_ref().map_or("", |meant| &meant.tag)));
                (Rule::UnregisteredLanguage, (message, help))
            }
        };
        let fix = match map {
            Some(map) => fix_of_key(tag, map),
            None if tag.as_str().trim().is_empty() => Some(Fix::safe(Edit::remove())),
            None => meant.map(|meant| as_sure_as(&meant)(Edit::replace(meant.tag))),
        };
        if let Some(finding) = self.add_finding(rule, at, &message, &help, fix) {
            finding.0.is_about_key |= map.is_some() && rule == Rule::InvalidLanguage;
        }
    }
}

fn as_sure_as(meant: &Meant) -> fn(Edit) -> Fix {
    if meant.is_sure { Fix::safe } else { Fix::guess }
}

/// Text under a key that names no language is text whose language is not known.
fn meant_by_key(tag: &LanguageTag) -> Option<Meant> {
    let is_unknown = || tag.validate().is_err() && !tag.is_keyword();
    tag.meant().or_else(|| is_unknown().then(|| Meant { tag: "none".to_owned(), is_sure: false }))
}

/// Renames the key, or moves its text to the right key if the map has that too.
fn fix_of_key(tag: &LanguageTag, map: &LanguageMap) -> Option<Fix> {
    let meant = meant_by_key(tag).filter(|_| map.iter().nth(MOST_KEYS_TO_FIX).is_none())?;
    // Of several keys that mean one language, one is mended at a time.
    let rank = |key: &LanguageTag| meant_by_key(key).filter(|other| other.tag == meant.tag).map(|other| !other.is_sure);
    let (_, first) = map.iter().filter_map(|(key, _)| Some((rank(key)?, key))).min_by_key(|(rank, _)| *rank)?;
    if first != tag {
        return None;
    }
    let fix = as_sure_as(&meant);
    Some(match map.iter().find(|(key, _)| key.as_str() == meant.tag) {
        None => fix(Edit::rename(meant.tag)),
        Some((_, present)) => {
            let merged = [present, map.get(tag.as_str())].concat();
            fix(Edit::replace(merged).at_parent().at_key(&meant.tag)).and(Edit::remove())
        }
    })
}
