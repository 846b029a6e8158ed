//! `@context`: present, right, last, and only at the top.

use super::{Checker, lacks};
use crate::finding::Rule;
use crate::json::quoted;
use crate::schema::Extensions;
use crate::value::{Context, ContextEntry};
use crate::visit::Cursor;
use serde_json::Value;

/// Contexts whose terms the model knows, so that they excuse no unknown key.
const KNOWN: &[&str] = &[
    Context::PRESENTATION,
    Context::NAV_PLACE,
    Context::TEXT_GRANULARITY,
    Context::GEOJSON,
    Context::SEARCH_2,
    Context::AUTH_2,
    Context::IMAGE_3,
    "http://www.w3.org/ns/anno.jsonld",
];

impl Checker<'_> {
    #[inline]
    pub(super) fn context(&mut self, context: &Context, at: &Cursor<'_>) {
        if at.depth() > 1 {
            self.embedded_context(context.contains(Context::PRESENTATION), at);
        }
    }

    pub(super) fn untyped_context(&mut self, context: &Value, at: &Cursor<'_>) {
        let entries = context.as_array().map_or(std::slice::from_ref(context), Vec::as_slice);
        self.embedded_context(entries.iter().any(|entry| entry == Context::PRESENTATION), at);
    }

    fn embedded_context(&mut self, is_presentation: bool, at: &Cursor<'_>) {
        if is_presentation {
            self.report(
                Rule::NestedContext,
                at,
                "the Presentation context stands in an embedded resource",
                "remove it: only the top object has it",
            );
        } else {
            self.report(
                Rule::EmbeddedContext,
                at,
                "a context stands in an embedded object",
                "move it to the start of the top object's `@context`",
            );
        }
    }

    pub(super) fn top_context(&mut self, context: Option<&Context>, extensions: &Extensions) {
        let Some(context) = context else {
            self.has_extension_context = extensions.contains_key("@context");
            if lacks(false, extensions, "@context") {
                let help = format!("start the object with \"@context\": \"{}\"", Context::PRESENTATION);
                self.report(Rule::MissingContext, &Cursor::TOP, "the document has no `@context`", help);
            }
            return;
        };
        let is_known = |entry: &ContextEntry| matches!(entry, ContextEntry::Uri(uri) if KNOWN.contains(&uri.as_str()));
        self.has_extension_context = !context.entries().iter().all(is_known);
        self.lacks_nav_place_context = !context.contains(Context::NAV_PLACE);

        let at = Cursor::TOP.key("@context");
        let is_presentation =
            |entry: &ContextEntry| matches!(entry, ContextEntry::Uri(uri) if uri == Context::PRESENTATION);
        match context.entries().iter().position(is_presentation) {
            Some(position) if position + 1 == context.entries().len() => {}
            Some(position) => {
                let at = at.member(context.as_written(), position);
                self.report(
                    Rule::InvalidContext,
                    &at,
                    "the Presentation context is not the last",
                    "list it once, after every extension's context",
                );
            }
            None => {
                let found = context.uris().last().map_or_else(|| "no URI".to_owned(), quoted);
                let message = format!("`@context` ends with {found}, not with the Presentation 3 context");
                self.report(
                    Rule::InvalidContext,
                    &at,
                    message,
                    format_args!("end it with exactly \"{}\"", Context::PRESENTATION),
                );
            }
        }
    }
}
