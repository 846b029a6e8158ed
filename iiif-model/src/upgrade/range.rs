//! Ranges, and the Canvases that they list.

use super::class::Class;
use super::content_type::Role;
use super::ids::OldId;
use super::output::{Array, Object, Output};
use super::range_tree::{Canvases, Item, Range, RangeTree};
use super::source::{Fields, is_empty, peek};
use super::upgrader::Upgrader;
use crate::json::{Node, quoted};

/// What a `top` Range says of the whole object.
const FOR_THE_MANIFEST: [&str; 8] =
    ["attribution", "license", "logo", "description", "metadata", "rendering", "related", "seeAlso"];

/// A tree whose Ranges have their final ids, before any rebasing.
struct Contents<'a, 't> {
    tree: RangeTree<'t>,
    ids: Vec<Option<OldId<'t>>>,
    canvases: &'a Canvases<'t>,
}

impl<'t> Upgrader<'t> {
    pub fn structures(&mut self, manifest: &mut Fields<'t>, canvases: &Canvases<'t>, out: &mut Object<'t>) {
        let structures = manifest.all("structures");
        if self.spend(structures.len() * 128).is_none() {
            return;
        }
        let mut contents = self.contents(structures.into_iter().map(Fields::of), canvases);
        let roots = std::mem::take(&mut contents.tree.roots);
        let tops: Vec<usize> = roots.iter().copied().filter(|root| contents.tree.ranges[*root].is_top).collect();
        if let Some(second) = tops.get(1) {
            let message = "several Ranges have the hint \"top\", so each stays an entry for readers to choose from";
            self.changed(contents.tree.ranges[*second].fields.node, message, "check the table of contents");
        }
        for root in roots {
            if tops != [root] {
                out.push("structures", self.range(&mut contents, root, true));
                continue;
            }
            for entry in self.drop_top(&mut contents.tree.ranges[root], manifest) {
                let entry = match entry {
                    Item::Embedded(position) => self.range(&mut contents, position, true),
                    Item::Canvas(_) | Item::Reference(..) => None,
                    other => self.range_item(other, &mut contents),
                };
                out.push("structures", entry);
            }
        }
    }

    /// Version 3 shows every Range in `structures`, so the entries of a `top` Range take its place.
    fn drop_top(&mut self, top: &mut Range<'t>, manifest: &mut Fields<'t>) -> Vec<Item<'t>> {
        let node = top.fields.node;
        let message =
            "viewers do not list a \"top\" Range, so it was left out, and any Ranges in it went to `structures`";
        self.dropped(node, message, "update whatever cites its id");
        manifest.absorb(top.fields.split_off(&FOR_THE_MANIFEST));
        top.fields.all_of(&["@context", "@type", "label", "viewingHint", "within"]);
        for (key, value) in std::mem::replace(&mut top.fields, Fields::none(node)).into_members() {
            if !is_empty(value) {
                let message = format_args!("this {} was left out with its \"top\" Range", quoted(key));
                self.dropped(value, message, "if readers need it, give it to the Manifest");
            }
        }
        if !top.items.is_empty() {
            // Generated ids never change, and the Sequences' start one number further on.
            self.generate_id("range", None);
        }
        std::mem::take(&mut top.items)
    }

    pub fn lone_range(&mut self, fields: Fields<'t>) -> Option<Output<'t>> {
        let canvases = Canvases::default();
        let mut contents = self.contents([fields], &canvases);
        // There is no `structures` for what is nested too deeply.
        let further = contents.tree.roots.split_off(1);
        contents.tree.ranges[0].items.extend(further.into_iter().map(Item::Embedded));
        self.range(&mut contents, 0, true)
    }

    fn contents<'a>(
        &mut self,
        ranges: impl IntoIterator<Item = Fields<'t>>,
        canvases: &'a Canvases<'t>,
    ) -> Contents<'a, 't> {
        let tree = RangeTree::of(ranges, canvases);
        let mut ids = Vec::new();
        for range in &tree.ranges {
            let is_usable = range.id.as_ref().is_some_and(|id| id.is_uri() && self.ids.claim(id));
            ids.push(self.id_or_generate(range.id.as_ref(), is_usable, "range", range.fields.node));
        }
        Contents { tree, ids, canvases }
    }

    fn range(&mut self, contents: &mut Contents<'_, 't>, position: usize, is_root: bool) -> Option<Output<'t>> {
        let range = &mut contents.tree.ranges[position];
        let (node, listed) = (range.fields.node, std::mem::take(&mut range.items));
        let mut fields = std::mem::replace(&mut range.fields, Fields::none(node));
        let (id, mut out) = (contents.ids[position].clone(), self.object(node)?);
        out.set("id", id.as_ref().map(|id| self.moving_id(id)));
        self.set_class_and_label(&mut fields, Class::Range, &mut out);

        let mut items = Array::default();
        for item in listed {
            items.push(self.range_item(item, contents));
        }
        let is_address = !out.has("label") && is_address(node);
        self.set_range_items(items, node, is_address, is_root, &mut out);
        for layer in fields.all_of(&["contentLayer", "supplementary"]) {
            if out.has("supplementary") || !self.ids.address(layer).is_some_and(|id| id.is_uri()) {
                let message = "`supplementary` holds one Layer by its id, so this went to `seeAlso`";
                self.moved(layer, message, "check the link");
                self.see_also(layer, Role::Further(Class::Layer), &mut out);
            } else {
                out.set("supplementary", self.layer(Fields::of(layer)));
            }
        }
        self.other_content(&mut fields, id.as_ref(), &mut out);
        self.finish(fields, Some(Class::Range), out)
    }

    /// An empty Range stays, as it may be a heading that lost its pages, and must show as a fault of the
    /// result. Without `items` it does so inside another Range, but in `structures` passes for a reference.
    pub fn set_range_items(
        &mut self,
        items: Array<'t>,
        range: Node<'t>,
        is_address: bool,
        is_root: bool,
        out: &mut Object<'t>,
    ) {
        if !items.is_empty() {
            return out.set("items", items.finish());
        }
        if is_address {
            let message = "this is only the address of a list of Canvases, so it became a Range without `items`";
            let help = "upgrade that document too; viewers show its Canvases only if the Manifest has them";
            return self.changed(range, message, help);
        }
        let message = "this became a Range that lists nothing, which version 3 forbids";
        self.changed(range, message, "list its Canvases, or remove it");
        out.set("items", is_root.then(|| items.finish()));
    }

    fn range_item(&mut self, item: Item<'t>, contents: &mut Contents<'_, 't>) -> Option<Output<'t>> {
        match item {
            Item::Canvas(canvas) => self.listed_canvas(canvas, contents.canvases),
            Item::Elsewhere(range) => self.reference(Fields::of(range), Class::Range),
            Item::Embedded(position) => self.range(contents, position, false),
            Item::Reference(position, mention) => {
                let id = contents.ids[position].as_ref()?;
                self.spend(id.text.len())?;
                self.bare_reference(self.rebased(&id.text, mention), Class::Range, mention)
            }
            Item::Circular(mention) => {
                let message = "this would make a Range contain itself, and was left out";
                self.dropped(mention, message, "check the table of contents");
                None
            }
        }
    }

    /// A Canvas in a Range. It is only referred to, unless this is all the description that it has.
    pub fn listed_canvas(&mut self, canvas: Node<'t>, canvases: &Canvases<'t>) -> Option<Output<'t>> {
        if peek(canvas, "full").is_some() {
            return self.resource(canvas, Role::Target);
        }
        let id = OldId::of(canvas);
        let described = id.as_ref().and_then(|id| canvases.get(&id.text)).copied();
        let mut fields = Fields::of(canvas);
        match described {
            Some(described) if fields.has("images") || described.start() == canvas.start() => {
                self.spend(described.raw().len() / 16)?;
                fields.forget_repeats_of(described);
                if fields.has("images") {
                    self.canvas(Fields::of(canvas), None)
                } else {
                    self.reference(fields, Class::Canvas)
                }
            }
            None if fields.has("images") || fields.has("otherContent") => self.canvas(fields, None),
            _ => self.reference(fields, Class::Canvas),
        }
    }
}

/// Whether a Range or Sequence has an address, and no list of what it holds.
pub(super) fn is_address(node: Node<'_>) -> bool {
    ["canvases", "ranges", "members"].iter().all(|key| node.get(key).is_none())
        && OldId::of(node).is_some_and(|id| id.is_http())
}
