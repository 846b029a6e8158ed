//! Publishing, through the crate's API.

mod fixture;
mod importing;
mod names;
mod peers;
mod pictures;
mod running_again;
mod table;
