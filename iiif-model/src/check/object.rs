//! What any object can get wrong: its depth, its type, and the keys that it has beyond its own properties.

use super::Checker;
use crate::finding::{Fix, Rule, closest, with_article};
use crate::json::{Edit, MAX_DEPTH, Printable};
use crate::resource::Content;
use crate::schema::{Extensions, Kind, Object, Typing};
use crate::value::vocabulary::Vocabulary;
use crate::visit::{Cursor, Role};
use serde_json::{Value, json};
use std::any::Any;

/// Properties that the specification denies to every type that the model does not give them,
/// with the types that may have them.
const RESTRICTED: &[(&[&str], &str)] = &[
    (&["navDate", "navPlace", "placeholderCanvas", "accompanyingCanvas"], "a Collection, Manifest, Range or Canvas"),
    (&["format", "language"], "content"),
    (&["width", "height", "duration"], "a Canvas or content"),
    (&["viewingDirection"], "a Collection, Manifest or Range"),
    (&["timeMode"], "an Annotation"),
    (&["start"], "a Manifest or Range"),
    (&["supplementary"], "a Range"),
    (&["services"], "a Manifest or the top Collection"),
    (&["items"], "a Collection, Manifest, Canvas, Range, AnnotationPage or Choice"),
    (&["structures"], "a Manifest"),
    (&["annotations"], "a Collection, Manifest, Canvas, Range or content"),
];

/// What content may have, and so perhaps also a Choice, a SpecificResource or a TextualBody.
const OF_CONTENT: &[&str] = &["format", "language", "width", "height", "duration", "items", "annotations"];

/// Properties of version 2 and of the drafts of version 3, with the key that can take their values as they are.
const RENAMED: &[(&[&str], &str)] = &[
    (&["content", "members", "manifests", "collections", "resources"], "items"),
    (&["otherContent"], "annotations"),
    (&["description"], "summary"),
    (&["license"], "rights"),
    (&["related"], "homepage"),
    (&["within"], "partOf"),
    (&["viewingHint"], "behavior"),
    (&["startCanvas"], "start"),
    (&["resource"], "body"),
    (&["on"], "target"),
    (&["posterCanvas"], "placeholderCanvas"),
];

/// Such properties for which more must be said than the new key.
const REWORKED: &[(&[&str], &str)] = &[
    (&["sequences"], "list the Canvases in `items`"),
    (&["canvases", "manifests", "collections", "members", "ranges", "resources"], "list them in `items`"),
    (&["images"], "paint them with Annotations in `items`"),
    (&["content"], "list the Annotation Pages in `items`"),
    (&["attribution"], "write `requiredStatement`"),
    (&["includes", "contentLayer"], "write `supplementary`"),
    (&["logo"], "move it to an Agent in `provider`"),
    (&["posterCanvas"], POSTER),
];

const POSTER: &str = "write `placeholderCanvas` for what shows before a recording starts, or `accompanyingCanvas` for what shows while it plays";

fn look_up(table: &[(&[&str], &'static str)], key: &str) -> Option<&'static str> {
    table.iter().find(|(keys, _)| keys.contains(&key)).map(|(_, value)| *value)
}

/// Keys that the model leaves untyped in some places, though a specification defines them there.
const DEFINED_ELSEWHERE: &[&str] =
    &["id", "type", "profile", "label", "creator", "created", "modified", "first", "last", "total"];

/// The keys that the fixes of an object's earlier keys write.
type Claimed = Vec<&'static str>;

/// Whether a value may be given this key. Only the first to ask for a key gets it.
fn claim(object: &dyn Object, key: &'static str, claimed: &mut Claimed) -> bool {
    let is_taken = object.holds(key) || object.extensions().contains_key(key) || claimed.contains(&key);
    claimed.push(key);
    object.object_type().defines(key) && !is_taken
}

/// False where the object's real type may define keys that its struct lacks.
fn knows_keys(kind: Kind, object: &dyn Any) -> bool {
    let stated = object.downcast_ref::<Content>().and_then(|content| content.kind.as_ref());
    !matches!(kind, Kind::Feature | Kind::FeatureCollection | Kind::Geometry | Kind::Party | Kind::ProfileDescription)
        && stated.is_none_or(Vocabulary::is_known)
}

/// Whether an object has a misspelt `key`, whose fix is to rename it and not to add another.
pub(super) fn has_misspelt(key: &str, extensions: &Extensions) -> bool {
    extensions.iter().any(|(other, _)| !other.contains(':') && !is_real(other) && closest(other, [key]).is_some())
}

/// Whether some version defines this key, on some type.
fn is_real(key: &str) -> bool {
    [RESTRICTED, RENAMED, REWORKED].iter().any(|table| look_up(table, key).is_some())
}

pub(super) fn is_list_of_types(value: &Value) -> bool {
    value.as_array().is_some_and(|names| names.len() > 1 && names.iter().all(Value::is_string))
}

fn is_empty(value: &Value) -> bool {
    value.is_null() || value == "" || *value == json!([]) || *value == json!({})
}

fn removal(value: &Value) -> Option<Fix> {
    is_empty(value).then(|| Fix::safe(Edit::remove()))
}

impl Checker<'_> {
    /// Checks what every object can get wrong, and says whether to look inside it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn object(&mut self, object: &dyn Object, at: &Cursor<'_>) -> bool {
        self.entered = object.object_type().kind;
        let is_usual = object.extensions().is_unused() && !object.is_untyped();
        self.fits_depth(1, at) && (is_usual || self.unusual_object(object, at))
    }

    /// Checks that `levels` more arrays or objects may be nested here.
    pub(super) fn fits_depth(&mut self, levels: usize, at: &Cursor<'_>) -> bool {
        let fits = at.depth() + levels <= MAX_DEPTH || self.was_read();
        if !fits {
            self.report_depth(at);
        }
        fits
    }

    pub(super) fn bound_depth(&mut self, value: &Value, at: &Cursor<'_>) {
        if !self.was_read() && nests_deeper_than(value, MAX_DEPTH.saturating_sub(at.depth())) {
            self.report_depth(at);
        }
    }

    #[cold]
    pub(super) fn report_depth(&mut self, at: &Cursor<'_>) {
        let message = format_args!("the document is nested more than {MAX_DEPTH} levels deep, which readers refuse");
        let help = "flatten it, or publish the inner part by itself and refer to it";
        self.report(Rule::LimitExceeded, at, message, help);
    }

    #[cold]
    fn unusual_object(&mut self, object: &dyn Object, at: &Cursor<'_>) -> bool {
        let (extensions, name, is_untyped) =
            (object.extensions(), object.object_type().kind.name(), object.is_untyped());
        if extensions.unreadable_item().is_some() {
            if !self.was_read() {
                let help = format_args!("write {}", with_article(name));
                self.report(Rule::WrongValueType, at, "this item is not an object", help);
            }
            return false;
        }
        if is_untyped && !self.was_read() {
            let rule = if extensions.contains_key("type") { Rule::WrongType } else { Rule::MissingType };
            let message = format_args!("this {name} lacks its `type`");
            self.report(rule, at, message, "replace it with an object of a type that belongs here");
        }
        let (replaced, mut claimed) = (object.replaced_keys(), Claimed::new());
        for (key, value) in extensions.iter() {
            let at = at.key(key);
            if replaced.iter().any(|replaced| replaced == key) {
                self.has_leftovers = true;
                continue;
            }
            self.bound_depth(value, &at);
            // An object of the wrong type has that type's properties, which are no further faults.
            if !is_untyped {
                self.extension(object, key, value, &mut claimed, &at);
            }
        }
        // What is said of an object whose type is wrong or unknown would be guesswork.
        !is_untyped
    }

    fn extension(&mut self, object: &dyn Object, key: &str, value: &Value, claimed: &mut Claimed, at: &Cursor<'_>) {
        let declared = object.object_type();
        let is_resource = matches!(declared.typing, Typing::Class(_)) || declared.kind == Kind::Content;
        let is_body = matches!(declared.kind, Kind::Choice | Kind::SpecificResource | Kind::TextualBody);
        let is_restricted = is_resource || (is_body && !OF_CONTENT.contains(&key));
        if declared.typing == Typing::Service && matches!(key, "id" | "type" | "@id" | "@type") {
            // The other spelling of a service's identity.
        } else if declared.defines(key) || (key == "type" && declared.typing.name().is_some()) {
            let is_in_annotation = matches!(at.role(), Role::Painted | Role::Body | Role::Target);
            let has_types =
                key == "type" && declared.kind == Kind::Content && is_in_annotation && is_list_of_types(value);
            if !self.was_read() && !has_types {
                let owner = with_article(declared.kind.name());
                let message = format_args!("`{}` is a property of {owner}, but holds an untyped value", Printable(key));
                let help = "set the property itself, or remove the value from `extensions`";
                self.report(Rule::WrongValueType, at, message, help);
            }
        } else if key == "@context" {
            self.untyped_context(value, at);
        } else if !knows_keys(declared.kind, object) {
            // Nothing can be said of it.
        } else if (key == "ignored" && self.vocabularies.is_search_response)
            || (key == "language" && at.role() == Role::PartOf)
        {
            // Search 2 and section 3.2 allow these.
        } else if key == "@graph" && at.depth() == 1 {
            let message = "a document must not have `@graph` at the top";
            self.report(Rule::PropertyNotAllowed, at, message, "embed its resources where they belong");
        } else if matches!(key, "@id" | "@type") && is_resource {
            let message = format_args!("`{key}` belongs to older versions of IIIF");
            let fix = (key == "@type" || object.holds("id")).then(|| Fix::guess(Edit::remove()));
            self.report_with(Rule::LegacyKeyword, at, message, format_args!("keep only `{}`", &key[1..]), fix);
        } else if let Some(owners) = look_up(RESTRICTED, key).filter(|_| is_restricted) {
            let owner =
                if declared.kind == Kind::Content { "content".into() } else { with_article(declared.kind.name()) };
            let help = format_args!("remove it, or move it to {owners}");
            let message = format_args!("{owner} must not have `{key}`");
            self.report_with(Rule::PropertyNotAllowed, at, message, help, removal(value));
        } else if key == "logo" && matches!(declared.kind, Kind::Manifest | Kind::Collection) {
            // Its fix needs the providers, so the resource's own rules report it.
        } else if is_resource && is_real(key) && (key != "content" || declared.kind == Kind::Canvas) {
            let fix = (!is_empty(value)).then(|| successor(object, key, value, claimed)).flatten();
            self.report_misplaced(key, value, fix, at);
        } else if !key.contains(':') && !DEFINED_ELSEWHERE.contains(&key) {
            self.unknown_key(object, key, claimed, at);
        }
    }

    pub(super) fn report_misplaced(&mut self, key: &str, value: &Value, fix: Option<Fix>, at: &Cursor<'_>) {
        let renaming = format!("write `{}`", look_up(RENAMED, key).unwrap_or_default());
        let help = look_up(REWORKED, key).unwrap_or(&renaming);
        let message = format_args!("viewers of Presentation 3 ignore `{key}` here");
        self.report_with(Rule::MisplacedProperty, at, message, help, removal(value).or(fix));
    }

    fn unknown_key(&mut self, object: &dyn Object, key: &str, claimed: &mut Claimed, at: &Cursor<'_>) {
        let mut known = object.object_type().keys();
        known.insert(0, "type");
        let shown = Printable(key);
        let is_real = is_real(key);
        match closest(key, known).filter(|_| !is_real) {
            Some(intended) if intended.eq_ignore_ascii_case(key) => {
                let fix = claim(object, intended, claimed).then(|| Fix::safe(Edit::rename(intended)));
                let message = format_args!("`{shown}` has the wrong letter case");
                self.report_with(Rule::WrongCase, at, message, format_args!("write `{intended}`, once"), fix);
            }
            // Image API 2 spells the identity of a service, a size and a tile with `@`.
            Some(_) if at.role() == Role::Service && key.starts_with('@') => {}
            Some(intended) => {
                let fix = claim(object, intended, claimed).then(|| Fix::guess(Edit::rename(intended)));
                let message = format_args!("unknown property `{shown}`");
                self.report_with(Rule::MisspeltProperty, at, message, format_args!("did you mean `{intended}`?"), fix);
            }
            None if is_real || key.starts_with('@') => {}
            None if self.has_extension_context || object.object_type().typing == Typing::Service => {}
            None => {
                let help = "if it is an extension, add its context to `@context` or give the key a prefix, as in `ex:shelfMark`";
                self.report(Rule::UndeclaredExtension, at, format_args!("unknown property `{shown}`"), help);
            }
        }
    }
}

/// Puts the value of an older property under the key that version 3 has for it.
fn successor(object: &dyn Object, key: &str, value: &Value, claimed: &mut Claimed) -> Option<Fix> {
    if key == "attribution" {
        let statement = json!({"label": {"en": ["Attribution"]}, "value": {"none": [value.as_str()?]}});
        let edit = Edit::insert("requiredStatement", statement).at_parent();
        return claim(object, "requiredStatement", claimed).then(|| Fix::guess(edit).and(Edit::remove()));
    }
    let new_key = look_up(RENAMED, key)?;
    claim(object, new_key, claimed).then(|| Fix::guess(Edit::rename(new_key)))
}

pub(super) fn nests_deeper_than(value: &Value, levels: usize) -> bool {
    match value {
        Value::Array(items) => levels == 0 || items.iter().any(|item| nests_deeper_than(item, levels - 1)),
        Value::Object(map) => levels == 0 || map.values().any(|item| nests_deeper_than(item, levels - 1)),
        _ => false,
    }
}
