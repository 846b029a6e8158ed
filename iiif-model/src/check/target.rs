//! What an Annotation targets, held against the resource that holds it.

use super::{Checker, ResourceRef};
use crate::finding::Rule;
use crate::image::shown::{default_path, shown};
use crate::json::quoted;
use crate::resource::{Annotation, Canvas, Content, Resource};
use crate::schema::Kind;
use crate::service::Service;
use crate::value::Id;
use crate::visit::Cursor;
use foldhash::HashSet;

/// A resource that holds others.
#[derive(Clone, Copy)]
pub(super) enum Owner<'a> {
    Resource(ResourceRef<'a>),
    Content(&'a Content),
}

impl<'a> From<ResourceRef<'a>> for Owner<'a> {
    fn from(resource: ResourceRef<'a>) -> Self {
        Self::Resource(resource)
    }
}

impl<'a> Owner<'a> {
    pub fn kind(self) -> Kind {
        match self {
            Self::Resource(resource) => resource.kind(),
            Self::Content(_) => Kind::Content,
        }
    }

    /// The Canvas that its thumbnails most likely show.
    #[inline]
    pub fn cover(self) -> Option<&'a Canvas> {
        match self {
            Self::Resource(ResourceRef::Canvas(canvas)) => Some(canvas),
            Self::Resource(ResourceRef::Manifest(manifest)) => manifest.items.first(),
            _ => None,
        }
    }
}

/// The resource whose `items` or `annotations` hold an Annotation.
#[derive(Clone, Copy)]
pub(super) struct Host<'a> {
    pub owner: Owner<'a>,
    pub is_painted: bool,
}

impl<'a> Host<'a> {
    #[inline]
    pub fn id(self) -> &'a Id {
        match self.owner {
            Owner::Resource(resource) => resource.id(),
            Owner::Content(content) => &content.id,
        }
    }

    #[inline]
    pub fn canvas(self) -> Option<&'a Canvas> {
        if let Owner::Resource(ResourceRef::Canvas(canvas)) = self.owner { Some(canvas) } else { None }
    }

    /// Whether the Annotation targets all of it, by its bare id and nothing else.
    #[inline]
    pub fn is_filled_by(self, annotation: &Annotation) -> bool {
        matches!(&*annotation.target, [Resource::Id(target)] if target == self.id())
    }

    fn is(self, target: &Id) -> bool {
        target == self.id() || target.without_fragment() == self.id().without_fragment()
    }

    fn parts(self) -> HashSet<&'a str> {
        match self.owner {
            Owner::Resource(ResourceRef::Canvas(canvas)) => {
                let annotations = canvas.items.iter().chain(&canvas.annotations).flat_map(|page| &page.items);
                let mut parts: HashSet<_> = annotations.map(|annotation| annotation.id.as_str()).collect();
                for body in canvas.paintings().flat_map(|painting| &painting.body) {
                    parts.extend(body.id().map(Id::as_str));
                    for shown in shown(body) {
                        parts.extend(shown.resource.id().map(Id::as_str));
                        parts.extend(shown.parts().filter_map(|part| part.id.text()));
                    }
                }
                parts
            }
            Owner::Content(content) => content.service.iter().filter_map(Service::id).collect(),
            Owner::Resource(_) => HashSet::default(),
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn targets(&mut self, annotation: &'a Annotation, host: Option<Host<'a>>, at: &Cursor<'_>) {
        let property = at.key("target");
        let mut is_host_named = false;
        for (position, target) in annotation.target.iter().enumerate() {
            // A malformed id has a finding of its own, and may well be meant as the host's.
            is_host_named |= self.target(target, host, &property.member(&annotation.target, position))
                || whole_of(target).is_some_and(|id| self.scanner.scan(id.as_str()).is_err());
        }
        if let Some(host) = host.filter(|_| !is_host_named && !annotation.target.is_empty()) {
            let found = annotation.target.iter().find_map(whole_of);
            let found = found.map_or_else(|| "something else".to_owned(), |id| quoted(id.as_str()));
            let owner = if let Owner::Resource(resource) = host.owner { resource.type_name() } else { "content" };
            let message = format!("this Annotation targets {found}, not the {owner} that holds it");
            let help = format!(
                "write {}, with a fragment for a part, or move the Annotation to what it is about",
                quoted(host.id().as_str())
            );
            self.report(Rule::WrongTarget, &property, message, help);
        }
    }

    /// Checks one target's region or time, and says whether it may be the host or a part of it.
    fn target(&mut self, target: &'a Resource, host: Option<Host<'a>>, at: &Cursor<'_>) -> bool {
        let Some(id) = whole_of(target) else {
            // Without an id, only a fault that has its own finding, or a group of targets.
            return !matches!(target, Resource::Text(_));
        };
        let own_canvas = host.filter(|host| host.is(id)).and_then(Host::canvas);
        let canvas = own_canvas.or_else(|| self.canvases.find(id));
        let is_canvas = |resource: &Resource| matches!(resource, Resource::Canvas(_));
        match target {
            Resource::Specific(part) if canvas.is_some() || part.source.as_ref().is_some_and(is_canvas) => {
                self.selection(part, canvas, at)
            }
            Resource::Canvas(_) => self.fragment_of(id, canvas, &at.key("id")),
            Resource::Id(_) if canvas.is_some() || host.is_none() => self.fragment_of(id, canvas, at),
            _ => {}
        }
        let Some(host) = host else { return true };
        let is_in_scope = matches!(target, Resource::Specific(part) if part.scope.iter().filter_map(Resource::id).any(|scope| host.is(scope)));
        host.is(id)
            || host.id().is_missing()
            || (!host.is_painted && (is_in_scope || self.has_part(host, id)))
            || match host.owner {
                Owner::Resource(ResourceRef::Manifest(_) | ResourceRef::Range(_)) => {
                    canvas.is_some() || !self.canvases.is_complete() || self.is_defined(id)
                }
                Owner::Resource(ResourceRef::Collection(_)) => true,
                _ => false,
            }
    }

    fn has_part(&mut self, host: Host<'a>, target: &Id) -> bool {
        let parts = self.parts.entry(host.id()).or_insert_with(|| host.parts());
        parts.contains(target.as_str()) || parts.contains(target.without_fragment())
    }
}

/// The id of the resource that a target is, or is a part of.
fn whole_of(target: &Resource) -> Option<&Id> {
    default_path(target).find(|step| !matches!(step, Resource::Specific(_)))?.id()
}
