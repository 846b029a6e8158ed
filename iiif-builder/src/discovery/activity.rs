//! One change, and the resource that changed.

use iiif_model::{DateTime, Id};
use serde_json::{Value, json};

/// What happened to a resource.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ActivityType {
    /// It was published.
    Create,
    /// It changed. At levels 0 and 1, every Activity is one of these.
    Update,
    /// It was withdrawn.
    Delete,
    /// It is now at the `target`.
    Move,
    /// An aggregator added it to the stream that is the `target`.
    Add,
    /// An aggregator removed it from the stream that is the `origin`.
    Remove,
    /// Every resource is listed again after this.
    Refresh,
    /// Another type of Activity Streams or of an extension. `get("type")` names it.
    Other,
}

/// One change ([section 3.3](https://iiif.io/api/discovery/1.0/#activities)). It is checked with its page.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Activity(pub(super) Value);

impl Activity {
    /// An Activity of the type with this name, such as `Update`.
    pub fn new(kind: impl Into<String>, object: Object) -> Self {
        Self(json!({"type": kind.into(), "object": object.0}))
    }

    /// The resource was published.
    pub fn create(object: Object) -> Self {
        Self::new("Create", object)
    }

    /// The resource changed, or is only being listed.
    pub fn update(object: Object) -> Self {
        Self::new("Update", object)
    }

    /// The resource was withdrawn.
    pub fn delete(object: Object) -> Self {
        Self::new("Delete", object)
    }

    /// The resource has a new address.
    pub fn moved(from: Object, to: Object) -> Self {
        Self::new("Move", from).with("target", to)
    }

    /// From this time on, every resource is listed again.
    pub fn refresh(start: impl Into<DateTime>) -> Self {
        Self(json!({"type": "Refresh", "startTime": start.into()}))
    }

    /// Sets `endTime`: when it happened, in UTC.
    pub fn at(self, time: impl Into<DateTime>) -> Self {
        self.with("endTime", time.into().as_str())
    }

    /// Sets any property, such as `summary` or `actor`.
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0[key] = value.into();
        self
    }

    /// Its type.
    pub fn kind(&self) -> ActivityType {
        match self.0["type"].as_str() {
            Some("Create") => ActivityType::Create,
            Some("Update") => ActivityType::Update,
            Some("Delete") => ActivityType::Delete,
            Some("Move") => ActivityType::Move,
            Some("Add") => ActivityType::Add,
            Some("Remove") => ActivityType::Remove,
            Some("Refresh") => ActivityType::Refresh,
            _ => ActivityType::Other,
        }
    }

    /// The resource that changed. A Refresh has none.
    pub fn object(&self) -> Option<Object> {
        self.resource("object")
    }

    /// Where it was moved or added to.
    pub fn target(&self) -> Option<Object> {
        self.resource("target")
    }

    /// When it happened. A stream of level 0 does not say.
    pub fn end_time(&self) -> Option<DateTime> {
        self.0["endTime"].as_str().map(DateTime::from)
    }

    /// Any property.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.get(key)
    }

    fn resource(&self, key: &str) -> Option<Object> {
        self.get(key).filter(|value| value.is_object()).cloned().map(Object)
    }
}

/// A reference to the resource that an [`Activity`] is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Object(Value);

impl Object {
    /// A resource of any type.
    pub fn new(id: impl Into<Id>, kind: impl Into<String>) -> Self {
        Self(json!({"id": id.into().as_str(), "type": kind.into()}))
    }

    /// A Manifest.
    pub fn manifest(id: impl Into<Id>) -> Self {
        Self::new(id, "Manifest")
    }

    /// A Collection.
    pub fn collection(id: impl Into<Id>) -> Self {
        Self::new(id, "Collection")
    }

    /// Sets any property, such as `canonical` or `seeAlso`.
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0[key] = value.into();
        self
    }

    /// Its address.
    pub fn id(&self) -> &str {
        self.0["id"].as_str().unwrap_or_default()
    }

    /// Its type, which need not be one of IIIF's.
    pub fn kind(&self) -> &str {
        self.0["type"].as_str().unwrap_or_default()
    }

    /// Any property.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.get(key)
    }
}

impl From<Object> for Value {
    fn from(object: Object) -> Self {
        object.0
    }
}
