//! Gets what a document's URLs lead to, and checks that it is what the document says.
//!
//! ```no_run
//! use iiif_builder::fetch::Fetcher;
//! use iiif_builder::prelude::*;
//!
//! let fetcher = Fetcher::new();
//! let info = fetcher.image_service("https://example.org/image/map")?;
//! let canvas = CanvasBuilder::from_service(&info);
//!
//! for report in fetcher.check("https://example.org/atlases.json")? {
//!     for finding in report.findings() {
//!         println!("{}: {finding}", report.name());
//!     }
//! }
//! # Ok::<(), iiif_builder::fetch::FetchError>(())
//! ```
//!
//! [`Fetcher`] is a blocking client. [`LinkCheck`] decides what to ask and judges the answers. It
//! does no I/O, so an async client can drive it too.

mod ask;
mod check;
mod error;
mod fetched;
mod fetcher;
mod guard;
mod judge;
mod limits;
mod links;
mod listing;
mod report;
mod reports;
mod source;
mod thumbnails;
mod transport;

pub use ask::{Failure, Request, Response};
pub use check::LinkCheck;
pub use error::FetchError;
pub use fetched::Fetched;
pub use fetcher::Fetcher;
pub use guard::is_public;
pub use limits::Limits;
pub use report::{Report, Tally};
