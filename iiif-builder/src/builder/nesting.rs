//! Keeps nested resources shallow enough to drop, clone and write.
//!
//! Each of those recurses, so a tree that is too deep for any reader is refused as it is put
//! together, before it can exhaust the stack.

use iiif_model::authoring::{self, BuildFault, MAX_DEPTH, Object};
use iiif_model::{Canvas, Choice, Collection, CollectionItem, Range, RangeItem, Resource};

pub(super) fn bounded_range(range: Range) -> Range {
    fn exceeds(range: &Range, height: usize) -> bool {
        height == 0
            || range.items.iter().any(|item| matches!(item, RangeItem::Range(inner) if exceeds(inner, height - 1)))
    }
    if exceeds(&range, MAX_DEPTH / 2) { cut_off(range.to_reference()) } else { range }
}

pub(super) fn bounded_collection(collection: Collection) -> Collection {
    fn exceeds(collection: &Collection, height: usize) -> bool {
        let is_too_high = |item: &_| matches!(item, CollectionItem::Collection(inner) if exceeds(inner, height - 1));
        height == 0 || collection.items.iter().any(is_too_high)
    }
    if exceeds(&collection, MAX_DEPTH / 2) { cut_off(collection.to_reference()) } else { collection }
}

/// For a placeholder or an accompanying Canvas.
pub(super) fn bounded_canvas(canvas: Canvas) -> Box<Canvas> {
    fn exceeds(canvas: &Canvas, levels: usize) -> bool {
        let inner = [&canvas.navigation.placeholder_canvas, &canvas.navigation.accompanying_canvas];
        levels == 0 || inner.into_iter().flatten().any(|inner| exceeds(inner, levels - 1))
    }
    Box::new(if exceeds(&canvas, MAX_DEPTH) { cut_off(canvas.to_reference()) } else { canvas })
}

/// For the option of a Choice, and the source of a SpecificResource.
pub(super) fn bounded_resource(resource: Resource) -> Resource {
    fn exceeds(resource: &Resource, levels: usize) -> bool {
        match resource {
            _ if levels == 0 => true,
            Resource::Choice(choice) => choice.items.iter().any(|option| exceeds(option, levels.saturating_sub(2))),
            Resource::Specific(part) => part.source.iter().any(|source| exceeds(source, levels - 1)),
            _ => false,
        }
    }
    if exceeds(&resource, MAX_DEPTH) { cut_off(Choice::new(None::<Resource>)).into() } else { resource }
}

fn cut_off<T: Object>(mut stump: T) -> T {
    authoring::add_fault(&mut stump, BuildFault::TooDeep);
    stump
}
