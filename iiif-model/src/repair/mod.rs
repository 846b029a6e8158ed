//! From faulty JSON to the model, going on after each fault. Each repair is reported with the fix
//! that makes the same change in the text.

mod canvas_links;
mod expressions;
mod fixes;
mod holes;
mod identity;
mod language;
mod lists;
mod objects;
mod parent;
mod repairer;
mod shorthand;
mod source_map;
mod spelling;
mod template;
mod values;
mod wording;

pub use holes::{Action, Expected, Hole, Marker, Step, Yields};
pub(crate) use repairer::Repairer;
pub(crate) use source_map::SourceMap;
pub(crate) use spelling::{find_key, type_meant};
pub(crate) use template::Expressions;
pub(crate) use wording::{describe, finding_on};
