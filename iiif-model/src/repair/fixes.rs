//! The fixes for values that the Reader cannot read, and so leaves as they are.

use super::parent::{Parent, is_empty};
use super::spelling::{find_key, type_meant};
use crate::finding::{Fix, closest};
use crate::json::{self, Edit, Node};
use crate::schema::Kind;
use crate::value::ContentType;
use serde_json::{Map, Value, json};

fn fix(is_safe: bool, edit: Edit) -> Fix {
    if is_safe { Fix::safe(edit) } else { Fix::guess(edit) }
}

/// An array's items, or any other value by itself, but no `null`.
fn values(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.items_or_self().filter(|item| !item.is_null())
}

/// The words that a value stands for: a string, a number, a truth value, or one of them in a wrapper.
fn as_text(node: Node<'_>) -> Option<Value> {
    match node.kind() {
        json::Kind::Number | json::Kind::Bool => Some(node.raw().into()),
        json::Kind::Array if node.len() == 1 => as_text(node.child(0)?),
        json::Kind::Object if node.len() == 1 => as_text(node.get("@value")?),
        _ => node.as_str().map(Value::from),
    }
}

/// Some programs write `false` where they have nothing to say.
fn is_surely_text(node: Node<'_>) -> bool {
    values(node).all(|item| item.raw() != "false")
}

/// `1:02:03.5` or `2:03`.
fn seconds(clock: &str) -> Option<f64> {
    let is_plain = clock.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b':' | b'.'));
    let total = clock.split(':').try_fold(0.0, |total, part| Some(total * 60.0 + part.parse::<f64>().ok()?))?;
    (is_plain && matches!(clock.split(':').count(), 2 | 3) && total > 0.0 && total.is_finite()).then_some(total)
}

impl<'t> Parent<'t> {
    /// The fix for a value of the wrong kind.
    pub fn fix_value(self, node: Node<'t>) -> Option<Fix> {
        let (_, kind, _) = self.owner?;
        let text = node.as_str();
        match self.property {
            _ if is_empty(node) => self.fix_empty(node, kind),
            _ if self.language_map.is_some() && node.has_key() => {
                let strings = values(node).map(as_text).collect::<Option<Vec<_>>>()?;
                Some(fix(is_surely_text(node), Edit::replace(strings)))
            }
            _ if self.language_map.is_some() => None,
            "label" | "summary" => fix_language_map(node),
            "value" if kind == Kind::LabelledValue => fix_language_map(node),
            "requiredStatement" if text.is_some() => {
                let statement = json!({"label": {"en": ["Attribution"]}, "value": {"none": [null]}});
                Some(Fix::guess(Edit::wrap(statement, "/value/none/0")))
            }
            "width" | "height" => {
                let pixels =
                    text?.trim().strip_suffix("px")?.trim_end().parse::<u32>().ok().filter(|pixels| *pixels > 0)?;
                Some(Fix::safe(Edit::replace(pixels)))
            }
            // `2:03` might be hours and minutes.
            "duration" => {
                text.and_then(|text| Some(fix(text.split(':').count() == 3, Edit::replace(seconds(text.trim())?))))
            }
            _ => self.fix_link(node, kind),
        }
    }

    fn fix_empty(self, node: Node<'t>, kind: Kind) -> Option<Fix> {
        match (self.is_required(node), self.property) {
            (false, _) => Some(Fix::safe(Edit::remove())),
            (true, "label" | "value") if kind == Kind::LabelledValue => {
                Some(Fix::safe(Edit::replace(json!({"none": [""]}))))
            }
            (true, "items") if kind == Kind::Collection => Some(Fix::safe(Edit::replace(json!([])))),
            // There is only one right context, and the next pass writes it.
            (true, "@context") => Some(Fix::safe(Edit::remove())),
            // Once it is plainly missing, there may be a fix that supplies it.
            (true, "id" | "label" | "type" | "target" | "width" | "height" | "duration") => {
                Some(Fix::guess(Edit::remove()))
            }
            (true, _) => None,
        }
    }

    /// The fix for a value where a string belongs.
    pub fn fix_text(self, node: Node<'t>) -> Option<Fix> {
        if self.language_map.is_some() || matches!(self.property, "value" | "bodyValue" | "rotation") {
            return as_text(node).map(|text| fix(is_surely_text(node), Edit::replace(text)));
        }
        let says_only_its_id = node.members().all(|member| matches!(member.key(), "id" | "@id" | "type" | "@type"));
        let id =
            find_key(node, "id").and_then(Node::as_str).filter(|_| self.property == "rights" && says_only_its_id)?;
        Some(Fix::safe(Edit::replace(id)))
    }

    /// An address where the object that links to it belongs.
    fn fix_link(self, node: Node<'t>, owner: Kind) -> Option<Fix> {
        let address = node.as_str().filter(|text| text.starts_with("http://") || text.starts_with("https://"))?;
        let is_picture = [".jpg", ".jpeg", ".png", ".gif", ".webp"].iter().any(|ending| address.ends_with(ending));
        let (type_name, is_sure, is_list) = match (self.property, owner) {
            ("logo", _) => ("Image", true, true),
            ("thumbnail", _) => ("Image", is_picture, true),
            ("homepage" | "rendering", _) => ("Text", false, true),
            ("seeAlso", _) => ("Dataset", false, true),
            ("annotations", _) => ("AnnotationPage", true, true),
            ("items", Kind::Range) => ("Canvas", false, true),
            ("partOf", Kind::Manifest | Kind::Collection) => ("Collection", false, true),
            ("partOf", Kind::Canvas) => ("Manifest", false, true),
            ("partOf", Kind::AnnotationPage) => ("AnnotationCollection", true, true),
            ("start", _) => ("Canvas", true, false),
            ("supplementary", _) => ("AnnotationCollection", true, false),
            _ => return None,
        };
        let link = json!({"id": null, "type": type_name});
        let edit = if is_list && node.has_key() { Edit::wrap(json!([link]), "/0/id") } else { Edit::wrap(link, "/id") };
        Some(fix(is_sure, edit))
    }

    /// The help and the fix for an object whose type is none of those `known` in its place.
    pub fn fix_wrong_type(self, object: Node<'t>, stated: Node<'t>, known: &[&'static str]) -> (String, Option<Fix>) {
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
        if let Some(fix) = sure.map(|name| Fix::safe(Edit::replace(name))) {
            return (fix.to_string(), Some(fix));
        }
        let likely = || self.likely_type(object, known).filter(|_| is_empty(stated));
        let guess = closest(&name, known.iter().copied()).or_else(likely);
        let choices: Vec<_> = known.iter().map(|name| format!("\"{name}\"")).collect();
        let help = format!("write {}, or move this to where it belongs", choices.join(" or "));
        (help, guess.map(|name| Fix::guess(Edit::replace(name))))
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

/// Numbers among the strings, or language maps in an array.
fn fix_language_map(node: Node<'_>) -> Option<Fix> {
    let is_map = |item: Node<'_>| item.is_object() && item.members().all(|language| language.is_array());
    if node.len() == 1 && node.items().any(is_map) {
        return Some(Fix::safe(Edit::unwrap_item()));
    }
    let mut languages = Map::new();
    let mut add = |tag: &str, text| {
        languages.entry(tag).or_insert(json!([])).as_array_mut()?.push(as_text(text)?);
        Some(())
    };
    for item in values(node) {
        if is_map(item) {
            item.members().try_for_each(|language| values(language).try_for_each(|text| add(language.key(), text)))?;
        } else {
            add("none", item)?;
        }
    }
    (!languages.is_empty()).then(|| fix(is_surely_text(node), Edit::replace(languages)))
}
