//! Writes ids: as they are, moved to a new address, or generated where version 2 needed none.

use super::class::Class;
use super::ids::{Change, OldId};
use super::output::{Object, Output};
use super::upgrader::{Upgrader, shown};
use crate::json::{Node, quoted};

impl<'t> Upgrader<'t> {
    /// An id that moves with the documents.
    pub fn moving_id(&mut self, id: &OldId<'t>) -> Output<'t> {
        self.report_change(id);
        self.rebased(&id.text, id.node)
    }

    /// The id of a file, a web page or a service.
    pub fn fixed_id(&mut self, id: &OldId<'t>) -> Output<'t> {
        self.report_change(id);
        Output::string(&id.text, id.node)
    }

    pub fn rebased(&self, id: &str, source: Node<'t>) -> Output<'t> {
        Output::string(self.options.rebased(id).as_deref().unwrap_or(id), source)
    }

    /// An id that is written once more, in a place where the source does not have it.
    pub fn repeated_id(&mut self, id: &str, source: Node<'t>) -> Option<Output<'t>> {
        self.spend(id.len()).map(|()| self.rebased(id, source))
    }

    fn report_change(&mut self, id: &OldId<'t>) {
        let fault = match id.change {
            Some(Change::Encoded) => "has characters that no URI may have",
            Some(Change::Resolved) => "is relative",
            None => return,
        };
        let message = format_args!("this id {fault}, so it became {}", quoted(&id.text));
        self.changed(id.node, message, "check that the server answers there");
    }

    /// The id by which to cite a resource, which may have got a new one or be going to.
    pub fn cited_id(&mut self, id: &OldId<'t>) -> Output<'t> {
        let kind = match self.ids.class_of(&id.text) {
            Some(Class::Annotation) if !id.is_http() => Some("annotation"),
            Some(Class::AnnotationList) if !id.is_http() => Some("page"),
            Some(Class::Range | Class::Sequence) if !id.is_uri() => Some("range"),
            _ if self.ids.is_file(id.split_fragment().0) => return self.fixed_id(id),
            _ => None,
        };
        match kind.and_then(|kind| self.id_named_after(id, kind)) {
            Some(new) => self.rebased(&new, id.node),
            None => self.moving_id(id),
        }
    }

    fn id_named_after(&mut self, old: &OldId<'t>, kind: &'static str) -> Option<String> {
        if let Some(new) = self.ids.renamed.get(&old.text).cloned() {
            return self.spend(new.len()).map(|()| new);
        }
        let new = self.generate_id(kind, Some(&old.text))?;
        self.ids.renamed.insert(old.text.clone(), new.clone());
        Some(new)
    }

    fn generate_id(&mut self, kind: &'static str, name: Option<&str>) -> Option<String> {
        self.spend(0)?;
        let id = self.ids.generate(kind, name)?;
        self.spend(id.len())?;
        Some(id)
    }

    /// An id for a resource that has none, before any rebasing.
    pub fn new_id(&mut self, kind: &'static str, source: Node<'t>) -> Option<OldId<'t>> {
        Some(OldId::generated(self.generate_id(kind, None)?, source))
    }

    /// Starts a resource that version 2 does without. Its id is named after `kind`.
    pub fn new_resource(&mut self, kind: &'static str, new_type: &str, source: Node<'t>) -> Option<Object<'t>> {
        let mut out = self.object(source)?;
        self.require_id(None, false, kind, &mut out);
        out.set_word("type", new_type);
        Some(out)
    }

    pub fn set_id(&mut self, id: Option<&OldId<'t>>, out: &mut Object<'t>) {
        out.set("id", id.map(|id| self.moving_id(id)));
    }

    /// Writes an id that `is_usable`, and otherwise a new one.
    pub fn require_id(&mut self, old: Option<&OldId<'t>>, is_usable: bool, kind: &'static str, out: &mut Object<'t>) {
        let id = self.usable_id(old, is_usable, kind, out.source);
        self.set_id(id.as_ref(), out);
    }

    /// An id that `is_usable`, and otherwise a new one, before any rebasing.
    pub fn usable_id(
        &mut self,
        old: Option<&OldId<'t>>,
        is_usable: bool,
        kind: &'static str,
        source: Node<'t>,
    ) -> Option<OldId<'t>> {
        match old {
            Some(old) if is_usable => Some(old.clone()),
            Some(old) => self.replace_id(old, kind).or_else(|| Some(old.clone())),
            None => self.new_id(kind, source),
        }
    }

    /// A new id for a resource whose own is another's or is not legal.
    fn replace_id(&mut self, old: &OldId<'t>, kind: &'static str) -> Option<OldId<'t>> {
        let (id, fault) = if old.is_http() {
            (self.generate_id(kind, None)?, "is also another resource's id")
        } else if self.ids.claim(old) {
            (self.id_named_after(old, kind)?, "is no web address")
        } else {
            (self.generate_id(kind, Some(&old.text))?, "is no web address")
        };
        let message = format_args!("{} {fault}, so this {kind} was given a new id", shown(old.node));
        self.changed(old.node, message, "update whatever cites the old id");
        Some(OldId::generated(id, old.node))
    }
}
