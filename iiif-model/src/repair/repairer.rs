//! The state of one tolerant reading, and the reading of single values.

use super::parent::{Brackets, Parent};
use super::source_map::{Move, SourceMap};
use super::spelling::Corrections;
use super::template::Expressions;
use super::wording::{describe, finding_on, named, wrong_case};
use crate::finding::{Finding, Findings, Fix, Rule};
use crate::json::{self, Edit, Node};
use crate::schema::{Fields, Items, Languages, NodeResult, Repair, Shape, Takes, Variants};
use serde_json::Value;
use std::borrow::Cow;

/// A real document takes about twice its text in memory, but each `0,` in a list of Canvases takes
/// hundreds of bytes. Reading gives up at about this much, and this many times the text.
const MEMORY_ALLOWANCE: (usize, usize) = (384 << 20, 8);

pub(crate) struct Repairer<'t, 'p> {
    pub findings: Findings<'p>,
    pub(super) parent: Parent<'t>,
    /// For the object whose type has just been read.
    pub(super) corrections: Corrections<'t>,
    pub source_map: SourceMap,
    /// Also counts those whose findings were not kept.
    pub repairs: usize,
    /// `None` once it is used up.
    memory_left: Option<usize>,
    /// Present for a macro, whose short forms are no faults.
    pub expressions: Option<Expressions>,
}

impl<'t, 'p> Repairer<'t, 'p> {
    pub fn new(findings: Findings<'p>, text_length: usize, expressions: Option<Expressions>) -> Self {
        let (base, per_byte) = MEMORY_ALLOWANCE;
        Self {
            findings,
            parent: Parent::default(),
            corrections: Corrections::default(),
            source_map: SourceMap::default(),
            repairs: 0,
            memory_left: Some(text_length.saturating_mul(per_byte).saturating_add(base)),
            expressions,
        }
    }

    /// `None` if reading gave up for want of memory, so that the model is not whole.
    pub fn finish(mut self) -> Option<Self> {
        self.source_map.sort();
        self.memory_left.map(|_| self)
    }

    /// Says whether there is that much memory left.
    pub(super) fn spend(&mut self, bytes: usize) -> bool {
        self.memory_left = self.memory_left.and_then(|left| left.checked_sub(bytes));
        self.memory_left.is_some()
    }

    /// A value as it stands, to keep beside the model.
    pub(super) fn copy(&mut self, node: Node<'t>) -> Value {
        fn size(node: Node<'_>) -> usize {
            let for_key = if node.has_key() { size_of::<Value>() } else { 0 };
            node.children().map(size).fold(size_of::<Value>() + for_key, usize::saturating_add)
        }
        if self.memory_left.is_some() && self.spend(size(node)) { node.to_value() } else { Value::Null }
    }

    /// `words` gives the message, the help and any fix. It runs only if the finding is kept.
    #[cold]
    pub(super) fn report(
        &mut self,
        rule: Rule,
        node: Node<'t>,
        words: &dyn Fn() -> (String, String, Option<Fix>),
    ) -> Option<&mut Finding> {
        self.findings.report(rule, || {
            let (message, help, fix) = words();
            finding_on(node, rule, message, &help).with_fix(fix)
        })
    }

    /// Reports what the model has been given in place of what the text says. The help is the fix's
    /// own, unless `words` gives another.
    #[cold]
    pub(super) fn repair(
        &mut self,
        rule: Rule,
        node: Node<'t>,
        words: &dyn Fn() -> (String, Option<&'static str>, Edit),
    ) -> Option<&mut Finding> {
        self.repairs += 1;
        let finding = self.report(rule, node, &|| {
            let (message, help, edit) = words();
            let fix = Fix::safe(edit);
            (message, help.map_or_else(|| fix.to_string(), str::to_owned), Some(fix))
        })?;
        finding.0.is_repaired = true;
        if !finding.is_worded() {
            // Only its fix is wanted, and that has pointers of its own.
            finding.0.pointer = Box::default();
        }
        Some(finding)
    }

    pub(super) fn repair_case(&mut self, node: Node<'t>, found: &str, meant: &str) {
        self.repair(Rule::WrongCase, node, &|| (wrong_case(found), None, Edit::replace(meant)));
    }

    #[cold]
    pub(super) fn only_item(&mut self, array: Node<'t>) -> Node<'t> {
        let is_one_value = |item: &Node<'t>| {
            matches!(item.kind(), json::Kind::Object | json::Kind::String | json::Kind::Number)
                && self.marker(*item).is_none()
        };
        let Some(item) = array.child(0).filter(|item| array.len() == 1 && is_one_value(item)) else { return array };
        let property = self.parent.property;
        self.repair(Rule::WrongValueType, array, &|| {
            (format!("{} holds an array where one value belongs", named(property)), None, Edit::unwrap_item())
        });
        self.source_map.note(array, Move::Unwrapped);
        item
    }

    #[cold]
    fn quoted_number(&mut self, node: Node<'t>) -> NodeResult<'t, serde_json::Number> {
        let number = node.as_str().and_then(|text| text.trim().parse::<serde_json::Number>().ok());
        let number = number.filter(|number| number.as_f64().is_some()).ok_or_else(|| self.refuse(node, "a number"))?;
        let property = self.parent.property;
        self.repair(Rule::QuotedNumber, node, &|| {
            (format!("{} is a number in quotes", named(property)), None, Edit::replace(number.clone()))
        });
        Ok(number)
    }

    #[cold]
    fn not_a_string(&mut self, node: Node<'t>) -> Node<'t> {
        if self.parent.has_several_types(node) {
            return node;
        }
        self.report_unreadable(node, "a string", &|parent| parent.fix_text(node).or_else(|| parent.fix_value(node)))
    }

    /// Reports that `node` stands where `expected` belongs, and gives it back.
    fn report_unreadable(
        &mut self,
        node: Node<'t>,
        expected: &str,
        fix: &dyn Fn(Parent<'t>) -> Option<Fix>,
    ) -> Node<'t> {
        let parent = self.parent;
        self.report(Rule::WrongValueType, node, &|| {
            let message = format!("{} holds {} where {expected} belongs", named(parent.property), describe(node));
            let can_go = node.is_null() && !parent.is_required(node);
            (message, format!("write {expected}{}", if can_go { ", or leave it out" } else { "" }), fix(parent))
        });
        node
    }
}

impl<'t> Repair<'t> for Repairer<'t, '_> {
    fn prepare(&mut self, node: Node<'t>, shape: &Shape) -> NodeResult<'t, Node<'t>> {
        match self.marker(node) {
            Some(marker) if shape.takes != Takes::Array => {
                self.note_property(marker, shape);
                Err(node)
            }
            _ if node.is_array() && shape.takes == Takes::One => Ok(self.only_item(node)),
            _ => Ok(node),
        }
    }

    fn string(&mut self, node: Node<'t>) -> NodeResult<'t, Cow<'t, str>> {
        node.as_str().ok_or_else(|| self.not_a_string(node))
    }

    fn term(&mut self, node: Node<'t>, known: &[&'static str]) -> NodeResult<'t, Cow<'t, str>> {
        let text = self.string(node)?;
        match known.iter().find(|known| known.eq_ignore_ascii_case(&text)) {
            Some(meant) if *meant != text => {
                self.repair_case(node, &text, meant);
                Ok(Cow::Borrowed(meant))
            }
            _ => Ok(text),
        }
    }

    fn number(&mut self, node: Node<'t>) -> NodeResult<'t, serde_json::Number> {
        node.as_number().map_or_else(|| self.quoted_number(node), Ok)
    }

    fn languages(&mut self, node: Node<'t>) -> NodeResult<'t, Languages<'t>> {
        self.language_map(node)
    }

    fn untyped(&mut self, node: Node<'t>) -> Value {
        if self.is_macro() { self.macro_untyped(node) } else { self.copy(node) }
    }

    #[cold]
    fn refuse(&mut self, node: Node<'t>, expected: &str) -> Node<'t> {
        self.report_unreadable(node, expected, &|parent| parent.fix_value(node))
    }

    fn needs_array(&self, node: Node<'t>) -> bool {
        self.parent.brackets == Brackets::Required && self.marker(node).is_none()
    }

    fn list(&mut self, node: Node<'t>, item: &Shape, items: &mut dyn Items) -> NodeResult<'t, ()> {
        if node.is_array() { self.array(node, item, items) } else { self.list_of_one(node, item, items) }
    }

    fn object(&mut self, node: Node<'t>, object: &mut dyn Fields) -> NodeResult<'t, ()> {
        self.read_own_type(node, object.object_type())?;
        self.fill_object(node, object);
        Ok(())
    }

    fn variant(&mut self, node: Node<'t>, variants: &Variants) -> NodeResult<'t, Cow<'t, str>> {
        self.read_variant_type(node, variants)
    }

    fn fill(&mut self, node: Node<'t>, object: &mut dyn Fields) {
        self.fill_object(node, object);
    }

    fn foreign(&mut self, node: Node<'t>) -> Value {
        let corrections = std::mem::take(&mut self.corrections);
        self.spend(4 * size_of::<Value>());
        let mut value = if self.is_macro() { self.macro_foreign(node) } else { self.copy(node) };
        if let Value::Object(members) = &mut value {
            for (member, key) in corrections.keys {
                members.shift_remove(member.key()).map(|value| members.insert(key.to_owned(), value));
            }
        }
        value
    }
}
