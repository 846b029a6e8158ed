//! `iiif publish`.

use crate::output::{self, Status};

#[derive(clap::Args)]
pub struct Options {}

pub fn run(_: &Options) -> Status {
    output::complain("`iiif publish` is not available yet")
}
