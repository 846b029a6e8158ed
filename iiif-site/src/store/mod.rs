//! Writes into the output folder, and never replaces or removes a file that it did not write.
//!
//! Each folder has a record with a hash of each file that was written there. A file is ours only while it has such a
//! hash. The record is saved before the file, so that no kill leaves a file that the next run would not know.

mod folder;
mod record;
mod stage;

pub use folder::{Folder, Leftovers};
pub use record::{Picture, Source};
pub use stage::Stage;
