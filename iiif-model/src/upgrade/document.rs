//! The top of the document.

use super::annotation::Container;
use super::class::{Class, has_version_3_body};
use super::ids::Ids;
use super::options::Upgrade;
use super::output::{Array, Object, Output, SourceMap};
use super::source::Fields;
use super::upgrader::Upgrader;
use crate::finding::Findings;
use crate::json::Node;
use crate::value::Context;
use foldhash::HashSet;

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
            ids: Ids::of(top, class),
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
    fn document(&mut self, top: Node<'t>, class: Class) -> Option<Output<'t>> {
        let mut fields = Fields::of(top);
        self.lift_contexts(&mut fields);
        let resource = match class {
            _ if has_version_3_body(top) => {
                let mut out = Object::new(top);
                fields.into_members().into_iter().for_each(|(key, value)| out.set_foreign(key, Output::copy(value)));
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
