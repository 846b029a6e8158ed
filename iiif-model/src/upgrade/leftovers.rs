//! The keys that remain of an object when all that is known has been upgraded.

use super::output::{Object, Output};
use super::source::{Fields, is_empty, is_same, values};
use super::text::Phrase;
use super::upgrader::Upgrader;
use super::v2_terms::OLD_KEYS;
use crate::json::{Node, quoted};
use foldhash::{HashMap, HashSet};
use std::borrow::Cow;

/// With [`OLD_KEYS`], the keys to which one of the versions gives a meaning, so that they cannot simply be kept.
const RESERVED: &str = "@id @type @value @language id type label mediaSequences viewingDirection first last next prev \
    total startIndex navDate navPlace format language width height duration timeMode start supplementary services \
    items structures annotations provider motivation";

impl<'t> Upgrader<'t> {
    /// Keeps unknown keys as they are, and shows misplaced ones in `metadata`.
    pub fn leftovers(&mut self, fields: Fields<'t>, out: &mut Object<'t>) {
        let mut kept: HashMap<Cow<'t, str>, Node<'t>> = HashMap::default();
        for (key, value) in fields.members {
            let is_reserved = RESERVED.split(' ').chain(OLD_KEYS.split(' ')).any(|reserved| reserved == key);
            let earlier = kept.get(key).copied();
            let is_taken = earlier.is_some() || out.has(key);
            if earlier.is_some_and(|earlier| is_same(earlier, value)) || ((is_reserved || is_taken) && is_empty(value))
            {
                continue;
            }
            let new_key = if is_taken { format!("original:{key}").into() } else { Cow::Borrowed(key) };
            let is_misplaced = (is_reserved || is_taken) && values(value).into_iter().all(is_flat);
            if key == "viewingDirection" {
                let message = "this direction has no effect here, or gives way to the Sequence's, and was left out";
                self.dropped(value, message, "check the `viewingDirection` of the Manifest");
            } else if is_misplaced || kept.contains_key(&new_key) {
                let message = &format!("version 3 has no place for this {}, so it went to `metadata`", quoted(key));
                self.show_in_metadata(Phrase::neutral(key, value), value, message, out);
            } else {
                if is_taken {
                    let message = format_args!("its key is in use, so this was kept as {}", quoted(&new_key));
                    self.moved(value, message, "viewers ignore it there: merge it by hand, or remove it");
                }
                out.set_foreign(&new_key, Output::copy(value));
                kept.insert(new_key, value);
            }
        }
    }

    /// Keeps all keys as they are, in an object that cannot have `metadata`.
    pub fn copy_leftovers(&mut self, fields: Fields<'t>, out: &mut Object<'t>) {
        let mut kept = HashSet::default();
        for (key, value) in fields.members {
            if !out.has(key) && kept.insert(key) {
                out.set_foreign(key, Output::copy(value));
            } else if !is_empty(value) {
                let message = format_args!("{} can have only one value here, so this one was left out", quoted(key));
                self.dropped(value, message, "check that the right one was kept");
            }
        }
    }
}

/// Whether a metadata entry can say all that the value does.
fn is_flat(value: Node<'_>) -> bool {
    value.members().all(|member| !member.is_container() || member.key() == "label" || is_empty(member))
}
