//! XML for all the importers: decoding, limits, and a reader that streams.
//!
//! Nothing here opens a file or a URL, so no external entity or DTD can be fetched.

mod decode;
mod entities;
mod reader;

pub(crate) use decode::decode;
pub(crate) use reader::{Element, Reader, Step};

/// The largest file that is imported: 256 MiB.
pub const MAX_BYTES: usize = 256 << 20;

/// How deeply elements may nest.
pub(crate) const MAX_DEPTH: usize = 256;

/// How many attributes an element may have, and how many namespaces may be declared around it.
const MAX_ATTRIBUTES: usize = 256;

/// How many bytes a file's own entities may stand for, over all their uses.
const MAX_EXPANSION: usize = 1 << 20;

/// How deeply an entity may refer to others.
const MAX_ENTITY_DEPTH: usize = 8;
