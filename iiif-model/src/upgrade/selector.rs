//! Selectors and stylesheets, from Open Annotation to the Web Annotation model.

use super::class::Types;
use super::ids::OldId;
use super::output::{Array, Output};
use super::source::{Fields, is_empty};
use super::upgrader::{Upgrader, replace_type};
use crate::json::Node;
use std::borrow::Cow;

impl<'t> Upgrader<'t> {
    /// A Choice of selectors becomes an array, with the default first, which means the same.
    pub fn selectors(&mut self, selectors: &[Node<'t>]) -> Option<Output<'t>> {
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

    fn selector(&mut self, mut fields: Fields<'t>) -> Option<Output<'t>> {
        let (node, types) = (fields.node, Types::of(fields.node));
        let mut out = self.object(node)?;
        let (id, value) = self.id_and_value(&mut fields);
        if !node.is_object() && id.is_some() {
            return id;
        }
        out.set("id", id);
        let implied =
            value.as_ref().map(|(it, _)| if it.contains("<svg") { "SvgSelector" } else { "FragmentSelector" });
        if let Some(kind) = types.main().or(implied) {
            out.set_word("type", kind);
        }
        out.set("value", value.map(|(text, node)| Output::string(&text, node)));
        if types.has("ImageApiSelector") {
            for key in ["region", "size", "rotation", "quality", "format"] {
                out.set(key, fields.scalar(key).map(|(text, node)| Output::string(&text, node)));
            }
        }
        for key in ["startSelector", "endSelector", "refinedBy"] {
            out.set(key, self.selectors(&fields.all(key)));
        }
        fields.take_type();
        self.lift_contexts(&mut fields);
        self.copy_leftovers(fields, &mut out);
        Some(out.finish())
    }

    pub fn stylesheet(&mut self, node: Node<'t>) -> Option<Output<'t>> {
        let (mut fields, mut out) = (Fields::of(node), self.object(node)?);
        let (id, css) = self.id_and_value(&mut fields);
        out.set("id", id);
        replace_type(&mut fields, "CssStylesheet", &mut out);
        out.set("value", css.map(|(text, node)| Output::string(&text, node)));
        self.lift_contexts(&mut fields);
        self.copy_leftovers(fields, &mut out);
        Some(out.finish())
    }

    /// A bare string is either. Without a value, the id is that of a file.
    fn id_and_value(&mut self, fields: &mut Fields<'t>) -> (Option<Output<'t>>, Option<(Cow<'t, str>, Node<'t>)>) {
        let id = OldId::take(fields);
        let value = match id.as_ref().filter(|id| !fields.node.is_object() && !id.is_uri()) {
            Some(bare) => Some((bare.text.clone(), fields.node)),
            None => fields.scalar("value").or_else(|| fields.scalar("chars")),
        };
        let id = id.filter(OldId::is_uri);
        (id.map(|id| if value.is_some() { self.moving_id(&id) } else { self.fixed_id(&id) }), value)
    }
}
