//! The properties that any resource may have.

use super::ids::IdRequirement;
use super::label::{LabelRequirement, Named};
use super::{Checker, lacks};
use crate::finding::{Fix, Rule};
use crate::json::Edit;
use crate::resource::{Agent, Canvas, Common, Content, Navigation, Party, Resource};
use crate::schema::{Kind, Object, Sparse};
use crate::visit::{Cursor, Role};
use std::any::Any;

impl<'a> Checker<'a> {
    /// The rules that need the resource's type, or all of its thumbnails at once.
    #[inline]
    pub(super) fn shared<T: Object + 'static>(
        &mut self,
        resource: &T,
        common: &'a Sparse<Common>,
        thumbnails: &[Content],
        at: &Cursor<'_>,
    ) {
        for fault in resource.pending().faults() {
            self.build_fault(fault, thumbnails.first(), at);
        }
        if let Some(common) = common.allocated() {
            if !common.behavior.is_empty() {
                let kind = (resource as &dyn Any).downcast_ref().map_or(T::KIND, linked_kind);
                self.behaviors(&common.behavior, kind, &at.key("behavior"));
            }
            if common.rights.is_some() {
                self.rights_beside_metadata(common, resource.extensions(), at);
            }
        }
        if thumbnails.len() > 1 {
            self.thumbnail_order(thumbnails, &at.key("thumbnail"));
        }
    }

    #[cold]
    pub(super) fn empty_array(&mut self, at: &Cursor<'_>) {
        let has_own_rule = match at.role() {
            Role::Item => matches!(self.owner.kind(), Kind::Manifest),
            Role::RangeItem | Role::Place | Role::Target | Role::Painted | Role::Body => true,
            _ => false,
        };
        if !has_own_rule && self.wants_advice {
            let help = "add an item, or leave the property out where it is optional";
            let is_optional = !matches!(at.role(), Role::Service | Role::Selector) && at.property() != "items";
            let fix = is_optional.then(|| Fix::safe(Edit::remove()));
            self.report_with(Rule::EmptyList, at, format_args!("`{}` is empty", at.property()), help, fix);
        }
    }

    pub(super) fn agent(&mut self, agent: &'a Agent, at: &Cursor<'_>) {
        let homepage = |_: &Self| Some(agent.common.homepage.first()?.id.text()?.to_owned());
        self.own_id(&agent.id, IdRequirement::AnyUri, "Agent", &agent.extensions, at, &homepage);
        let named = Named { label: &agent.label, id: &agent.id, common: &agent.common, extensions: &agent.extensions };
        self.name(named, LabelRequirement::Required, "Agent", at);
        self.shared(agent, &agent.common, &agent.thumbnail, at);
        for (key, links) in [("homepage", &agent.common.homepage), ("logo", &agent.logo)] {
            if lacks(!links.is_empty(), &agent.extensions, key) {
                let help = "add one, for viewers to show with its name";
                self.report(Rule::IncompleteProvider, at, format_args!("this provider has no `{key}`"), help);
            }
        }
    }

    pub(super) fn party(&mut self, party: &Party, at: &Cursor<'_>) {
        self.uri(&party.id, IdRequirement::AnyUri, &at.key("id"));
    }

    pub(super) fn part_of(&mut self, whole: &Resource, at: &Cursor<'_>) {
        let label = match whole {
            Resource::Manifest(manifest) => &manifest.label,
            Resource::Collection(collection) => &collection.label,
            Resource::AnnotationCollection(collection) => &collection.label,
            _ => return,
        };
        if let Some(extensions) = whole.extensions().filter(|_| label.is_absent()) {
            self.label(label, LabelRequirement::Recommended, "link", extensions, at);
        }
    }

    #[inline]
    pub(super) fn navigation(&mut self, navigation: &Sparse<Navigation>, at: &Cursor<'_>) {
        let date = navigation.allocated().and_then(|navigation| navigation.date.as_ref());
        if date.is_some_and(|date| !date.as_str().ends_with('Z') && date.validate().is_ok()) {
            let help = "convert it to UTC, ending in `Z`";
            self.report(Rule::DateNotUtc, &at.key("navDate"), "this date has an offset from UTC", help);
        }
    }

    /// A placeholder or accompanying Canvas.
    pub(super) fn side_canvas(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
        let Navigation { placeholder_canvas, accompanying_canvas, .. } = &*canvas.navigation;
        for (key, inner) in [("placeholderCanvas", placeholder_canvas), ("accompanyingCanvas", accompanying_canvas)] {
            if inner.is_some() {
                let message = format!("the Canvas in `{}` must not have `{key}`", at.property());
                self.report(Rule::PropertyNotAllowed, &at.key(key), message, "remove it");
            }
        }
    }
}

/// A link, such as `seeAlso`, is held as content even where it leads to a IIIF resource.
fn linked_kind(link: &Content) -> Kind {
    let kinds = [
        Kind::Collection,
        Kind::Manifest,
        Kind::Canvas,
        Kind::Range,
        Kind::AnnotationCollection,
        Kind::AnnotationPage,
        Kind::Annotation,
    ];
    let stated = link.kind.as_ref().map(|kind| kind.as_str());
    kinds.into_iter().find(|kind| Some(kind.name()) == stated).unwrap_or(Kind::Content)
}
