//! The keys that an object has beyond its own properties.

use super::Checker;
use super::ids::IdRequirement;
use crate::finding::{Rule, closest, with_article};
use crate::json::MAX_DEPTH;
use crate::json::Printable;
use crate::resource::Content;
use crate::schema::Kind;
use crate::schema::{Extensions, Object, Typing};
use crate::value::Foreign;
use crate::value::vocabulary::Vocabulary;
use crate::visit::{Cursor, Role};
use serde_json::Value;
use std::any::Any;

/// Properties that the specification denies to every type that the model does not give them,
/// with the types that may have them.
const RESTRICTED: &[(&str, &str)] = &[
    ("navDate", "a Collection, Manifest, Range or Canvas"),
    ("navPlace", "a Collection, Manifest, Range or Canvas"),
    ("placeholderCanvas", "a Collection, Manifest, Range or Canvas"),
    ("accompanyingCanvas", "a Collection, Manifest, Range or Canvas"),
    ("format", "content"),
    ("language", "content"),
    ("width", "a Canvas or content"),
    ("height", "a Canvas or content"),
    ("duration", "a Canvas or content"),
    ("viewingDirection", "a Collection, Manifest or Range"),
    ("timeMode", "an Annotation"),
    ("start", "a Manifest or Range"),
    ("supplementary", "a Range"),
    ("services", "a Manifest or the top Collection"),
    ("items", "a Collection, Manifest, Canvas, Range, AnnotationPage or Choice"),
    ("structures", "a Manifest"),
    ("annotations", "a Collection, Manifest, Canvas, Range or content"),
];

const MISPLACED: &[(&str, &str)] = &[
    ("sequences", "list the Canvases in `items`"),
    ("canvases", "list them in `items`"),
    ("manifests", "list them in `items`"),
    ("collections", "list them in `items`"),
    ("members", "list them in `items`"),
    ("ranges", "list them in `items`"),
    ("resources", "list them in `items`"),
    ("images", "paint them with Annotations in `items`"),
    ("otherContent", "write `annotations`"),
    ("description", "write `summary`"),
    ("attribution", "write `requiredStatement`"),
    ("license", "write `rights`"),
    ("related", "write `homepage`"),
    ("within", "write `partOf`"),
    ("viewingHint", "write `behavior`"),
    ("startCanvas", "write `start`"),
    ("resource", "write `body`"),
    ("on", "write `target`"),
    ("logo", "move it to an Agent in `provider`"),
];

/// Keys that the model leaves untyped in some places, though a specification defines them there.
const DEFINED_ELSEWHERE: &[&str] =
    &["id", "type", "profile", "label", "creator", "created", "modified", "first", "last", "total"];

/// What the extensions' check needs to know of an object's type.
struct Shape {
    kind: Kind,
    typing: Typing,
    is_untyped: bool,
    /// False where the object's real type may define keys that its struct lacks.
    knows_keys: bool,
    /// The keys of unread values whose properties have since been set.
    replaced: Vec<String>,
    defines: fn(&str) -> bool,
    list_keys: fn(&mut Vec<&'static str>),
}

impl Shape {
    #[cold]
    fn of<T: Object + 'static>(object: &T) -> Self {
        let content = (object as &dyn Any).downcast_ref::<Content>();
        let is_open = matches!(
            T::KIND,
            Kind::Feature | Kind::FeatureCollection | Kind::Geometry | Kind::Party | Kind::ProfileDescription
        );
        Self {
            kind: T::KIND,
            typing: T::TYPING,
            is_untyped: T::TYPING.is_required() && object.form().untyped,
            knows_keys: !is_open && content.and_then(|content| content.kind.as_ref()).is_none_or(Vocabulary::is_known),
            replaced: object.replaced_keys(),
            defines: T::defines,
            list_keys: T::list_keys,
        }
    }
}

impl Checker<'_> {
    /// Checks what every object can get wrong, and says whether to look inside it.
    #[inline]
    pub(super) fn object<T: Object + 'static>(&mut self, object: &T, at: &Cursor<'_>) -> bool {
        let is_untyped = T::TYPING.is_required() && object.form().untyped;
        self.fits_depth(1, at)
            && ((object.extensions().is_unused() && !is_untyped)
                || self.unusual_object(&Shape::of(object), object.extensions(), at))
    }

    /// Checks that `levels` more arrays or objects may be nested here.
    #[inline]
    pub(super) fn fits_depth(&mut self, levels: usize, at: &Cursor<'_>) -> bool {
        let fits = at.depth() + levels <= MAX_DEPTH || self.was_read();
        if !fits {
            self.report_depth(at);
        }
        fits
    }

    /// An object of a type that the model does not know.
    pub(super) fn foreign(&mut self, foreign: &Foreign, at: &Cursor<'_>) {
        let value = foreign.as_value();
        if self.is_placeholder(value) {
            return;
        }
        self.bound_depth(value, at);
        if let Some((key, id)) = ["id", "@id"].into_iter().find_map(|key| Some((key, value.get(key)?)))
            && let Some(id) = id.as_str()
        {
            self.uri(&id.into(), IdRequirement::AnyUri, &at.key(key));
        }
        match at.role() {
            Role::Service => self.foreign_service(foreign, at),
            Role::Selector if value.is_object() && foreign.kind().is_none() => {
                self.report(
                    Rule::MissingType,
                    at,
                    "this selector has no `type`",
                    "add one, such as \"FragmentSelector\"",
                );
            }
            _ => {}
        }
    }

    pub(super) fn bound_depth(&mut self, value: &Value, at: &Cursor<'_>) {
        if !self.was_read() && nests_deeper_than(value, MAX_DEPTH.saturating_sub(at.depth())) {
            self.report_depth(at);
        }
    }

    pub(super) fn report_depth(&mut self, at: &Cursor<'_>) {
        let message = format!("the document is nested more than {MAX_DEPTH} levels deep, which readers refuse");
        self.report(
            Rule::LimitExceeded,
            at,
            message,
            "flatten it, or publish the inner part by itself and refer to it",
        );
    }

    fn unusual_object(&mut self, shape: &Shape, extensions: &Extensions, at: &Cursor<'_>) -> bool {
        if extensions.stray().is_some() {
            if !self.was_read() {
                self.report(
                    Rule::WrongValueType,
                    at,
                    "this item is not an object",
                    format_args!("write {}", with_article(shape.kind.name())),
                );
            }
            return false;
        }
        if shape.is_untyped && !self.was_read() {
            let rule = if extensions.contains_key("type") { Rule::WrongType } else { Rule::MissingType };
            self.report(
                rule,
                at,
                format_args!("this {} lacks its `type`", shape.kind.name()),
                "replace it with an object of a type that belongs here",
            );
        }
        for (key, value) in extensions.iter() {
            let at = at.key(key);
            if shape.replaced.iter().any(|replaced| replaced == key) {
                self.has_leftovers = true;
                continue;
            }
            self.bound_depth(value, &at);
            // An object of the wrong type has that type's properties, which are no further faults.
            if !shape.is_untyped {
                self.extension(shape, key, value, &at);
            }
        }
        // What is said of an object whose type is wrong or unknown would be guesswork.
        !shape.is_untyped
    }

    fn extension(&mut self, shape: &Shape, key: &str, value: &Value, at: &Cursor<'_>) {
        let is_service = shape.typing == Typing::Service;
        let is_resource = matches!(shape.typing, Typing::Class(_)) || shape.kind == Kind::Content;
        let shown = Printable(key);
        if is_service && matches!(key, "id" | "type" | "@id" | "@type") {
            // The other spelling of a service's identity.
        } else if (shape.defines)(key) || (key == "type" && shape.typing.name().is_some()) {
            if !self.was_read() {
                let message = format!(
                    "`{shown}` is a property of {}, but holds an untyped value",
                    with_article(shape.kind.name())
                );
                self.report(
                    Rule::WrongValueType,
                    at,
                    message,
                    "set the property itself, or remove the value from `extensions`",
                );
            }
        } else if key == "@context" {
            self.untyped_context(value, at);
        } else if !shape.knows_keys || (key == "ignored" && self.vocabularies.is_search_response) {
            // Nothing can be said of it.
        } else if key == "@graph" && at.depth() == 1 {
            self.report(
                Rule::PropertyNotAllowed,
                at,
                "a document must not have `@graph` at the top",
                "embed its resources where they belong",
            );
        } else if matches!(key, "@id" | "@type") && is_resource {
            self.report(
                Rule::LegacyKeyword,
                at,
                format_args!("`{key}` belongs to older versions of IIIF"),
                format_args!("keep only `{}`", &key[1..]),
            );
        } else if let Some((_, owners)) = RESTRICTED.iter().find(|(name, _)| is_resource && *name == key) {
            let owner =
                if shape.kind == Kind::Content { "content".to_owned() } else { with_article(shape.kind.name()) };
            self.report(
                Rule::PropertyNotAllowed,
                at,
                format_args!("{owner} must not have `{key}`"),
                format_args!("remove it, or move it to {owners}"),
            );
        } else if let Some((_, help)) = MISPLACED.iter().find(|(name, _)| is_resource && *name == key) {
            self.report(
                Rule::MisplacedProperty,
                at,
                format_args!("viewers of Presentation 3 ignore `{key}` here"),
                help,
            );
        } else if !key.contains(':') && !DEFINED_ELSEWHERE.contains(&key) {
            self.unknown_key(shape, key, at);
        }
    }

    fn unknown_key(&mut self, shape: &Shape, key: &str, at: &Cursor<'_>) {
        let mut known = vec!["type"];
        (shape.list_keys)(&mut known);
        let shown = Printable(key);
        let is_real = RESTRICTED.iter().chain(MISPLACED).any(|(name, _)| *name == key);
        match closest(key, known).filter(|_| !is_real) {
            Some(meant) if meant.eq_ignore_ascii_case(key) => {
                self.report(
                    Rule::WrongCase,
                    at,
                    format_args!("`{shown}` has the wrong letter case"),
                    format_args!("write `{meant}`, once"),
                );
            }
            // Image API 2 spells the identity of a service, a size and a tile with `@`.
            Some(_) if at.role() == Role::Service && key.starts_with('@') => {}
            Some(meant) => self.report(
                Rule::MisspeltProperty,
                at,
                format_args!("unknown property `{shown}`"),
                format_args!("did you mean `{meant}`?"),
            ),
            None if self.has_extension_context
                || is_real
                || key.starts_with('@')
                || shape.typing == Typing::Service => {}
            None => {
                let help = "if it is an extension, add its context to `@context` or give the key a prefix, as in `ex:shelfMark`";
                self.report(Rule::UndeclaredExtension, at, format_args!("unknown property `{shown}`"), help);
            }
        }
    }
}

fn nests_deeper_than(value: &Value, levels: usize) -> bool {
    match value {
        Value::Array(items) => levels == 0 || items.iter().any(|item| nests_deeper_than(item, levels - 1)),
        Value::Object(map) => levels == 0 || map.values().any(|item| nests_deeper_than(item, levels - 1)),
        _ => false,
    }
}
