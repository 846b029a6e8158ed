//! From the flat list of Ranges that name each other to a tree in which each is described once.

use super::class::Class;
use super::ids::{Ids, OldId};
use super::navigation::is_top_hint;
use super::source::{Fields, peek, values};
use crate::json::Node;
use foldhash::{HashMap, HashSet};
use std::borrow::Cow;

/// Deeper Ranges go to the top of `structures` and are referred to, so that the result can be read.
const MAX_NESTING: usize = 40;

pub(super) struct Range<'t> {
    pub id: Option<OldId<'t>>,
    /// All that is said of it, but for its id and its place in the tree.
    pub fields: Fields<'t>,
    pub items: Vec<Item<'t>>,
    pub is_top: bool,
    label: Option<&'t str>,
    /// Its `members`, `canvases` and `ranges`, each with what the key says that its entries are.
    lists: Vec<(Vec<Node<'t>>, Class)>,
    has_parent: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Item<'t> {
    Canvas(Node<'t>),
    /// A Range that the document does not describe.
    Elsewhere(Node<'t>),
    /// The Range at this position, which is described here.
    Embedded(usize),
    /// The Range at this position, which is described in another place.
    Reference(usize, Node<'t>),
    /// A Range that contains the one that lists it.
    Circular(Node<'t>),
}

#[derive(Default)]
pub(super) struct RangeTree<'t> {
    pub ranges: Vec<Range<'t>>,
    /// The positions of the Ranges that stand directly in `structures`.
    pub roots: Vec<usize>,
    by_id: HashMap<Cow<'t, str>, usize>,
    /// The position of the Range that an object describes, by the object's offset.
    by_offset: HashMap<usize, usize>,
}

impl<'t> RangeTree<'t> {
    pub fn of(structures: Vec<Fields<'t>>, ids: &Ids<'t>) -> Self {
        let (mut tree, mut level, mut is_inner) = (Self::default(), structures, false);
        // The flat list comes first, since a mention inside another Range says less.
        while !level.is_empty() {
            for range in std::mem::take(&mut level) {
                level.extend(tree.describe(range, is_inner, ids).into_iter().map(Fields::of));
            }
            is_inner = true;
        }
        tree.link(ids);
        tree.place();
        tree
    }

    /// Adds a Range, or adds to what is known of it. Returns the objects in it that are Ranges.
    fn describe(&mut self, mut fields: Fields<'t>, is_inner: bool, ids: &Ids<'t>) -> Vec<Node<'t>> {
        let node = fields.node;
        let mut id = OldId::take(&mut fields);
        let (mut lists, mut inner) = (Vec::new(), Vec::new());
        for key in ["members", "items", "canvases", "ranges"] {
            let (entries, class) = (fields.all(key), if key == "ranges" { Class::Range } else { Class::Canvas });
            inner.extend(entries.iter().filter(|entry| entry.is_object() && is_range(**entry, class, ids)));
            lists.extend((!entries.is_empty()).then_some((entries, class)));
        }
        let label = peek(node, "label").map(|label| label.raw());
        let hints = node.get("viewingHint").map(values).unwrap_or_default();
        let is_top = hints.into_iter().any(is_top_hint);

        let is_page = ids.is_page(id.as_ref());
        let earlier = id.as_ref().and_then(|id| self.by_id.get(&id.text).copied()).filter(|position| {
            let known = self.ranges[*position].label;
            (is_inner && lists.is_empty() && !is_page) || label.is_none() || known.is_none() || known == label
        });
        let position = earlier.unwrap_or(self.ranges.len());
        self.by_offset.insert(node.start(), position);
        if let Some(range) = self.ranges.get_mut(position) {
            fields.all_of(if range.label.is_some() { &["@type", "label"] } else { &["@type"] });
            range.fields.absorb(fields);
            range.lists.append(&mut lists);
            (range.label, range.is_top) = (range.label.or(label), range.is_top || is_top);
            return inner;
        }
        if let Some(id) = &id {
            self.by_id.entry(id.text.clone()).or_insert(position);
        }
        if lists.is_empty() {
            // An entry of the contents that only names its first page.
            let page = id.take_if(|_| is_page).map(|id| id.node);
            lists.extend(page.or_else(|| peek(node, "startCanvas")).map(|page| (vec![page], Class::Canvas)));
        }
        self.ranges.push(Range { id, fields, items: Vec::new(), is_top, label, lists, has_parent: false });
        inner
    }

    fn find(&self, mention: Node<'t>) -> Option<usize> {
        self.by_offset.get(&mention.start()).or_else(|| self.by_id.get(&OldId::of(mention)?.text)).copied()
    }

    /// Turns the lists, and `within`, into items.
    fn link(&mut self, ids: &Ids<'t>) {
        let mut edges = HashSet::default();
        for parent in 0..self.ranges.len() {
            // `canvases` usually repeats `members`, but one list may name a Canvas twice.
            let mut first_list_with = HashMap::default();
            for (list, (entries, class)) in std::mem::take(&mut self.ranges[parent].lists).into_iter().enumerate() {
                for entry in entries {
                    let (id, is_range) = (OldId::of(entry), is_range(entry, class, ids));
                    let is_page = ids.is_page(id.as_ref());
                    // A Range may have the id of its first page, or of a part of that.
                    let is_called_range = Class::declared_by(entry).unwrap_or(class) == Class::Range;
                    let is_child = |child: &usize| is_range || !is_page || (is_called_range && *child != parent);
                    let item = match self.find(entry).filter(is_child) {
                        Some(child) if edges.insert((parent, child)) => Item::Reference(child, entry),
                        Some(_) => continue,
                        None if id.is_some_and(|id| *first_list_with.entry(id.text).or_insert(list) != list) => {
                            continue;
                        }
                        None if is_range => Item::Elsewhere(entry),
                        None => Item::Canvas(entry),
                    };
                    self.ranges[parent].items.push(item);
                }
            }
        }
        for child in 0..self.ranges.len() {
            for whole in self.ranges[child].fields.all("within") {
                match self.find(whole) {
                    Some(parent) if parent != child && edges.insert((parent, child)) => {
                        self.ranges[parent].items.push(Item::Reference(child, whole));
                    }
                    Some(_) => {}
                    None => self.ranges[child].fields.give_back("within", whole),
                }
            }
        }
        for (parent, child) in edges {
            self.ranges[child].has_parent |= parent != child;
        }
    }

    /// Embeds each Range where it is first listed. It does not recurse, as a chain may be long.
    fn place(&mut self) {
        let count = self.ranges.len();
        let (mut is_placed, mut is_open) = (vec![false; count], vec![false; count]);
        // What is left after the Ranges without a parent lies on a circle.
        let mut starts: Vec<usize> = (0..count).collect();
        starts.sort_by_key(|position| self.ranges[*position].has_parent);
        for root in starts {
            if std::mem::replace(&mut is_placed[root], true) {
                continue;
            }
            self.roots.push(root);
            is_open[root] = true;
            let mut path = vec![(root, 0)];
            while let Some((parent, next)) = path.pop() {
                let Some(item) = self.ranges[parent].items.get_mut(next) else {
                    is_open[parent] = false;
                    continue;
                };
                path.push((parent, next + 1));
                let Item::Reference(child, mention) = *item else { continue };
                if is_open[child] {
                    *item = Item::Circular(mention);
                } else if !std::mem::replace(&mut is_placed[child], true) {
                    if path.len() % MAX_NESTING == 0 {
                        self.roots.push(child);
                    } else {
                        *item = Item::Embedded(child);
                    }
                    is_open[child] = true;
                    path.push((child, 0));
                }
            }
        }
    }
}

/// Whether an entry of a list of `class` is a Range. Its properties count for more than its type.
fn is_range(entry: Node<'_>, class: Class, ids: &Ids<'_>) -> bool {
    if ["canvases", "ranges", "members"].iter().any(|key| peek(entry, key).is_some()) {
        return true;
    }
    let is_page = ids.is_page(OldId::of(entry).as_ref());
    let class = Class::declared_by(entry).unwrap_or(class);
    // A Range in `ranges` may borrow the id of its first page.
    class == Class::Range && (!is_page || peek(entry, "label").is_some())
}
