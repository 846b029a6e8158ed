//! Which version of a resource is meant.

use crate::schema::{Properties, object, tagged};
use crate::value::{DateTime, Foreign, Id, OneOrMany};

tagged! {
    /// Picks a version of a [`SpecificResource`](crate::SpecificResource)'s source.
    pub enum State: "a state" {
        Id: "The URI of a state that is published by itself.";
        /// The version of a certain time.
        Time(Box<TimeState>) from TimeState = ["TimeState"],
        /// The version that a certain request gets.
        HttpRequest(Box<HttpRequestState>) from HttpRequestState = ["HttpRequestState"],
        /// A state of another type, or a selector that refines one.
        Other(Foreign) from Foreign = [],
    }
}

object! {
    /// The version of a resource at a certain time.
    pub struct TimeState: Fixed("TimeState") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The time.
        pub source_date: OneOrMany<DateTime> = "sourceDate",
        /// The start of a period.
        pub source_date_start: Option<DateTime> = "sourceDateStart",
        /// The end of that period.
        pub source_date_end: Option<DateTime> = "sourceDateEnd",
        /// Stored copies of that version.
        pub cached: OneOrMany<Id> = "cached" as Provenance,
        /// What narrows the result further.
        pub refined_by: OneOrMany<State> = "refinedBy",
    }
}

impl TimeState {
    /// The version of this time.
    pub fn new(time: impl Into<DateTime>) -> Self {
        Self { source_date: OneOrMany::one(time.into()), ..Self::BLANK }
    }
}

object! {
    /// The version of a resource that certain request headers get.
    pub struct HttpRequestState: Fixed("HttpRequestState") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The headers, as they stand in a request.
        pub value: Option<String> = "value",
        /// What narrows the result further.
        pub refined_by: OneOrMany<State> = "refinedBy",
    }
}

impl HttpRequestState {
    /// The version for these headers.
    pub fn new(headers: impl Into<String>) -> Self {
        Self { value: Some(headers.into()), ..Self::BLANK }
    }
}
