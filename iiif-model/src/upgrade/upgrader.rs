//! The state of one upgrade, and the top of the document.

use super::Upgrade;
use super::annotation::Place;
use super::class::{Class, Types, has_version_3_body};
use super::ids::Ids;
use super::output::{Array, Json, Object, SourceMap};
use super::source::{Fields, values};
use crate::finding::{Finding, Findings, Rule};
use crate::json::{Node, quoted};
use crate::value::Context;
use foldhash::HashSet;
use std::fmt::Display;

/// What each object is taken to add to the new text, beside the strings that it copies.
const BYTES_PER_OBJECT: usize = 64;

/// The text of a version 3 document.
pub(crate) struct Upgraded<'t> {
    pub text: String,
    pub sources: SourceMap<'t>,
    /// What the upgrade did on its own judgement.
    pub decisions: Findings<'t>,
}

/// Why there is no new document.
pub(crate) enum Failure {
    UnknownClass,
    TooLarge,
}

pub(super) struct Upgrader<'t> {
    pub options: &'t Upgrade,
    pub ids: Ids<'t>,
    contexts: Array<'t>,
    known_contexts: HashSet<String>,
    decisions: Findings<'t>,
    /// How much may still be added. A short text can ask for a long id a million times.
    allowance: Option<usize>,
    pub has_nav_place: bool,
}

impl Upgrade {
    /// Upgrades the document at `top`, adding about `allowance` bytes to it at most.
    pub(crate) fn apply<'t>(
        &'t self,
        top: Node<'t>,
        allowance: usize,
        decisions: Findings<'t>,
    ) -> Result<Upgraded<'t>, Failure> {
        let class = Class::of(top).ok_or(Failure::UnknownClass)?;
        let mut upgrader = Upgrader {
            options: self,
            ids: Ids::of(top),
            contexts: Array::default(),
            known_contexts: HashSet::default(),
            decisions,
            allowance: Some(allowance),
            has_nav_place: false,
        };
        let document = upgrader.document(top, class).filter(|_| upgrader.allowance.is_some());
        let (text, sources) = document.ok_or(Failure::TooLarge)?.into_parts();
        Ok(Upgraded { text, sources, decisions: upgrader.decisions })
    }
}

impl<'t> Upgrader<'t> {
    fn document(&mut self, top: Node<'t>, class: Class) -> Option<Json<'t>> {
        let mut fields = Fields::of(top);
        self.lift_contexts(&mut fields);
        let resource = match class {
            _ if has_version_3_body(top) => {
                let mut out = Object::new(top);
                fields.into_members().into_iter().for_each(|(key, value)| out.set_foreign(key, Json::copy(value)));
                out
            }
            Class::Collection => self.collection(fields, true)?,
            Class::Manifest => self.manifest(fields)?,
            Class::Sequence => self.lone_sequence(fields)?,
            Class::Canvas => self.canvas(fields, None)?,
            Class::Range => self.lone_range(fields)?,
            Class::Layer => self.layer(fields)?,
            Class::AnnotationList => self.annotation_list(fields, Place::Alone)?,
            Class::Annotation => self.annotation(fields, Place::Alone)?,
        };
        let mut contexts = std::mem::take(&mut self.contexts);
        if self.has_nav_place && !self.known_contexts.iter().any(|known| known.contains("/extension/navplace/")) {
            contexts.push(Json::string(Context::NAV_PLACE, top));
        }
        contexts.push(Json::string(Context::PRESENTATION, top));
        let mut document = Object::new(top);
        document.set("@context", contexts.one_or_many());
        Some(document.finish_with(resource))
    }

    /// Moves the contexts of extensions to the top, and forgets those that version 3 replaces.
    pub fn lift_contexts(&mut self, fields: &mut Fields<'t>) {
        const REPLACED: [&str; 5] =
            ["/presentation/", "shared-canvas.org", "iiif.io/api/image/", "/image-api/", "/annex/openannotation/"];
        for context in fields.exactly("@context").into_iter().flat_map(values) {
            let uri = context.as_str();
            let is_replaced = uri.as_ref().is_some_and(|uri| REPLACED.iter().any(|part| uri.contains(part)));
            if is_replaced || !self.known_contexts.insert(Json::copy(context).into_parts().0) {
                continue;
            }
            if context.is_object() || uri.is_some_and(|uri| uri.starts_with("http")) {
                self.contexts.push(Json::copy(context));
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

    /// Writes the `type` that a resource's place gives it.
    pub fn set_class(&mut self, fields: &mut Fields<'t>, class: Class, out: &mut Object<'t>) {
        let new_type = class.new_type();
        out.set_word("type", new_type);
        if let Some(old) = Self::take_type(fields)
            && Types::of(fields.node).class().map(Class::new_type) != Some(new_type)
        {
            let message = format_args!("{} does not suit this place, so the type became {new_type}", shown(old));
            self.changed(old, message, "check that the resource stands where it was meant to");
        }
    }

    /// Takes `@type`. A plain `type` beside it is the publisher's own key.
    pub fn take_type(fields: &mut Fields<'t>) -> Option<Node<'t>> {
        let mut written = fields.exactly("@type");
        if written.is_empty() {
            written = fields.exactly("type");
        }
        written.into_iter().flat_map(values).next()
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

/// A value of the source inside a message.
pub(super) fn shown(node: Node<'_>) -> String {
    match super::source::scalar(node) {
        Some(text) => quoted(&text),
        None => "this value".to_owned(),
    }
}
