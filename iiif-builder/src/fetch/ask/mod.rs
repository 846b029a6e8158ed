//! Turns URLs into requests, and their answers into outcomes. Knows neither documents nor sockets.

mod answer;
mod format;
mod head;
mod memory;
mod message;
mod outcome;
mod queue;

pub(super) use format::{Family, Format};
pub(super) use head::Head;
pub(super) use memory::Reservation;
pub(super) use message::{Cause, Want};
pub use message::{Failure, Request, Response};
pub(super) use outcome::{End, Outcome, Served};
pub(super) use queue::{Delivery, Queue};
