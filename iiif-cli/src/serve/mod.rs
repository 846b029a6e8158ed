//! `iiif serve`.

use crate::output::{self, Status};

#[derive(clap::Args)]
pub struct Options {}

pub fn run(_: &Options) -> Status {
    output::complain("`iiif serve` is not available yet")
}
