//! What any object can get wrong: its depth, its type, and values that could not be typed.

use super::Checker;
use super::ids::IdRequirement;
use super::keys::Shape;
use crate::finding::{Rule, with_article};
use crate::json::MAX_DEPTH;
use crate::schema::{Extensions, Object};
use crate::value::Foreign;
use crate::visit::{Cursor, Role};
use serde_json::Value;

impl Checker<'_> {
    /// Checks what every object can get wrong, and says whether to look inside it.
    pub(super) fn object<T: Object + 'static>(&mut self, object: &T, at: &Cursor<'_>) -> bool {
        self.entered = T::KIND;
        let is_untyped = T::TYPING.is_required() && object.form().untyped;
        self.fits_depth(1, at)
            && ((object.extensions().is_unused() && !is_untyped)
                || self.unusual_object(&Shape::of(object), object.extensions(), at))
    }

    /// Checks that `levels` more arrays or objects may be nested here.
    pub(super) fn fits_depth(&mut self, levels: usize, at: &Cursor<'_>) -> bool {
        let fits = at.depth() + levels <= MAX_DEPTH || self.was_read();
        if !fits {
            self.report_depth(at);
        }
        fits
    }

    /// An object of a type that the model does not know.
    pub(super) fn foreign(&mut self, foreign: &Foreign, at: &Cursor<'_>) {
        let value = foreign.as_value();
        if self.is_placeholder(value) {
            return;
        }
        self.bound_depth(value, at);
        if let Some((key, id)) = ["id", "@id"].into_iter().find_map(|key| Some((key, value.get(key)?)))
            && let Some(id) = id.as_str()
        {
            self.uri(&id.into(), IdRequirement::AnyUri, &at.key(key), &|_| None);
        }
        match at.role() {
            Role::Service => self.foreign_service(foreign, at),
            Role::Selector if value.is_object() && foreign.kind().is_none() => {
                let help = "add one, such as \"FragmentSelector\"";
                self.report(Rule::MissingType, at, "this selector has no `type`", help);
            }
            _ => {}
        }
    }

    pub(super) fn bound_depth(&mut self, value: &Value, at: &Cursor<'_>) {
        if !self.was_read() && nests_deeper_than(value, MAX_DEPTH.saturating_sub(at.depth())) {
            self.report_depth(at);
        }
    }

    pub(super) fn report_depth(&mut self, at: &Cursor<'_>) {
        let message = format_args!("the document is nested more than {MAX_DEPTH} levels deep, which readers refuse");
        let help = "flatten it, or publish the inner part by itself and refer to it";
        self.report(Rule::LimitExceeded, at, message, help);
    }

    fn unusual_object(&mut self, shape: &Shape<'_>, extensions: &Extensions, at: &Cursor<'_>) -> bool {
        if extensions.unreadable_item().is_some() {
            if !self.was_read() {
                let help = format_args!("write {}", with_article(shape.kind.name()));
                self.report(Rule::WrongValueType, at, "this item is not an object", help);
            }
            return false;
        }
        if shape.is_untyped && !self.was_read() {
            let rule = if extensions.contains_key("type") { Rule::WrongType } else { Rule::MissingType };
            let message = format_args!("this {} lacks its `type`", shape.kind.name());
            self.report(rule, at, message, "replace it with an object of a type that belongs here");
        }
        let mut renamed_to = Vec::new();
        for (key, value) in extensions.iter() {
            let at = at.key(key);
            if shape.replaced.iter().any(|replaced| replaced == key) {
                self.has_leftovers = true;
                continue;
            }
            self.bound_depth(value, &at);
            // An object of the wrong type has that type's properties, which are no further faults.
            if !shape.is_untyped {
                self.extension(shape, key, value, &mut renamed_to, &at);
            }
        }
        // What is said of an object whose type is wrong or unknown would be guesswork.
        !shape.is_untyped
    }
}

pub(super) fn nests_deeper_than(value: &Value, levels: usize) -> bool {
    match value {
        Value::Array(items) => levels == 0 || items.iter().any(|item| nests_deeper_than(item, levels - 1)),
        Value::Object(map) => levels == 0 || map.values().any(|item| nests_deeper_than(item, levels - 1)),
        _ => false,
    }
}
