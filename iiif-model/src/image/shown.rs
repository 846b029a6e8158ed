//! What a body or a target stands for, through any Choice or SpecificResource.

use crate::resource::{Content, Resource, SpecificResource};
use std::rc::Rc;

/// A resource that is neither a Choice nor a SpecificResource, and the way to it.
#[derive(Clone, Debug)]
pub struct Shown<'a> {
    /// The resource itself.
    pub resource: &'a Resource,
    /// Whether it is the first option of each Choice around it, so that viewers start with it.
    pub is_default: bool,
    innermost: Option<Rc<Part<'a>>>,
}

/// A linked list, so that the options of a Choice share the parts around it.
#[derive(Debug)]
struct Part<'a> {
    part: &'a SpecificResource,
    outer: Option<Rc<Part<'a>>>,
}

impl<'a> Shown<'a> {
    /// The SpecificResources around it, from the inside out.
    pub fn parts(&self) -> impl Iterator<Item = &'a SpecificResource> {
        std::iter::successors(self.innermost.as_deref(), |inner| inner.outer.as_deref()).map(|link| link.part)
    }
}

/// Everything that `resource` can show, in the order of the document.
pub fn shown(resource: &Resource) -> impl Iterator<Item = Shown<'_>> {
    let mut next = Some(Shown { resource, is_default: true, innermost: None });
    let mut waiting = Vec::new();
    std::iter::from_fn(move || {
        loop {
            let mut current = next.take().or_else(|| waiting.pop())?;
            match current.resource {
                Resource::Choice(choice) => {
                    waiting.extend(choice.items.iter().enumerate().rev().map(|(position, resource)| Shown {
                        resource,
                        is_default: current.is_default && position == 0,
                        innermost: current.innermost.clone(),
                    }));
                }
                Resource::Specific(part) => {
                    let innermost = Some(Rc::new(Part { part, outer: current.innermost.take() }));
                    next = part.source.as_ref().map(|resource| Shown { resource, innermost, ..current });
                }
                _ => return Some(current),
            }
        }
    })
}

/// The files that `resource` can show.
pub(crate) fn files(resource: &Resource) -> impl Iterator<Item = &Content> {
    shown(resource).filter_map(|shown| shown.resource.as_content())
}

/// `resource`, and then each step to what viewers start with: the first option, or the source.
pub fn default_path(resource: &Resource) -> impl Iterator<Item = &Resource> {
    std::iter::successors(Some(resource), |resource| match resource {
        Resource::Choice(choice) => choice.items.first(),
        Resource::Specific(part) => part.source.as_ref(),
        _ => None,
    })
}
