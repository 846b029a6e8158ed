//! The `iiif` command.

fn main() {}
