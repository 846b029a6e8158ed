//! From faulty JSON to the model, going on after each fault. Each repair is reported with the fix
//! that makes the same change in the text.

mod expressions;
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
pub use expressions::{Expected, Marker};
pub(crate) use identity::{find_key, type_meant};
pub(crate) use repairer::{Repaired, Repairer};
pub(crate) use source_map::SourceMap;
pub(crate) use unreadable::describe;
