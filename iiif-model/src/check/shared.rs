//! The properties that any resource may have.

use super::ids::IdRequirement;
use super::text::LabelRequirement;
use super::{Checker, lacks};
use crate::finding::Rule;
use crate::resource::{Agent, Canvas, Common, Content, Navigation, Party, Resource};
use crate::schema::{Kind, Object, Sparse};
use crate::value::{Id, Rights};
use crate::visit::{Cursor, Role};

impl<'a> Checker<'a> {
    /// The rules that need the resource's type, or all of its thumbnails at once.
    #[inline]
    pub(super) fn shared<T: Object>(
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
            self.behaviors(&common.behavior, T::KIND, &at.key("behavior"));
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
        if !has_own_rule {
            let help = "add an item, or leave the property out where it is optional";
            self.report(Rule::EmptyList, at, format_args!("`{}` is empty", at.property()), help);
        }
    }

    pub(super) fn rights(&mut self, rights: &Rights, at: &Cursor<'_>) {
        let may_be_extension =
            self.vocabularies.may_add_rights && !rights.is_on_known_site() && rights.as_str().parse::<Id>().is_ok();
        if !may_be_extension && let Err(error) = rights.validate() {
            self.report_value(Rule::InvalidRights, at, error, rights.fix());
        }
    }

    pub(super) fn agent(&mut self, agent: &'a Agent, at: &Cursor<'_>) {
        self.own_id(&agent.id, IdRequirement::AnyUri, "Agent", &agent.extensions, at);
        self.label(&agent.label, LabelRequirement::Required, "Agent", &agent.extensions, at);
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
