//! Prints the link that opens a viewer at a Canvas of the Manifest on standard input.
//!
//! ```sh
//! cargo run --example booklet | cargo run --example link -- https://example.org/viewer 2 --part xywh=0,0,300,200
//! ```

use clap::Parser;
use iiif_builder::Reader;
use iiif_builder::prelude::*;
use std::io::{self, Read, Write};
use std::process::ExitCode;

/// Prints the link that opens a viewer at a Canvas of the Manifest on standard input.
#[derive(Parser)]
struct Args {
    /// The viewer's address
    viewer: String,
    /// The Canvas's position, from 1; without it, the link opens the whole Manifest
    position: Option<usize>,
    /// A region or a time, such as xywh=0,0,300,200 or t=90
    #[arg(long, requires = "position")]
    part: Option<String>,
    /// Put a whole Annotation with this id in the link
    #[arg(long)]
    id: Option<String>,
}

fn main() -> ExitCode {
    let args = Args::parse();
    iiif_examples::run(|| {
        let mut json = Vec::new();
        io::stdin().read_to_end(&mut json)?;
        let manifest = Reader::new().read(json)?.into_manifest()?;
        let state = match args.position.map(CanvasRef::position) {
            Some(canvas) => ContentState::canvas(&manifest, canvas.fragment(args.part.unwrap_or_default()))?,
            None => ContentState::new(&manifest.id)?,
        };
        let state = args.id.into_iter().fold(state, ContentState::with_id);
        Ok(writeln!(io::stdout(), "{}", state.link(args.viewer))?)
    })
}
