//! The linking properties, whose values version 3 requires to be objects with a type.

use super::class::Class;
use super::content_type::{Role, is_other_file, is_web_page};
use super::ids::OldId;
use super::output::{Object, Output};
use super::source::{Fields, peek};
use super::text::Phrase;
use super::upgrader::Upgrader;
use crate::finding::with_article;
use crate::json::Node;

impl<'t> Upgrader<'t> {
    pub fn links(&mut self, fields: &mut Fields<'t>, owner: Option<Class>, out: &mut Object<'t>) {
        for (key, old_keys, role) in [
            ("thumbnail", &["thumbnail"][..], Role::Thumbnail),
            ("homepage", &["related", "homepage"], Role::Homepage),
            ("rendering", &["rendering"], Role::Rendering),
            ("seeAlso", &["seeAlso"], Role::SeeAlso),
        ] {
            fields.all_of(old_keys).into_iter().for_each(|link| self.push_link(key, link, role, out));
        }
        for whole in fields.all_of(&["within", "partOf"]) {
            self.part_of(whole, owner, out);
        }
    }

    pub fn push_link(&mut self, key: &'static str, link: Node<'t>, role: Role, out: &mut Object<'t>) {
        let link = self.link(link, role, out);
        out.push(key, link);
    }

    /// A link, or else a metadata entry of its `owner` with the words that stood in its place.
    pub fn link(&mut self, link: Node<'t>, role: Role, owner: &mut Object<'t>) -> Option<Output<'t>> {
        let id = self.ids.address(link);
        // A relative address of an image may work in the publisher's own viewer, so the checker judges it.
        let is_path = |id: &OldId<'_>| id.text.contains(['/', '.']) && !id.text.contains(char::is_whitespace);
        let is_usable = match role {
            Role::Thumbnail | Role::Logo => id.as_ref().is_some_and(is_path) || peek(link, "service").is_some(),
            _ => id.as_ref().is_some_and(OldId::is_uri),
        };
        let may_be_page =
            || is_web_page(link).unwrap_or_else(|| !id.as_ref().is_some_and(|id| self.ids.is_top(&id.text)));
        if is_usable && (role != Role::Homepage || may_be_page()) {
            return self.content(Fields::of(link), role);
        }
        let label = match role {
            Role::Thumbnail => "Thumbnail",
            Role::Logo => "Logo",
            Role::Homepage => "Related",
            Role::Rendering => "Other formats",
            _ => "See also",
        };
        let message = if is_usable {
            "only a web page can be a `homepage`, so this link went to `metadata`"
        } else {
            "this link has no address, so its text went to `metadata`"
        };
        self.show_in_metadata(Phrase::english(label, link), link, message, owner);
        None
    }

    fn part_of(&mut self, whole: Node<'t>, owner: Option<Class>, out: &mut Object<'t>) {
        let id = self.ids.address(whole);
        let known = id.as_ref().and_then(|id| self.ids.class_of(&id.text)).or_else(|| Class::declared_by(whole));
        let implied = match owner {
            Some(Class::Collection | Class::Manifest) => Class::Collection,
            Some(Class::AnnotationList) => Class::Layer,
            Some(Class::Annotation) => Class::AnnotationList,
            _ => Class::Manifest,
        };
        let class = known.unwrap_or(implied);
        if let Some(id) = id.as_ref().filter(|_| peek(whole, "label").is_none()) {
            // Being embedded says as much, and a Manifest's Sequence is gone.
            let is_its_sequence = class == Class::Sequence && self.ids.description_of(&id.text).is_some();
            if self.ids.is_top(&id.text) || (is_its_sequence && !whole.is_object()) {
                return;
            }
        }
        // The Layer around a page of search results has only a `total`.
        let is_usable = id.as_ref().map_or(class == Class::Layer && whole.is_object(), OldId::is_http);
        if !is_usable || (is_other_file(whole) && (known.is_none() || whole.is_object())) {
            let message = "this link does not lead to a IIIF resource, so it went to `metadata`";
            return self.show_in_metadata(Phrase::english("Part of", whole), whole, message, out);
        }
        if known.is_none() {
            let taken = with_article(class.new_type());
            let message = format_args!("this link does not say what it leads to, which was taken for {taken}");
            self.guessed(whole, message, "if it is a web page, move it from `partOf` to `homepage`");
        }
        out.push("partOf", self.reference(Fields::of(whole), class));
    }

    /// A mention of a resource of the Presentation API, which is described elsewhere.
    pub fn reference(&mut self, mut fields: Fields<'t>, class: Class) -> Option<Output<'t>> {
        if class == Class::Layer {
            return self.layer(fields);
        }
        let mut out = self.begin_reference(&mut fields, class)?;
        if class == Class::Canvas {
            self.set_dimensions(&mut fields, &mut out);
        }
        self.finish(fields, Some(class), out)
    }

    pub fn begin_reference(&mut self, fields: &mut Fields<'t>, class: Class) -> Option<Object<'t>> {
        let mut out = self.object(fields.node)?;
        let id = OldId::take(fields).map(|id| match class {
            Class::Canvas => self.moving_id(&id),
            Class::Collection | Class::Manifest => self.moving_id(&self.ids.resolve(id)),
            _ => self.cited_id(&id),
        });
        out.set("id", id);
        self.set_class_and_label(fields, class, &mut out);
        Some(out)
    }

    /// A mention with nothing but the id and the type.
    pub fn bare_reference(&mut self, id: Output<'t>, class: Class, source: Node<'t>) -> Option<Output<'t>> {
        let mut out = self.object(source)?;
        out.set("id", id);
        out.set_word("type", class.new_type());
        Some(out.finish())
    }
}
