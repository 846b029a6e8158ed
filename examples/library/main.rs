//! Publishes a SQLite catalogue: Manifests in both versions, borrowed pages, a split Collection, a change stream and
//! search. Each document is built for its request, from only the rows that it shows.
//!
//! ```sh
//! cargo run --example library -- catalogue.db
//! ```

mod catalogue;
mod routes;
#[cfg(test)]
mod tests;

use clap::Parser;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::process::ExitCode;
use tokio::net::TcpListener;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Publishes a SQLite catalogue as IIIF.
#[derive(Parser)]
struct Args {
    /// A database with the tables of schema.sql; a new one is filled with a sample
    #[arg(default_value = ":memory:")]
    database: PathBuf,
    /// Where to listen; port 0 takes a free one
    #[arg(long, default_value = "127.0.0.1:8080")]
    address: SocketAddr,
    /// The URL at which readers reach this service, and with which all ids start [default: http://ADDRESS]
    #[arg(long, value_name = "URL")]
    base_url: Option<iiif_builder::Url>,
}

#[tokio::main]
async fn main() -> ExitCode {
    let Err(error) = serve(Args::parse()).await else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

async fn serve(args: Args) -> Result<()> {
    let listener = TcpListener::bind(args.address).await;
    let listener = listener.map_err(|error| format!("cannot listen on {}: {error}", args.address))?;
    let address = listener.local_addr()?;
    let base = args.base_url.map_or_else(|| format!("http://{address}"), String::from);
    let base = base.trim_end_matches('/');
    let database = catalogue::open(&args.database);
    let database = database.map_err(|error| format!("cannot open {}: {error}", args.database.display()))?;
    println!("listening on http://{address}");
    for path in ["v3/collection", "v3/books/1", "v2/books/1", "v3/books/251", "changes", "search/1/2?q=herons"] {
        println!("  {base}/{path}");
    }
    Ok(axum::serve(listener, routes::router(database, base)).await?)
}
