//! JSON as text. This layer knows nothing of IIIF.
//!
//! A text is parsed into a `Tree`. To change it, a `Patch` takes the `Edit`s that do not clash, `splice` writes them in
//! the text's own `style`, and `Changes` says which bytes differ.

mod bytes;
mod changes;
mod edit;
mod finder;
mod lines;
mod parse;
mod patch;
mod pointer;
mod printable;
mod splice;
mod style;
mod tree;

pub use bytes::is_plain_string;
pub(crate) use bytes::{has_byte, needs_escape, split_at_byte};
pub(crate) use changes::Changes;
pub(crate) use edit::Action;
pub use edit::Edit;
pub(crate) use finder::Finder;
pub(crate) use lines::{Lines, excerpt};
pub(crate) use parse::{Fault, MAX_LENGTH, Syntax};
pub(crate) use patch::Patch;
pub(crate) use pointer::{push_position, push_segment, segments};
pub(crate) use printable::shortened;
pub use printable::{Printable, quoted};
pub(crate) use tree::{Duplicate, Kind, Node, Tree};

/// How deeply a document may nest arrays and objects, whether it is read, built or written in a macro.
pub const MAX_DEPTH: usize = 256;

/// The most that a reader can raise [`MAX_DEPTH`] to. It fits a 2 MiB stack in a debug build.
pub(crate) const DEPTH_CEILING: usize = 400;
