//! From faulty JSON to the model, going on after each fault. Each repair is reported with the fix
//! that makes the same change in the text.

mod canvas_links;
mod expressions;
mod holes;
mod identity;
mod language;
mod lists;
mod objects;
mod remedies;
mod repairer;
mod shorthand;
mod source_map;
mod unreadable;
mod values;

pub(crate) use expressions::Expressions;
pub use expressions::{Marker, Yields};
pub use holes::{Action, Expected, Hole, Step};
pub(crate) use identity::{find_key, type_meant};
pub(crate) use repairer::{Repaired, Repairer};
pub(crate) use source_map::SourceMap;
pub(crate) use unreadable::describe;
