//! `@context`: present, right, last, and only at the top.

use super::{Checker, ResourceRef, lacks};
use crate::finding::{Fix, Rule};
use crate::json::{Edit, quoted};
use crate::schema::Extensions;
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

/// What the top of a document says of the vocabulary in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Vocabularies<'a> {
    context: Option<&'a Context>,
    /// There is a context that may define rights URIs. None of IIIF's own does.
    pub may_add_rights: bool,
    /// The document is a response of the Content Search API 2.
    pub is_search_response: bool,
    /// `navPlace` has no context, and no finding has said so yet.
    lacks_nav_place: bool,
}

impl<'a> Checker<'a> {
    #[inline]
    pub(super) fn context(&mut self, context: &Context, at: &Cursor<'_>) {
        if at.depth() > 1 && context.contains(Context::PRESENTATION) {
            self.untyped_context(&json!(context), at);
        } else if at.depth() > 1 {
            self.report_embedded_context(at);
        }
    }

    fn report_embedded_context(&mut self, at: &Cursor<'_>) {
        let help = "move it to the start of the top object's `@context`";
        self.report(Rule::EmbeddedContext, at, "a context stands in an embedded object", help);
    }

    pub(super) fn untyped_context(&mut self, context: &Value, at: &Cursor<'_>) {
        let entries = context.as_array().map_or(std::slice::from_ref(context), Vec::as_slice);
        if !entries.iter().any(|entry| entry == Context::PRESENTATION) {
            return self.report_embedded_context(at);
        }
        let others = Vec::from_iter(entries.iter().filter(|entry| *entry != Context::PRESENTATION));
        let at_top = self.vocabularies.context.map_or(&[][..], Context::entries);
        let is_at_top = |entry: &&Value| at_top.iter().take(16).any(|top| entry.as_str().is_some_and(|it| is(top, it)));
        let edit = if others.iter().all(is_at_top) { Edit::remove() } else { Edit::replace(json!(others)) };
        let message = "the Presentation context stands in an embedded resource";
        self.report_with(Rule::NestedContext, at, message, "remove it: only the top object has it", Fix::safe(edit));
    }

    pub(super) fn top_context(&mut self, top: ResourceRef<'a>, context: Option<&'a Context>, extensions: &Extensions) {
        let Some(context) = context else {
            self.has_extension_context = extensions.contains_key("@context");
            self.vocabularies.may_add_rights = self.has_extension_context;
            if lacks(false, extensions, "@context") {
                let help = format!("start the object with \"@context\": \"{}\"", Context::PRESENTATION);
                let fix = Fix::safe(Edit::insert("@context", Context::PRESENTATION));
                self.report_with(Rule::MissingContext, &Cursor::TOP, "the document has no `@context`", help, fix);
            }
            return;
        };
        let entries = context.entries();
        let is_from = |entry: &ContextEntry, starts: &[&str]| matches!(entry, ContextEntry::Uri(uri) if starts.iter().any(|start| bare(uri.as_str()).starts_with(start)));
        self.has_extension_context = !entries.iter().all(|entry| is_from(entry, KNOWN));
        self.vocabularies = Vocabularies {
            context: Some(context),
            may_add_rights: !entries.iter().all(|entry| is_from(entry, KNOWN) || is_from(entry, &["iiif.io/api/"])),
            is_search_response: context.contains(Context::SEARCH_2)
                && matches!(top, ResourceRef::AnnotationPage(_) | ResourceRef::AnnotationCollection(_)),
            lacks_nav_place: !context.contains(Context::NAV_PLACE),
        };

        let at = Cursor::TOP.key("@context");
        match entries.iter().position(|entry| is(entry, Context::PRESENTATION)) {
            Some(position) if position + 1 == entries.len() => {}
            Some(position) => self.report_with(
                Rule::InvalidContext,
                &at.member(context.as_written(), position),
                "the Presentation context is not the last",
                "list it once, after every extension's context",
                moved_last(entries, position),
            ),
            None if self.vocabularies.is_search_response => {}
            None => {
                let found = context.uris().last().map_or_else(|| "no URI".to_owned(), quoted);
                let is_other_version = entries.iter().any(|entry| is_from(entry, &["iiif.io/api/presentation/"]));
                let added = || (!is_other_version).then(|| added(context, entries.len(), Context::PRESENTATION));
                self.report_with(
                    Rule::InvalidContext,
                    &at,
                    format_args!("`@context` ends with {found}, not with the Presentation 3 context"),
                    format_args!("end it with exactly \"{}\"", Context::PRESENTATION),
                    respelt(context, Context::PRESENTATION).or_else(added).map(Fix::safe),
                );
            }
        }
    }

    /// Reports the first `navPlace` of a document that lacks its context.
    pub(super) fn expect_nav_place_context(&mut self, at: &Cursor<'_>) {
        let is_lacking = std::mem::take(&mut self.vocabularies.lacks_nav_place);
        if let Some(context) = self.vocabularies.context.filter(|_| is_lacking) {
            let edit = respelt(context, Context::NAV_PLACE).unwrap_or_else(|| added(context, 0, Context::NAV_PLACE));
            let help = format!("put \"{}\" before the Presentation context", Context::NAV_PLACE);
            let message = "the document uses `navPlace` without its context";
            self.report_with(Rule::MissingContext, at, message, help, Fix::safe(edit));
        }
    }
}

fn is(entry: &ContextEntry, uri: &str) -> bool {
    matches!(entry, ContextEntry::Uri(own) if own == uri)
}

/// An address without the parts that people get wrong.
fn bare(uri: &str) -> &str {
    let uri = uri.trim();
    uri.split_once("://").map_or(uri, |(_, rest)| rest).trim_start_matches("www.")
}

fn entry_pointer(context: &Context, position: usize) -> String {
    Cursor::TOP.key("@context").member(context.as_written(), position).pointer()
}

/// Writes `uri` in place of the entry that is a slip for it, such as its `https:` form.
fn respelt(context: &Context, uri: &str) -> Option<Edit> {
    let folder = |uri| bare(uri).trim_end_matches("context.json").trim_end_matches('/').trim_end_matches(".0");
    let position = context.entries().iter().position(|entry| match entry {
        ContextEntry::Uri(own) => own.as_str().is_empty() || folder(own.as_str()).eq_ignore_ascii_case(folder(uri)),
        ContextEntry::Inline(_) => false,
    })?;
    Some(Edit::replace(uri).at(entry_pointer(context, position)))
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
