//! Publishes a folder of scans as a static IIIF site, with tiles and thumbnails. It needs no C library.
//!
//! ```no_run
//! let report = iiif_site::Publisher::new("https://example.org/iiif").publish("scans", "site")?;
//! for (file, finding) in report.findings() {
//!     eprintln!("{}: {}", file.display(), finding.message());
//! }
//! # Ok::<(), iiif_site::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | publish a folder, as `iiif publish` does | [`Publisher`] |
//! | make an image service of one image, for a Manifest of your own | [`Tiler`] |
//! | look at the site before it is uploaded | [`serve`] |

mod error;
#[doc(hidden)]
pub mod files;
mod layout;
mod picture;
mod publish;
mod report;
pub mod serve;
mod source;
mod store;
mod table;
mod tiler;

pub use error::Error;
pub use publish::Publisher;
pub use report::Report;
pub use tiler::Tiler;
