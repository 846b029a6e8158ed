//! Ranges, and the Canvases that they list.

use super::class::Class;
use super::content::Role;
use super::ids::OldId;
use super::output::{Array, Json, Object};
use super::range_tree::{Item, RangeTree};
use super::source::{Fields, peek};
use super::upgrader::Upgrader;
use crate::json::Node;
use foldhash::HashMap;
use std::borrow::Cow;

/// The Canvases in the Manifest's `items`, by id.
pub(super) type Canvases<'t> = HashMap<Cow<'t, str>, Node<'t>>;

/// A tree whose Ranges have their final ids, before any rebasing.
struct Contents<'a, 't> {
    tree: RangeTree<'t>,
    ids: Vec<Option<OldId<'t>>>,
    canvases: &'a Canvases<'t>,
}

impl<'t> Upgrader<'t> {
    pub fn structures(&mut self, structures: &[Node<'t>], canvases: &Canvases<'t>, out: &mut Object<'t>) {
        if self.spend(structures.len() * 128).is_none() {
            return;
        }
        let mut contents = self.contents(structures.iter().map(|range| Fields::of(*range)), canvases);
        let mut roots = std::mem::take(&mut contents.tree.roots);
        let tops: Vec<usize> = roots.iter().copied().filter(|root| contents.tree.ranges[*root].is_top).collect();
        let hidden = if let [top] = tops[..] { Some(top) } else { None };
        if let Some(top) = hidden {
            let entries = self.lift_entries(&mut contents.tree, top);
            roots = roots.into_iter().flat_map(|root| if root == top { entries.clone() } else { vec![root] }).collect();
        } else if let Some(second) = tops.get(1) {
            let message = "several Ranges have the hint \"top\", so each stays an entry for readers to choose from";
            self.changed(contents.tree.ranges[*second].fields.node, message, "check the table of contents");
        }
        for root in roots.into_iter().chain(hidden) {
            out.push("structures", self.range(&mut contents, root, Some(root) == hidden).map(Object::finish));
        }
    }

    /// Version 3 shows every Range in `structures`, so the entries of a `top` Range take its place.
    fn lift_entries(&mut self, tree: &mut RangeTree<'t>, top: usize) -> Vec<usize> {
        let mut entries = Vec::new();
        for item in &mut tree.ranges[top].items {
            if let Item::Embedded(entry, mention) = *item {
                entries.push(entry);
                *item = Item::Reference(entry, mention);
            }
        }
        let message =
            "a \"top\" Range is no entry, so its Ranges went to `structures`, and it follows them as \"no-nav\"";
        self.moved(tree.ranges[top].fields.node, message, "remove it if nothing cites its id");
        entries
    }

    pub fn lone_range(&mut self, fields: Fields<'t>) -> Option<Object<'t>> {
        let canvases = Canvases::default();
        let mut contents = self.contents([fields], &canvases);
        // There is no `structures` for what is nested too deeply.
        for root in contents.tree.roots.split_off(1) {
            let item = Item::Embedded(root, contents.tree.ranges[root].fields.node);
            contents.tree.ranges[0].items.push(item);
        }
        self.range(&mut contents, 0, false)
    }

    fn contents<'a>(
        &mut self,
        ranges: impl IntoIterator<Item = Fields<'t>>,
        canvases: &'a Canvases<'t>,
    ) -> Contents<'a, 't> {
        let mut tree = RangeTree::of(ranges, canvases);
        let mut ids = Vec::new();
        for range in &mut tree.ranges {
            ids.push(match range.id.take() {
                Some(id) if id.is_uri() && self.ids.claim(&id) => Some(id),
                Some(id) => Some(self.replace_id(&id, "range").unwrap_or(id)),
                None => self.generate_id("range", None).map(|id| OldId::generated(id, range.fields.node)),
            });
        }
        Contents { tree, ids, canvases }
    }

    fn range(&mut self, contents: &mut Contents<'_, 't>, position: usize, is_hidden: bool) -> Option<Object<'t>> {
        let range = &mut contents.tree.ranges[position];
        let (node, listed) = (range.fields.node, std::mem::take(&mut range.items));
        let mut fields = std::mem::replace(&mut range.fields, Fields::none(node));
        let (id, mut out) = (contents.ids[position].clone(), self.object(node)?);
        out.set("id", id.as_ref().map(|id| self.moving_id(id)));
        self.set_class(&mut fields, Class::Range, &mut out);
        self.set_label(&mut fields, &mut out);

        let mut items = Array::default();
        for item in listed {
            items.push(self.range_item(item, contents));
        }
        if items.is_empty() {
            let message = "this Range is empty, which version 3 forbids, so it became a reference without `items`";
            self.changed(node, message, "list its Canvases, or remove it");
        }
        if is_hidden {
            out.push("behavior", Json::string("no-nav", node));
            out.push("items", self.hidden_group(items, node));
        } else {
            out.set("items", items.unless_empty());
        }
        for layer in fields.all_of(&["contentLayer", "supplementary"]) {
            if out.has("supplementary") || !OldId::of(layer).is_some_and(|id| id.is_uri()) {
                self.moved(
                    layer,
                    "`supplementary` holds one Layer by its id, so this went to `seeAlso`",
                    "check the link",
                );
                let link = self.link(layer, Role::SeeAlso, &mut out);
                out.push("seeAlso", link);
            } else {
                out.set("supplementary", self.layer(Fields::of(layer)).map(Object::finish));
            }
        }
        self.other_content(&mut fields, id.as_ref(), &mut out);
        self.describe(&mut fields, Some(Class::Range), &mut out);
        self.navigation(&mut fields, Class::Range, &mut out);
        self.leftovers(fields, &mut out);
        Some(out)
    }

    /// Mirador and Universal Viewer heed `no-nav` only below the first level, and would otherwise
    /// show each reference as a blank entry.
    fn hidden_group(&mut self, items: Array<'t>, source: Node<'t>) -> Option<Json<'t>> {
        let (items, mut group) = (items.unless_empty()?, self.object(source)?);
        group.set("id", self.generated_id("range", source));
        group.set_word("type", "Range");
        group.push("behavior", Json::string("no-nav", source));
        group.set("items", items);
        Some(group.finish())
    }

    fn range_item(&mut self, item: Item<'t>, contents: &mut Contents<'_, 't>) -> Option<Json<'t>> {
        let range = match item {
            Item::Canvas(canvas) => return self.listed_canvas(canvas, contents.canvases),
            Item::Elsewhere(range) => self.reference(Fields::of(range), Class::Range),
            Item::Embedded(position, _) => self.range(contents, position, false),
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
        };
        range.map(Object::finish)
    }

    /// A Canvas in a Range. It is only referred to, unless this is all the description that it has.
    pub fn listed_canvas(&mut self, canvas: Node<'t>, canvases: &Canvases<'t>) -> Option<Json<'t>> {
        if peek(canvas, "full").is_some() {
            return self.resource(canvas, Role::Target);
        }
        let id = OldId::of(canvas);
        let described = id.as_ref().and_then(|id| canvases.get(&id.text)).copied();
        let mut fields = Fields::of(canvas);
        let out = match described {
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
        };
        out.map(Object::finish)
    }
}
