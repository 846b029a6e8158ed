//! Selectors and stylesheets, from Open Annotation to the Web Annotation model.

use super::class::Types;
use super::ids::OldId;
use super::output::{Array, Json};
use super::source::{Fields, is_empty};
use super::upgrader::Upgrader;
use crate::json::Node;

impl<'t> Upgrader<'t> {
    /// A Choice of selectors becomes an array, with the default first, which means the same.
    pub fn selectors(&mut self, selectors: &[Node<'t>]) -> Option<Json<'t>> {
        let mut all = Array::default();
        selectors.iter().for_each(|selector| self.push_selector(*selector, &mut all));
        all.one_or_many()
    }

    fn push_selector(&mut self, node: Node<'t>, all: &mut Array<'t>) {
        let mut fields = Fields::of(node);
        let options = [fields.all("default"), fields.all("item")].concat();
        if options.is_empty() {
            let is_blank = node.is_object() && node.members().all(|it| it.key().ends_with("type") || is_empty(it));
            if is_blank && ["FragmentSelector", "SvgSelector", "Choice"].iter().any(|name| Types::of(node).has(name)) {
                return self.dropped(node, "this selector is empty, and was left out", "write its value, or remove it");
            }
            return all.push(self.selector(fields));
        }
        // Some tools hang an alternative on a selector that has a value of its own.
        if fields.has("value") || fields.has("chars") {
            all.push(self.selector(fields));
        } else if ["List", "Composite"].iter().any(|name| Types::of(node).has(name)) {
            let message = "version 3 has no list of selectors, so these became alternatives";
            self.changed(node, message, "if each narrows the one before, chain them with `refinedBy`");
        }
        options.into_iter().for_each(|option| self.push_selector(option, all));
    }

    fn selector(&mut self, mut fields: Fields<'t>) -> Option<Json<'t>> {
        let (node, types) = (fields.node, Types::of(fields.node));
        let mut out = self.object(node)?;
        let id = OldId::take(&mut fields);
        let value = match id.as_ref().filter(|id| !node.is_object() && !id.is_uri()) {
            Some(bare) => Some((bare.text.clone(), node)),
            None => fields.scalar("value").or_else(|| fields.scalar("chars")),
        };
        let id = id.filter(OldId::is_uri).map(|id| self.moving_id(&id));
        if !node.is_object() && id.is_some() {
            return id;
        }
        out.set("id", id);
        let implied =
            value.as_ref().map(|(it, _)| if it.contains("<svg") { "SvgSelector" } else { "FragmentSelector" });
        if let Some(kind) = types.main().or(implied) {
            out.set_word("type", kind);
        }
        out.set("value", value.map(|(text, node)| Json::string(&text, node)));
        if types.has("ImageApiSelector") {
            for key in ["region", "size", "rotation", "quality", "format"] {
                out.set(key, fields.scalar(key).map(|(text, node)| Json::string(&text, node)));
            }
        }
        for key in ["startSelector", "endSelector", "refinedBy"] {
            out.set(key, self.selectors(&fields.all(key)));
        }
        Self::take_type(&mut fields);
        self.lift_contexts(&mut fields);
        self.copy_leftovers(fields, &mut out);
        Some(out.finish())
    }

    pub fn stylesheet(&mut self, node: Node<'t>) -> Option<Json<'t>> {
        let (mut fields, mut out) = (Fields::of(node), self.object(node)?);
        let id = OldId::take(&mut fields);
        let css = match id.as_ref().filter(|id| !node.is_object() && !id.is_uri()) {
            Some(bare) => Some((bare.text.clone(), node)),
            None => fields.scalar("chars").or_else(|| fields.scalar("value")),
        };
        out.set("id", id.filter(OldId::is_uri).map(|id| self.moving_id(&id)));
        Self::take_type(&mut fields);
        out.set_word("type", "CssStylesheet");
        out.set("value", css.map(|(text, node)| Json::string(&text, node)));
        self.lift_contexts(&mut fields);
        self.copy_leftovers(fields, &mut out);
        Some(out.finish())
    }
}
