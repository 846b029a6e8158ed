//! Annotations, their lists and Layers.

use super::class::{Class, Types, local_name, without_known_prefix};
use super::content_type::{Role, is_other_file};
use super::ids::OldId;
use super::output::{Array, Object, Output};
use super::source::{Fields, peek, scalar, values};
use super::upgrader::Upgrader;
use super::v2_terms::{AGENT_TYPES, ANNOTATION_AGENTS, ANNOTATION_DATES, MOTIVATIONS, is_term};
use crate::json::{Node, quoted};

/// Where an Annotation or a list stands.
#[derive(Clone, Copy)]
pub(super) enum Container<'a, 't> {
    /// At the top of the document.
    Alone,
    /// In `images`, with the id of its Canvas.
    Images(Option<&'a OldId<'t>>),
    /// In a list, with the id of the resource that embeds the list.
    List(Option<&'a OldId<'t>>),
}

impl<'t> Upgrader<'t> {
    pub fn annotation(&mut self, mut fields: Fields<'t>, container: Container<'_, 't>) -> Option<Output<'t>> {
        let (node, mut out) = (fields.node, self.object(fields.node)?);
        let id = OldId::take(&mut fields);
        let bodies = fields.all_of(&["resource", "body"]);
        let is_body =
            |id: &OldId<'_>| bodies.iter().filter_map(|body| OldId::of(*body)).any(|body| body.text == id.text);
        let may_keep = id.as_ref().filter(|id| id.is_http() && !is_body(id));
        let is_usable = may_keep.is_some_and(|id| self.ids.claim(id));
        let new = self.usable_id(id.as_ref(), is_usable, "annotation", node);
        self.set_id(new.as_ref(), &mut out);
        // An id that two Annotations have stays with the first.
        if let Some((written, new)) = peek(node, "@id").and_then(scalar).zip(new)
            && written != new.text
            && (is_usable || may_keep.is_none())
        {
            self.ids.renamed.entry(written).or_insert(new.text.into_owned());
        }
        if let Some(old) = id.filter(|id| !is_usable && id.is_uri() && !id.is_http() && !fields.has("canonical")) {
            out.set("canonical", Output::string(&old.text, old.node));
        }
        self.set_class_and_label(&mut fields, Class::Annotation, &mut out);
        out.set("motivation", self.motivations(&mut fields, container));
        out.set("stylesheet", fields.one("stylesheet").and_then(|stylesheet| self.stylesheet(stylesheet)));

        let role = if matches!(container, Container::Images(_)) { Role::Image } else { Role::Body };
        out.set("body", Array::from_iter(bodies.into_iter().map(|body| self.resource(body, role))).one_or_many());
        out.set("target", self.targets(&mut fields, container));

        self.provenance(&mut fields, &mut out);
        self.finish(fields, Some(Class::Annotation), out)
    }

    /// An Annotation that paints `body` on the whole of a Canvas.
    pub fn painting(&mut self, body: Output<'t>, canvas: Option<&OldId<'t>>, source: Node<'t>) -> Option<Output<'t>> {
        let mut out = self.new_resource("annotation", "Annotation", source)?;
        out.set_word("motivation", "painting");
        out.set("body", body);
        out.set("target", canvas.and_then(|canvas| self.repeated_id(&canvas.text, source)));
        Some(out.finish())
    }

    /// A page for Annotations that version 2 lists without one.
    pub fn page_of(&mut self, annotations: Array<'t>, source: Node<'t>) -> Option<Output<'t>> {
        let (items, mut page) = (annotations.unless_empty()?, self.new_resource("page", "AnnotationPage", source)?);
        page.set("items", items);
        Some(page.finish())
    }

    fn motivations(&mut self, fields: &mut Fields<'t>, container: Container<'_, 't>) -> Option<Output<'t>> {
        let (mut motivations, mut paints) = (Array::default(), false);
        for motivation in fields.all("motivation") {
            let Some(written) = OldId::of(motivation) else { continue };
            let term = without_known_prefix(&written.text);
            let is_painting = is_term(term, "painting");
            let term = match container {
                Container::List(_) if is_painting => "supplementing",
                _ if is_painting => "painting",
                _ if term != "supplementing" && MOTIVATIONS.to_version_3(term) == Some("supplementing") => {
                    let message = format_args!("the motivation {} became \"supplementing\"", quoted(term));
                    self.changed(motivation, message, "version 3 has that for transcriptions");
                    "supplementing"
                }
                _ => term,
            };
            paints |= is_painting;
            motivations.push(Output::string(term, motivation));
        }
        if matches!(container, Container::Images(_)) && !paints {
            let message = "this Annotation stands in `images`, so it was given the motivation \"painting\"";
            self.guessed(fields.node, message, "if it is not the Canvas's content, move it to `annotations`");
            motivations.push(Output::string("painting", fields.node));
        }
        motivations.one_or_many()
    }

    fn targets(&mut self, fields: &mut Fields<'t>, container: Container<'_, 't>) -> Option<Output<'t>> {
        const HELP: &str = "check that it belongs there";
        let mut targets = Array::default();
        for target in fields.all_of(&["on", "target"]) {
            let whole = OldId::of(peek(target, "full").unwrap_or(target));
            let canvas = match (container, whole.as_ref().map(|whole| whole.split_fragment().0)) {
                (Container::Images(Some(canvas)), Some(whole)) if whole == canvas.split_fragment().0 => None,
                (Container::Images(canvas), _) => canvas,
                // A site that moved to HTTPS often left its older Annotations behind.
                (Container::List(Some(host)), Some(whole)) if differs_in_scheme(&host.text, whole) => Some(host),
                _ => None,
            };
            let Some(canvas) = canvas else {
                targets.push(self.resource(target, Role::Target));
                continue;
            };
            let message =
                "this names another target than the resource that holds the Annotation, and was changed to that";
            self.guessed(target, message, HELP);
            if peek(target, "selector").is_some() {
                targets.push(self.specific_resource(Fields::of(target), Role::Target, Some(canvas)));
            } else {
                let fragment = whole.as_ref().map(|whole| whole.split_fragment().1).filter(|it| it.contains('='));
                targets.push(self.repeated_id(&format!("{}{}", canvas.text, fragment.unwrap_or_default()), target)?);
            }
        }
        if let (true, Container::Images(Some(host)) | Container::List(Some(host))) = (targets.is_empty(), container) {
            self.guessed(fields.node, "this Annotation has no `on`, and was put on the resource that holds it", HELP);
            targets.push(self.repeated_id(&host.text, fields.node));
        }
        targets.one_or_many()
    }

    /// Who made the Annotation and when, which Open Annotation has other names for.
    fn provenance(&mut self, fields: &mut Fields<'t>, out: &mut Object<'t>) {
        for &(old_key, key) in ANNOTATION_DATES.0.iter().chain(&[("modified", "modified")]) {
            if let Some(date) = fields.one(key).or_else(|| fields.one(old_key)) {
                self.set_date(key, date, out);
            }
        }
        for &(old_key, key) in ANNOTATION_AGENTS.0 {
            let parties = fields.all_of(&[key, old_key]).into_iter().map(|party| self.party(party));
            out.set(key, Array::from_iter(parties).one_or_many());
        }
    }

    fn party(&mut self, node: Node<'t>) -> Option<Output<'t>> {
        let (mut fields, mut out) = (Fields::of(node), self.object(node)?);
        match OldId::take(&mut fields) {
            Some(id) if id.is_uri() => out.set("id", self.fixed_id(&id)),
            Some(name) => {
                out.set(if fields.has("name") { "nickname" } else { "name" }, Output::string(&name.text, name.node))
            }
            None => {}
        }
        if let Some(kind) = fields.take_type().and_then(|kind| kind.as_str()) {
            out.set_word("type", Types::of(node).among(AGENT_TYPES).unwrap_or(local_name(&kind)));
        }
        if !fields.has("email") {
            out.set("email", fields.one("mbox").map(Output::copy));
        }
        let label = self.phrases(&fields.all("label"));
        out.set("label", self.plain_text(label));
        self.copy_leftovers(fields, &mut out);
        Some(out.finish())
    }

    /// Upgrades `otherContent` to `annotations`.
    pub fn other_content(&mut self, fields: &mut Fields<'t>, host: Option<&OldId<'t>>, out: &mut Object<'t>) {
        let mut unlisted = Array::default();
        for entry in fields.all_of(&["otherContent", "annotations"]) {
            let is_embedded = peek(entry, "resources").is_some();
            match Class::of(entry) {
                Some(Class::Annotation) => {
                    self.report_painting(&[entry]);
                    unlisted.push(self.annotation(Fields::of(entry), Container::List(host)));
                }
                class if !is_embedded && (class == Some(Class::Layer) || is_other_file(entry)) => {
                    self.moved(entry, "this is no list of Annotations, so it went to `seeAlso`", "check the link");
                    self.push_link("seeAlso", entry, Role::SeeAlso, out);
                }
                _ if is_embedded || self.ids.address(entry).is_some_and(|id| id.is_http()) => {
                    out.push("annotations", self.annotation_list(Fields::of(entry), Container::List(host)));
                }
                _ => fields.give_back("otherContent", entry),
            }
        }
        out.push("annotations", self.page_of(unlisted, fields.node));
    }

    pub fn annotation_list(&mut self, mut fields: Fields<'t>, container: Container<'_, 't>) -> Option<Output<'t>> {
        let mut out = self.object(fields.node)?;
        let annotations = fields.all_of(&["resources", "items"]);
        let id = OldId::take(&mut fields).map(|id| if annotations.is_empty() { self.ids.resolve(id) } else { id });
        let is_usable = id.as_ref().is_some_and(|id| id.is_http() && (annotations.is_empty() || self.ids.claim(id)));
        self.require_id(id.as_ref(), is_usable, "page", &mut out);
        self.set_class_and_label(&mut fields, Class::AnnotationList, &mut out);
        self.set_paging(&mut fields, ["startIndex", "prev", "next"], &mut out);

        self.report_painting(&annotations);
        let host = if let Container::List(host) = container { host } else { None };
        let mut items = Array::default();
        for annotation in annotations {
            if annotation.is_object() {
                items.push(self.annotation(Fields::of(annotation), Container::List(host)));
            } else {
                fields.give_back("resources", annotation);
            }
        }
        // Without `items`, a page inside another resource is one to be fetched.
        let is_alone = matches!(container, Container::Alone);
        out.set("items", if is_alone { Some(items.finish()) } else { items.unless_empty() });
        out.set("hits", fields.exactly("hits").pop().map(|hits| self.hits(hits)));
        self.finish(fields, Some(Class::AnnotationList), out)
    }

    /// The hits of a search cite its Annotations by id.
    fn hits(&mut self, hits: Node<'t>) -> Output<'t> {
        Output::copy_with(hits, &mut |key, value| {
            let old = scalar(value).filter(|_| key == "annotations")?;
            self.spend(self.ids.renamed.get(&*old).map_or(0, String::len))?;
            let new = self.ids.renamed.get(&*old);
            self.options.rebased(new.map_or(&old, String::as_str)).or_else(|| new.cloned())
        })
    }

    /// Reports once for a list, which may paint each word of a page.
    pub fn report_painting(&mut self, annotations: &[Node<'t>]) {
        let motivations = annotations.iter().filter(|it| it.is_object()).filter_map(|it| it.get("motivation"));
        let is_painting = |it: &Node<'_>| it.as_str().is_some_and(|term| is_term(&term, "painting"));
        if let Some(first) = motivations.flat_map(values).find(is_painting) {
            let message =
                "version 3 paints only in a Canvas's `items`, so \"painting\" became \"supplementing\" in this list";
            self.changed(first, message, "to draw the content on the Canvas, move it to the Canvas's `items`");
        }
    }

    pub fn layer(&mut self, mut fields: Fields<'t>) -> Option<Output<'t>> {
        let mut out = self.object(fields.node)?;
        let id = OldId::take(&mut fields).map(|id| self.ids.resolve(id));
        self.require_id(id.as_ref(), id.as_ref().is_some_and(OldId::is_uri), "layer", &mut out);
        self.set_class_and_label(&mut fields, Class::Layer, &mut out);
        self.set_paging(&mut fields, ["total", "first", "last"], &mut out);

        let lists = fields.all("otherContent");
        let is_paged = out.has("first") || out.has("last");
        if let (false, Some(first), Some(last)) = (is_paged, lists.first(), lists.last()) {
            out.set("first", self.page_link(*first));
            let last_id = OldId::of(*last).filter(|_| lists.len() == 1).map(|id| id.node);
            out.set("last", self.page_link(last_id.unwrap_or(*last)));
        }
        if let Some(&second) = lists.get(usize::from(!is_paged)) {
            let message = "an AnnotationCollection names only its first and last page, so any others went to `seeAlso`";
            self.moved(second, message, "link each page to the one after it with `next`");
        }
        let between =
            if is_paged { &lists[..] } else { lists.get(1..lists.len().saturating_sub(1)).unwrap_or_default() };
        for &list in between {
            self.push_link("seeAlso", list, Role::Further(Class::AnnotationList), &mut out);
        }
        self.finish(fields, Some(Class::Layer), out)
    }

    /// Writes a count, and two links to pages.
    fn set_paging(&mut self, fields: &mut Fields<'t>, [count, links @ ..]: [&'static str; 3], out: &mut Object<'t>) {
        if let Some((text, node)) = fields.scalar(count) {
            match text.trim().parse::<u64>() {
                Ok(number) => out.set(count, Output::number(number, node)),
                Err(_) => fields.give_back(count, node),
            }
        }
        for key in links {
            let Some(page) = fields.one(key) else { continue };
            match self.ids.address(page) {
                Some(id) if id.is_http() => out.set(key, self.page_link(page)),
                _ => fields.give_back(key, page),
            }
        }
    }

    fn page_link(&mut self, page: Node<'t>) -> Option<Output<'t>> {
        self.annotation_list(Fields::of(page), Container::List(None))
    }
}

fn differs_in_scheme(one: &str, other: &str) -> bool {
    let is_secured = |plain: &str, secure: &str| {
        plain.strip_prefix("http:").is_some_and(|rest| secure.strip_prefix("https:") == Some(rest))
    };
    is_secured(one, other) || is_secured(other, one)
}
