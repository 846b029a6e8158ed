//! The macros' short forms, which leave out Annotation Pages, Annotations, types and brackets.
//! Nothing here is active for a document that is read.

use super::canvas_links::linked_canvas;
use super::expressions::{is_description, steps_to};
use super::holes::{Action, Expected, Step};
use super::objects::Outcome;
use super::repairer::Repairer;
use super::source_map::Move;
use super::spelling::find_key;
use super::wording::named;
use crate::finding::Rule;
use crate::json::{self, Node};
use crate::resource::{Annotation, AnnotationPage, CollectionItem, RangeItem, Resource, Start};
use crate::schema::{Fields, FromNode, Kind, Properties, Repair, Variants};
use crate::value::id::PendingId;
use crate::value::{Id, List, OneOrMany};
use std::any::Any;

impl<'t> Repairer<'t, '_> {
    /// Reads the member, if it is a short form.
    pub(super) fn shorthand(&mut self, member: Node<'t>, key: &str, object: &mut dyn Fields) -> Option<Outcome<'t>> {
        let (owner, kind, held_in) = self.parent.owner?;
        let outcome = match (key, kind) {
            ("annotations", Kind::Canvas | Kind::Collection | Kind::Manifest | Kind::Range | Kind::Content)
            | ("items", Kind::Canvas)
                if member.items().any(is_annotation) =>
            {
                self.source_map.note(member, Move::Wrapped(&["0", "items"]));
                Ok(self.implied_page(key, object, |repairer| List::from_node(member, repairer).unwrap_or_default())?)
            }
            ("body", Kind::Canvas) if find_key(owner, "items").is_none() => {
                self.source_map.note(owner, Move::Wrapped(&["items", "0", "items", "0"]));
                Ok(self.implied_page("items", object, |repairer| [repairer.painting(member)].into())?)
            }
            // `finish_canvas` reads it, once the id is there.
            ("key", Kind::Canvas) if self.takes_key(owner, held_in) => Ok(()),
            ("start", Kind::Manifest | Kind::Range) => {
                let canvas = linked_canvas(member, self.template().checking.as_ref())?;
                let start = field::<Option<Start>>(object, key)?;
                canvas.map(|canvas| *start = Some(canvas.into()))
            }
            ("label" | "summary" | "value", _) if is_number(member) && object.property(key).is_some() => {
                Err(self.number_as_text(member, key))
            }
            _ => return None,
        };
        Some(outcome.map_or_else(Outcome::Unreadable, |()| Outcome::Read))
    }

    /// Gives the object's property `key` one page, of the Annotations that `read` gives.
    fn implied_page(
        &mut self,
        key: &str,
        object: &mut dyn Fields,
        read: impl FnOnce(&mut Self) -> List<Annotation>,
    ) -> Option<()> {
        let (steps, pages) = (steps_to(key, object), field::<List<AnnotationPage>>(object, key)?);
        self.inside(steps, |repairer| {
            let items =
                repairer.inside([Step::Item(0), Step::Object(Kind::AnnotationPage.name()), Step::Field("items")], read);
            pages.push(AnnotationPage { items, ..AnnotationPage::BLANK });
            if repairer.template().has_holes_inside() {
                let action = if key == "items" { Action::DropEmptyPainting } else { Action::DropEmptyCommentary };
                repairer.template().afterwards(action);
            }
        });
        Some(())
    }

    fn painting(&mut self, body: Node<'t>) -> Annotation {
        let mut painting = Annotation::BLANK;
        let steps = [Step::Item(0)].into_iter().chain(steps_to("body", &painting));
        match self.inside(steps, |repairer| OneOrMany::read(body, repairer)) {
            Ok(bodies) => painting.body = bodies,
            Err(_) if self.is_draft() && self.marker(body).is_some() => {}
            Err(unreadable) => painting.extensions.keep_unread("body", unreadable.to_value()),
        }
        painting
    }

    /// Gives a Canvas in short form its key, and the empty `items` that the builder writes.
    #[cold]
    pub(super) fn finish_canvas(&mut self, canvas: Node<'t>, object: &mut dyn Fields) {
        let held_in = self.parent.property;
        if !is_short(canvas) || !self.describes_canvas(held_in) {
            return;
        }
        if !object.extensions_mut().contains_key("items")
            && let Some(pages) = field::<List<AnnotationPage>>(object, "items").filter(|pages| pages.is_absent())
        {
            *pages = List::empty();
        }
        let Some(key) = canvas.get("key").filter(|_| self.takes_key(canvas, held_in)) else { return };
        if let Some(marker) = self.marker(key) {
            let action = Action::SetKey { number: marker.number, expected: Expected::named("String") };
            return self.inside(steps_to("id", object), |repairer| repairer.template().add_hole(action));
        }
        let outer = std::mem::replace(&mut self.parent.property, "key");
        let key = if is_number(key) { Err(self.number_as_text(key, "key")) } else { self.string(key) };
        self.parent.property = outer;
        if let (Ok(key), Some(id)) = (key, field::<Id>(object, "id")) {
            *id = Id::pending(PendingId::Keyed { key: key.into_owned(), id: std::mem::take(id) });
        }
    }

    /// Whether the Canvas that is being read is described here, and not only referred to.
    fn describes_canvas(&mut self, held_in: &str) -> bool {
        matches!(held_in, "placeholderCanvas" | "accompanyingCanvas")
            || (held_in == "items" && self.is_in(Kind::Manifest))
    }

    fn takes_key(&mut self, canvas: Node<'t>, held_in: &str) -> bool {
        is_short(canvas) && held_in == "items" && self.is_in(Kind::Manifest)
    }

    /// Whether the object that is being read belongs to one of this kind.
    fn is_in(&mut self, holder: Kind) -> bool {
        let innermost = self.template().path.iter().rfind(|step| matches!(step, Step::Object(_)));
        innermost == Some(&Step::Object(holder.name()))
    }

    /// Whether a property is required, and no short form supplies it.
    pub(super) fn is_required_in_macro(&mut self, member: Node<'t>) -> bool {
        let Some((owner, kind, held_in)) = self.parent.owner else { return false };
        let is_in_a_resource = self.template().path.iter().filter(|step| matches!(step, Step::Object(_))).count() > 1;
        let is_supplied = match (self.parent.property, kind) {
            ("@context", _) => true,
            ("id", Kind::Canvas) => self.describes_canvas(held_in),
            ("id", Kind::Range | Kind::AnnotationPage) => !held_in.is_empty() && find_key(owner, "items").is_some(),
            ("id", Kind::Annotation) => matches!(held_in, "items" | "annotations"),
            ("target", Kind::Annotation) => is_in_a_resource,
            ("width" | "height" | "duration", Kind::Canvas) => {
                !self.describes_canvas(held_in)
                    || owner.get("body").is_some()
                    || owner.get("items").is_some_and(|items| items.len() > 0)
            }
            _ => false,
        };
        !is_supplied && self.parent.is_required(member)
    }

    /// The type that an object without one has in a macro, and only there.
    pub(super) fn variant_in_shorthand(&self, object: Node<'t>, variants: &Variants) -> Option<Kind> {
        let has_items = object.get("items").is_some();
        if !self.is_macro() {
            None
        } else if variants.are_of::<RangeItem>() {
            Some(if has_items { Kind::Range } else { Kind::Canvas })
        } else if variants.are_of::<CollectionItem>() {
            // If its id suggests a Collection, the author is asked.
            let is_doubtful = self.parent.likely_type(object, variants.type_names) == Some(Kind::Collection.name());
            if has_items { Some(Kind::Collection) } else { (!is_doubtful).then_some(Kind::Manifest) }
        } else {
            (variants.are_of::<Resource>() && has_items).then_some(Kind::Choice)
        }
    }

    /// Whether [`shorthand_strings`](Self::shorthand_strings) reads this value of a language.
    pub(super) fn has_shorthand_strings(&self, node: Node<'t>) -> bool {
        self.is_macro() && (node.is_array() || node.is_string() || is_number(node) || self.marker(node).is_some())
    }

    /// An expression is plain text, while a literal is taken as it would be in JSON.
    pub(super) fn shorthand_strings(&mut self, node: Node<'t>, property: &str) -> Option<Vec<String>> {
        if !node.is_array() {
            self.source_map.note(node, Move::Wrapped(&["0"]));
        }
        let is_only_language = self.parent.language_map.is_some_and(|(map, _)| map.len() == 1);
        let expected = Expected {
            is_required: self.template().is_required && is_only_language && (!node.is_array() || node.len() == 1),
            ..Expected::named(if is_description(property) { "DescriptionText" } else { "LabelText" })
        };
        self.inside([Step::Language(self.parent.property.to_owned())], |repairer| {
            let mut strings = Vec::new();
            for item in node.items_or_self() {
                if let Some(marker) = repairer.marker(item) {
                    repairer.note_item(marker, expected, strings.len());
                    strings.extend((!repairer.is_draft()).then(|| "…".to_owned()));
                } else if is_number(item) {
                    repairer.number_as_text(item, property);
                    return None;
                } else {
                    strings.push(repairer.string(item).ok()?.into_owned());
                }
            }
            Some(strings)
        })
    }

    fn number_as_text(&mut self, number: Node<'t>, property: &str) -> Node<'t> {
        self.report(Rule::WrongValueType, number, &|| {
            let message = format!("{} holds the number {} where text belongs", named(property), number.raw());
            (message, format!("put it in quotes: \"{}\"", number.raw()), None)
        });
        number
    }
}

fn field<'o, T: 'static>(object: &'o mut dyn Fields, key: &str) -> Option<&'o mut T> {
    (object.property(key)? as &mut dyn Any).downcast_mut()
}

fn is_number(node: Node<'_>) -> bool {
    node.kind() == json::Kind::Number
}

/// Whole JSON has both of these, and stays as it was pasted.
fn is_short(canvas: Node<'_>) -> bool {
    canvas.get("type").is_none() || canvas.get("id").is_none()
}

/// Whether an item stands for an Annotation, where a page of them belongs.
fn is_annotation(item: Node<'_>) -> bool {
    match item.get("type") {
        Some(stated) => stated.as_str().is_some_and(|name| name == "Annotation") && item.get("id").is_none(),
        None => item.get("body").is_some() || item.get("motivation").is_some(),
    }
}
