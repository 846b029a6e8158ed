//! Three recipes of the Cookbook, written with the macros. `examples/cookbook/` has their builder forms.

mod r0001_image;
mod r0117_manifest_thumbnail;
mod r0232_canvas_thumbnails;

use iiif_builder::TopLevel;
use std::io::{stderr, stdout};
use std::process::ExitCode;

fn main() -> ExitCode {
    iiif_examples::run(|| {
        r0001_image::manifest().write_json_pretty(stdout())?;
        let cover = r0117_manifest_thumbnail::build()?;
        for built in [cover, r0232_canvas_thumbnails::videos()?, r0232_canvas_thumbnails::photographs()?] {
            iiif_examples::print(&built, stdout(), stderr())?;
        }
        Ok(())
    })
}
