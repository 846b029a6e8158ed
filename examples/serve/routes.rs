//! Answers requests.

use crate::site::{Resource, Site};
use axum::Router;
use axum::body::Body;
use axum::extract::{Path, Request, State};
use axum::http::StatusCode;
use axum::http::header::{ACCESS_CONTROL_ALLOW_ORIGIN, CONTENT_TYPE};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use std::sync::Arc;

pub fn router(site: Site) -> Router {
    let preflight = || async { iiif_builder::http::preflight().map(Body::from) };
    Router::new()
        .route("/", get(Redirect::to(site.collection_url.as_str())).options(preflight))
        .route("/{*path}", get(resource).options(preflight))
        .with_state(Arc::new(site))
}

/// The request's path is only a key to look up, so it cannot name any other file.
async fn resource(State(site): State<Arc<Site>>, Path(path): Path<String>, request: Request) -> Response {
    let response = match site.resources.get(&path) {
        Some(Resource::Document(document)) => return document.respond(request.headers()).map(Body::from),
        Some(Resource::File(file)) => match tokio::fs::read(file).await {
            Ok(bytes) if path.ends_with(".json") => ([(CONTENT_TYPE, "application/json")], bytes).into_response(),
            Ok(bytes) => ([(CONTENT_TYPE, "image/jpeg")], bytes).into_response(),
            Err(error) => {
                eprintln!("cannot serve {path}: {error}");
                StatusCode::NOT_FOUND.into_response()
            }
        },
        None => StatusCode::NOT_FOUND.into_response(),
    };
    // Viewers on other sites need this for images too.
    ([(ACCESS_CONTROL_ALLOW_ORIGIN, "*")], response).into_response()
}
