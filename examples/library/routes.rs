//! Which address gives which document.

use crate::Result;
use crate::catalogue::{Catalogue, Indexes};
use axum::extract::{Path, State};
use axum::http::header::ACCESS_CONTROL_ALLOW_ORIGIN;
use axum::http::{StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use axum::{Router, middleware, routing::get};
use iiif_builder::prelude::*;
use iiif_builder::v2::Downgrade;
use iiif_search::Query;
use rusqlite::Connection;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Clone)]
struct Library {
    store: Arc<Mutex<(Connection, Indexes)>>,
    base: Arc<str>,
}

/// Each version has addresses of its own, since Change Discovery cannot list one that is negotiated.
#[derive(Clone, Copy, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
enum Version {
    V2,
    V3,
}

pub fn router(database: Connection, base: &str) -> Router {
    let library = Library { store: Arc::new(Mutex::new((database, Indexes::new()))), base: base.into() };
    Router::new()
        .route("/{version}/books/{book}", get(manifest))
        .route(
            "/{version}/collection",
            get(|state, Path(version): Path<Version>| collection(state, Path((version, 0)))),
        )
        .route("/{version}/collection/part/{number}", get(collection))
        .route("/changes", get(changes))
        .route("/changes/page/{number}", get(page_of_changes))
        .route("/search/{book}/{*endpoint}", get(search))
        .layer(middleware::from_fn(iiif_builder::http::negotiate))
        .with_state(library)
}

async fn manifest(State(library): State<Library>, Path((version, book)): Path<(Version, i64)>) -> Response {
    library.answer(move |catalogue| version.write(catalogue.manifest(book)?, catalogue.base)).await
}

async fn collection(State(library): State<Library>, Path((version, number)): Path<(Version, usize)>) -> Response {
    library.answer(move |catalogue| version.write(catalogue.collection(number)?, catalogue.base)).await
}

async fn changes(State(library): State<Library>) -> Response {
    library.answer(|catalogue| catalogue.changes()).await
}

async fn page_of_changes(State(library): State<Library>, Path(number): Path<usize>) -> Response {
    library.answer(move |catalogue| catalogue.page_of_changes(number)).await
}

async fn search(State(library): State<Library>, Path((book, _)): Path<(i64, String)>, uri: Uri) -> Response {
    match Query::parse(format!("{}{uri}", library.base)) {
        Ok(query) => library.answer(move |catalogue| catalogue.search(book, &query)).await,
        Err(refusal) => refusal.into_response(),
    }
}

impl Version {
    fn write(self, document: Option<Built<impl TopLevel>>, base: &str) -> Result<Option<Response>> {
        let Some(document) = document else { return Ok(None) };
        Ok(Some(match self {
            Self::V3 => document.into_response(),
            Self::V2 => {
                let downgrade = Downgrade::new().rebase(format!("{base}/v3/"), format!("{base}/v2/"));
                downgrade.write(document.document())?.into_response()
            }
        }))
    }
}

impl Library {
    /// SQLite blocks, so `build` gets a thread. Its transaction makes a total agree with the rows.
    async fn answer<T: IntoResponse>(
        self,
        build: impl FnOnce(&mut Catalogue<'_>) -> Result<Option<T>> + Send + 'static,
    ) -> Response {
        let work = tokio::task::spawn_blocking(move || -> Result<Option<Response>> {
            let (database, indexes) = &mut *self.store.lock().unwrap_or_else(PoisonError::into_inner);
            let transaction = database.transaction()?;
            Ok(build(&mut Catalogue { database: &transaction, indexes, base: &self.base })?.map(T::into_response))
        });
        let status = match work.await.unwrap_or_else(|panic| Err(panic.into())) {
            Ok(Some(response)) => return response,
            Ok(None) => StatusCode::NOT_FOUND,
            Err(error) => {
                eprintln!("error: {error}");
                StatusCode::INTERNAL_SERVER_ERROR
            }
        };
        (status, [(ACCESS_CONTROL_ALLOW_ORIGIN, "*")]).into_response()
    }
}
