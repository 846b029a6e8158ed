//! Builds a book from the image services of its pages, with a thumbnail for each.
//!
//! ```sh
//! cargo run --example from_info -- https://example.org/atlas.json "Harbour atlas" https://example.org/image/{1,2,3}
//! ```

use clap::Parser;
use iiif_builder::fetch::Fetcher;
use iiif_builder::prelude::*;
use std::error::Error;
use std::io;
use std::process::ExitCode;

/// Prints a Manifest with a Canvas for each image service.
#[derive(Parser)]
struct Args {
    /// The URL at which the Manifest will be published
    id: String,
    /// The title of the book
    label: String,
    /// The URLs of the services; without any, a JSON array of their info.json is read from standard input
    services: Vec<String>,
    /// A short description, as plain text
    #[arg(long)]
    summary: Option<String>,
    /// An entry of the book's metadata, as plain text; may be repeated
    #[arg(long, num_args = 2, value_names = ["LABEL", "VALUE"])]
    metadata: Vec<String>,
}

fn main() -> ExitCode {
    let Err(error) = print_book(Args::parse()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn print_book(args: Args) -> Result<(), Box<dyn Error>> {
    let pages: Vec<ImageService> = if args.services.is_empty() {
        serde_json::from_reader(io::stdin().lock())
            .map_err(|error| format!("standard input is not an array of info.json documents: {error}"))?
    } else {
        Fetcher::new().image_services(&args.services).into_iter().collect::<Result<_, _>>()?
    };

    let book = ManifestBuilder::new(args.id, args.label)
        .when_some(args.summary, ManifestBuilder::summary)
        .metadata_entries(args.metadata.chunks_exact(2).map(|entry| (&entry[0], &entry[1])))
        .canvases(
            pages.iter().zip(1..).map(|(info, number)| CanvasBuilder::from_service(info).label(format!("p. {number}"))),
        )
        .auto_thumbnails()
        .build()?;

    for warning in book.warnings() {
        eprintln!("{warning}");
    }
    Ok(book.write_json_pretty(io::stdout().lock())?)
}
