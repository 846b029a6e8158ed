//! Moves ids from one base to another.

use super::{EditError, described};
use crate::json::{MAX_DEPTH, quoted};
use crate::resource::geo::Feature;
use crate::resource::{
    Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Document, Manifest, Range,
};
use crate::schema::{Extensions, Object};
use crate::value::rebase::rebased;
use crate::value::{Foreign, Id};
use crate::visit::{self, Cursor, Node, Role, Visit, VisitMut};
use foldhash::HashSet;
use serde_json::Value;

macro_rules! rebase {
    ($($name:ident),*) => {$(
        impl $name {
            /// Moves every id that starts with the base `old` to the base `new`, and counts them.
            ///
            /// Targets, links, images and services move too, also inside extensions. Text for
            /// people, `rights`, profiles and `@context` stay as they are. A base ends at a `/`, `?`
            /// or `#`, so `https://example.org/iiif` does not match `https://example.org/iiif2`.
            ///
            /// # Errors
            ///
            /// If `old` is empty, `new` is no HTTP(S) URL, or two resources would get the same id.
            /// Nothing is changed then.
            pub fn rebase(&mut self, old: impl AsRef<str>, new: impl AsRef<str>) -> Result<usize, EditError> {
                rebase(self, old.as_ref(), new.as_ref())
            }
        }
    )*};
}

rebase!(Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Document, Manifest, Range);

fn rebase(document: &mut impl Node, old: &str, new: &str) -> Result<usize, EditError> {
    let mut mover = Mover::new(old, new)?;
    let mut published = Published(described(document));
    published.visit(document);
    mover.refuse_collision(&published.0)?;
    mover.visit_mut(document);
    Ok(mover.count)
}

/// Adds the ids of Manifests and Collections, which must stay apart too.
struct Published<'a>(Vec<&'a str>);

impl<'a> Visit<'a> for Published<'a> {
    fn visit_manifest(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        self.0.extend(manifest.id.text().filter(|_| matches!(at.role(), Role::Top | Role::Member)));
    }

    fn visit_collection(&mut self, collection: &'a Collection, at: &Cursor<'_>) {
        self.0.extend(collection.id.text().filter(|_| matches!(at.role(), Role::Top | Role::Member)));
        visit::visit_collection(self, collection, at);
    }
}

struct Mover<'b> {
    old: &'b str,
    new: &'b str,
    count: usize,
}

/// In JSON that the model does not type, the keys that hold an id or a link.
const LINKS: &[&str] = &[
    "id",
    "@id",
    "body",
    "first",
    "full",
    "last",
    "next",
    "on",
    "partOf",
    "prev",
    "scope",
    "seeAlso",
    "service",
    "source",
    "target",
    "thumbnail",
    "within",
];

/// And those that are not entered. A language map has the key `id` for Indonesian.
const PROSE: &[&str] = &["@context", "label", "metadata", "requiredStatement", "summary", "value"];

impl<'b> Mover<'b> {
    fn new(old: &'b str, new: &'b str) -> Result<Self, EditError> {
        let mover = Self { old: old.trim_end_matches('/'), new: new.trim_end_matches('/'), count: 0 };
        let example = "write a base such as \"https://example.org/iiif\"";
        if mover.old.is_empty() {
            return Err(EditError::new(format!("the old base {} matches no id; {example}", quoted(old))));
        }
        let is_http = ["http://", "https://"].iter().any(|scheme| mover.new.starts_with(scheme));
        if !is_http || new.contains('#') || Id::from(mover.new).to_url().is_err() {
            let new = quoted(new);
            return Err(EditError::new(format!("the new base {new} is not an HTTP(S) URL without a `#`; {example}")));
        }
        Ok(mover)
    }

    fn moved(&self, id: &str) -> Option<String> {
        rebased(id, &[(self.old, self.new)])
    }

    fn refuse_collision(&self, ids: &[&str]) -> Result<(), EditError> {
        let staying: HashSet<_> = ids.iter().copied().filter(|id| self.moved(id).is_none()).collect();
        match ids.iter().find_map(|id| Some((id, self.moved(id).filter(|moved| staying.contains(moved.as_str()))?))) {
            Some((id, taken)) => Err(EditError::new(format!(
                "{} would become {}, which another resource has; choose another base, or change one of the two ids first",
                quoted(id),
                quoted(&taken)
            ))),
            None => Ok(()),
        }
    }

    fn extensions(&mut self, extensions: &mut Extensions) {
        extensions.iter_mut().for_each(|(key, value)| self.untyped(key, value, 0));
    }

    fn untyped(&mut self, key: &str, value: &mut Value, depth: usize) {
        match value {
            _ if depth > 2 * MAX_DEPTH || PROSE.contains(&key) => {}
            Value::String(id) if LINKS.contains(&key) => {
                if let Some(moved) = self.moved(id) {
                    (*id, self.count) = (moved, self.count + 1);
                }
            }
            // An id is never a list, but a language's strings are.
            Value::Array(items) if key != "id" => items.iter_mut().for_each(|item| self.untyped(key, item, depth + 1)),
            Value::Object(members) => members.iter_mut().for_each(|(key, value)| self.untyped(key, value, depth + 1)),
            _ => {}
        }
    }
}

impl VisitMut for Mover<'_> {
    fn enter_object_mut(&mut self, object: &mut dyn Object, _: &Cursor<'_>) -> bool {
        self.extensions(object.extensions_mut());
        true
    }

    fn visit_id_mut(&mut self, id: &mut Id, at: &Cursor<'_>) {
        if let Some(moved) = self.moved(id.as_str()).filter(|_| at.role() != Role::Specification) {
            (*id, self.count) = (moved.into(), self.count + 1);
        }
    }

    fn visit_foreign_mut(&mut self, foreign: &mut Foreign, at: &Cursor<'_>) {
        self.untyped(at.property(), foreign.as_value_mut(), 0);
    }

    fn visit_feature_mut(&mut self, feature: &mut Feature, at: &Cursor<'_>) {
        feature.properties.iter_mut().for_each(|properties| self.untyped("properties", properties, 0));
        visit::visit_feature_mut(self, feature, at);
    }
}
