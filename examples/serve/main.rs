//! Publishes a folder of images as IIIF: a Manifest for each subfolder, a Collection of them, and tiles.
//!
//! ```sh
//! cargo run --example serve -- FOLDER
//! ```

mod routes;
mod sample;
mod site;

use clap::Parser;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::process::ExitCode;
use tokio::net::TcpListener;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Publishes a folder of JPEG, PNG, TIFF and JPEG 2000 images as IIIF.
#[derive(Parser)]
struct Args {
    /// A folder with a subfolder of images for each book; without it, a sample book is drawn
    folder: Option<PathBuf>,
    /// Where to listen; port 0 takes a free one
    #[arg(long, default_value = "127.0.0.1:8080")]
    address: SocketAddr,
    /// The URL at which readers reach this service, and with which all ids start [default: http://ADDRESS]
    #[arg(long, value_name = "URL", value_parser = site::parse_base_url)]
    base_url: Option<String>,
}

#[tokio::main]
async fn main() -> ExitCode {
    let Err(error) = serve(Args::parse()).await else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

async fn serve(args: Args) -> Result<()> {
    if args.address.ip().is_unspecified() && args.base_url.is_none() {
        return Err(format!("readers cannot reach {}, so give --base-url too", args.address).into());
    }
    let listener = TcpListener::bind(args.address).await;
    let listener = listener.map_err(|error| format!("cannot listen on {}: {error}", args.address))?;
    let address = listener.local_addr()?;
    let base_url = args.base_url.unwrap_or_else(|| format!("http://{address}"));

    let work = tempfile::tempdir()?;
    tokio::spawn(remove_when_stopped(work.path().to_owned()));
    let folder = args.folder.map_or_else(|| sample::draw(work.path()), Ok)?;
    let site = site::publish(&folder, &work.path().join("tiles"), &base_url, &mut |message| eprintln!("{message}"))?;

    println!("listening on http://{address}");
    eprintln!("open {} in a IIIF viewer", site.collection_url);
    Ok(axum::serve(listener, routes::router(site)).await?)
}

/// A signal ends a program without dropping anything, which would leave the tiles behind.
async fn remove_when_stopped(folder: PathBuf) -> std::io::Result<()> {
    #[cfg(unix)]
    let mut terminate = tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate())?;
    #[cfg(windows)]
    let mut terminate = tokio::signal::windows::ctrl_close()?;
    tokio::select! { _ = tokio::signal::ctrl_c() => {}, _ = terminate.recv() => {} }
    std::process::exit(std::fs::remove_dir_all(folder).is_err().into())
}
