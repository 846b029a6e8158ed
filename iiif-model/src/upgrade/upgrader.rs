//! The state of one upgrade, and the steps that all resources share.

use super::class::{Class, Types};
use super::ids::Ids;
use super::options::Upgrade;
use super::output::{Array, Object, Output};
use super::source::{Fields, scalar, values};
use crate::finding::{Finding, Findings, Rule};
use crate::json::{Node, quoted};
use foldhash::HashSet;
use std::borrow::Cow;
use std::fmt::Display;

/// What each object is taken to add to the new text, beside the strings that it copies.
const BYTES_PER_OBJECT: usize = 64;

pub(super) struct Upgrader<'t> {
    pub options: &'t Upgrade,
    pub ids: Ids<'t>,
    pub contexts: Array<'t>,
    pub known_contexts: HashSet<Cow<'t, str>>,
    pub decisions: Findings<'t>,
    /// How much may still be added. A short text can ask for a long id a million times.
    pub allowance: Option<usize>,
    pub has_nav_place: bool,
}

impl<'t> Upgrader<'t> {
    /// Moves the contexts of extensions to the top, and forgets those that version 3 replaces.
    pub fn lift_contexts(&mut self, fields: &mut Fields<'t>) {
        const REPLACED: [&str; 5] =
            ["/presentation/", "shared-canvas.org", "iiif.io/api/image/", "/image-api/", "/annex/openannotation/"];
        for context in fields.exactly("@context").into_iter().flat_map(values) {
            let uri = context.as_str();
            let is_replaced = uri.as_ref().is_some_and(|uri| REPLACED.iter().any(|part| uri.contains(part)));
            if is_replaced || !self.known_contexts.insert(Output::copy(context).text.into()) {
                continue;
            }
            if context.is_object() || uri.is_some_and(|uri| uri.starts_with("http")) {
                self.contexts.push(Output::copy(context));
            } else {
                let message = format_args!("the context {} is not on the web, and was left out", shown(context));
                self.dropped(context, message, "if it defines an extension, publish it and list its address");
            }
        }
    }

    /// Starts an object, unless the document has grown too large.
    pub fn object(&mut self, source: Node<'t>) -> Option<Object<'t>> {
        self.spend(BYTES_PER_OBJECT)?;
        Some(Object::new(source))
    }

    /// Accounts for text that the source does not have in that place.
    pub fn spend(&mut self, bytes: usize) -> Option<()> {
        self.allowance = self.allowance?.checked_sub(bytes);
        self.allowance.map(drop)
    }

    /// Writes the `type` that a resource's place gives it, and its label.
    pub fn set_class_and_label(&mut self, fields: &mut Fields<'t>, class: Class, out: &mut Object<'t>) {
        let new_type = class.new_type();
        out.set_word("type", new_type);
        if let Some(old) = fields.take_type()
            && Types::of(fields.node).class().map(Class::new_type) != Some(new_type)
        {
            let message = format_args!("{} does not suit this place, so the type became {new_type}", shown(old));
            self.changed(old, message, "check that the resource stands where it was meant to");
        }
        self.set_label(fields, out);
    }

    /// Upgrades all that is left of a resource. Content has no `class`.
    pub fn finish(&mut self, mut fields: Fields<'t>, class: Option<Class>, mut out: Object<'t>) -> Option<Output<'t>> {
        self.describe(&mut fields, class, &mut out);
        if let Some(class) = class {
            self.navigation(&mut fields, class, &mut out);
        }
        self.leftovers(fields, &mut out);
        Some(out.finish())
    }

    pub fn guessed(&mut self, at: Node<'t>, message: impl Display, help: &'static str) {
        self.decide(Rule::UpgradeGuessed, at, &message, help);
    }

    pub fn changed(&mut self, at: Node<'t>, message: impl Display, help: &'static str) {
        self.decide(Rule::UpgradeChanged, at, &message, help);
    }

    pub fn moved(&mut self, at: Node<'t>, message: impl Display, help: &'static str) {
        self.decide(Rule::UpgradeMoved, at, &message, help);
    }

    pub fn dropped(&mut self, at: Node<'t>, message: impl Display, help: &'static str) {
        self.decide(Rule::UpgradeDropped, at, &message, help);
    }

    fn decide(&mut self, rule: Rule, at: Node<'t>, message: &dyn Display, help: &'static str) {
        self.decisions.report(rule, || {
            let mut decision = Finding::new(rule, at.pointer(), message.to_string(), help.to_owned());
            decision.point_at(at);
            decision.0.is_repaired = true;
            decision
        });
    }
}

/// Writes a `type` in place of whatever the source has.
pub(super) fn replace_type<'t>(fields: &mut Fields<'t>, new_type: &str, out: &mut Object<'t>) {
    fields.take_type();
    out.set_word("type", new_type);
}

/// A value of the source inside a message.
pub(super) fn shown(node: Node<'_>) -> String {
    scalar(node).map_or_else(|| "this value".to_owned(), |text| quoted(&text))
}
