//! The documents of [Change Discovery 1.0](https://iiif.io/api/discovery/1.0/), which tell harvesters what changed.
//!
//! ```
//! use iiif_builder::discovery::{Activity, ActivityType, Object, OrderedCollectionPage, Stream};
//!
//! let map = Object::manifest("https://example.org/map.json");
//! let log = [Activity::create(map.clone()).at("2024-05-01T09:00:00Z"), Activity::delete(map).at("2024-06-01T09:00:00Z")];
//!
//! let stream = Stream::new("https://example.org/changes", log.len());
//! assert_eq!(stream.collection()?.last(), "https://example.org/changes/page/1");
//! let page = stream.page(1).ok_or("no such page")?;
//! let json = page.build(log[page.positions()].to_vec())?.to_json();
//!
//! let read = OrderedCollectionPage::from_json(json)?;
//! assert_eq!(read.activities().last().map(|newest| newest.kind()), Some(ActivityType::Delete));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each type holds its JSON, so nothing that was read is lost. `with` sets any property, and `get` reads any.
//! With the feature `http`, both documents are served like a Manifest, with this API's profile.

mod activity;
mod check;
mod documents;
mod stream;

pub use activity::{Activity, ActivityType, Object};
pub use documents::{OrderedCollection, OrderedCollectionPage};
pub use stream::{Page, Stream};

/// The JSON-LD context, which is also the profile of the media type.
pub const CONTEXT: &str = "http://iiif.io/api/discovery/1/context.json";
