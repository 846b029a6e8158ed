//! The MUSTs of section 3, for documents that are built and those that are read.

use super::CONTEXT;
use crate::BuildError;
use iiif_model::authoring::quoted;
use iiif_model::{DateTime, Finding, Id, LanguageMap, MediaType, ParseError, Rights, Rule};
use serde::Deserialize;
use serde_json::Value;
use std::cell::RefCell;
use std::str::FromStr;

const COLLECTION: &[&str] = &["OrderedCollection"];
const PAGE: &[&str] = &["OrderedCollectionPage"];
const ANY_TYPE: &[&str] = &[];
/// Those of this API, and the others of the Activity Vocabulary.
const ACTIVITY_TYPES: &str = "Create Update Delete Move Add Remove Refresh Accept Announce Arrive Block Dislike Flag \
    Follow Ignore Invite Join Leave Like Listen Offer Question Read Reject TentativeAccept TentativeReject Travel Undo View";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Built,
    Read,
}

pub(super) fn parse(json: &[u8]) -> Result<Value, BuildError> {
    serde_json::from_slice(json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json)).map_err(|error| {
        let (message, help) = (format!("this is not JSON: {error}"), "give one JSON object, in UTF-8".to_owned());
        BuildError::new(vec![Finding::new(Rule::InvalidJson, String::new(), message, help)])
    })
}

/// JSON does not tell `20.0` from `20`.
pub(super) fn whole_number(value: &Value) -> Option<u64> {
    value.as_u64().or_else(|| value.as_f64().filter(|it| *it >= 0.0 && it.fract() == 0.0).map(|it| it as u64))
}

pub(super) fn run(json: &Value, origin: Origin, check: fn(&Node<'_>)) -> Result<(), BuildError> {
    let has_extension = json["@context"].as_array().is_some_and(|contexts| contexts.len() > 1);
    let run = Run { origin, has_extension, errors: RefCell::default() };
    let top = Node { value: json, pointer: String::new(), run: &run };
    if top.is_object() {
        top.required("@context").inspect(context);
        check(&top);
    }
    let errors = run.errors.take();
    if errors.is_empty() { Ok(()) } else { Err(BuildError::new(errors)) }
}

fn context(context: &Node<'_>) {
    let uris = context.value.as_array().map_or(std::slice::from_ref(context.value), Vec::as_slice);
    if !uris.iter().all(Value::is_string) || uris.last().is_none_or(|last| last != CONTEXT) {
        context.expected(Rule::InvalidContext, &format!("{CONTEXT:?}, or an array of URIs that ends with it"));
    }
}

pub(super) fn collection(collection: &Node<'_>) {
    collection.link(COLLECTION);
    collection.optional("first").inspect(|first| first.link(PAGE));
    collection.required("last").inspect(|last| last.link(PAGE));
    collection.optional("totalItems").inspect(Node::count);
    collection.optional("seeAlso").inspect(see_also);
    collection.optional("partOf").inspect(|wholes| wholes.items().for_each(|whole| whole.link(COLLECTION)));
    if let Some(rights) = collection.optional("rights") {
        if collection.run.has_extension {
            rights.parsed::<Id>(Rule::InvalidRights);
        } else {
            rights.parsed::<Rights>(Rule::InvalidRights);
        }
    }
}

pub(super) fn page(page: &Node<'_>) {
    page.link(PAGE);
    page.optional("partOf").inspect(|whole| whole.link(COLLECTION));
    page.optional("startIndex").inspect(Node::count);
    page.optional("next").inspect(|next| next.link(PAGE));
    let is_later = whole_number(&page.value["startIndex"]).is_some_and(|index| index > 0);
    page.required_if(is_later, "prev").inspect(|prev| prev.link(PAGE));

    let Some(items) = page.required("orderedItems") else { return };
    let mut previous: Option<DateTime> = None;
    for item in items.items().filter(Node::is_object) {
        activity(&item);
        let Some((end, time)) = item.optional("endTime").and_then(|end| end.utc().map(|time| (end, time))) else {
            continue;
        };
        if let Some(later) = previous.filter(|previous| *previous > time) {
            let message =
                format!("{} is earlier than the Activity before it, at {}", end.found(), quoted(later.as_str()));
            end.report(Rule::InvalidDate, message, "sort the Activities by `endTime`, with the oldest first");
        }
        previous = Some(time);
    }
}

fn activity(activity: &Node<'_>) {
    activity.optional("id").inspect(Node::http_uri);
    if let Some(kind) = activity.required("type")
        && let Some(name) = kind.text()
        && !(activity.run.has_extension || ACTIVITY_TYPES.split(' ').any(|known| known == name))
    {
        kind.expected(Rule::WrongType, "a type of Activity, such as \"Create\", \"Update\" or \"Delete\"");
    }
    let (kind, source) = (&activity.value["type"], &activity.value["object"]["id"]);
    activity.required_if(kind != "Refresh", "object").inspect(object);
    let target = activity.required_if(kind == "Move", "target");
    if let Some(id) = target.inspect(object).and_then(|target| target.optional("id"))
        && kind == "Move"
        && id.value == source
    {
        id.report(Rule::DuplicateId, format!("this Move is from and to {}", id.found()), "write the new address here");
    }
    activity.optional("startTime").and_then(|start| start.utc());
    activity.optional("summary").and_then(|summary| summary.text());
    if let Some(actor) = activity.optional("actor").filter(Node::is_object) {
        actor.required("id").and_then(|id| id.text());
        actor.has_type(&["Application", "Organization", "Person"]);
    }
}

fn object(object: &Node<'_>) {
    object.link(ANY_TYPE);
    object.optional("canonical").and_then(|uri| uri.parsed::<Id>(Rule::InvalidUri));
    match object.optional("seeAlso") {
        // Section 3.3 asks for an array, but the example in section 4.3 has one URI.
        Some(uri) if uri.value.is_string() && uri.run.origin == Origin::Read => uri.http_uri(),
        datasets => datasets.iter().for_each(see_also),
    }
    let providers = object.optional("provider").filter(|it| it.value.as_array().is_none_or(|all| !all.is_empty()));
    for agent in providers.iter().flat_map(Node::items).filter(Node::is_object) {
        agent.required("id").and_then(|id| id.parsed::<Id>(Rule::InvalidUri));
        agent.has_type(&["Agent"]);
        agent.required("label").inspect(Node::language_map);
    }
}

fn see_also(datasets: &Node<'_>) {
    for dataset in datasets.items() {
        dataset.link(&["Dataset"]);
        dataset.optional("format").and_then(|format| format.parsed::<MediaType>(Rule::WrongValueType));
        dataset.optional("label").inspect(Node::language_map);
        dataset.optional("profile").and_then(|profile| profile.text());
    }
}

struct Run {
    origin: Origin,
    /// An extension may define further types of Activity, and further rights.
    has_extension: bool,
    errors: RefCell<Vec<Finding>>,
}

/// A value and its place. Each method that looks at it reports what is wrong.
pub(super) struct Node<'a> {
    value: &'a Value,
    pointer: String,
    run: &'a Run,
}

impl<'a> Node<'a> {
    fn report(&self, rule: Rule, message: String, help: &str) {
        self.run.errors.borrow_mut().push(Finding::new(rule, self.pointer.clone(), message, help.to_owned()));
    }

    fn found(&self) -> String {
        match self.value {
            Value::String(text) => quoted(text),
            Value::Array(items) if items.is_empty() => "an empty array".to_owned(),
            Value::Array(_) => "an array".to_owned(),
            Value::Object(_) => "an object".to_owned(),
            scalar => scalar.to_string(),
        }
    }

    fn expected(&self, rule: Rule, what: &str) {
        self.report(rule, format!("Change Discovery does not allow {} here", self.found()), &format!("write {what}"));
    }

    fn expect<T>(&self, value: Option<T>, what: &str) -> Option<T> {
        if value.is_none() {
            self.expected(Rule::WrongValueType, what);
        }
        value
    }

    fn below(&self, step: impl std::fmt::Display, value: &'a Value) -> Self {
        Self { value, pointer: format!("{}/{step}", self.pointer), run: self.run }
    }

    fn optional(&self, key: &str) -> Option<Self> {
        self.value.get(key).map(|value| self.below(key, value))
    }

    fn required(&self, key: &str) -> Option<Self> {
        self.optional(key).or_else(|| {
            self.report(Rule::MissingProperty, format!("this object has no `{key}`"), &format!("add its `{key}`"));
            None
        })
    }

    fn required_if(&self, condition: bool, key: &str) -> Option<Self> {
        if condition { self.required(key) } else { self.optional(key) }
    }

    fn items(&self) -> impl Iterator<Item = Self> {
        let items = self.expect(self.value.as_array().filter(|all| !all.is_empty()), "an array of at least one object");
        items.into_iter().flatten().enumerate().map(|(index, item)| self.below(index, item))
    }

    fn is_object(&self) -> bool {
        self.expect(self.value.as_object(), "an object with a `type`").is_some()
    }

    fn text(&self) -> Option<&'a str> {
        self.expect(self.value.as_str(), "a string")
    }

    fn count(&self) {
        self.expect(whole_number(self.value), "a whole number, 0 or more");
    }

    fn language_map(&self) {
        self.expect(LanguageMap::deserialize(self.value).ok(), "a language map, such as {\"en\": [\"Maps\"]}");
    }

    fn parsed<T: FromStr<Err = ParseError>>(&self, rule: Rule) -> Option<T> {
        let report = |error: &ParseError| {
            let error = error.to_string();
            let (message, help) = error.rsplit_once("; ").unwrap_or((error.as_str(), "correct it"));
            self.report(rule, message.to_owned(), help);
        };
        self.text()?.parse::<T>().inspect_err(report).ok()
    }

    fn http_uri(&self) {
        let Some(id) = self.parsed::<Id>(Rule::InvalidUri) else { return };
        if !id.to_url().is_ok_and(|url| matches!(url.scheme(), "http" | "https")) {
            self.expected(Rule::IdNotHttp, "an HTTP(S) URI");
        }
    }

    /// The time in one spelling, so that two spellings of an instant are in order either way.
    fn utc(&self) -> Option<DateTime> {
        let time = self.parsed::<DateTime>(Rule::InvalidDate)?;
        let Some(clock) = ["Z", "+00:00", "-00:00"].iter().find_map(|zone| time.as_str().strip_suffix(zone)) else {
            self.expected(Rule::InvalidDate, "the same moment in UTC, ending in `Z`");
            return None;
        };
        let clock = if clock.contains('.') { clock.trim_end_matches('0').trim_end_matches('.') } else { clock };
        Some(format!("{clock}Z").into())
    }

    fn has_type(&self, types: &[&str]) {
        let Some(kind) = self.required("type") else { return };
        if types.is_empty() {
            kind.expect(kind.value.as_str().filter(|name| !name.is_empty()), "its type, such as \"Manifest\"");
        } else if kind.text().is_some_and(|name| !types.contains(&name)) {
            kind.expected(Rule::WrongType, &format!("\"{}\"", types.join("\" or \"")));
        }
    }

    fn link(&self, types: &[&str]) {
        if self.expect(self.value.as_object(), "an object with an `id` and a `type`").is_some() {
            self.required("id").inspect(Node::http_uri);
            self.has_type(types);
        }
    }
}
