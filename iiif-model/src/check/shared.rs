//! The properties that any resource may have.

use super::ids::IdRequirement;
use super::label::{Described, LabelRequirement, described};
use super::{Checker, lacks};
use crate::finding::{Edit, Fix, Rule};
use crate::resource::{Agent, Canvas, Content, LabelledValue, Navigation, Resource};
use crate::schema::{BuildFault, Kind, Sparse};
use crate::value::html::{has_markup, literal_description, tidy_html};
use crate::value::{Id, Rights};
use crate::visit::{Cursor, Role};
use serde_json::json;

impl<'a> Checker<'a> {
    /// The label, and the rules that need the resource's type or all of its thumbnails at once.
    #[inline]
    pub(super) fn shared(&mut self, resource: &Described<'a>, label: LabelRequirement, at: &Cursor<'_>) {
        self.label(resource, label, at);
        for fault in resource.pending.faults() {
            self.build_fault(fault, resource.thumbnails.first(), at);
        }
        if let Some(common) = resource.common.allocated() {
            self.behaviors(&common.behavior, resource.kind, &at.key("behavior"));
            if let Some(rights) = &common.rights {
                let metadata = Some(&*common.metadata).filter(|_| !resource.extensions.contains_key("metadata"));
                self.rights(rights, metadata, &at.key("rights"));
            }
        }
        if resource.thumbnails.len() > 1 {
            self.thumbnail_order(resource.thumbnails, &at.key("thumbnail"));
        }
    }

    /// Reports what a builder left on an object. `thumbnail` is its first, which may have put an end to the fault.
    #[cold]
    fn build_fault(&mut self, fault: &BuildFault, thumbnail: Option<&Content>, at: &Cursor<'_>) {
        self.has_leftovers = true;
        match fault {
            BuildFault::ThumbnailNotDerived(_) if thumbnail.is_some() => {}
            BuildFault::UnknownCover(then) if then.as_deref() != thumbnail.map(|it| it.id.as_str()) => {}
            BuildFault::ThumbnailNotDerived(reason) => {
                let help = "publish an image about 250 pixels wide, and declare it as the `thumbnail` with its format and size";
                let message = format_args!("no thumbnail could be derived: {reason}");
                self.report(Rule::ThumbnailNotDerived, at, message, help);
            }
            BuildFault::UnknownCover(_) => {
                let help = "give the key, the id or the position, counted from 1, of one of its Canvases";
                self.report(Rule::UnknownCanvas, at, "the cover is not a Canvas of this Manifest", help);
            }
            BuildFault::UnusableService(message) => {
                let help = "pass the service's whole info.json, or give its level and size with `ImageService::v3(…).with_size(…)`";
                self.report(Rule::UnusableService, at, message, help);
            }
            BuildFault::TooDeep => self.report_depth(at),
            BuildFault::NotBorrowed(message) => {
                let help = "give the id or the position, counted from 1, of one of its Canvases";
                self.report(Rule::UnknownCanvas, at, message, help);
            }
            BuildFault::OutOfOrder => {
                let message = "this entry starts before the one that is listed before it, so their Ranges can overlap";
                let help = "sort the entries by their start, or give each its Canvases with `RangeBuilder`";
                self.report(Rule::ContentsOutOfOrder, at, message, help);
            }
            BuildFault::MistypedKey { .. } => {}
        }
    }

    pub(super) fn empty_array(&mut self, at: &Cursor<'_>) {
        let has_own_rule = match at.role() {
            Role::Item => matches!(self.owner.kind(), Kind::Manifest),
            Role::RangeItem | Role::Place | Role::Target | Role::Painted | Role::Body => true,
            _ => false,
        };
        if !has_own_rule && self.wants_advice {
            let help = "add an item, or leave the property out where it is optional";
            let is_optional = !matches!(at.role(), Role::Service | Role::Selector) && at.property() != "items";
            let fix = is_optional.then(|| Fix::guess(Edit::remove()));
            self.report_with(Rule::EmptyList, at, format_args!("`{}` is empty", at.property()), help, fix);
        }
    }

    pub(super) fn agent(&mut self, agent: &'a Agent, at: &Cursor<'_>) {
        let homepage = |_: &Self| Some(agent.common.homepage.first()?.id.text()?.to_owned());
        let described = &described!(Agent, agent);
        self.own_id(described, IdRequirement::AnyUri, at, &homepage);
        self.shared(described, LabelRequirement::Required, at);
        for (key, links) in [("homepage", &agent.common.homepage), ("logo", &agent.logo)] {
            if lacks(!links.is_empty(), &agent.extensions, key) {
                let help = "add one, for viewers to show with its name";
                self.report(Rule::IncompleteProvider, at, format_args!("this provider has no `{key}`"), help);
            }
        }
    }

    pub(super) fn part_of(&mut self, whole: &Resource, at: &Cursor<'_>) {
        let whole = match whole {
            Resource::Manifest(it) => described!(Manifest, it),
            Resource::Collection(it) => described!(Collection, it),
            Resource::AnnotationCollection(it) => described!(AnnotationCollection, it),
            _ => return,
        };
        self.recommend_label(&Described { name: "link", ..whole }, at);
    }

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
                let message = format_args!("the Canvas in `{}` must not have `{key}`", at.property());
                self.report(Rule::PropertyNotAllowed, &at.key(key), message, "remove it");
            }
        }
    }

    /// `metadata` is that of its resource, which can take terms that are no licence.
    pub(super) fn rights(&mut self, rights: &Rights, metadata: Option<&[LabelledValue]>, at: &Cursor<'_>) {
        let Err(error) = rights.validate() else { return };
        if self.vocabularies.may_add_rights && !rights.is_on_known_site() && rights.as_str().parse::<Id>().is_ok() {
            return;
        }
        let (message, mut help) = error.into_parts();
        let fix = rights.fix().or_else(|| {
            let moved = moved_to_metadata(rights, metadata?)?;
            if rights.mentioned().is_some() {
                help = format!("{moved}, and keep the words in `metadata` or `requiredStatement`");
            }
            Some(moved)
        });
        self.report_with(Rule::InvalidRights, at, message, help, fix);
    }
}

fn moved_to_metadata(rights: &Rights, metadata: &[LabelledValue]) -> Option<Fix> {
    let text = rights.as_str().trim();
    let text = if has_markup(text) { tidy_html(text)? } else { literal_description(text.to_owned()) };
    let entry = json!({"label": {"en": ["Rights"]}, "value": {"none": [text]}});
    let kept = match metadata.len() {
        0 => Edit::insert("metadata", json!([entry])).at_parent(),
        count => Edit::insert_item(count, entry).at_parent().at_key("metadata"),
    };
    Some(Fix::guess(rights.mentioned().map_or_else(Edit::remove, Edit::replace)).and(kept))
}
