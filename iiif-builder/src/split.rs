//! A huge Collection as a tree of small ones, since Presentation 3 has no paging.
//!
//! ```
//! use iiif_builder::prelude::*;
//! use iiif_builder::split::Split;
//!
//! let map = |index| ManifestBuilder::new(format!("https://example.org/map/{index}"), format!("Map {index}"));
//! let maps = CollectionBuilder::new("https://example.org/maps", "Maps");
//!
//! let tree = Split::new(maps.clone().members((0..250).map(map)), 100).build()?;
//! assert_eq!(tree[0].items[2].label().get("none"), ["Maps (201–250)"]);
//!
//! // A handler needs only the members of the part that is asked for.
//! let split = Split::new(maps, 100);
//! let part = split.part(3, 250).ok_or("no such part")?;
//! assert_eq!(part.build(part.positions().map(map))?, tree[3]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::{BuildError, Built, CollectionBuilder};
use iiif_model::{Collection, CollectionItem, Finding, List, Rule};
use std::ops::Range;

/// Spreads the members of a Collection over parts, in order. If there are too many parts to list,
/// further parts list those.
///
/// The top keeps the Collection's id and description. Each part has its label with the numbers of its
/// members, `partOf`, and its thumbnail, rights, `requiredStatement`, provider, behavior, viewing
/// direction, contexts and shared services. The builder's rules and `auto_thumbnails` apply to all.
#[derive(Clone, Debug)]
#[must_use]
pub struct Split {
    top: CollectionBuilder,
    /// What every part takes over from the top.
    shared: Collection,
    members: List<CollectionItem>,
    size: usize,
    around_number: (String, String),
}

impl Split {
    /// No Collection of the tree lists more than `size` items. A size below 2 counts as 2.
    pub fn new(collection: impl Into<CollectionBuilder>, size: usize) -> Self {
        let (mut members, mut shared) = (List::empty(), Collection::reference(""));
        let top = collection.into().edit(|whole| {
            std::mem::swap(&mut members, &mut whole.items);
            shared = shared_with_parts(whole);
        });
        let before = format!("{}/part/", shared.id.as_str().replace('#', "%23"));
        Self { top, shared, members, size: size.max(2), around_number: (before, String::new()) }
    }

    /// Sets what stands before and after a part's number in its id, in place of `ID/part/NUMBER`.
    pub fn part_ids(self, before: impl Into<String>, after: impl Into<String>) -> Self {
        Self { around_number: (before.into(), after.into()), ..self }
    }

    /// Builds the whole tree from the Collection's own members, with the top first. Publish each at its id.
    ///
    /// # Errors
    ///
    /// If one of them breaks a rule. The error names the first that does.
    pub fn build(mut self) -> Result<Vec<Built<Collection>>, BuildError> {
        let members = std::mem::take(&mut self.members);
        let mut tree = Vec::new();
        self.top_part(members.len()).build_into(&mut tree, &mut members.into_iter())?;
        tree.rotate_right(1);
        Ok(tree)
    }

    /// The part with this number, if a Collection of `total` members has it. Number 0 is the top.
    ///
    /// A part is numbered after those that it lists, so a number keeps its meaning as the total grows.
    /// The numbers can have gaps.
    pub fn part(&self, number: usize, total: usize) -> Option<Part<'_>> {
        let mut part = self.top_part(total);
        while part.number != number {
            let index = (number - part.first_number).checked_div(part.numbers_per_item())?;
            part = part.child(index)?;
        }
        Some(part)
    }

    fn top_part(&self, total: usize) -> Part<'_> {
        // No number is as much as twice the total.
        let total = total.min(usize::MAX / 2);
        let members_per_item = self.size.pow(total.saturating_sub(1).checked_ilog(self.size).unwrap_or(0));
        Part { split: self, number: 0, members: 0..total, parent: None, members_per_item, first_number: 1 }
    }
}

fn shared_with_parts(whole: &Collection) -> Collection {
    let mut shared = whole.to_reference();
    (shared.context, shared.services) = (whole.context.clone(), whole.services.clone());
    shared.viewing_direction = whole.viewing_direction.clone();
    shared.common.rights = whole.common.rights.clone();
    shared.common.required_statement = whole.common.required_statement.clone();
    shared.common.provider = whole.common.provider.clone();
    shared.common.behavior = whole.common.behavior.clone();
    shared
}

/// One Collection of the tree, from [`Split::part`].
#[derive(Clone, Debug)]
pub struct Part<'a> {
    split: &'a Split,
    number: usize,
    /// The positions of all the members below it.
    members: Range<usize>,
    parent: Option<Box<Self>>,
    /// How many members each item stands for: a power of the size, and 1 if the items are the members.
    members_per_item: usize,
    /// The lowest number below this part.
    first_number: usize,
}

impl Part<'_> {
    /// The positions of the members that it lists, counted from 0. It is empty if it lists other parts.
    pub fn positions(&self) -> Range<usize> {
        if self.members_per_item == 1 { self.members.clone() } else { 0..0 }
    }

    /// Builds it from the members at its [`positions`](Self::positions). If some have gone, it is shorter.
    ///
    /// # Errors
    ///
    /// If it breaks a rule, or is given more members than it has positions.
    pub fn build(
        &self,
        members: impl IntoIterator<Item = impl Into<CollectionItem>>,
    ) -> Result<Built<Collection>, BuildError> {
        let (positions, mut members) = (self.positions(), members.into_iter().fuse());
        let mut items = Vec::from_iter(members.by_ref().take(positions.len()).map(Into::into));
        if members.next().is_some() {
            let message = format!("part {} was given more than its {} members", self.number, positions.len());
            let help = format!("pass only the members at its `positions()`, {positions:?}");
            return Err(BuildError::new(vec![Finding::new(Rule::LimitExceeded, "/items".into(), message, help)]));
        }
        items.extend(self.children().map(|child| CollectionItem::from(child.reference())));
        self.listing(items)
    }

    /// Adds the parts below this one to `tree`, and then itself. Returns the entry for its parent.
    fn build_into(
        &self,
        tree: &mut Vec<Built<Collection>>,
        members: &mut impl Iterator<Item = CollectionItem>,
    ) -> Result<CollectionItem, BuildError> {
        let mut items = Vec::from_iter(members.by_ref().take(self.positions().len()));
        for child in self.children() {
            items.push(child.build_into(tree, members)?);
        }
        let built = self.listing(items)?;
        let entry = (&built).into();
        tree.push(built);
        Ok(entry)
    }

    fn listing(&self, items: Vec<CollectionItem>) -> Result<Built<Collection>, BuildError> {
        let (split, own) = (self.split, self.reference());
        let builder = split.top.clone().when_some(self.parent.as_ref(), |builder, parent| {
            let mut part = split.shared.clone();
            (part.id, part.label) = (own.id.clone(), own.label);
            part.items = List::empty();
            let mut parent = parent.reference();
            parent.thumbnail = List::new();
            builder.edit(|top| *top = part).part_of(parent)
        });
        builder.members(items).build().map_err(|error| error.in_document(own.id))
    }

    fn reference(&self) -> Collection {
        let Split { shared, around_number: (before, after), .. } = self.split;
        let mut reference = shared.to_reference();
        if self.number > 0 {
            reference.id = format!("{before}{}{after}", self.number).into();
            let span = match self.members.len() {
                1 => self.members.end.to_string(),
                _ => format!("{}–{}", self.members.start + 1, self.members.end),
            };
            let names = shared.label.iter().filter_map(|(language, texts)| Some((language, texts.first()?)));
            reference.label = names.map(|(language, name)| (language, format!("{name} ({span})"))).collect();
        }
        reference
    }

    /// How many numbers an item and the parts below it take when they are full.
    fn numbers_per_item(&self) -> usize {
        (self.members_per_item - 1) / (self.split.size - 1)
    }

    fn children(&self) -> impl Iterator<Item = Self> {
        (0..).map_while(|index| self.child(index))
    }

    fn child(&self, index: usize) -> Option<Self> {
        let Range { start, end } = self.members;
        if self.members_per_item == 1 || index >= (end - start).div_ceil(self.members_per_item) {
            return None;
        }
        let start = start + index * self.members_per_item;
        let first_number = self.first_number + index * self.numbers_per_item();
        Some(Self {
            split: self.split,
            number: first_number + self.numbers_per_item() - 1,
            members: start..end.min(start + self.members_per_item),
            parent: Some(Box::new(self.clone())),
            members_per_item: self.members_per_item / self.split.size,
            first_number,
        })
    }
}
