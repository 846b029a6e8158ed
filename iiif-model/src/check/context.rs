//! `@context`: present, right, last, and only at the top.

use super::{Checker, ResourceRef, has_misspelt, lacks};
use crate::finding::{Edit, Fix, Rule, quoted};
use crate::value::{Context, ContextEntry};
use crate::visit::Cursor;
use serde_json::{Value, json};

/// The starts of the contexts whose terms the model knows, so that they excuse no unknown key.
const KNOWN: &[&str] = &[
    "iiif.io/api/presentation/",
    "iiif.io/api/image/",
    "iiif.io/api/search/",
    "iiif.io/api/auth/",
    "iiif.io/api/extension/navplace/",
    "iiif.io/api/extension/text-granularity/",
    "geojson.org/geojson-ld/",
    "w3.org/ns/anno.jsonld",
];

/// The contexts that a mistyped one is compared with.
const USUAL: &[&str] = &[
    Context::PRESENTATION,
    Context::NAV_PLACE,
    Context::TEXT_GRANULARITY,
    Context::GEOREFERENCE,
    Context::AUTH_2,
    Context::SEARCH_2,
];

/// The folders under `iiif.io/api/` in which IIIF has contexts, or may come to.
const FOLDERS: &str = "presentation image search auth discovery content-state extension annex registry cookbook";

/// What the top of a document says of the vocabulary in it.
#[derive(Default)]
pub(super) struct Vocabularies<'a> {
    context: Option<&'a Context>,
    /// There is a context that may define rights URIs. None of IIIF's own does.
    pub may_add_rights: bool,
    /// The document is a response of the Content Search API 2.
    pub is_search_response: bool,
    /// The contexts that have been looked for, so that a missing one is reported once.
    expected: Vec<&'static str>,
}

impl Checker<'_> {
    pub(super) fn context(&mut self, context: &Context, at: &Cursor<'_>) {
        if at.depth() > 1 && (self.wants_advice || context.contains(Context::PRESENTATION)) {
            self.untyped_context(&json!(context), at);
        }
    }

    pub(super) fn untyped_context(&mut self, context: &Value, at: &Cursor<'_>) {
        let entries = context.as_array().map_or(std::slice::from_ref(context), Vec::as_slice);
        if !entries.iter().any(|entry| entry == Context::PRESENTATION) {
            let help = "move it to the start of the top object's `@context`";
            return self.report(Rule::EmbeddedContext, at, "a context stands in an embedded object", help);
        }
        let others = Vec::from_iter(entries.iter().filter(|entry| *entry != Context::PRESENTATION));
        let at_top = self.vocabularies.context.map_or(&[][..], Context::entries);
        let is_at_top = |entry: &&Value| at_top.iter().take(16).any(|top| entry.as_str().is_some_and(|it| is(top, it)));
        let edit = if others.iter().all(is_at_top) { Edit::remove() } else { Edit::replace(json!(others)) };
        let message = "the Presentation context stands in an embedded resource";
        self.report_with(Rule::NestedContext, at, message, "remove it: only the top object has it", Fix::safe(edit));
    }

    pub(super) fn top_context(&mut self) {
        let (context, extensions) = self.top.context_and_extensions();
        let Some(context) = context else {
            self.has_extension_context = extensions.contains_key("@context");
            self.vocabularies.may_add_rights = self.has_extension_context;
            if lacks(false, extensions, "@context") {
                let help = format!("start the object with \"@context\": \"{}\"", Context::PRESENTATION);
                let fix = Some(Fix::safe(Edit::insert("@context", Context::PRESENTATION)));
                let fix = fix.filter(|_| !has_misspelt("@context", extensions));
                self.report_with(Rule::MissingContext, &Cursor::TOP, "the document has no `@context`", help, fix);
            }
            return;
        };
        let entries = context.entries();
        self.has_extension_context = !entries.iter().all(|entry| is_from(entry, KNOWN));
        self.vocabularies = Vocabularies {
            context: Some(context),
            may_add_rights: !entries.iter().all(|entry| is_from(entry, KNOWN) || is_from(entry, &["iiif.io/api/"])),
            is_search_response: context.contains(Context::SEARCH_2)
                && matches!(self.top, ResourceRef::AnnotationPage(_) | ResourceRef::AnnotationCollection(_)),
            expected: Vec::new(),
        };

        let at = Cursor::TOP.key("@context");
        let may_be_misspelt = self.misspelt_contexts(context, &at);
        match entries.iter().position(|entry| is(entry, Context::PRESENTATION)) {
            Some(position) if position + 1 == entries.len() => {}
            Some(position) => {
                let (at, fix) = (&at.member(context.as_written(), position), moved_last(entries, position));
                let help = "list it once, after every extension's context";
                self.report_with(Rule::InvalidContext, at, "the Presentation context is not the last", help, fix);
            }
            None if self.vocabularies.is_search_response => {}
            None => {
                let found = context.uris().last().map_or_else(|| "no URI".to_owned(), quoted);
                let is_other_version = entries.iter().any(|entry| is_from(entry, &["iiif.io/api/presentation/"]));
                let is_absent = !is_other_version && !may_be_misspelt;
                let added = || is_absent.then(|| added(context, entries.len(), Context::PRESENTATION));
                let message = format_args!("`@context` ends with {found}, not with the Presentation 3 context");
                let help = format_args!("end it with exactly \"{}\"", Context::PRESENTATION);
                let fix = respelt(context, Context::PRESENTATION).or_else(added).map(Fix::safe);
                self.report_with(Rule::InvalidContext, &at, message, help, fix);
            }
        }
    }

    /// Says whether one of them may be meant as the Presentation context.
    fn misspelt_contexts(&mut self, context: &Context, at: &Cursor<'_>) -> bool {
        let mut written = Vec::from_iter(USUAL.iter().copied().filter(|it| context.contains(it)));
        let mut may_be_presentation = false;
        for (position, entry) in context.entries().iter().enumerate() {
            let ContextEntry::Uri(uri) = entry else { continue };
            let Some(intended) = intended_context(uri.as_str()) else { continue };
            let edit = intended.map(|it| if written.contains(&it) { Edit::remove() } else { Edit::replace(it) });
            written.extend(intended.filter(|it| !written.contains(it)));
            may_be_presentation |= intended.is_none_or(|intended| intended == Context::PRESENTATION);
            let message = format_args!("IIIF publishes no context at {}", quoted(uri.as_str()));
            let (at, fix) = (&at.member(context.as_written(), position), edit.map(Fix::guess));
            self.report_fix_or(Rule::MisspeltContext, at, message, fix, "correct its address, or remove it");
        }
        may_be_presentation
    }

    /// The help and the fix for a document that lacks an extension's context. Only the first to ask gets them.
    pub(super) fn missing_context(&mut self, uri: &'static str) -> Option<(String, Fix)> {
        let context = self.vocabularies.context.filter(|_| !self.vocabularies.expected.contains(&uri))?;
        self.vocabularies.expected.push(uri);
        let is_misspelt = |own| intended_context(own) == Some(Some(uri));
        if context.contains(uri) || context.uris().any(is_misspelt) {
            return None;
        }
        let edit = respelt(context, uri).unwrap_or_else(|| added(context, 0, uri));
        Some((format!("list \"{uri}\" in the top `@context`, before the Presentation context"), Fix::safe(edit)))
    }
}

fn is_from(entry: &ContextEntry, starts: &[&str]) -> bool {
    matches!(entry, ContextEntry::Uri(uri) if starts.iter().any(|start| bare(uri.as_str()).starts_with(start)))
}

/// `Some` for a mistyped context of IIIF's, with the one that it stands for if that can be told.
fn intended_context(uri: &str) -> Option<Option<&'static str>> {
    if uri.len() > 100 || USUAL.iter().any(|usual| folder(usual).eq_ignore_ascii_case(folder(uri))) {
        return None;
    }
    // Another number is another version.
    let is_near = |usual: &&str| {
        usual.matches(char::is_numeric).eq(uri.matches(char::is_numeric))
            && strsim::osa_distance(bare(usual), bare(uri)) <= 3
    };
    USUAL.iter().copied().find(is_near).map(Some).or_else(|| {
        let (api, rest) = bare(uri).strip_prefix("iiif.io/")?.trim_start_matches("api/").split_once('/')?;
        let is_unknown = !FOLDERS.split(' ').any(|known| known == api);
        is_unknown.then(|| (api.starts_with("pre") && rest.starts_with('3')).then_some(Context::PRESENTATION))
    })
}

fn is(entry: &ContextEntry, uri: &str) -> bool {
    matches!(entry, ContextEntry::Uri(own) if own == uri)
}

/// An address without the parts that people get wrong.
fn bare(uri: &str) -> &str {
    let uri = uri.trim();
    uri.split_once("://").map_or(uri, |(_, rest)| rest).trim_start_matches("www.")
}

fn folder(uri: &str) -> &str {
    bare(uri).trim_end_matches("context.json").trim_end_matches('/').trim_end_matches(".0")
}

/// Writes `uri` in place of the entry that is another spelling of it, such as its `https:` form.
fn respelt(context: &Context, uri: &str) -> Option<Edit> {
    let position = context.entries().iter().position(|entry| match entry {
        ContextEntry::Uri(own) => own.as_str().is_empty() || folder(own.as_str()).eq_ignore_ascii_case(folder(uri)),
        ContextEntry::Inline(_) => false,
    })?;
    Some(Edit::replace(uri).at(Cursor::TOP.key("@context").member(context.as_written(), position).pointer()))
}

fn added(context: &Context, position: usize, uri: &str) -> Edit {
    match (context.as_written().is_array(), position) {
        (true, _) => Edit::insert_item(position, uri),
        (false, 0) => Edit::wrap(json!([uri, null]), "/1"),
        (false, _) => Edit::wrap(json!([null, uri]), "/0"),
    }
    .at("/@context")
}

/// Takes the Presentation context out at `position`, and puts it at the end unless it stands again.
fn moved_last(entries: &[ContextEntry], position: usize) -> Fix {
    let fix = Fix::safe(Edit::remove());
    if entries[position + 1..].iter().any(|entry| is(entry, Context::PRESENTATION)) {
        fix
    } else {
        fix.and(Edit::insert_item(entries.len(), Context::PRESENTATION).at_parent())
    }
}
