//! What is said of a value that has no single meaning, and the fix for it where there is one.

use super::identity::{find_key, type_meant};
use super::repairer::{Place, Repairer, named};
use crate::finding::{Fix, Rule, closest, with_article};
use crate::json::{self, Edit, Node, quoted};
use crate::schema::Kind;
use crate::value::ContentType;
use serde_json::{Value, json};

/// "a string", "null": the kind of a value, for a message.
pub(crate) fn describe(node: Node<'_>) -> String {
    match node.kind() {
        json::Kind::Null | json::Kind::Bool => node.raw().to_owned(),
        json::Kind::Number => format!("the number {}", node.to_value()),
        json::Kind::String => format!("the string {}", quoted(&node.as_str().unwrap_or_default())),
        json::Kind::Array => with_article("array"),
        json::Kind::Object => with_article("object"),
    }
}

/// Whether the value says nothing, as `null`, `""`, `[]` and `{}` do.
fn is_empty(node: Node<'_>) -> bool {
    node.is_null()
        || node.as_str().is_some_and(|text| text.trim().is_empty())
        || (node.is_container() && node.len() == 0)
        || (node.is_array() && node.items().all(|item| item.is_null() || item.raw() == "\"\""))
}

impl<'t> Repairer<'t, '_> {
    /// Reports that `node` stands where `expected` belongs, and gives it back.
    #[cold]
    pub(super) fn report_unreadable(&mut self, node: Node<'t>, expected: &str) -> Node<'t> {
        self.report_with(node, expected, &|place| place.mend(node))
    }

    #[cold]
    pub(super) fn not_a_string(&mut self, node: Node<'t>) -> Node<'t> {
        if self.place.has_several_types(node) {
            return node;
        }
        self.report_with(node, "a string", &|place| place.mend_text(node).or_else(|| place.mend(node)))
    }

    fn report_with(&mut self, node: Node<'t>, expected: &str, mend: &dyn Fn(Place<'t>) -> Option<Fix>) -> Node<'t> {
        let place = self.place;
        self.report(Rule::WrongValueType, node, &|| {
            let message = format!("{} holds {} where {expected} belongs", named(place.property), describe(node));
            let can_go = node.is_null() && !place.is_required(node);
            (message, format!("write {expected}{}", if can_go { ", or leave it out" } else { "" }), mend(place))
        });
        node
    }
}

impl<'t> Place<'t> {
    /// Web Annotation lets a body or target have several types. They stay among its extensions.
    fn has_several_types(self, node: Node<'t>) -> bool {
        matches!(
            (self.property, self.owner),
            ("type", Some((_, Kind::Content, "body" | "target" | "source" | "items")))
        ) && node.items().len() > 1
            && node.items().all(Node::is_string)
    }

    /// Whether taking the value out would leave its object without something that it must have.
    fn is_required(self, node: Node<'t>) -> bool {
        let Some((owner, kind, held_in)) = self.owner else { return true };
        if self.language_map.is_some() || !node.has_key() {
            return false;
        }
        let has = |key| find_key(owner, key).is_some_and(|value| !is_empty(value));
        match self.property {
            "id" | "@id" => !matches!(
                kind,
                Kind::TextualBody | Kind::Choice | Kind::SpecificResource | Kind::Feature | Kind::FeatureCollection
            ),
            "type" | "@type" | "target" | "source" | "features" | "coordinates" => true,
            "@context" => held_in.is_empty(),
            "label" => match kind {
                Kind::Manifest | Kind::Collection => matches!(held_in, "" | "items"),
                Kind::Content => matches!(held_in, "homepage" | "rendering"),
                _ => matches!(kind, Kind::Agent | Kind::LabelledValue),
            },
            "value" => true,
            "items" => {
                kind == Kind::Choice || (held_in.is_empty() && matches!(kind, Kind::Manifest | Kind::Collection))
            }
            "width" | "height" if kind == Kind::Canvas => !has("duration") || has("width") || has("height"),
            "duration" if kind == Kind::Canvas => !has("width") || !has("height"),
            _ => false,
        }
    }

    /// The fix for a value of the wrong kind.
    fn mend(self, node: Node<'t>) -> Option<Fix> {
        let (_, kind, _) = self.owner?;
        if is_empty(node) {
            return match (self.is_required(node), self.property) {
                (false, _) => Some(Fix::safe(Edit::remove())),
                (true, "label" | "value") if kind == Kind::LabelledValue => {
                    Some(Fix::safe(Edit::replace(json!({"none": [""]}))))
                }
                (true, "items") if kind == Kind::Collection => Some(Fix::safe(Edit::replace(json!([])))),
                // Once it is plainly missing, there may be a fix that supplies it.
                (true, "id" | "label" | "type" | "@context" | "target") => Some(Fix::guess(Edit::remove())),
                (true, _) => None,
            };
        }
        let is_text = self.language_map.is_some() || matches!(self.property, "label" | "summary" | "value");
        if is_text {
            return self.mend_language_map(node);
        }
        self.mend_link(node)
    }

    /// A number or a truth value where words belong is those words.
    fn mend_text(self, node: Node<'t>) -> Option<Fix> {
        let is_text = self.language_map.is_some() || matches!(self.property, "value" | "bodyValue" | "rotation");
        (is_text && matches!(node.kind(), json::Kind::Number | json::Kind::Bool))
            .then(|| Fix::safe(Edit::replace(node.raw())))
    }

    /// Where a language map belongs, or the strings of one language.
    fn mend_language_map(self, node: Node<'t>) -> Option<Fix> {
        let as_text = |item: Node<'t>| match item.kind() {
            json::Kind::Number | json::Kind::Bool => Some(Value::from(item.raw())),
            _ => item.as_str().map(Value::from),
        };
        let (_, kind, _) = self.owner?;
        if self.language_map.is_none() && self.property == "value" && kind != Kind::LabelledValue {
            return None;
        }
        let items = node.items().chain((!node.is_array()).then_some(node)).filter(|item| !item.is_null());
        let strings = items.map(as_text).collect::<Option<Vec<_>>>()?;
        match self.language_map {
            Some(_) if node.has_key() => Some(Fix::safe(Edit::replace(strings))),
            Some(_) => None,
            None => Some(Fix::safe(Edit::replace(json!({"none": strings})))),
        }
    }

    /// An address where the object that links to it belongs.
    fn mend_link(self, node: Node<'t>) -> Option<Fix> {
        let address = node.as_str().filter(|text| text.starts_with("http://") || text.starts_with("https://"))?;
        let (_, kind, _) = self.owner?;
        let (type_name, is_sure, is_list) = match (self.property, kind) {
            ("logo", _) => ("Image", true, true),
            ("thumbnail", _) => ("Image", false, true),
            ("homepage" | "rendering", _) => ("Text", false, true),
            ("seeAlso", _) => ("Dataset", false, true),
            ("annotations", _) => ("AnnotationPage", true, true),
            ("items", Kind::Range) => ("Canvas", false, true),
            ("start", _) => ("Canvas", true, false),
            ("supplementary", _) => ("AnnotationCollection", true, false),
            _ => return None,
        };
        let link = json!({"id": address, "type": type_name});
        let edit = if is_list && node.has_key() { Edit::wrap(json!([link]), "/0/id") } else { Edit::wrap(link, "/id") };
        Some(if is_sure { Fix::safe(edit) } else { Fix::guess(edit) })
    }

    /// The help and the fix for an object whose type is none of those `known` in its place.
    pub fn mend_wrong_type(self, object: Node<'t>, stated: Node<'t>, known: &[&'static str]) -> (String, Option<Fix>) {
        let name = stated.as_str().unwrap_or_default();
        let is_content = !matches!(ContentType::from(&*name), ContentType::Other(_));
        if is_content && self.property == "items" && matches!(self.owner, Some((_, Kind::AnnotationPage, _))) {
            let fix = Fix::guess(
                Edit::wrap(json!({"type": "Annotation", "motivation": "painting", "body": null}), "/body").at_parent(),
            );
            let is_painted = matches!(self.owner, Some((_, _, "items")));
            return ("put this in the `body` of an Annotation".into(), is_painted.then_some(fix));
        }
        let in_brackets = stated.child(0).filter(|_| stated.is_array() && stated.len() == 1).and_then(Node::as_str);
        let sure = match known {
            [only] if is_empty(stated) => Some(*only),
            _ => in_brackets.and_then(|name| type_meant(&name, known)),
        };
        let guess = || {
            closest(&name, known.iter().copied())
                .or_else(|| self.likely_type(object, known).filter(|_| is_empty(stated)))
        };
        let fix = sure.map(|name| Fix::safe(Edit::replace(name)));
        let choices: Vec<_> = known.iter().map(|name| format!("\"{name}\"")).collect();
        let help = format!("write {}, or move this to where it belongs", choices.join(" or "));
        (help, fix.or_else(|| guess().map(|name| Fix::guess(Edit::replace(name)))))
    }

    /// What a member of a Range or Collection most likely is, if it does not say.
    pub fn likely_type(self, object: Node<'t>, known: &[&'static str]) -> Option<&'static str> {
        let id = find_key(object, "id").and_then(Node::as_str).unwrap_or_default().to_ascii_lowercase();
        // `…/collection/12/manifest.json` is a Manifest.
        let named_last = known.iter().filter_map(|name| Some((id.rfind(&name.to_ascii_lowercase())?, *name))).max();
        match self.owner? {
            (_, Kind::Range, _) if object.get("items").is_some() => Some("Range"),
            (_, Kind::Range, _) => named_last.map(|(_, name)| name).or(Some("Canvas")),
            _ => named_last.map(|(_, name)| name),
        }
    }
}
