//! How the model's types meet JSON.
//!
//! `object!` declares a struct's properties once. From that one list come the serde path, the
//! tolerant path, the traversal and the checker's knowledge of its keys. serde's derive cannot do
//! this job: it would buffer flattened groups and tagged enums, and could not tell an absent list
//! from an empty one.
//!
//! What is called for each of some 400 keys is forced inline only in optimized builds, where the
//! compiler then works out all that depends on the key. Elsewhere that would only slow the build.

pub(crate) mod compact;
mod cursor;
mod declare;
mod extensions;
mod field;
mod from_node;
mod key;
mod kind;
mod object;
mod pending;
mod properties;
mod reach;
mod role;
mod sparse;
mod tagged;
mod walk;
mod with_serde;

pub use cursor::Cursor;
pub(crate) use declare::{group, object, properties, tagged};
pub use extensions::Extensions;
pub(crate) use field::{Field, Slot, debug_field, write_field};
pub(crate) use from_node::*;
pub(crate) use key::{Constant, Key};
pub(crate) use kind::Kind;
pub use object::Object;
pub(crate) use object::{ObjectType, Typing};
pub use pending::BuildFault;
pub(crate) use pending::Pending;
pub(crate) use properties::{FieldName, Form, Group, Holds, Properties};
pub use reach::Holder;
pub(crate) use reach::holder;
pub use role::Role;
pub use sparse::Sparse;
pub(crate) use tagged::{Tagged, deserialize_tagged};
pub(crate) use walk::{RoleIn, Walker, WalkerMut, walkable, walkable_variants};
pub(crate) use with_serde::{Declared, EntrySeed, FromMap, Head, deserialize_object, serialize_object};
