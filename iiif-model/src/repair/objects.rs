//! Reads an object's properties, once its `type` is known.

use super::parent::{Brackets, Parent};
use super::repairer::Repairer;
use super::spelling::{Corrections, is_other_spelling};
use crate::json::Node;
use crate::schema::{Fields, Kind, ObjectType, Typing};
use crate::service::ServiceType;

/// What became of one member.
pub(super) enum Outcome<'t> {
    Read,
    Unreadable(Node<'t>),
    UnknownKey,
}

impl<'t> Repairer<'t, '_> {
    /// About what an object's first extension takes, and with it the map.
    pub(super) const SIZE_OF_EXTENSIONS: usize = 400;

    pub(super) fn fill_object(&mut self, node: Node<'t>, object: &mut dyn Fields) {
        let mut corrections = std::mem::take(&mut self.corrections);
        if !self.spend(size_of_val(object)) {
            return;
        }
        let (outer, &ObjectType { kind, typing, .. }) = (self.parent, object.object_type());
        object.form_mut().untyped = typing.name().is_some() && !corrections.has_fixed_type;
        let owner = (node, kind, outer.property);
        let mut unclaimed_keys = None;
        for member in node.members() {
            let mut key = corrections.key_of(member);
            if key == "type" && corrections.has_fixed_type {
                continue;
            } else if let Some(text) = corrections.text_for(key) {
                set_text(object, key, text);
                continue;
            }
            // A key in another spelling gives the member a second try.
            loop {
                let brackets = brackets(member, key, owner, &corrections);
                if brackets == Brackets::Optional && self.marker(member).is_none() {
                    object.form_mut().bare_part_of = true;
                }
                self.parent = Parent { property: key, owner: Some(owner), language_map: None, brackets };
                let read = if self.is_macro() { Self::macro_property } else { Self::read_property };
                match read(self, member, key, object) {
                    Outcome::Read => {}
                    Outcome::Unreadable(value) => self.keep_unread(key, value, object),
                    Outcome::UnknownKey => {
                        let unclaimed = unclaimed_keys.get_or_insert_with(|| object.object_type().keys());
                        if let Some(meant) = self.key_meant(node, member, typing, unclaimed, &mut corrections) {
                            key = meant;
                            continue;
                        }
                        self.keep_extension(key, member, object);
                    }
                }
                break;
            }
        }
        if let Some((key, type_name)) = &corrections.implied_type {
            set_text(object, key, type_name);
        }
        self.parent = outer;
        if kind == Kind::Canvas && self.is_macro() {
            self.finish_canvas(node, object);
        }
    }

    pub(super) fn read_property(&mut self, member: Node<'t>, key: &str, object: &mut dyn Fields) -> Outcome<'t> {
        match object.property(key) {
            Some(property) => property.read_value(member, self).map_or_else(Outcome::Unreadable, |()| Outcome::Read),
            None => Outcome::UnknownKey,
        }
    }

    #[cold]
    fn keep_unread(&mut self, key: &str, value: Node<'t>, object: &mut dyn Fields) {
        if self.spend(Self::SIZE_OF_EXTENSIONS) {
            object.extensions_mut().keep_unread(key, self.copy(value));
        }
    }

    fn keep_extension(&mut self, key: &str, member: Node<'t>, object: &mut dyn Fields) {
        if key == "type" && object.object_type().typing.name().is_some() {
            self.keep_unread(key, member, object);
        } else if self.spend(if object.extensions_mut().is_unused() { Self::SIZE_OF_EXTENSIONS } else { 0 }) {
            let kind = object.object_type().kind;
            let value = if self.is_macro() { self.macro_extension(kind, key, member) } else { self.copy(member) };
            object.extensions_mut().insert(key, value);
        }
    }

    /// The key that this member's is another spelling of, unless the object has that one too. Each of the
    /// `unclaimed` keys is tried once, so that an object of many such keys takes linear time.
    fn key_meant(
        &mut self,
        object: Node<'t>,
        member: Node<'t>,
        typing: Typing,
        unclaimed: &mut Vec<&'static str>,
        corrections: &mut Corrections<'t>,
    ) -> Option<&'static str> {
        let meant = unclaimed.swap_remove(unclaimed.iter().position(|known| is_other_spelling(member.key(), known))?);
        let has = |key| object.get(key).is_some() || corrections.supplies(key);
        let has_older_spelling =
            typing == Typing::Service && ((meant == "id" && has("@id")) || (meant == "type" && has("@type")));
        if has(meant) || has_older_spelling {
            return None;
        }
        self.respell(object, member, meant);
        corrections.keys.push((member, meant));
        Some(meant)
    }
}

/// Sets a property to a string that is not in the text.
fn set_text(object: &mut dyn Fields, key: &str, text: &str) {
    if key == "type" && object.object_type().typing.name() == Some(text) {
        object.form_mut().untyped = false;
    } else if !object.property(key).is_some_and(|property| property.set_text(text)) {
        object.extensions_mut().insert(key, text);
    }
}

/// The model takes a bare `language` and a bare nested `service`, because Annotations and older
/// services may have them. Links and current services may not. An AnnotationPage or a target may have one
/// bare `partOf`.
fn brackets<'t>(member: Node<'t>, key: &str, owner: (Node<'t>, Kind, &str), corrections: &Corrections<'t>) -> Brackets {
    let (object, kind, held_in) = owner;
    let is_current = || corrections.text(object, "type").is_some_and(|name| ServiceType::from(&*name).is_current());
    match (kind, key, held_in) {
        (Kind::Content, "language", "homepage" | "rendering" | "seeAlso") if member.is_string() => Brackets::Required,
        (Kind::ImageService | Kind::SearchService | Kind::AuthService, "service", _)
            if member.is_object() && is_current() =>
        {
            Brackets::Required
        }
        (Kind::AnnotationPage, "partOf", _) | (Kind::Content, "partOf", "target") if member.is_object() => {
            Brackets::Optional
        }
        _ => Brackets::AsInModel,
    }
}
