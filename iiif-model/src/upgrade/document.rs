//! The top of the document.

use super::annotation::Container;
use super::class::{Class, has_version_3_body};
use super::ids::Ids;
use super::options::Upgrade;
use super::output::{Object, Output};
use super::source::Fields;
use super::upgrader::Upgrader;
use crate::finding::{Finding, Findings, Rule};
use crate::json::Node;
use crate::value::Context;

impl Upgrade {
    /// Upgrades the document at `top`, adding about `allowance` bytes to it at most. What it does on
    /// its own judgement is added to `decisions`.
    pub(crate) fn apply<'t>(
        &'t self,
        top: Node<'t>,
        allowance: usize,
        decisions: Findings<'t>,
    ) -> Result<(Output<'t>, Findings<'t>), Finding> {
        let refusal = |rule, message: &str, help: &str| Finding::new(rule, String::new(), message.into(), help.into());
        let Some(class) = Class::of(top) else {
            let message = "this has the context of Presentation 2, but is none of its resources";
            let help = "give a Manifest, Collection, Sequence, Canvas, Range, Layer, AnnotationList or Annotation";
            return Err(refusal(Rule::WrongType, message, help));
        };
        let mut upgrader = Upgrader {
            options: self,
            ids: Ids::of(top, class),
            contexts: Default::default(),
            known_contexts: Default::default(),
            decisions,
            allowance: Some(allowance),
            has_nav_place: false,
        };
        let Some(document) = upgrader.document(top, class).filter(|_| upgrader.allowance.is_some()) else {
            let help = "check the program that wrote it, or split the document";
            return Err(refusal(Rule::LimitExceeded, "the upgraded document would be too large", help));
        };
        Ok((document, upgrader.decisions))
    }
}

impl<'t> Upgrader<'t> {
    fn document(&mut self, top: Node<'t>, class: Class) -> Option<Output<'t>> {
        let mut fields = Fields::of(top);
        self.lift_contexts(&mut fields);
        let resource = match class {
            _ if has_version_3_body(top) => {
                let mut out = Object::new(top);
                fields.members.into_iter().for_each(|(key, value)| out.set_foreign(key, Output::copy(value)));
                out.finish()
            }
            Class::Collection => self.collection(fields, true)?,
            Class::Manifest => self.manifest(fields)?,
            Class::Sequence => self.lone_sequence(fields)?,
            Class::Canvas => self.canvas(fields, None)?,
            Class::Range => self.lone_range(fields)?,
            Class::Layer => self.layer(fields)?,
            Class::AnnotationList => self.annotation_list(fields, Container::Alone)?,
            Class::Annotation => self.annotation(fields, Container::Alone)?,
        };
        let mut contexts = std::mem::take(&mut self.contexts);
        if self.has_nav_place && !self.known_contexts.iter().any(|known| known.contains("/extension/navplace/")) {
            contexts.push(Output::string(Context::NAV_PLACE, top));
        }
        contexts.push(Output::string(Context::PRESENTATION, top));
        let mut document = Object::new(top);
        document.set("@context", contexts.one_or_many());
        Some(document.finish_with(resource))
    }
}
