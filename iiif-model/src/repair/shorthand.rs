//! The macros' short forms, which leave out Annotation Pages, Annotations, types and brackets.
//! Nothing here is active for a document that is read.

use super::expressions::is_description;
use super::identity::find_key;
use super::repairer::Repairer;
use super::source_map::Move;
use crate::json::Node;
use crate::resource::{Annotation, AnnotationPage, RangeItem, Resource};
use crate::schema::{Fields, Kind, Properties, Recover, Recovery, Variants};
use crate::value::html::{literal_description, literal_label};
use crate::value::{List, OneOrMany};
use std::any::Any;

impl<'t> Repairer<'t, '_> {
    /// Reads the member if it is a short form, and says whether it was.
    #[cold]
    pub(super) fn fill_shorthand(&mut self, member: Node<'t>, key: &str, object: &mut dyn Fields) -> bool {
        let Some((owner, kind, _)) = self.place.owner else { return false };
        let (key, annotations) = match (key, kind) {
            ("annotations", Kind::Canvas | Kind::Manifest | Kind::Range | Kind::Content) | ("items", Kind::Canvas)
                if member.items().any(is_annotation) =>
            {
                self.source_map.note(member, Move::Wrapped(&["0", "items"]));
                (key, List::recover(member, self).unwrap_or_default())
            }
            ("body", Kind::Canvas) if find_key(owner, "items").is_none() => {
                self.source_map.note(owner, Move::Wrapped(&["items", "0", "items", "0"]));
                ("items", [self.painting(member)].into())
            }
            _ => return false,
        };
        let pages =
            object.property(key).and_then(|field| (field as &mut dyn Any).downcast_mut::<List<AnnotationPage>>());
        pages.map(|pages| pages.push(AnnotationPage { items: annotations, ..AnnotationPage::BLANK })).is_some()
    }

    fn painting(&mut self, body: Node<'t>) -> Annotation {
        let mut painting = Annotation::BLANK;
        match OneOrMany::read(body, self) {
            Ok(bodies) => painting.body = bodies,
            Err(unreadable) => painting.extensions.keep_unread("body", unreadable.to_value()),
        }
        painting
    }

    /// The type that an object without one has in a macro, and only there.
    pub(super) fn variant_in_shorthand(&self, object: Node<'t>, variants: &Variants) -> Option<Kind> {
        let has_items = object.get("items").is_some();
        if !self.is_macro() {
            None
        } else if variants.are_of::<RangeItem>() {
            Some(if has_items { Kind::Range } else { Kind::Canvas })
        } else {
            (variants.are_of::<Resource>() && has_items).then_some(Kind::Choice)
        }
    }

    /// Whether [`shorthand_strings`](Self::shorthand_strings) reads this value of a language.
    pub(super) fn has_shorthand_strings(&self, node: Node<'t>) -> bool {
        self.is_macro() && (node.is_array() || node.is_string() || self.marker(node).is_some())
    }

    /// An expression is plain text, while a literal is taken as it would be in JSON.
    pub(super) fn shorthand_strings(&mut self, node: Node<'t>, property: &str) -> Option<Vec<String>> {
        let literal = if is_description(property) { literal_description } else { literal_label };
        if !node.is_array() {
            self.source_map.note(node, Move::Wrapped(&["0"]));
        }
        let mut strings = Vec::new();
        for item in node.items().chain((!node.is_array()).then_some(node)) {
            let Some(marker) = self.marker(item) else {
                strings.push(self.string(item).ok()?.into_owned());
                continue;
            };
            let mut texts = List::<String>::new();
            let known = if marker.is_spread {
                self.spread(marker, &String::SHAPE, &mut texts)
            } else {
                String::read(item, self).ok().map(|text| texts.push(text))
            };
            if known.is_none() {
                texts.push("…".to_owned());
            }
            strings.extend(texts.into_iter().map(literal));
        }
        Some(strings)
    }
}

/// Whether an item stands for an Annotation, where a page of them belongs.
fn is_annotation(item: Node<'_>) -> bool {
    match item.get("type") {
        Some(stated) => stated.as_str().is_some_and(|name| name == "Annotation") && item.get("id").is_none(),
        None => item.get("body").is_some() || item.get("motivation").is_some(),
    }
}
