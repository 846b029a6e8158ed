//! What an Annotation targets, held against the resource that holds it.

use super::ids::LONGEST_COPIED;
use super::selection::Extent;
use super::{Checker, Parts, ResourceRef};
use crate::finding::{Edit, Fix, Rule, quoted};
use crate::image::shown::default_path;
use crate::resource::{Annotation, Canvas, Resource};
use crate::schema::Kind;
use crate::value::{Fragment, Id, uri};
use crate::visit::Cursor;
use foldhash::HashSet;

/// The resource whose `items` or `annotations` hold an Annotation.
#[derive(Clone, Copy)]
pub(super) struct Host<'a> {
    pub owner: ResourceRef<'a>,
    pub is_painted: bool,
}

impl<'a> Host<'a> {
    pub fn id(self) -> &'a Id {
        self.owner.id()
    }

    pub fn canvas(self) -> Option<&'a Canvas> {
        if let ResourceRef::Canvas(canvas) = self.owner { Some(canvas) } else { None }
    }

    /// Whether the Annotation targets all of it, by its bare id and nothing else.
    pub fn is_filled_by(self, annotation: &Annotation) -> bool {
        matches!(&*annotation.target, [Resource::Id(target)] if target == self.id())
    }

    fn is(self, target: &Id) -> bool {
        // Without a search through the host's id, which may be long and have many Annotations.
        let rest = || self.id().as_str().strip_prefix(target.without_fragment());
        target == self.id() || rest().is_some_and(|rest| rest.is_empty() || rest.starts_with('#'))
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
        // A reply is about an Annotation, which may stand in a page that is published by itself.
        let is_reply = || annotation.motivation.iter().any(|motivation| motivation.as_str() == "replying");
        let is_missed = !is_host_named && !annotation.target.is_empty();
        if let Some(host) = host.filter(|host| is_missed && (host.is_painted || !is_reply())) {
            self.wrong_target(annotation, host, &property);
        }
        if annotation.target.len() > 1 {
            self.redundant_targets(annotation, &property);
        }
    }

    fn wrong_target(&mut self, annotation: &'a Annotation, host: Host<'a>, at: &Cursor<'_>) {
        let found = annotation.target.iter().find_map(whole_of);
        let found = found.map_or_else(|| "something else".to_owned(), |id| quoted(id.as_str()));
        let owner = if host.owner.kind() == Kind::Content { "content" } else { host.owner.kind().name() };
        let message = format_args!("this Annotation targets {found}, not the {owner} that holds it");
        let own = host.id().as_str();
        let fix = match &*annotation.target {
            [only] if own.len() <= LONGEST_COPIED => self.retarget(only, host, &at.member(&annotation.target, 0)),
            _ => None,
        };
        let by_hand = || format!("write {}, with a fragment for a part", quoted(own));
        let write = fix.as_ref().map_or_else(by_hand, Fix::to_string);
        let help = format_args!("{write}, or move the Annotation to what it is about");
        self.report_with(Rule::WrongTarget, at, message, help, fix);
    }

    /// Points a target at its host, if that is what it was likely meant for.
    fn retarget(&mut self, target: &Resource, host: Host<'a>, at: &Cursor<'_>) -> Option<Fix> {
        let (id, place) = match target {
            Resource::Id(id) => (id, ""),
            Resource::Canvas(canvas) => (&canvas.id, "/id"),
            Resource::Specific(part) => match part.source.as_ref()? {
                Resource::Id(id) => (id, "/source"),
                Resource::Canvas(canvas) => (&canvas.id, "/source/id"),
                _ => return None,
            },
            _ => return None,
        };
        let (placement, similar) = (placement_in(id.as_str())?, self.canvases.find_similar(id));
        let is_cut_off = |own: &Canvas| is_cut_off(id.without_fragment(), own.id.as_str()) && !self.is_defined(id);
        let canvas = match (host.canvas(), similar) {
            (Some(own), _) if host.is_painted => own,
            (Some(own), Some(similar)) if similar.id == own.id => own,
            (Some(own), None) if !placement.is_empty() || !place.is_empty() || is_cut_off(own) => own,
            (None, Some(similar)) if host.owner.kind() != Kind::Content => similar,
            _ => return None,
        };
        let target = Some(format!("{}{placement}", canvas.id)).filter(|target| uri::scan(target).is_ok())?;
        Some(Fix::guess(Edit::replace(target).at(at.pointer() + place)))
    }

    fn redundant_targets(&mut self, annotation: &Annotation, property: &Cursor<'_>) {
        fn part_of(target: &Resource) -> Option<&str> {
            let id = whole_of(target)?;
            let selects = matches!(target, Resource::Specific(part) if !part.selector.is_empty());
            let has_fragment = id.fragment().is_some_and(|fragment| fragment.parse::<Fragment>().is_ok());
            (selects || has_fragment).then(|| id.without_fragment())
        }
        let parted: HashSet<_> = annotation.target.iter().filter_map(part_of).collect();
        for (position, target) in annotation.target.iter().enumerate() {
            let is_whole = !matches!(target, Resource::Specific(_) | Resource::Choice(_));
            if let Some(id) = target.id().filter(|id| is_whole && parted.contains(id.as_str())) {
                let message =
                    format_args!("this Annotation targets all of {}, and also a part of it", quoted(id.as_str()));
                let help = "remove this target and keep the part: in a builder, write `.on(region)` alone, or `.target(CanvasRef::id(canvas).region(region))`";
                let fix = Fix::guess(Edit::remove());
                self.report_with(Rule::RedundantTarget, &property.index(position), message, help, fix);
            }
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
            Resource::Canvas(reference) => self.fragment_of(id, Extent::known(canvas, reference), &at.key("id")),
            Resource::Id(_) if canvas.is_some() || host.is_none() => self.fragment_of(id, canvas.map(Extent::of), at),
            _ => {}
        }
        host.is_none_or(|host| {
            host.is(id) || host.id().is_missing() || self.may_be_part(host, target, id, canvas.is_some())
        })
    }

    /// Whether a target with this `id` may be a part of the host. `is_canvas` if it is one of the Manifest's Canvases.
    fn may_be_part(&mut self, host: Host<'a>, target: &Resource, id: &Id, is_canvas: bool) -> bool {
        let is_in_scope = matches!(target, Resource::Specific(part) if part.scope.iter().filter_map(Resource::id).any(|scope| host.is(scope)));
        if !host.is_painted && (is_in_scope || matches!(target, Resource::Annotation(_))) {
            return true;
        }
        let is_in_host = match host.owner.kind() {
            Kind::Manifest | Kind::Range if is_canvas || !self.canvases.is_complete() || self.is_defined(id) => true,
            kind @ (Kind::Manifest | Kind::Range) => self.canvases.parts().is_some_and(|parts| {
                parts.embeds(id) || (kind == Kind::Range && parts.listed.contains(id.without_fragment()))
            }),
            Kind::Collection => true,
            _ => !host.is_painted && self.host_parts.get_or_insert_with(|| Parts::of(host.owner).into()).embeds(id),
        };
        let is_page_by_itself = !host.is_painted && self.top.kind() == Kind::AnnotationPage;
        is_in_host || (is_page_by_itself && self.top_parts.get_or_insert_with(|| Parts::of(self.top)).embeds(id))
    }
}

/// The region or time in a target's address, as a fragment or empty. `None` if it has one that cannot be read.
fn placement_in(address: &str) -> Option<String> {
    let decoded = percent_encoding::percent_decode_str(address).decode_utf8_lossy();
    let mut rests = decoded.match_indices(['#', '?', '&', '/']).map(|(start, _)| &decoded[start + 1..]);
    let Some(text) = rests.find(|rest| rest.starts_with("xywh=") || rest.starts_with("t=")) else {
        let has_numbers = decoded.as_bytes().windows(2).any(|pair| pair[0] == b',' && pair[1].is_ascii_digit());
        return (!has_numbers && !decoded.contains("xywh")).then(String::new);
    };
    let text = text.replace('#', "&");
    text.parse::<Fragment>().ok().map(|_| format!("#{text}"))
}

/// Whether `target` is `own` without the start of its path, or without the end of its last segment.
fn is_cut_off(target: &str, own: &str) -> bool {
    let path = target.match_indices('/').nth(2).map_or("", |(start, _)| &target[start..]);
    (path.len() > 1 && own.ends_with(path)) || own.strip_prefix(target).is_some_and(|rest| !rest.contains('/'))
}

/// The id of the resource that a target is, or is a part of.
pub(super) fn whole_of(target: &Resource) -> Option<&Id> {
    default_path(target).find(|step| !matches!(step, Resource::Specific(_)))?.id()
}
