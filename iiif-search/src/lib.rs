//! Answers IIIF [Content Search 1](https://iiif.io/api/search/1.0/) and [2](https://iiif.io/api/search/2.0/),
//! from an [`Index`] in memory or from any search engine.
//!
//! ```
//! use iiif_builder::prelude::*;
//! use iiif_builder::text::{Line, Rect, TextPage};
//! use iiif_search::{Index, Query};
//!
//! let book = ManifestBuilder::new("https://example.org/book", "Book").canvas(CanvasBuilder::new(600, 800));
//! let book = iiif_search::declare(book, "https://example.org/book/search").build()?;
//!
//! let mut page = TextPage::new((600, 800).into());
//! page.push(Line::from_words([("Grey", Rect::new(40, 50, 70, 30)), ("herons", Rect::new(120, 50, 90, 30))]));
//! let index = Index::new([(&book.items[0].id, page)]);
//!
//! let answer = index.answer(&Query::parse("https://example.org/book/search/1?q=Herons")?)?;
//! assert!(answer.json().contains("https://example.org/book/canvas/1#xywh=120,50,90,30"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each Manifest has a base URL for its search, with four addresses below it:
//!
//! | | Search | Autocomplete |
//! |---|---|---|
//! | Version 2 | `BASE/2` | `BASE/2/autocomplete` |
//! | Version 1 | `BASE/1` | `BASE/1/autocomplete` |
//!
//! With another engine, give its results to [`Query::answer_hits`] and [`Query::answer_terms`].
//! With the feature `axum`, `routes` serves all four addresses.

mod answer;
mod endpoint;
mod hit;
mod index;
mod query;
#[cfg(feature = "axum")]
mod routes;

pub use answer::Answer;
pub use endpoint::{declare, services};
pub use hit::{Hit, Term};
pub use index::Index;
pub use query::{Query, Refusal};
#[cfg(feature = "axum")]
pub use routes::routes;
