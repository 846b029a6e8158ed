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
    let top = Node { value: Some(json), pointer: String::new(), run: &run };
    if top.is_object() {
        context(&top.required("@context"));
        check(&top);
    }
    let errors = run.errors.take();
    if errors.is_empty() { Ok(()) } else { Err(BuildError::new(errors)) }
}

fn context(context: &Node<'_>) {
    let Some(value) = context.value else { return };
    let uris = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    if !uris.iter().all(Value::is_string) || uris.last().is_none_or(|last| last != CONTEXT) {
        context.expected(Rule::InvalidContext, &format!("{CONTEXT:?}, or an array of URIs that ends with it"));
    }
}

pub(super) fn collection(collection: &Node<'_>) {
    collection.link(COLLECTION);
    collection.optional("first").link(PAGE);
    collection.required("last").link(PAGE);
    collection.optional("totalItems").count();
    see_also(&collection.optional("seeAlso"));
    collection.optional("partOf").items().for_each(|whole| whole.link(COLLECTION));
    if collection.run.has_extension {
        collection.optional("rights").parsed::<Id>(Rule::InvalidRights);
    } else {
        collection.optional("rights").parsed::<Rights>(Rule::InvalidRights);
    }
}

pub(super) fn page(page: &Node<'_>) {
    page.link(PAGE);
    page.optional("partOf").link(COLLECTION);
    let is_later = page.optional("startIndex").count().is_some_and(|index| index > 0);
    page.optional("next").link(PAGE);
    page.required_if(is_later, "prev").link(PAGE);

    let mut previous: Option<DateTime> = None;
    for item in page.required("orderedItems").items().filter(Node::is_object) {
        activity(&item);
        let end = item.optional("endTime");
        let Some(time) = end.utc() else { continue };
        if let Some(later) = previous.filter(|previous| *previous > time) {
            let message =
                format!("{} is earlier than the Activity before it, at {}", end.found(), quoted(later.as_str()));
            end.report(Rule::InvalidDate, message, "sort the Activities by `endTime`, with the oldest first");
        }
        previous = Some(time);
    }
}

fn activity(activity: &Node<'_>) {
    activity.optional("id").http_uri();
    let kind = activity.required("type");
    let name = kind.text();
    if name.is_some_and(|name| !activity.run.has_extension && !ACTIVITY_TYPES.split(' ').any(|known| known == name)) {
        kind.expected(Rule::WrongType, "a type of Activity, such as \"Create\", \"Update\" or \"Delete\"");
    }
    let source = object(&activity.required_if(name != Some("Refresh"), "object"));
    let id = object(&activity.required_if(name == Some("Move"), "target"));
    if name == Some("Move") && id.value.is_some() && id.value == source.value {
        id.report(Rule::DuplicateId, format!("this Move is from and to {}", id.found()), "write the new address here");
    }
    activity.optional("startTime").utc();
    activity.optional("summary").text();
    let actor = activity.optional("actor");
    if actor.is_object() {
        actor.required("id").text();
        actor.has_type(&["Application", "Organization", "Person"]);
    }
}

/// Returns its id.
fn object<'a>(object: &Node<'a>) -> Node<'a> {
    object.link(ANY_TYPE);
    object.optional("canonical").parsed::<Id>(Rule::InvalidUri);
    match object.optional("seeAlso") {
        // Section 3.3 asks for an array, but the example in section 4.3 has one URI.
        uri if uri.value.is_some_and(Value::is_string) && uri.run.origin == Origin::Read => uri.http_uri(),
        datasets => see_also(&datasets),
    }
    let providers = object.optional("provider");
    if !providers.value.and_then(Value::as_array).is_some_and(Vec::is_empty) {
        for agent in providers.items().filter(Node::is_object) {
            agent.required("id").parsed::<Id>(Rule::InvalidUri);
            agent.has_type(&["Agent"]);
            agent.required("label").language_map();
        }
    }
    object.optional("id")
}

fn see_also(datasets: &Node<'_>) {
    for dataset in datasets.items() {
        dataset.link(&["Dataset"]);
        dataset.optional("format").parsed::<MediaType>(Rule::WrongValueType);
        dataset.optional("label").language_map();
        dataset.optional("profile").text();
    }
}

struct Run {
    origin: Origin,
    /// An extension may define further types of Activity, and further rights.
    has_extension: bool,
    errors: RefCell<Vec<Finding>>,
}

/// A place, which may hold no value. Each method that looks at the value reports what is wrong with it.
pub(super) struct Node<'a> {
    value: Option<&'a Value>,
    pointer: String,
    run: &'a Run,
}

impl<'a> Node<'a> {
    fn report(&self, rule: Rule, message: String, help: &str) {
        self.run.errors.borrow_mut().push(Finding::new(rule, self.pointer.clone(), message, help.to_owned()));
    }

    fn found(&self) -> String {
        match self.value.unwrap_or(&Value::Null) {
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

    fn expect<T>(&self, read: fn(&'a Value) -> Option<T>, what: &str) -> Option<T> {
        let value = read(self.value?);
        if value.is_none() {
            self.expected(Rule::WrongValueType, what);
        }
        value
    }

    fn below(&self, step: impl std::fmt::Display, value: Option<&'a Value>) -> Self {
        Self { value, pointer: format!("{}/{step}", self.pointer), run: self.run }
    }

    fn optional(&self, key: &str) -> Self {
        self.required_if(false, key)
    }

    fn required(&self, key: &str) -> Self {
        self.required_if(true, key)
    }

    fn required_if(&self, is_required: bool, key: &str) -> Self {
        let value = self.value.and_then(|object| object.get(key));
        if is_required && value.is_none() {
            self.report(Rule::MissingProperty, format!("this object has no `{key}`"), &format!("add its `{key}`"));
        }
        self.below(key, value)
    }

    fn items(&self) -> impl Iterator<Item = Self> {
        let items = self.expect(|it| it.as_array().filter(|all| !all.is_empty()), "an array of at least one object");
        items.into_iter().flatten().enumerate().map(|(index, item)| self.below(index, Some(item)))
    }

    fn is_object(&self) -> bool {
        self.expect(Value::as_object, "an object with a `type`").is_some()
    }

    fn text(&self) -> Option<&'a str> {
        self.expect(Value::as_str, "a string")
    }

    fn count(&self) -> Option<u64> {
        self.expect(whole_number, "a whole number, 0 or more")
    }

    fn language_map(&self) {
        self.expect(|it| LanguageMap::deserialize(it).ok(), "a language map, such as {\"en\": [\"Maps\"]}");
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
        let kind = self.required("type");
        if types.is_empty() {
            kind.expect(|it| it.as_str().filter(|name| !name.is_empty()), "its type, such as \"Manifest\"");
        } else if kind.text().is_some_and(|name| !types.contains(&name)) {
            kind.expected(Rule::WrongType, &format!("\"{}\"", types.join("\" or \"")));
        }
    }

    fn link(&self, types: &[&str]) {
        if self.expect(Value::as_object, "an object with an `id` and a `type`").is_some() {
            self.required("id").http_uri();
            self.has_type(types);
        }
    }
}
