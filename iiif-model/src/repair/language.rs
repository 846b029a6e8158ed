//! Reads the forms in which people write a language map.

use super::repairer::Repairer;
use super::source_map::Move;
use super::wording::{describe, named};
use crate::finding::Rule;
use crate::json::{Edit, Node};
use crate::schema::{FromNode, Languages, NodeResult, Repair};
use crate::value::List;
use serde_json::{Value, json};
use std::borrow::Cow;

impl<'t> Repairer<'t, '_> {
    pub(super) fn language_map(&mut self, node: Node<'t>) -> NodeResult<'t, Languages<'t>> {
        if node.is_object() && node.get("@value").is_none() {
            return self.entries(node);
        }
        let expected = r#"a language map such as {"en": ["text"]}"#;
        let languages = older_form(node).ok_or_else(|| self.refuse(node, expected))?;
        self.source_map.note(node, Move::Rewritten);
        if !self.is_macro() {
            let property = self.parent.property;
            self.repair(Rule::ExpectedLanguageMap, node, &|| {
                let message = format!("{} holds {} where a language map belongs", named(property), describe(node));
                let help = r#"write {"none": ["…"]}, or name the language: {"en": ["…"]}"#;
                (message, Some(help), rewrite(node, &languages))
            });
        }
        Ok(languages)
    }

    fn entries(&mut self, map: Node<'t>) -> NodeResult<'t, Languages<'t>> {
        let outer = self.parent;
        let mut languages = Vec::with_capacity(map.len());
        let mut is_whole = true;
        for member in map.members() {
            let mut tag = member.key();
            if tag == "@none" && map.get("none").is_none() {
                tag = "none";
                self.source_map.note(map, Move::Renamed { to: "none", from: member.start() });
                self.repair(Rule::LegacyKeyword, member, &|| {
                    ("`@none` is not a language key".into(), None, Edit::rename(tag))
                });
            }
            (self.parent.property, self.parent.language_map) = (tag, Some((map, outer.property)));
            let strings = if self.has_shorthand_strings(member) {
                self.shorthand_strings(member, outer.property)
            } else {
                List::<String>::from_node(member, self).ok().map(Vec::from_iter)
            };
            is_whole &= strings.is_some();
            languages.extend(strings.map(|strings| (tag.into(), strings)));
        }
        self.parent = outer;
        if is_whole { Ok(languages) } else { Err(map) }
    }
}

/// A bare string, Presentation 2's `@value` object, or an array of them.
fn older_form(node: Node<'_>) -> Option<Languages<'_>> {
    let mut languages = Languages::new();
    let mut positions = foldhash::HashMap::default();
    for item in node.items_or_self() {
        let (tag, text) = match item.as_str() {
            Some(text) => (Cow::Borrowed("none"), text),
            None if item.members().all(|member| matches!(member.key(), "@value" | "@language")) => {
                (item.get("@language").map_or(Some("none".into()), Node::as_str)?, item.get("@value")?.as_str()?)
            }
            None => return None,
        };
        let position = *positions.entry(tag.clone()).or_insert(languages.len());
        if position == languages.len() {
            languages.push((tag, Vec::new()));
        }
        languages[position].1.push(text.into_owned());
    }
    (!languages.is_empty()).then_some(languages)
}

/// Strings keep their bytes, and `@value` objects are written anew.
fn rewrite(node: Node<'_>, languages: &Languages<'_>) -> Edit {
    if node.is_string() {
        Edit::wrap(json!({"none": [null]}), "/none/0")
    } else if node.is_array() && node.items().all(Node::is_string) {
        Edit::wrap(json!({"none": null}), "/none")
    } else {
        Edit::replace(Value::from_iter(languages.iter().map(|(tag, strings)| (&**tag, strings.as_slice()))))
    }
}
