//! What counts as a part of a resource, which that resource's Annotations may therefore target.

use super::{ResourceRef, is_source};
use crate::json::MAX_DEPTH;
use crate::resource::Canvas;
use crate::service::Service;
use crate::value::Id;
use crate::visit::{self, Cursor, Role, Visit};
use foldhash::HashSet;

#[derive(Default)]
pub(super) struct Parts<'a> {
    /// The ids of what it embeds, as opposed to what it names in a target or a link.
    embedded: HashSet<&'a str>,
    /// The Canvases that its Ranges list. They may belong to another Manifest, or not exist.
    pub listed: HashSet<&'a str>,
}

impl<'a> Parts<'a> {
    pub fn of(resource: ResourceRef<'a>) -> Self {
        let mut parts = Self::default();
        match resource {
            ResourceRef::Content(content) => parts.embedded.extend(content.service.iter().filter_map(Service::id)),
            _ => resource.accept(&mut parts),
        }
        parts
    }

    pub fn embeds(&self, id: &Id) -> bool {
        self.embedded.contains(id.as_str()) || self.embedded.contains(id.without_fragment())
    }
}

impl<'a> Visit<'a> for Parts<'a> {
    fn visit_id(&mut self, id: &'a Id, at: &Cursor<'_>) {
        match at.role() {
            Role::RangeItem if is_source(at) => _ = self.listed.insert(id.without_fragment()),
            role if embeds(role) => self.embedded.extend(id.text()),
            _ => {}
        }
    }

    fn visit_canvas(&mut self, canvas: &'a Canvas, at: &Cursor<'_>) {
        match at.role() {
            Role::RangeItem => _ = self.listed.insert(canvas.id.without_fragment()),
            _ => visit::visit_canvas(self, canvas, at),
        }
    }

    fn enter_array(&mut self, _: bool, at: &Cursor<'_>) -> bool {
        embeds(at.role()) && at.depth() < MAX_DEPTH
    }
}

fn embeds(role: Role) -> bool {
    use Role::*;
    matches!(role, Top | Item | Structure | RangeItem | Painting | Commentary | Painted | Placeholder | Accompanying)
}
