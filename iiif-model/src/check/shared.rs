//! The properties that any resource may have.

use super::content::Role;
use super::ids::Use;
use super::text::Need;
use super::{Checker, Path, lacks};
use crate::finding::Rule;
use crate::resource::{Agent, Canvas, Common, Content, Navigation, Provenance, Resource};
use crate::schema::Sparse;
use crate::service::Service;
use crate::value::{DateTime, Link, List, Rights};

/// The fields that each resource type has under the same names.
pub(super) struct Shared<'a> {
    pub common: &'a Sparse<Common>,
    pub thumbnail: &'a List<Content>,
    pub service: &'a List<Service>,
}

macro_rules! shared {
    ($resource:expr) => {
        $crate::check::shared::Shared {
            common: &$resource.common,
            thumbnail: &$resource.thumbnail,
            service: &$resource.service,
        }
    };
}

pub(super) use shared;

impl<'a> Checker<'a> {
    #[inline]
    pub(super) fn shared(&mut self, shared: Shared<'a>, owner: &'static str, at: &Path<'_>) {
        self.shared_beside(shared, owner, None, at);
    }

    /// `canvas` is the Canvas that the thumbnails most likely show.
    #[inline]
    pub(super) fn shared_beside(
        &mut self,
        shared: Shared<'a>,
        owner: &'static str,
        canvas: Option<&Canvas>,
        at: &Path<'_>,
    ) {
        if let Some(common) = shared.common.allocated() {
            self.common(common, owner, at);
        }
        if !shared.thumbnail.is_absent() {
            self.thumbnails(shared.thumbnail, canvas, &at.key("thumbnail"));
        }
        if !shared.service.is_absent() {
            self.services(shared.service, &at.key("service"));
        }
    }

    /// Visits each item of a list that, if it is there, should not be empty.
    #[inline]
    pub(super) fn each<T>(
        &mut self,
        list: &'a List<T>,
        at: &Path<'_>,
        mut visit: impl FnMut(&mut Self, &'a T, &Path<'_>),
    ) {
        if self.wants_advice && list.is_empty() && !list.is_absent() {
            self.report(
                Rule::EmptyList,
                at,
                format_args!("`{}` is empty", at.property()),
                "add an item, or leave the property out where it is optional",
            );
        }
        for (position, item) in list.iter().enumerate() {
            visit(self, item, &at.index(position));
        }
    }

    fn common(&mut self, common: &'a Common, owner: &'static str, at: &Path<'_>) {
        self.text(&common.summary, true, &at.key("summary"));
        self.each(&common.metadata, &at.key("metadata"), Self::labelled_value);
        if let Some(statement) = &common.required_statement {
            self.labelled_value(statement, &at.key("requiredStatement"));
        }
        self.rights(common.rights.as_ref(), at);
        self.each(&common.provider, &at.key("provider"), Self::agent);
        self.behaviors(&common.behavior, owner, &at.key("behavior"));
        for (key, links, role) in [
            ("homepage", &common.homepage, Role::Page),
            ("rendering", &common.rendering, Role::Page),
            ("seeAlso", &common.see_also, Role::SeeAlso),
        ] {
            self.each(links, &at.key(key), |checker, link, at| checker.content(link, role, at));
        }
        self.each(&common.part_of, &at.key("partOf"), Self::part_of);
    }

    pub(super) fn rights(&mut self, rights: Option<&Rights>, at: &Path<'_>) {
        let Some(rights) = rights else { return };
        let may_be_extension = self.has_extension_context
            && !rights.is_on_known_site()
            && rights.as_str().parse::<crate::value::Id>().is_ok();
        if !may_be_extension {
            self.report_failure(Rule::InvalidRights, &at.key("rights"), rights.validate());
        }
    }

    fn agent(&mut self, agent: &'a Agent, at: &Path<'_>) {
        if !self.enter(agent, at) {
            return;
        }
        self.own_id(&agent.id, Use::Any, "Agent", &agent.extensions, at);
        self.label(&agent.label, Need::Required, "Agent", &agent.extensions, at);
        self.shared(shared!(agent), "Agent", at);
        self.each(&agent.logo, &at.key("logo"), |checker, logo, at| checker.content(logo, Role::Logo, at));
        for (key, links) in [("homepage", &agent.common.homepage), ("logo", &agent.logo)] {
            if lacks(!links.is_empty(), &agent.extensions, key) {
                self.report(
                    Rule::IncompleteProvider,
                    at,
                    format_args!("this provider has no `{key}`"),
                    "add one, for viewers to show with its name",
                );
            }
        }
    }

    fn part_of(&mut self, whole: &'a Resource, at: &Path<'_>) {
        let label = match whole {
            Resource::Id(_) => {
                return self.report(
                    Rule::WrongValueType,
                    at,
                    "`partOf` holds a string where an object belongs",
                    "write an object with `id` and `type`",
                );
            }
            Resource::Manifest(manifest) => Some(&manifest.label),
            Resource::Collection(collection) => Some(&collection.label),
            Resource::AnnotationCollection(collection) => Some(&collection.label),
            _ => None,
        };
        if let (Some(label), Some(kept)) = (label.filter(|label| label.is_absent()), whole.extensions()) {
            self.label(label, Need::Recommended, "link", kept, at);
        }
        self.resource(whole, Role::Mention, at);
    }

    #[inline]
    pub(super) fn navigation(&mut self, navigation: &'a Sparse<Navigation>, at: &Path<'_>) {
        if let Some(navigation) = navigation.allocated() {
            self.present_navigation(navigation, at);
        }
    }

    fn present_navigation(&mut self, navigation: &'a Navigation, at: &Path<'_>) {
        self.date(navigation.date.as_ref(), &at.key("navDate"));
        if navigation.date.as_ref().is_some_and(|date| !date.as_str().ends_with('Z') && date.validate().is_ok()) {
            self.report(
                Rule::DateNotUtc,
                &at.key("navDate"),
                "this date has an offset from UTC",
                "convert it to UTC, ending in `Z`",
            );
        }
        if let Some(place) = &navigation.place {
            self.nav_place(place, &at.key("navPlace"));
        }
        for (key, canvas) in side_canvases(navigation) {
            let at = at.key(key);
            for (inner, _) in side_canvases(&canvas.navigation) {
                self.report(
                    Rule::PropertyNotAllowed,
                    &at.key(inner),
                    format_args!("the Canvas in `{key}` must not have `{inner}`"),
                    "remove it",
                );
            }
            self.canvas_or_reference(canvas, &at);
        }
    }

    #[inline]
    pub(super) fn provenance(&mut self, provenance: &Sparse<Provenance>, at: &Path<'_>) {
        let Some(provenance) = provenance.allocated() else { return };
        for (key, date) in
            [("created", &provenance.created), ("modified", &provenance.modified), ("generated", &provenance.generated)]
        {
            self.date(date.as_ref(), &at.key(key));
        }
        for (key, parties) in [("creator", &provenance.creator), ("generator", &provenance.generator)] {
            for (position, party) in parties.iter().enumerate() {
                if let Link::Object(party) = party {
                    self.uri(&party.id, Use::Any, &at.key(key).member(parties, position).key("id"));
                }
            }
        }
    }

    fn date(&mut self, date: Option<&DateTime>, at: &Path<'_>) {
        if let Some(date) = date {
            self.report_failure(Rule::InvalidDate, at, date.validate());
        }
    }
}

fn side_canvases(navigation: &Navigation) -> impl Iterator<Item = (&'static str, &Canvas)> {
    [("placeholderCanvas", &navigation.placeholder_canvas), ("accompanyingCanvas", &navigation.accompanying_canvas)]
        .into_iter()
        .filter_map(|(key, canvas)| Some((key, canvas.as_deref()?)))
}
