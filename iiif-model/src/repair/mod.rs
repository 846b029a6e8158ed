//! From faulty JSON to the model, going on after each fault.

mod identity;
mod language;
mod salvage;
mod shorthand;
mod trail;
mod values;

pub(crate) use identity::{find_key, type_meant};
pub(crate) use salvage::{Expressions, Salvager, describe};
