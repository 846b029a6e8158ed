//! Answers every request with one file from memory. `scripts/bench-serve` measures the example service against it.

use axum::body::Bytes;
use axum::http::header::CONTENT_TYPE;
use axum::{Router, routing::get};
use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let body = Bytes::from(std::fs::read(std::env::args_os().nth(1).ok_or("usage: static_body FILE")?)?);
    let app = Router::new().route("/{*path}", get(|| async { ([(CONTENT_TYPE, "application/json")], body) }));
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
