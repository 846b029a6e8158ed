//! From a JSON value to the model, going on after each fault.

use super::trail::Trail;
use crate::authoring::{Expected, Marker};
use crate::finding::{Finding, Rule, with_article};
use crate::json::quoted;
use crate::schema::{Object, Salvage, SalvageProperties, Typing};
use crate::service::ServiceType;
use crate::value::Number;
use crate::value::vocabulary::Vocabulary;
use serde_json::{Map, Value};
use std::any::Any;

/// What becomes of a macro's Rust expressions, which stand in the JSON as markers.
pub enum Expressions {
    /// At compile time: the type that each place expects is noted.
    Unknown(Vec<(usize, Expected)>),
    /// At run time: the values, by number.
    Known(Vec<Option<Box<dyn Any>>>),
}

pub struct Salvager {
    pub(super) trail: Trail,
    findings: Vec<Finding>,
    /// Present for a macro, whose short forms are no faults.
    pub(crate) expressions: Option<Expressions>,
}

impl Salvager {
    pub(crate) fn new() -> Self {
        Self { trail: Trail::default(), findings: Vec::new(), expressions: None }
    }

    pub(crate) fn for_macro(expressions: Expressions) -> Self {
        Self { expressions: Some(expressions), ..Self::new() }
    }

    pub(crate) fn take_findings(&mut self) -> Vec<Finding> {
        std::mem::take(&mut self.findings)
    }

    pub(crate) fn source_pointer(&self, pointer: &str) -> String {
        self.trail.source_pointer(pointer)
    }

    pub(super) fn is_shorthand(&self) -> bool {
        self.expressions.is_some()
    }

    pub(super) fn report(&mut self, rule: Rule, key: Option<&str>, message: String, help: String) -> &mut Finding {
        let pointer = key.map_or_else(|| self.trail.pointer().to_owned(), |key| self.trail.pointer_to(key));
        // Placed in the text at once, since a later repair may move what is here.
        self.findings.push_mut(Finding::new(rule, self.source_pointer(&pointer), message, help))
    }

    pub(super) fn repaired(&mut self, rule: Rule, key: Option<&str>, message: String, help: String) -> &mut Finding {
        let finding = self.report(rule, key, message, help);
        finding.0.is_repaired = true;
        finding
    }

    /// The current property's name, for a message.
    pub(super) fn property(&self) -> String {
        format!("`{}`", crate::json::Printable(self.trail.property()))
    }

    #[cold]
    pub(crate) fn refuse(&mut self, found: Value, expected: &str) -> Value {
        let message = format!("{} holds {} where {expected} belongs", self.property(), describe(&found));
        let help =
            if found.is_null() { format!("write {expected}, or leave it out") } else { format!("write {expected}") };
        self.report(Rule::WrongValueType, None, message, help);
        found
    }

    pub(crate) fn read<T: Salvage>(&mut self, value: Value) -> Result<T, Value> {
        match self.marker(&value) {
            Some(marker) if !T::IS_LIST => {
                self.expression(marker, self.expected::<T>(false)).and_then(T::from_expression).ok_or(value)
            }
            _ if value.is_array() && !T::TAKES_ARRAY => T::salvage(self.only_item(value), self),
            _ => T::salvage(value, self),
        }
    }

    #[cold]
    fn only_item(&mut self, mut value: Value) -> Value {
        match value.as_array_mut().map(Vec::as_mut_slice) {
            Some([item])
                if (item.is_object() || item.is_string() || item.is_number()) && self.marker(item).is_none() =>
            {
                let message = format!("{} holds an array where one value belongs", self.property());
                self.repaired(Rule::WrongValueType, None, message, "remove the square brackets".into());
                self.trail.unwrapped();
                item.take()
            }
            _ => value,
        }
    }

    pub(crate) fn string(&mut self, value: Value) -> Result<String, Value> {
        match value {
            Value::String(text) => Ok(text),
            other => Err(self.refuse(other, "a string")),
        }
    }

    pub(crate) fn number(&mut self, value: Value) -> Result<Number, Value> {
        let number = match &value {
            Value::Number(number) => Number::from_json(number),
            Value::String(text) => text.trim().parse().ok().as_ref().and_then(Number::from_json),
            _ => None,
        };
        let Some(number) = number else { return Err(self.refuse(value, "a number")) };
        if value.is_string() {
            let message = format!("{} is a number in quotes", self.property());
            self.repaired(Rule::QuotedNumber, None, message, format!("write {number}"));
        }
        Ok(number)
    }

    pub(crate) fn term<T: Vocabulary>(&mut self, value: Value) -> Result<T, Value> {
        let text = self.string(value)?;
        match T::KNOWN.iter().find(|known| **known != text && known.eq_ignore_ascii_case(&text)) {
            Some(known) => {
                self.repair_case(None, &text, known);
                Ok(T::from(known))
            }
            None => Ok(T::from(&text)),
        }
    }

    pub(super) fn repair_case(&mut self, key: Option<&str>, found: &str, meant: &str) -> &mut Finding {
        self.repaired(
            Rule::WrongCase,
            key,
            format!("{} has the wrong letter case", quoted(found)),
            format!("write \"{meant}\""),
        )
    }

    pub(crate) fn list<T: Salvage>(&mut self, value: Value) -> Result<Vec<T>, Value> {
        let keeps_strays = T::stand_in(Value::Null).is_ok();
        let items = match value {
            Value::Array(items) => items,
            other => return self.list_of_one(other, keeps_strays),
        };
        let original = (!keeps_strays).then(|| items.clone());
        let mut list = Vec::with_capacity(items.len());
        let mut is_whole = true;
        for (position, item) in items.into_iter().enumerate() {
            if position != list.len() && is_whole {
                self.trail.moved(&[&list.len().to_string()], &[&position.to_string()]);
            }
            self.trail.enter(&if is_whole { list.len() } else { position }.to_string());
            let marker = self.marker(&item);
            let outcome = match marker {
                Some(marker) if marker.is_spread => self.spread(marker, &mut list).ok_or(item),
                _ => self.read(item).map(|item| list.push(item)),
            };
            self.trail.leave();
            if let Err(stray) = outcome {
                match T::stand_in(stray) {
                    Ok(stand_in) => list.push(stand_in),
                    // These do not depend on their neighbours, so the literals can still be checked.
                    Err(_) if marker.is_some() && matches!(T::NAME, "Behavior" | "LanguageTag") => {}
                    Err(_) => is_whole = false,
                }
            }
        }
        if is_whole { Ok(list) } else { Err(original.unwrap_or_default().into()) }
    }

    fn list_of_one<T: Salvage>(&mut self, value: Value, of_objects: bool) -> Result<Vec<T>, Value> {
        if let Some(marker) = self.marker(&value) {
            let mut list = Vec::new();
            return self.spread(marker, &mut list).map(|()| list).ok_or(value);
        }
        if value.is_null() || value.is_boolean() || value.is_object() != of_objects {
            return Err(self.refuse(value, if of_objects { "an array of objects" } else { "an array" }));
        }
        let finding = self.findings.len();
        self.note_wrapping(&value);
        self.trail.enter("0");
        let item = self.read(value);
        self.trail.leave();
        self.findings[finding].0.is_repaired = item.is_ok();
        item.map(|item| vec![item])
    }

    /// Reports that the current value becomes the only item of an array.
    fn note_wrapping(&mut self, value: &Value) {
        let message = format!("{} holds {} where an array belongs", self.property(), describe(value));
        self.trail.moved(&["0"], &[]);
        self.repaired(Rule::ExpectedArray, None, message, "put square brackets around it, even for one item".into());
    }

    /// The model takes a bare `language` and a bare nested `service`, because Annotations and older
    /// services may have them. Links and current services may not.
    fn repair_bare_value<T: Object>(&mut self, map: &mut Map<String, Value>) {
        let is_current = |name: &str| ServiceType::from(name).is_current();
        let (key, is_bare): (_, fn(&Value) -> bool) = match T::TYPING {
            Typing::Service if map.get("type").and_then(Value::as_str).is_some_and(is_current) => {
                ("service", Value::is_object)
            }
            _ if T::NAME == "Content" && matches!(self.trail.property(), "homepage" | "rendering" | "seeAlso") => {
                ("language", Value::is_string)
            }
            _ => return,
        };
        if let Some(value) = map.get_mut(key).filter(|value| is_bare(value) && self.marker(value).is_none()) {
            self.trail.enter(key);
            self.note_wrapping(value);
            self.trail.leave();
            *value = vec![value.take()].into();
        }
    }

    /// Reads an object's properties, once its `type` is settled.
    pub(crate) fn fill<T: Object + SalvageProperties>(&mut self, mut map: Map<String, Value>) -> T {
        self.repair_keys::<T>(&mut map);
        self.repair_bare_value::<T>(&mut map);
        if self.is_shorthand() {
            self.expand_shorthand(T::NAME, &mut map);
        }
        let mut object = Box::new(T::BLANK);
        object.form_mut().untyped = T::TYPING.name().is_some();
        for (key, value) in map {
            self.trail.enter(&key);
            if let Err(value) = self.fill_property(&mut *object, &key, value) {
                if T::defines(&key) {
                    object.extensions_mut().keep_unread(&key, value);
                } else {
                    object.extensions_mut().insert(key, value);
                }
            }
            self.trail.leave();
        }
        *object
    }

    fn fill_property<T: Object + SalvageProperties>(
        &mut self,
        object: &mut T,
        key: &str,
        value: Value,
    ) -> Result<(), Value> {
        if key == "type"
            && let Some(name) = T::TYPING.name()
        {
            object.form_mut().untyped = value != name;
            return if value == name { Ok(()) } else { Err(value) };
        }
        match object.property_for(key) {
            Some(property) if T::defines(property) => object.salvage(property, value, self),
            _ => Err(self.untyped(value)),
        }
    }

    pub(super) fn marker(&self, value: &Value) -> Option<Marker> {
        self.expressions.as_ref().and_then(|_| Marker::in_value(value))
    }

    fn expected<T: Salvage>(&self, is_iterator: bool) -> Expected {
        let name = match (T::NAME, self.trail.property()) {
            ("LanguageMap", "summary" | "value") => "Description",
            ("LanguageMap", _) => "Label",
            (name, _) => name,
        };
        Expected { name, is_link: T::IS_LINK, is_iterator }
    }

    /// The expression's value, if it is known yet.
    pub(super) fn expression(&mut self, marker: Marker, expected: Expected) -> Option<Box<dyn Any>> {
        match self.expressions.as_mut()? {
            Expressions::Unknown(places) => {
                places.push((marker.number, expected));
                None
            }
            Expressions::Known(values) => values.get_mut(marker.number)?.take(),
        }
    }

    pub(super) fn spread<T: Salvage>(&mut self, marker: Marker, list: &mut Vec<T>) -> Option<()> {
        let items = self.expression(marker, self.expected::<T>(true))?.downcast::<Vec<Box<dyn Any>>>().ok()?;
        list.extend(items.into_iter().filter_map(T::from_expression));
        Some(())
    }

    /// A value that the model does not type, with any expressions in it filled in.
    pub(crate) fn untyped(&mut self, value: Value) -> Value {
        if !self.is_shorthand() {
            return value;
        }
        match value {
            _ if self.marker(&value).is_some() => self.read(value).unwrap_or_else(|marker| marker),
            Value::Array(_) => self.list::<Value>(value).map_or_else(|unknown| unknown, Value::from),
            Value::Object(map) => map.into_iter().map(|(key, value)| (key, self.untyped(value))).collect(),
            scalar => scalar,
        }
    }
}

/// "a string", "null": the kind of a value, for a message.
pub(crate) fn describe(value: &Value) -> String {
    match value {
        Value::Null | Value::Bool(_) => value.to_string(),
        Value::Number(number) => format!("the number {number}"),
        Value::String(text) => format!("the string {}", quoted(text)),
        Value::Array(_) => with_article("array"),
        Value::Object(_) => with_article("object"),
    }
}

impl Salvage for String {
    const NAME: &'static str = "String";

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        salvager.string(value)
    }
}

impl Salvage for Value {
    const NAME: &'static str = "Value";
    const TAKES_ARRAY: bool = true;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        Ok(salvager.untyped(value))
    }

    fn stand_in(value: Value) -> Result<Self, Value> {
        Ok(value)
    }
}

impl<T: Salvage> Salvage for Box<T> {
    const NAME: &'static str = T::NAME;
    const TAKES_ARRAY: bool = T::TAKES_ARRAY;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        T::salvage(value, salvager).map(Box::new)
    }

    fn from_expression(value: Box<dyn Any>) -> Option<Self> {
        T::from_expression(value).map(Box::new)
    }
}

/// For the one property that may be `null`.
impl<T: Salvage> Salvage for Option<T> {
    const NAME: &'static str = T::NAME;

    fn salvage(value: Value, salvager: &mut Salvager) -> Result<Self, Value> {
        if value.is_null() { Ok(None) } else { T::salvage(value, salvager).map(Some) }
    }

    fn from_expression(value: Box<dyn Any>) -> Option<Self> {
        T::from_expression(value).map(Some)
    }
}
