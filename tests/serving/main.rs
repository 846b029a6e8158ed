//! Serving documents over HTTP, reading image headers, and the example service.

mod client;
mod example;
mod headers;
mod images;
mod responses;

// All of the example service but its `main`, which the browser tests run.
#[path = "../../examples/serve/routes.rs"]
mod routes;
#[path = "../../examples/serve/sample.rs"]
mod sample;
#[path = "../../examples/serve/site.rs"]
mod site;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
