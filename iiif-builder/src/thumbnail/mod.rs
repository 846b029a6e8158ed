//! Thumbnails: declaring one, deriving those that are missing, and choosing the best.

mod auto;
mod choose;
mod complete;
mod declare;
mod derive;
mod faults;
mod members;
mod picture;
mod source;

pub use auto::{AutoThumbnails, Illustrated};
pub use choose::{Depicted, ThumbnailChooser};
pub use declare::ThumbnailBuilder;

use iiif_model::authoring::{self, BuildFault, Object};
use iiif_model::image::Unavailable;

fn note_not_derived(object: &mut impl Object, reason: &Unavailable) {
    authoring::add_fault(object, BuildFault::ThumbnailNotDerived(reason.to_string()));
}
