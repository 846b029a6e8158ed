//! Reads the forms in which people write a language map.

use super::Salvager;
use super::salvage::describe;
use crate::finding::Rule;
use crate::value::html::{literal_description, literal_label};
use crate::value::{LanguageMap, LanguageTag};
use serde_json::{Map, Value};

const EXPECTED: &str = r#"a language map such as {"en": ["text"]}"#;

impl Salvager {
    pub(crate) fn language_map(&mut self, value: Value) -> Result<LanguageMap, Value> {
        match &value {
            Value::Object(map) if !map.contains_key("@value") => self.languages(map).ok_or(value),
            _ => match older_form(&value) {
                Some(text) => {
                    if !self.is_shorthand() {
                        let message =
                            format!("{} holds {} where a language map belongs", self.property(), describe(&value));
                        let help = r#"write {"none": ["…"]}, or name the language: {"en": ["…"]}"#;
                        self.repaired(Rule::ExpectedLanguageMap, None, message, help.into());
                    }
                    for (tag, strings) in text.iter() {
                        self.trail.moved(&[tag.as_str()], &[]);
                        (0..strings.len())
                            .for_each(|position| self.trail.moved(&[tag.as_str(), &position.to_string()], &[]));
                    }
                    Ok(text)
                }
                None => Err(self.refuse(value, EXPECTED)),
            },
        }
    }

    fn languages(&mut self, map: &Map<String, Value>) -> Option<LanguageMap> {
        let literal =
            if matches!(self.trail.property(), "summary" | "value") { literal_description } else { literal_label };
        let mut entries = Vec::new();
        let mut is_whole = true;
        for (key, value) in map {
            let mut tag = key.as_str();
            if key == "@none" && !map.contains_key("none") {
                tag = "none";
                self.trail.moved(&[tag], &[key]);
                self.repaired(
                    Rule::LegacyKeyword,
                    Some(tag),
                    "`@none` is not a language key".into(),
                    "write `none`".into(),
                );
            }
            self.trail.enter(tag);
            match self.strings(value, literal) {
                Some(strings) => entries.push((LanguageTag::from(tag), strings)),
                None => is_whole = false,
            }
            self.trail.leave();
        }
        is_whole.then(|| LanguageMap::from_entries(entries))
    }

    fn strings(&mut self, value: &Value, literal: fn(String) -> String) -> Option<Vec<String>> {
        let is_short = self.is_shorthand() && (value.is_string() || self.marker(value).is_some());
        let items = match value {
            Value::Array(items) if self.is_shorthand() => items.as_slice(),
            _ if is_short => {
                self.trail.moved(&["0"], &[]);
                std::slice::from_ref(value)
            }
            _ => return self.list(value.clone()).ok(),
        };
        // An expression is plain text, while a literal is taken as it would be in JSON.
        let mut strings = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let Some(marker) = self.marker(item) else {
                self.trail.enter(&position.to_string());
                let text = self.string(item.clone());
                self.trail.leave();
                strings.push(text.ok()?);
                continue;
            };
            let mut texts = Vec::new();
            let known = if marker.is_spread {
                self.spread(marker, &mut texts)
            } else {
                self.read(item.clone()).ok().map(|text| texts.push(text))
            };
            if known.is_none() {
                texts.push("…".to_owned());
            }
            strings.extend(texts.into_iter().map(literal));
        }
        Some(strings)
    }
}

/// A bare string, Presentation 2's `@value` object, or an array of them.
fn older_form(value: &Value) -> Option<LanguageMap> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    let mut entries: Vec<(LanguageTag, Vec<String>)> = Vec::new();
    let mut positions = std::collections::HashMap::new();
    for item in items {
        let (tag, text) = match item {
            Value::String(text) => ("none", text.as_str()),
            Value::Object(map) if map.keys().all(|key| key == "@value" || key == "@language") => {
                (map.get("@language").map_or(Some("none"), Value::as_str)?, map.get("@value")?.as_str()?)
            }
            _ => return None,
        };
        let position = *positions.entry(tag).or_insert(entries.len());
        if position == entries.len() {
            entries.push((tag.into(), Vec::new()));
        }
        entries[position].1.push(text.to_owned());
    }
    (!entries.is_empty()).then(|| LanguageMap::from_entries(entries))
}
