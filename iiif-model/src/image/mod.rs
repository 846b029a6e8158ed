//! Image API requests: what a service can serve, and the URL by which to ask for it.
//!
//! Start from [`ImageService::locate`](crate::service::ImageService::locate).

mod abilities;
mod answer;
mod locate;
mod pyramid;
mod reference;
mod request;
pub(crate) mod shown;
pub(crate) mod url;
mod view;

pub use crate::service::level::{Level, Version};
pub(crate) use abilities::{Abilities, Feature};
pub(crate) use answer::{Extent, Reason};
pub use locate::{Located, Unavailable};
pub use pyramid::{Pyramid, Tile};
pub use request::{Crop, Request, Scale};
#[doc(hidden)]
pub use url::{ImageUrl, without_info};
#[doc(hidden)]
pub use view::{Selection, View};

use crate::value::Id;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// The usual width of a thumbnail: enough for each measured viewer's strip, also on a dense screen.
#[doc(hidden)]
pub const THUMBNAIL_WIDTH: u32 = 250;

/// What Universal Viewer asks of the painted image's service, for its strip and its gallery.
#[doc(hidden)]
pub const UNIVERSAL_VIEWER_WIDTHS: [u32; 2] = [90, 200];

/// The Image API's to-encode set, and what no URI may hold.
const IN_IDENTIFIER: &AsciiSet = &CONTROLS
    .add(b'/')
    .add(b'?')
    .add(b'#')
    .add(b'[')
    .add(b']')
    .add(b'@')
    .add(b'%')
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// The base URI of an image, from its server's prefix and its raw identifier.
///
/// The identifier is percent-encoded here, once; nothing in this library encodes a URI again.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// let id = iiif_builder::image::base_uri("https://example.org/iiif/", "box 4/Göttingen.tif");
/// assert_eq!(id, "https://example.org/iiif/box%204%2FG%C3%B6ttingen.tif");
/// ```
pub fn base_uri(prefix: &str, identifier: &str) -> Id {
    format!("{}/{}", prefix.trim_end_matches('/'), utf8_percent_encode(identifier, IN_IDENTIFIER)).into()
}
