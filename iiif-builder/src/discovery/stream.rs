//! Dividing a log of changes into pages.

use super::check::Origin;
use super::{Activity, CONTEXT, OrderedCollection, OrderedCollectionPage};
use crate::BuildError;
use iiif_model::{Context, Finding, Id, Rule};
use serde_json::{Map, Value, json};
use std::ops::Range;

/// Builds the documents of a log of changes, one at a time. It holds none of the Activities.
#[derive(Clone, Debug)]
#[must_use]
pub struct Stream {
    id: String,
    total: usize,
    page_size: usize,
    around_number: (String, String),
    context: Context,
    properties: Map<String, Value>,
}

impl Stream {
    /// A stream of `total` Activities that will be published at `id`.
    pub fn new(id: impl Into<Id>, total: usize) -> Self {
        let id = id.into().to_string();
        let around_number = (format!("{}/page/", id.replace('#', "%23")), String::new());
        Self { id, total, page_size: 100, around_number, context: Context::new(CONTEXT), properties: Map::new() }
    }

    /// Sets how many Activities a page has, in place of 100. A size of 0 counts as 1.
    pub fn page_size(self, activities: usize) -> Self {
        Self { page_size: activities.max(1), ..self }
    }

    /// Sets what stands before and after a page's number in its id, in place of `ID/page/NUMBER`.
    pub fn page_ids(self, before: impl Into<String>, after: impl Into<String>) -> Self {
        Self { around_number: (before.into(), after.into()), ..self }
    }

    /// Declares an extension by its JSON-LD context, in every document.
    pub fn context(mut self, uri: impl Into<Id>) -> Self {
        self.context.add(uri);
        self
    }

    /// Sets any property of the OrderedCollection, such as `rights` or `seeAlso`.
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.properties.insert(key.to_owned(), value.into());
        self
    }

    /// Builds the document to publish at the stream's id.
    ///
    /// # Errors
    ///
    /// If it breaks a MUST of the specification, as a stream without any Activity does.
    pub fn collection(&self) -> Result<OrderedCollection, BuildError> {
        if self.total == 0 {
            let help = "publish it once it has one: a stream needs a last page, and no page may be empty";
            return Err(error(Rule::MissingProperty, "", "this stream has no Activity".into(), help.into()));
        }
        let mut json = json!({
            "@context": self.context, "id": self.id, "type": "OrderedCollection", "totalItems": self.total,
            "first": self.link(1), "last": self.link(self.page_count()),
        });
        for (key, value) in &self.properties {
            json[key] = value.clone();
        }
        OrderedCollection::checked(json, Origin::Built)
    }

    /// The page with this number, counted from 1, if the stream has it.
    pub fn page(&self, number: usize) -> Option<Page<'_>> {
        (1..=self.page_count()).contains(&number).then_some(Page { stream: self, number })
    }

    fn page_count(&self) -> usize {
        self.total.div_ceil(self.page_size)
    }

    fn page_id(&self, number: usize) -> String {
        format!("{}{number}{}", self.around_number.0, self.around_number.1)
    }

    fn link(&self, number: usize) -> Value {
        json!({"id": self.page_id(number), "type": "OrderedCollectionPage"})
    }
}

/// A page that is yet to be built, from [`Stream::page`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Page<'a> {
    stream: &'a Stream,
    number: usize,
}

impl Page<'_> {
    /// The positions of its Activities in the log, counted from 0 for the oldest.
    pub fn positions(&self) -> Range<usize> {
        let start = (self.number - 1) * self.stream.page_size;
        start..self.stream.total.min(start.saturating_add(self.stream.page_size))
    }

    /// Builds it from the Activities at its [`positions`](Self::positions).
    ///
    /// # Errors
    ///
    /// If it is given more Activities than it has positions, or breaks a MUST of the specification,
    /// as Activities that are out of order do.
    pub fn build(&self, activities: impl IntoIterator<Item = Activity>) -> Result<OrderedCollectionPage, BuildError> {
        let (Self { stream, number }, positions) = (*self, self.positions());
        let mut activities = activities.into_iter().fuse();
        let items = activities.by_ref().take(positions.len()).map(|activity| activity.0).collect();
        if activities.next().is_some() {
            let message = format!("page {number} was given more than its {} Activities", positions.len());
            let help = format!("pass only the Activities at its `positions()`, {positions:?}");
            return Err(error(Rule::LimitExceeded, "/orderedItems", message, help));
        }
        let mut json = json!({
            "@context": stream.context, "id": stream.page_id(number), "type": "OrderedCollectionPage",
            "startIndex": positions.start, "partOf": {"id": stream.id, "type": "OrderedCollection"},
        });
        if number > 1 {
            json["prev"] = stream.link(number - 1);
        }
        if number < stream.page_count() {
            json["next"] = stream.link(number + 1);
        }
        json["orderedItems"] = items;
        OrderedCollectionPage::checked(json, Origin::Built)
    }
}

fn error(rule: Rule, pointer: &str, message: String, help: String) -> BuildError {
    BuildError::new(vec![Finding::new(rule, pointer.to_owned(), message, help)])
}
