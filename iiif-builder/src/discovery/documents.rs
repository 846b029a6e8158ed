//! The two documents, which exist only once they have been checked.

use super::Activity;
use super::check::{self, Origin};
use crate::BuildError;
use serde_json::Value;

macro_rules! document {
    ($(#[$doc:meta])* $name:ident, checked by $check:path) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $name(Value);

        impl $name {
            /// Reads it, and keeps every property.
            ///
            /// # Errors
            ///
            /// If it is not JSON, or breaks a MUST of the specification. Each error has a JSON Pointer.
            pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, BuildError> {
                Self::checked(check::parse(json.as_ref())?, Origin::Read)
            }

            pub(super) fn checked(json: Value, origin: Origin) -> Result<Self, BuildError> {
                check::run(&json, origin, $check).map(|()| Self(json))
            }

            /// The address at which it is published.
            pub fn id(&self) -> &str {
                self.0["id"].as_str().unwrap_or_default()
            }

            /// Any property.
            pub fn get(&self, key: &str) -> Option<&Value> {
                self.0.get(key)
            }

            /// The document as compact JSON.
            pub fn to_json(&self) -> String {
                self.0.to_string()
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.serialize(serializer)
            }
        }

        #[cfg(feature = "http")]
        impl crate::http::Servable for $name {}

        #[cfg(feature = "http")]
        impl crate::http::servable::Json for $name {
            fn json(&self) -> std::io::Result<String> {
                Ok(self.to_json())
            }

            fn profile(&self) -> &'static str {
                super::CONTEXT
            }
        }

        #[cfg(feature = "axum")]
        impl axum::response::IntoResponse for $name {
            fn into_response(self) -> axum::response::Response {
                crate::http::JsonLd::new(self.to_json(), super::CONTEXT).into_response()
            }
        }
    };
}

document! {
    /// The top of a stream, which links to its pages.
    OrderedCollection, checked by check::collection
}

document! {
    /// A page of Activities.
    OrderedCollectionPage, checked by check::page
}

impl OrderedCollection {
    /// The address of the page with the oldest Activities.
    pub fn first(&self) -> Option<&str> {
        self.0["first"]["id"].as_str()
    }

    /// The address of the page with the newest Activities, where a harvester starts.
    pub fn last(&self) -> &str {
        self.0["last"]["id"].as_str().unwrap_or_default()
    }

    /// How many Activities all the pages have.
    pub fn total_items(&self) -> Option<u64> {
        check::whole_number(&self.0["totalItems"])
    }
}

impl OrderedCollectionPage {
    /// Its Activities, with the oldest first.
    pub fn activities(&self) -> impl DoubleEndedIterator<Item = Activity> {
        self.0["orderedItems"].as_array().into_iter().flatten().cloned().map(Activity)
    }

    /// The address of the page with older Activities.
    pub fn prev(&self) -> Option<&str> {
        self.0["prev"]["id"].as_str()
    }

    /// The address of the page with newer Activities.
    pub fn next(&self) -> Option<&str> {
        self.0["next"]["id"].as_str()
    }
}
