//! The builders' ways to name a Canvas, as a `start`. Only this crate may write these conversions.

use crate::resource::{Canvas, Start};
use crate::value::Id;
use crate::value::id::{PendingId, Referent};

fn linked(to: Referent) -> Start {
    Id::pending(PendingId::Link { to, fragment: String::new() }).into()
}

/// In a builder, the Canvas at this position, counted from 1.
impl From<usize> for Start {
    fn from(position: usize) -> Self {
        linked(Referent::Position(position))
    }
}

/// The Canvas with this id, if it starts with `http://` or `https://`. Otherwise, in a builder, the one with this key.
impl From<String> for Start {
    fn from(text: String) -> Self {
        let is_id = text.starts_with("https://") || text.starts_with("http://");
        if is_id { Id::from(text).into() } else { linked(Referent::Key(text)) }
    }
}

impl From<&str> for Start {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Start {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<Id> for Start {
    fn from(id: Id) -> Self {
        Canvas::new(id).into()
    }
}

impl From<&Id> for Start {
    fn from(id: &Id) -> Self {
        id.clone().into()
    }
}
