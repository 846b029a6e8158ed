//! The resources that a document has described so far, by id.
//!
//! A hash table of a long book's ids outgrows the processor's cache. But ids are nearly always
//! numbered, so those of one type arrive in order and can simply be appended to a sorted list.
//! Only the rest are hashed.

use super::ResourceRef;
use foldhash::HashMap;

#[derive(Default)]
pub(super) struct Definitions<'a> {
    /// At most one for each type.
    runs: Vec<Run<'a>>,
    out_of_order: HashMap<&'a str, ResourceRef<'a>>,
}

/// Resources of one type, in ascending order of their ids. It is never empty.
struct Run<'a> {
    members: Vec<ResourceRef<'a>>,
    last: &'a str,
    /// What all their ids start with.
    prefix: &'a [u8],
}

/// Shorter ids come first, so that 9 is before 10.
#[inline]
fn rank(id: &str) -> (usize, &str) {
    (id.len(), id)
}

impl<'a> Definitions<'a> {
    #[inline]
    pub fn get(&self, id: &str) -> Option<ResourceRef<'a>> {
        self.runs.iter().find_map(|run| run.get(id)).or_else(|| self.out_of_order.get(id).copied())
    }

    /// Adds a resource, unless one has its id already, which is then returned.
    pub fn add(&mut self, resource: ResourceRef<'a>) -> Option<ResourceRef<'a>> {
        let id = resource.id().as_str();
        if let Some(earlier) = self.get(id) {
            return Some(earlier);
        }
        let kind = std::mem::discriminant(&resource);
        match self.runs.iter_mut().find(|run| std::mem::discriminant(&run.members[0]) == kind) {
            Some(run) if rank(id) > rank(run.last) => run.push(id, resource),
            Some(_) => drop(self.out_of_order.insert(id, resource)),
            None => self.runs.push(Run { members: vec![resource], last: id, prefix: id.as_bytes() }),
        }
        None
    }
}

impl<'a> Run<'a> {
    #[inline]
    fn get(&self, id: &str) -> Option<ResourceRef<'a>> {
        if id.len() > self.last.len() || !id.as_bytes().starts_with(self.prefix) || rank(id) > rank(self.last) {
            return None;
        }
        let position = self.members.binary_search_by_key(&rank(id), |member| rank(member.id().as_str()));
        position.ok().map(|position| self.members[position])
    }

    #[inline]
    fn push(&mut self, id: &'a str, resource: ResourceRef<'a>) {
        if !id.as_bytes().starts_with(self.prefix) {
            self.prefix = &self.prefix[..self.prefix.iter().zip(id.as_bytes()).take_while(|(a, b)| a == b).count()];
        }
        self.last = id;
        self.members.push(resource);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Canvas, Range};

    #[test]
    fn finds_exactly_what_was_added_in_any_order_and_of_any_type() {
        for step in [1, 7, 100] {
            let ids: Vec<_> = (0..303).map(|number| format!("https://example.org/é{}", number * step % 101)).collect();
            let (canvases, ranges) =
                (Vec::from_iter(ids.iter().map(Canvas::new)), Vec::from_iter(ids.iter().map(Range::new)));
            let (mut definitions, mut expected) = (Definitions::default(), std::collections::HashMap::new());
            for (position, id) in ids.iter().enumerate() {
                let resource = if position % 3 == 0 {
                    ResourceRef::Range(&ranges[position])
                } else {
                    ResourceRef::Canvas(&canvases[position])
                };
                assert_eq!(definitions.add(resource), expected.get(id).copied(), "{id}");
                expected.entry(id).or_insert(resource);
            }
            assert_eq!((expected.len(), definitions.get("https://example.org/é101")), (101, None));
        }
    }
}
