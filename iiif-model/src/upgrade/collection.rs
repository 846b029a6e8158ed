//! Collections, whose pages become Collections inside one another.

use super::class::Class;
use super::ids::OldId;
use super::output::{Array, Output};
use super::source::Fields;
use super::text::Phrase;
use super::upgrader::Upgrader;
use crate::json::Node;
use foldhash::HashMap;

impl<'t> Upgrader<'t> {
    pub fn collection(&mut self, mut fields: Fields<'t>, is_top: bool) -> Option<Output<'t>> {
        let mut out = self.object(fields.node)?;
        let id = OldId::take(&mut fields).map(|id| if is_top { id } else { self.ids.resolve(id) });
        let members = self.members(&mut fields);
        // A Collection that only groups others inside its parent may have no address.
        if id.is_some() || (!is_top && !members.is_empty()) {
            self.require_id(id.as_ref(), true, "collection", &mut out);
        }
        self.set_class_and_label(&mut fields, Class::Collection, &mut out);
        self.require_label(id.as_ref().map(|id| &*id.text), &mut out);

        let mut items = Array::default();
        let is_paged = members.is_empty();
        for (member, class) in members {
            items.push(if class == Class::Collection { self.collection(member, false) } else { self.member(member) });
        }
        for (key, label) in [("first", "First page"), ("next", "Next page")] {
            let Some(page) = fields.one(key) else { continue };
            let leads_on = |page: OldId<'_>| page.is_http() && id.as_ref().is_none_or(|id| id.text != page.text);
            if (key == "next" || is_paged) && self.ids.address(page).is_some_and(leads_on) {
                items.push(self.collection_page(page, label));
            } else {
                fields.give_back(key, page);
            }
        }
        out.set("items", if is_top { Some(items.finish()) } else { items.unless_empty() });
        self.other_content(&mut fields, id.as_ref(), &mut out);
        self.finish(fields, Some(Class::Collection), out)
    }

    /// `members` gives the order. The two older lists usually repeat it, and may add to it.
    fn members(&mut self, fields: &mut Fields<'t>) -> Vec<(Fields<'t>, Class)> {
        let mut members: Vec<(Fields<'t>, Class)> = Vec::new();
        let mut ordered = HashMap::<_, usize>::default();
        for (key, implied) in
            [("members", None), ("collections", Some(Class::Collection)), ("manifests", Some(Class::Manifest))]
        {
            for node in fields.all(key) {
                let (id, mut member) = (OldId::of(node), Fields::of(node));
                let repeated = id.as_ref().filter(|_| implied.is_some()).and_then(|id| ordered.remove(&id.text));
                if let Some(position) = repeated {
                    member.all_of(&["@id", "@type"]);
                    members[position].0.absorb(member);
                    continue;
                }
                let declared = Class::of(node).filter(|class| matches!(class, Class::Collection | Class::Manifest));
                let class = declared.or(implied).or(member.has("members").then_some(Class::Collection));
                if class.is_none() {
                    let message = "this member does not say what it is, and was taken for a Manifest";
                    self.guessed(node, message, "check its `type`");
                }
                if let Some(id) = id.filter(|_| implied.is_none()) {
                    ordered.insert(id.text, members.len());
                }
                members.push((member, class.unwrap_or(Class::Manifest)));
            }
        }
        members
    }

    /// A Manifest that is embedded stays so, for the checker to report: it may exist nowhere else.
    fn member(&mut self, mut fields: Fields<'t>) -> Option<Output<'t>> {
        if fields.has("sequences") {
            return self.manifest(fields);
        }
        let mut out = self.begin_reference(&mut fields, Class::Manifest)?;
        self.require_label(OldId::of(fields.node).as_ref().map(|id| &*id.text), &mut out);
        self.finish(fields, Some(Class::Manifest), out)
    }

    fn collection_page(&mut self, page: Node<'t>, label: &'static str) -> Option<Output<'t>> {
        let message = "version 3 has no paging, so this page became a Collection in `items`";
        self.moved(page, message, "upgrade that page too, and give it a label that says what it lists");
        let mut fields = Fields::of(page);
        let mut out = self.begin_reference(&mut fields, Class::Collection)?;
        if !out.has("label") {
            out.set("label", self.plain_text(vec![Phrase::english(label, page)]));
        }
        self.finish(fields, Some(Class::Collection), out)
    }
}
