//! Ranges, and the Canvases that they list.

use super::class::Class;
use super::content_type::Role;
use super::ids::OldId;
use super::output::{Array, Object, Output};
use super::range_tree::{Item, Range, RangeTree};
use super::source::{Fields, is_empty, peek};
use super::upgrader::Upgrader;
use crate::json::{Node, quoted};

/// What a `top` Range says of the whole object.
const FOR_THE_MANIFEST: [&str; 8] =
    ["attribution", "license", "logo", "description", "metadata", "rendering", "related", "seeAlso"];

impl<'t> Upgrader<'t> {
    pub fn structures(&mut self, manifest: &mut Fields<'t>, out: &mut Object<'t>) {
        let structures = manifest.all("structures");
        if self.spend(structures.len() * 128).is_none() {
            return;
        }
        let RangeTree { mut ranges, roots, .. } = self.range_tree(structures.into_iter().map(Fields::of).collect());
        let tops: Vec<usize> = roots.iter().copied().filter(|root| ranges[*root].is_top).collect();
        if let Some(second) = tops.get(1) {
            let message = "several Ranges have the hint \"top\", so each stays an entry for readers to choose from";
            self.changed(ranges[*second].fields.node, message, "check the table of contents");
        }
        for root in roots {
            if tops != [root] {
                out.push("structures", self.range(&mut ranges, root, true));
                continue;
            }
            for entry in self.drop_top(&mut ranges[root], manifest) {
                let entry = match entry {
                    Item::Embedded(position) => self.range(&mut ranges, position, true),
                    Item::Canvas(_) | Item::Reference(..) => None,
                    other => self.range_item(other, &mut ranges),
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
        for (key, value) in std::mem::replace(&mut top.fields, Fields::none(node)).members {
            if !is_empty(value) {
                let message = format_args!("this {} was left out with its \"top\" Range", quoted(key));
                self.dropped(value, message, "if readers need it, give it to the Manifest");
            }
        }
        if !top.items.is_empty() {
            // Generated ids never change, and the Sequences' start one number further on.
            self.new_id("range", node);
        }
        std::mem::take(&mut top.items)
    }

    pub fn lone_range(&mut self, fields: Fields<'t>) -> Option<Output<'t>> {
        let RangeTree { mut ranges, roots, .. } = self.range_tree(vec![fields]);
        // There is no `structures` for what is nested too deeply.
        ranges[0].items.extend(roots.into_iter().skip(1).map(Item::Embedded));
        self.range(&mut ranges, 0, true)
    }

    /// A tree whose Ranges have their final ids, before any rebasing.
    fn range_tree(&mut self, structures: Vec<Fields<'t>>) -> RangeTree<'t> {
        let mut tree = RangeTree::of(structures, &self.ids);
        for range in &mut tree.ranges {
            let is_usable = range.id.as_ref().is_some_and(|id| id.is_uri() && self.ids.claim(id));
            range.id = self.usable_id(range.id.as_ref(), is_usable, "range", range.fields.node);
        }
        tree
    }

    fn range(&mut self, ranges: &mut [Range<'t>], position: usize, is_root: bool) -> Option<Output<'t>> {
        let range = &mut ranges[position];
        let (node, listed) = (range.fields.node, std::mem::take(&mut range.items));
        let mut fields = std::mem::replace(&mut range.fields, Fields::none(node));
        let (id, mut out) = (range.id.clone(), self.object(node)?);
        self.set_id(id.as_ref(), &mut out);
        self.set_class_and_label(&mut fields, Class::Range, &mut out);

        let items = listed.into_iter().map(|item| self.range_item(item, ranges)).collect();
        self.set_range_items(items, !out.has("label") && is_address(node), is_root, &mut out);
        for layer in fields.all_of(&["contentLayer", "supplementary"]) {
            if out.has("supplementary") || !self.ids.address(layer).is_some_and(|id| id.is_uri()) {
                let message = "`supplementary` holds one Layer by its id, so this went to `seeAlso`";
                self.moved(layer, message, "check the link");
                self.push_link("seeAlso", layer, Role::Further(Class::Layer), &mut out);
            } else {
                out.set("supplementary", self.layer(Fields::of(layer)));
            }
        }
        self.other_content(&mut fields, id.as_ref(), &mut out);
        self.finish(fields, Some(Class::Range), out)
    }

    /// An empty Range stays, as it may be a heading that lost its pages, and must show as a fault of the
    /// result. Without `items` it does so inside another Range, but in `structures` passes for a reference.
    pub fn set_range_items(&mut self, items: Array<'t>, is_address: bool, is_root: bool, out: &mut Object<'t>) {
        if !items.is_empty() {
            return out.set("items", items.finish());
        }
        if is_address {
            let message = "this is only the address of a list of Canvases, so it became a Range without `items`";
            let help = "upgrade that document too; viewers show its Canvases only if the Manifest has them";
            return self.changed(out.source, message, help);
        }
        let message = "this became a Range that lists nothing, which version 3 forbids";
        self.changed(out.source, message, "list its Canvases, or remove it");
        out.set("items", is_root.then(|| items.finish()));
    }

    fn range_item(&mut self, item: Item<'t>, ranges: &mut [Range<'t>]) -> Option<Output<'t>> {
        match item {
            Item::Canvas(canvas) => self.listed_canvas(canvas),
            Item::Elsewhere(range) => self.reference(Fields::of(range), Class::Range),
            Item::Embedded(position) => self.range(ranges, position, false),
            Item::Reference(position, mention) => {
                let id = self.repeated_id(&ranges[position].id.as_ref()?.text, mention)?;
                self.bare_reference(id, Class::Range, mention)
            }
            Item::Circular(mention) => {
                let message = "this would make a Range contain itself, and was left out";
                self.dropped(mention, message, "check the table of contents");
                None
            }
        }
    }

    /// A Canvas in a Range. It is only referred to, unless this is all the description that it has.
    pub fn listed_canvas(&mut self, canvas: Node<'t>) -> Option<Output<'t>> {
        if peek(canvas, "full").is_some() {
            return self.resource(canvas, Role::Target);
        }
        let described = OldId::of(canvas).and_then(|id| self.ids.canvases.get(&id.text)).copied();
        let mut fields = Fields::of(canvas);
        if let Some(described) = described.filter(|described| fields.has("images") || *described == canvas) {
            self.spend(described.raw().len() / 16)?;
            fields.forget_repeats_of(described);
        }
        if fields.has("images") || (described.is_none() && fields.has("otherContent")) {
            self.canvas(Fields::of(canvas), None)
        } else {
            self.reference(fields, Class::Canvas)
        }
    }
}

/// Whether a Range or Sequence has an address, and no list of what it holds.
pub(super) fn is_address(node: Node<'_>) -> bool {
    ["canvases", "ranges", "members"].iter().all(|key| node.get(key).is_none())
        && OldId::of(node).is_some_and(|id| id.is_http())
}
