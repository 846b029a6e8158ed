//! Serves a book of one page, with its search. Open the Manifest that it prints in any viewer.
//!
//! ```sh
//! cargo run -p iiif-search --features axum --example search
//! ```

use axum::{Router, middleware, routing::get};
use iiif_builder::http::{PreparedResponse, negotiate};
use iiif_builder::prelude::*;
use iiif_builder::text::{Line, Rect, TextPage};
use iiif_search::Index;

const LINES: [&str; 3] =
    ["Two grey herons stood in the har-", "bour all morning. The café on the", "quay opened at noon."];

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    let origin = format!("http://{}", listener.local_addr()?);
    let search = format!("{origin}/search");

    // `iiif-import` reads such a page from ALTO, hOCR or PAGE.
    let mut page = TextPage::new((800, 1000).into());
    for (line, row) in LINES.into_iter().zip(1..) {
        page.push(Line::new(line, Rect::new(70, row * 60, 20 * line.chars().count() as u32, 40)));
    }
    let canvas = CanvasBuilder::new(800, 1000).annotation_page(page.by_line());
    let log = ManifestBuilder::new(format!("{origin}/manifest.json"), ("en", "Harbour log")).canvas(canvas);
    let log = iiif_search::declare(log, &search).build()?;

    let manifest = PreparedResponse::new(&log);
    let app = Router::new()
        .route("/manifest.json", get(|| async { manifest }))
        .layer(middleware::from_fn(negotiate))
        .merge(Index::new([(&log.items[0].id, page)]).into_routes(&search));
    println!("{}\n{search}/1?q=harbour\n{search}/2/autocomplete?q=caf", log.id);
    Ok(axum::serve(listener, app).await?)
}
