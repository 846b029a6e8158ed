//! JSON as text. This layer knows nothing of IIIF.

mod pointer;
mod printable;

pub(crate) use pointer::push_segment;
pub(crate) use printable::is_unprintable;
pub use printable::{Printable, quoted};

/// How deeply a document may nest arrays and objects, whether it is read, built or written in a macro.
pub const MAX_DEPTH: usize = 256;

/// The most that a reader can raise [`MAX_DEPTH`] to. It fits a 2 MiB stack in a debug build.
pub(crate) const DEPTH_CEILING: usize = 400;
