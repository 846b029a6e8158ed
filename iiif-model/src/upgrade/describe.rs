//! The descriptive and rights properties, which any resource may have.

use super::class::Class;
use super::content_type::Role;
use super::ids::OldId;
use super::output::{Object, Output};
use super::source::{Fields, peek, values};
use super::text::Phrase;
use super::upgrader::{Upgrader, replace_type};
use crate::json::Node;
use crate::value::Rights;

impl<'t> Upgrader<'t> {
    /// Upgrades what all resources share, but for the label. Content has no `class`.
    ///
    /// Some publishers write keys of version 3 into version 2, so those are taken too.
    pub fn describe(&mut self, fields: &mut Fields<'t>, class: Option<Class>, out: &mut Object<'t>) {
        self.lift_contexts(fields);
        if fields.members.is_empty() {
            return;
        }
        let summary = self.joined(&fields.each(&["description", "summary"]));
        out.set("summary", self.rich_text(summary));
        for entry in fields.all("metadata") {
            self.metadata_entry(entry, out);
        }
        self.required_statement(fields, out);
        for licence in fields.all_of(&["license", "licence", "rights"]) {
            self.licence(licence, out);
        }
        self.providers(fields, out);
        self.behavior(fields, class, out);
        self.links(fields, class, out);
        for service in fields.all("service") {
            out.push("service", self.service(service, None));
        }
    }

    fn metadata_entry(&mut self, entry: Node<'t>, out: &mut Object<'t>) {
        if entry.is_object() && !entry.members().any(|it| is_half_of_entry(it.key())) {
            let message = "this entry has no `label` and no `value`, so each of its keys became a label";
            self.guessed(entry, message, "check the labels");
            for member in entry.members() {
                let value = self.phrases(&[member]);
                let pair = self.pair(vec![Phrase::neutral(member.key(), member)], value, member);
                out.push("metadata", pair.map(Object::finish));
            }
            return;
        }
        let mut fields = Fields::of(entry);
        let is_bare_text = !entry.is_object() || (entry.get("@language").is_some() && !fields.has("label"));
        let label = self.phrases(&fields.all("label"));
        let mut value = if is_bare_text { self.phrases(&[entry]) } else { self.phrases(&fields.all("value")) };
        if !is_bare_text && let Some((tag, at)) = fields.scalar("@language") {
            let language = self.language(tag, at);
            value.iter_mut().filter(|it| it.language.is_none()).for_each(|it| it.language = Some(language.clone()));
        }
        if label.is_empty() != value.is_empty() {
            let half = if label.is_empty() { "label" } else { "value" };
            let message = format_args!("this entry has no {half}, which version 3 requires, so it was left blank");
            self.guessed(entry, message, "write it, or remove the entry");
        }
        let Some(mut pair) = self.pair(label, value, entry) else { return };
        if !is_bare_text {
            fields.take_type();
            pair.set("id", fields.exactly("@id").pop().map(Output::copy));
            self.copy_leftovers(fields, &mut pair);
        }
        out.push("metadata", pair.finish());
    }

    /// A label and a value, unless both are empty.
    fn pair(&mut self, label: Vec<Phrase<'t>>, value: Vec<Phrase<'t>>, source: Node<'t>) -> Option<Object<'t>> {
        let (label, value) = (self.plain_text(label), self.rich_text(value));
        if label.is_none() && value.is_none() {
            return None;
        }
        let mut pair = self.object(source)?;
        for (key, text) in [("label", label), ("value", value)] {
            pair.set(key, text.or_else(|| self.rich_text(vec![Phrase::neutral("", source)])));
        }
        Some(pair)
    }

    /// Keeps a value that has no property in version 3 where viewers show it.
    pub fn show_in_metadata(&mut self, label: Phrase<'t>, value: Node<'t>, message: &str, out: &mut Object<'t>) {
        let phrases = self.phrases_for_link(value);
        if !phrases.is_empty() {
            out.push("metadata", self.pair(vec![label], phrases, value).map(Object::finish));
            self.moved(value, message, "check that the entry reads well");
        }
    }

    fn required_statement(&mut self, fields: &mut Fields<'t>, out: &mut Object<'t>) {
        let (mut texts, mut labels) = (fields.each(&["attribution"]), Vec::new());
        for statement in fields.all("requiredStatement") {
            match statement.get("label").zip(statement.get("value")) {
                Some((label, value)) => {
                    labels.push(label);
                    texts.push(value);
                }
                None => texts.push(statement),
            }
        }
        let (mut label, value) = (self.phrases(&labels), self.joined(&texts));
        let Some(source) = value.first().map(|phrase| phrase.source) else { return };
        if label.is_empty() {
            label.push(Phrase::english("Attribution", source));
        }
        out.set("requiredStatement", self.pair(label, value, source).map(Object::finish));
    }

    fn licence(&mut self, licence: Node<'t>, out: &mut Object<'t>) {
        let id = OldId::of(licence).or_else(|| OldId::of(peek(licence, "@value")?));
        let rights = id.and_then(|id| Some((Rights::from(id.text.to_string()).canonical()?, id)));
        let message = match rights {
            Some(_) if out.has("rights") => "`rights` holds one licence, so this further one went to `metadata`",
            Some((rights, id)) => {
                out.set("rights", Output::string(&rights, id.node));
                let path = rights.trim_start_matches("http://").trim_end_matches('/');
                let is_certain = id.is_http() && id.text.replace("/page/", "/vocab/").contains(path);
                if is_certain && peek(licence, "label").is_none() {
                    return;
                }
                "`rights` got the URI that defines this licence, and `metadata` the link as it was"
            }
            None => "`rights` takes only Creative Commons and RightsStatements.org, so this licence went to `metadata`",
        };
        self.show_in_metadata(Phrase::english("License", licence), licence, message, out);
    }

    /// Version 2 does not say whose a logo is. Its own label may, or the user; otherwise all that
    /// is known is the host that publishes it.
    fn providers(&mut self, fields: &mut Fields<'t>, out: &mut Object<'t>) {
        for provider in fields.all("provider") {
            if provider.is_object() && peek(provider, "label").is_some() {
                out.push("provider", self.agent(provider));
            } else {
                fields.give_back("provider", provider);
            }
        }
        let mut publisher = None;
        for logo in fields.all("logo") {
            let Some(image) = self.link(logo, Role::Logo, out) else { continue };
            let label = self.phrases(&logo.get("label").map(values).unwrap_or_default());
            if !label.is_empty() {
                let Some(mut agent) = self.agent_for(logo, label, Some("the logo's label")) else { continue };
                agent.push("logo", image);
                out.push("provider", agent.finish());
                continue;
            }
            if publisher.is_none() {
                let given = self.options.provider.as_deref().map(|name| Phrase::untagged(name, logo));
                let guess = given.is_none().then_some("the document's host");
                let name = given.or_else(|| Some(Phrase::neutral(self.ids.host()?.to_owned(), logo)));
                publisher = self.agent_for(logo, name.into_iter().collect(), guess);
            }
            if let Some(agent) = &mut publisher {
                agent.push("logo", image);
            }
        }
        out.push("provider", publisher.map(Object::finish));
    }

    fn agent_for(&mut self, logo: Node<'t>, label: Vec<Phrase<'t>>, guess: Option<&str>) -> Option<Object<'t>> {
        let mut agent = self.new_resource("provider", "Agent", logo)?;
        agent.set("label", self.plain_text(label));
        if let Some(origin) = guess {
            let message = format_args!("a logo needs a provider, which was named after {origin}");
            self.guessed(logo, message, "give the upgrade the provider's name, or correct the Agent in `provider`");
        }
        Some(agent)
    }

    fn agent(&mut self, node: Node<'t>) -> Option<Output<'t>> {
        let (mut fields, mut out) = (Fields::of(node), self.object(node)?);
        match OldId::take(&mut fields) {
            Some(id) if id.is_uri() => out.set("id", self.fixed_id(&id)),
            other => self.require_id(other.as_ref(), false, "provider", &mut out),
        }
        replace_type(&mut fields, "Agent", &mut out);
        self.set_label(&mut fields, &mut out);
        fields.all("logo").into_iter().for_each(|logo| self.push_link("logo", logo, Role::Logo, &mut out));
        self.finish(fields, None, out)
    }
}

fn is_half_of_entry(key: &str) -> bool {
    ["label", "value"].iter().any(|half| key.trim_start_matches('@').eq_ignore_ascii_case(half))
}
