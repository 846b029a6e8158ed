//! `iiif import`.

use crate::output::{self, Status};

#[derive(clap::Args)]
pub struct Options {}

pub fn run(_: &Options) -> Status {
    output::complain("`iiif import` is not available yet")
}
