//! References such as `&amp;`, and the entities that a file declares for itself.

use super::{MAX_ENTITY_DEPTH, MAX_EXPANSION};
use iiif_builder::quoted;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::BytesRef;
use std::collections::HashMap;

/// What is wrong, and what to do.
pub(super) type Fault = (String, &'static str);

#[derive(Default)]
pub(super) struct Entities<'a> {
    /// An external entity has no value.
    declared: HashMap<&'a str, Option<&'a str>>,
    expanded: usize,
}

impl<'a> Entities<'a> {
    pub fn declare(&mut self, doctype: &'a str) {
        for declaration in doctype.split("<!ENTITY").skip(1) {
            let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace) else { continue };
            let value =
                ['"', '\''].into_iter().find_map(|quote| rest.trim_start().strip_prefix(quote)?.split_once(quote));
            self.declared.entry(name).or_insert(value.map(|(value, _)| value));
        }
    }

    /// Appends `raw` with its references replaced. Markup in an entity stays text.
    pub fn expand(&mut self, raw: &str, into: &mut String) -> Result<(), Fault> {
        self.expand_within(raw, into, 0)
    }

    fn expand_within(&mut self, mut raw: &str, into: &mut String, depth: usize) -> Result<(), Fault> {
        while let Some((before, rest)) = raw.split_once('&') {
            into.push_str(before);
            let Some((name, after)) = rest.split_once(';').filter(|(name, _)| !name.contains([' ', '&'])) else {
                return Err(("an `&` starts no reference".into(), "write `&amp;`"));
            };
            raw = after;
            let fault = |what: &str, help| Err((format!("{} {what}", quoted(&format!("&{name};"))), help));
            match (BytesRef::new(name).resolve_char_ref(), resolve_xml_entity(name), self.declared.get(name)) {
                (Ok(Some(character)), ..) => into.push(character),
                (Err(_), ..) => return fault("is no character", "write the character itself"),
                (_, Some(text), _) => into.push_str(text),
                (.., None) => {
                    return fault("is not declared in this file", "write the character itself, or its number");
                }
                (.., Some(None)) => {
                    return fault("is an external entity, which is never read", "write its text in place");
                }
                (.., Some(&Some(value))) => {
                    self.expanded += value.len();
                    if self.expanded > MAX_EXPANSION || depth == MAX_ENTITY_DEPTH {
                        let limits = format!("{} MiB or {MAX_ENTITY_DEPTH} levels", MAX_EXPANSION >> 20);
                        return fault(&format!("takes the file's entities over {limits}"), "write their text in place");
                    }
                    self.expand_within(value, into, depth + 1)?;
                }
            }
        }
        into.push_str(raw);
        Ok(())
    }
}
