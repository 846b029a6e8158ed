//! Thumbnails: declaring one, deriving those that are missing, and choosing the best.

mod auto;
mod choose;
mod declare;
mod picture;
mod source;

pub use auto::{AutoThumbnails, Illustrated};
pub use choose::{Depicted, ThumbnailChooser};
pub use declare::ThumbnailBuilder;

use iiif_model::image::Unavailable;
use iiif_model::{Extensions, Rule, draft};

/// Wide enough for each measured viewer's strip, also on a dense screen.
const DEFAULT_WIDTH: u32 = 250;

fn note_not_derived(extensions: &mut Extensions, reason: &Unavailable) {
    let message = format!("no thumbnail could be derived: {reason}");
    let help = "publish an image about 250 pixels wide, and declare it as the `thumbnail` with its format and size";
    draft::note(extensions, Rule::ThumbnailNotDerived, message, help.to_owned());
}
