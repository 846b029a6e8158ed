//! Content: what is painted, what an Annotation says or is about, and what a link leads to.

use super::class::{Class, Types};
use super::content_type::{Role, declared_type, file_name, shown_type};
use super::ids::OldId;
use super::output::{Array, Object, Output};
use super::source::{Fields, is_empty, number, peek, pixels, seconds};
use super::text::Phrase;
use super::upgrader::{Upgrader, replace_type, shown};
use crate::json::{Node, quoted};

impl<'t> Upgrader<'t> {
    /// A body or a target, of any type.
    pub fn resource(&mut self, node: Node<'t>, role: Role) -> Option<Output<'t>> {
        if is_nil(node) {
            let message = "version 3 has no option that shows nothing, so `rdf:nil` was left out";
            self.dropped(node, message, "viewers let readers hide a layer themselves");
            return None;
        }
        let (types, mut fields, id) = (Types::of(node), Fields::of(node), OldId::of(node));
        let is_untyped = matches!(role, Role::Target | Role::Body) && types.first().is_none() && !fields.has("format");
        let known = id.as_ref().filter(|_| is_untyped).and_then(|id| self.class_at(id));
        // `{"@id": …}` says no more than the id by itself.
        if role == Role::Target && (!node.is_object() || (node.len() == 1 && id.is_some() && known.is_none())) {
            return Some(self.cited_id(&id?));
        }
        let is_file = || id.as_ref().is_some_and(|id| self.ids.is_file(id.split_fragment().0));
        let class =
            types.class().or(known).or((is_untyped && role == Role::Target && !is_file()).then_some(Class::Canvas));
        let is_words = !node.is_object() && role == Role::Body && !id.is_some_and(|id| id.is_uri());
        if fields.has("default") || fields.has("item") || types.has("Choice") {
            self.choice(fields, role)
        } else if fields.has("full") || fields.has("source") || fields.has("selector") {
            self.specific_resource(fields, role, None)
        } else if is_words {
            fields.all("@id");
            fields.give_back("chars", node);
            self.textual_body(fields, &types)
        } else if is_embedded_text(node, &types) {
            self.textual_body(fields, &types)
        } else if let Some(class) = class {
            self.reference(fields, class)
        } else if types.is_tag() && role == Role::Body {
            self.semantic_tag(fields)
        } else {
            self.content(fields, role)
        }
    }

    /// The class of what an id names in this document, wholly or in part.
    fn class_at(&self, id: &OldId<'t>) -> Option<Class> {
        self.ids.class_of(&id.text).or_else(|| self.ids.class_of(id.split_fragment().0))
    }

    /// Only a TextualBody or a SpecificResource can have a `purpose`.
    fn semantic_tag(&mut self, fields: Fields<'t>) -> Option<Output<'t>> {
        let (node, mut out) = (fields.node, self.object(fields.node)?);
        out.set_word("type", "SpecificResource");
        out.set_word("purpose", "tagging");
        let bare = OldId::of(node).filter(|_| node.len() == 2 && declared_type(node).is_none());
        out.set("source", bare.map(|id| self.fixed_id(&id)).or_else(|| self.content(fields, Role::Body)));
        Some(out.finish())
    }

    fn choice(&mut self, mut fields: Fields<'t>, role: Role) -> Option<Output<'t>> {
        let (types, mut out) = (Types::of(fields.node), self.object(fields.node)?);
        self.set_optional_id(&mut fields, "choice", &mut out);
        let kind = ["Composite", "List"].into_iter().find(|name| types.has(name));
        replace_type(&mut fields, kind.unwrap_or("Choice"), &mut out);
        self.set_label(&mut fields, &mut out);
        let options = [fields.all("default"), fields.all_of(&["item", "items"])].concat();
        if options.first().is_some_and(|default| is_nil(*default)) {
            out.push("behavior", Output::string("hidden", options[0]));
        }
        for option in options {
            out.push("items", self.resource(option, role));
        }
        let has_items = out.has("items");
        self.finish(fields, None, out).filter(|_| has_items)
    }

    /// `canvas` replaces the source, for a painting that names another one than its own.
    pub fn specific_resource(
        &mut self,
        mut fields: Fields<'t>,
        role: Role,
        canvas: Option<&OldId<'t>>,
    ) -> Option<Output<'t>> {
        let mut out = self.object(fields.node)?;
        let written = fields.one("full").or_else(|| fields.one("source"));
        let source = if let Some(canvas) = canvas {
            self.repeated_id(&canvas.text, canvas.node)
        } else if let Some(whole) = written.filter(|_| role != Role::Target || !fields.has("within")) {
            self.resource(whole, role)
        } else if role == Role::Target {
            // In version 3 it is the Canvas that is part of a Manifest.
            let mut whole = written.map_or_else(|| fields.split_off(&["@id"]), Fields::of);
            whole.absorb(fields.split_off(&["within"]));
            let known = || self.class_at(&OldId::of(written?)?);
            let class = written.and_then(Class::declared_by).or_else(known).unwrap_or(Class::Canvas);
            self.reference(whole, class)
        } else {
            let whole = fields.split_off(&["@id", "@type", "format", "width", "height", "service"]);
            self.content(whole, role)
        };
        if role == Role::Image && fields.has("@id") {
            // It is the address of the cut-out image.
            out.set("id", OldId::take(&mut fields).map(|id| self.fixed_id(&id)));
        } else {
            self.set_optional_id(&mut fields, "part", &mut out);
        }
        replace_type(&mut fields, "SpecificResource", &mut out);
        self.set_label(&mut fields, &mut out);
        out.set("source", source);
        if Types::of(fields.node).is_tag() {
            out.set_word("purpose", "tagging");
        }
        out.set("selector", self.selectors(&fields.all("selector")));
        let classes = fields.all_of(&["style", "styleClass"]).into_iter().map(Output::copy);
        out.set("styleClass", Array::from_iter(classes).one_or_many());
        let scopes = fields.all("scope").into_iter().map(|scope| self.resource(scope, Role::Target));
        out.set("scope", Array::from_iter(scopes).one_or_many());
        self.set_format(&mut fields, &mut out);
        // A SpecificResource may keep its size: only the Presentation API's own classes may not.
        self.set_dimensions(&mut fields, &mut out);
        self.finish(fields, None, out)
    }

    fn textual_body(&mut self, mut fields: Fields<'t>, types: &Types<'_>) -> Option<Output<'t>> {
        let mut out = self.object(fields.node)?;
        self.set_optional_id(&mut fields, "body", &mut out);
        replace_type(&mut fields, "TextualBody", &mut out);
        let mut phrases = self.phrases(&fields.all_of(&["chars", "value"])).into_iter();
        let first = phrases.next();
        let (text, source) = first.as_ref().map_or(("", fields.node), |it| (&it.text, it.source));
        out.set("value", Output::string(text, source));
        phrases.for_each(|further| fields.give_back("chars", further.source));
        self.set_format(&mut fields, &mut out);
        let mut languages = self.languages(&mut fields);
        if let Some(tag) = first.and_then(|it| it.language).filter(|tag| tag != "none" && languages.is_empty()) {
            languages.push(Output::string(&tag, source));
        }
        out.set("language", languages.one_or_many());
        if types.is_tag() {
            out.set_word("purpose", "tagging");
        }
        self.set_label(&mut fields, &mut out);
        self.finish(fields, None, out)
    }

    /// A file or a page on the web.
    pub fn content(&mut self, mut fields: Fields<'t>, role: Role) -> Option<Output<'t>> {
        let (node, types) = (fields.node, Types::of(fields.node));
        let mut out = self.object(node)?;
        let is_linked = matches!(role, Role::Homepage | Role::Rendering | Role::SeeAlso | Role::Further(_));
        let id = OldId::take(&mut fields).map(|id| if is_linked { self.ids.resolve(id) } else { id });
        let mut services = fields.all("service");
        if services.is_empty() && matches!(role, Role::Image | Role::Thumbnail | Role::Logo) {
            services.extend(id.as_ref().filter(|id| id.text.ends_with("/info.json")).map(|id| id.node));
        }
        let apis: Vec<_> = services.iter().map(|service| self.image_api(*service, id.as_ref(), role)).collect();
        let image_api = apis.iter().flatten().next();
        let kind = match role {
            Role::Logo => "Image",
            Role::Image | Role::Thumbnail | Role::Body if image_api.is_some() => "Image",
            _ => self.content_type(node, &types, role),
        };
        if id.is_none() && image_api.is_none() && role == Role::Image && !fields.has("label") && services.is_empty() {
            let message = "this image has no address and no service, and was left out";
            self.dropped(node, message, "add the image to the Canvas");
            return None;
        }

        // An image that has no address, or has its service's, gets that of a picture.
        let service = image_api.filter(|api| !is_linked && id.as_ref().is_none_or(|id| api.is_at(id)));
        if let Some(request) = service.and_then(|api| api.request(node, role == Role::Thumbnail)) {
            let at = id.as_ref().map_or(node, |id| id.node);
            let fault = if id.is_some() { "this image's id is that of its service" } else { "this image has no id" };
            let message = format_args!("{fault}, so it became {}", quoted(&request));
            self.guessed(at, message, "check that the service answers it");
            out.set("id", Output::string(&request, at));
        } else if matches!(role, Role::Further(_)) || types.class().is_some_and(|class| class.new_type() == kind) {
            self.set_id(id.as_ref(), &mut out);
        } else {
            out.set("id", id.as_ref().map(|id| self.fixed_id(id)));
        }
        replace_type(&mut fields, kind, &mut out);
        self.set_label(&mut fields, &mut out);
        if let Some(id) = id.as_ref().filter(|_| matches!(role, Role::Homepage | Role::Rendering)) {
            let name = file_name(&id.text).filter(|_| role == Role::Rendering);
            self.require_label(name.or(Some(&id.text)), &mut out);
        }
        self.set_format(&mut fields, &mut out);
        self.set_dimensions(&mut fields, &mut out);
        out.set("language", self.languages(&mut fields).unless_empty());
        for profile in fields.all("profile") {
            if profile.as_str().is_some() && !out.has("profile") {
                out.set("profile", Output::copy(profile));
            } else {
                let message = "`profile` holds one URI, so this went to `metadata`";
                self.show_in_metadata(Phrase::neutral("profile", profile), profile, message, &mut out);
            }
        }
        for (service, api) in services.into_iter().zip(apis) {
            out.push("service", self.service(service, api));
        }
        self.other_content(&mut fields, None, &mut out);
        self.finish(fields, None, out)
    }

    fn content_type<'a>(&mut self, node: Node<'t>, types: &'a Types<'_>, role: Role) -> &'a str {
        let shown_by_file = shown_type(node, role);
        let usual = match role {
            Role::Image | Role::Thumbnail | Role::Logo => "Image",
            Role::Media(kind) => return shown_by_file.filter(|it| *it != "Dataset").unwrap_or(kind),
            Role::Further(class) => return types.class().unwrap_or(class).new_type(),
            Role::SeeAlso => "Dataset",
            Role::Body | Role::Target | Role::Homepage | Role::Rendering => "Text",
        };
        if let Some(kind) = declared_type(node).or_else(|| types.class().map(Class::new_type)) {
            return kind;
        }
        match (role, types.main().filter(|name| !name.ends_with("Tag"))) {
            // An image's address often has the name of its master file in it.
            (Role::Image | Role::Thumbnail, _) if peek(node, "format").is_none() => usual,
            (Role::Body | Role::Target, Some(other)) => other,
            (Role::Body | Role::Rendering, _) if shown_by_file.is_none() => {
                self.guessed(node, "nothing says what kind of content this is, so it became Text", "check the `type`");
                usual
            }
            _ => shown_by_file.unwrap_or(usual),
        }
    }

    fn set_optional_id(&mut self, fields: &mut Fields<'t>, kind: &'static str, out: &mut Object<'t>) {
        if let Some(id) = OldId::take(fields) {
            self.require_id(Some(&id), id.is_uri(), kind, out);
        }
    }

    fn set_format(&mut self, fields: &mut Fields<'t>, out: &mut Object<'t>) {
        let format = ["format", "dcterms:format", "dc:format"].into_iter().find_map(|key| fields.scalar(key));
        out.set("format", format.map(|(text, node)| Output::string(text.trim(), node)));
    }

    fn languages(&mut self, fields: &mut Fields<'t>) -> Array<'t> {
        let mut languages = Array::default();
        for language in fields.all("language") {
            match language.as_str() {
                Some(tag) => match self.language(tag, language) {
                    tag if tag == "none" => {}
                    tag => languages.push(Output::string(&tag, language)),
                },
                None => fields.give_back("language", language),
            }
        }
        languages
    }

    pub fn set_dimensions(&mut self, fields: &mut Fields<'t>, out: &mut Object<'t>) {
        for key in ["width", "height"] {
            let Some(written) = fields.one(key) else { continue };
            let Some(whole) = pixels(written) else {
                let message = format_args!("{} is no {key}, and was left out", shown(written));
                self.dropped(written, message, "write the real size as a whole number above 0");
                continue;
            };
            if number(written) != Some(whole.into()) {
                self.changed(written, format_args!("this {key} was rounded to {whole}"), "check the size");
            }
            out.set(key, Output::number(whole, written));
        }
        if let Some(written) = fields.one("duration") {
            match seconds(written) {
                Some(seconds) => out.set("duration", Output::number(seconds, written)),
                None if number(written) == Some(0.0) => {}
                None => fields.give_back("duration", written),
            }
        }
    }
}

fn is_nil(node: Node<'_>) -> bool {
    OldId::of(node).is_some_and(|id| id.text == "rdf:nil" || id.text.ends_with("22-rdf-syntax-ns#nil"))
}

fn is_embedded_text(node: Node<'_>, types: &Types<'_>) -> bool {
    let has_no_address = || !OldId::of(node).is_some_and(|id| id.is_http());
    node.is_object()
        && (node.get("chars").is_some_and(|chars| !is_empty(chars) || has_no_address())
            || node.get("@value").is_some()
            || types.has("TextualBody")
            || (["ContentAsText", "Text", "Tag"].iter().any(|name| types.has(name)) && OldId::of(node).is_none()))
}
