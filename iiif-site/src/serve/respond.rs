//! The response to one request.

use super::folder::Folder;
use super::rebase::rebase;
use super::search::Indexes;
use crate::layout;
use axum::http::header::{
    ACCESS_CONTROL_ALLOW_ORIGIN, ALLOW, CACHE_CONTROL, CONTENT_TYPE, LOCATION, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::request::Parts;
use axum::http::{HeaderName, HeaderValue, Method, StatusCode};
use iiif_builder::http::{self, JsonLd};
use iiif_builder::{Context, MediaType};
use iiif_search::Query;
use std::fs;
use std::path::Path;

type Response = axum::http::Response<Vec<u8>>;

pub(super) struct Site {
    folder: Folder,
    pub base_url: String,
    indexes: Indexes,
}

impl Site {
    pub fn new(folder: Folder, base_url: String) -> Self {
        Self { folder, base_url, indexes: Indexes::default() }
    }

    pub fn respond(&self, request: &Parts) -> Response {
        let response = match request.method {
            Method::GET | Method::HEAD => self.get(request).unwrap_or_else(|| status(StatusCode::NOT_FOUND)),
            Method::OPTIONS => http::preflight(),
            _ => with(status(StatusCode::METHOD_NOT_ALLOWED), ALLOW, "GET, HEAD, OPTIONS"),
        };
        // The site may be published again at any moment.
        let always =
            [(ACCESS_CONTROL_ALLOW_ORIGIN, "*"), (CACHE_CONTROL, "no-cache"), (X_CONTENT_TYPE_OPTIONS, "nosniff")];
        always.into_iter().fold(response, |response, (name, value)| with(response, name, value))
    }

    fn get(&self, request: &Parts) -> Option<Response> {
        let path = request.uri.path().strip_prefix('/')?;
        let Some(found) = self.folder.find(path) else { return self.search(request) };
        if found.is_file() {
            return self.file(&found, request);
        }
        if let Some(index) = self.folder.find_file(layout::INDEX).filter(|_| path.is_empty()) {
            return self.file(&index, request);
        }
        // The Image API asks this of a service's own address.
        let names = [layout::INFO, layout::MANIFEST, layout::COLLECTION];
        let mut inside =
            names.iter().map(|name| String::from_iter(path.split_terminator('/').flat_map(|it| [it, "/"])) + name);
        let document = inside.find(|path| self.folder.find_file(path).is_some())?;
        Some(with(status(StatusCode::SEE_OTHER), LOCATION, &format!("{}/{document}", self.base_url)))
    }

    fn file(&self, file: &Path, request: &Parts) -> Option<Response> {
        let name = file.file_name()?.to_str()?;
        // As HTML, the scripts in someone's hOCR file would run.
        let media_type = MediaType::from_file_name(if name == layout::OCR_HTML { "ocr.hocr" } else { name });
        let media_type = match media_type.as_ref().map_or("application/octet-stream", MediaType::as_str) {
            "application/json" => {
                let json = rebase(&fs::read_to_string(file).ok()?, &self.folder, &self.base_url);
                let profile = if name == layout::INFO { Context::IMAGE_3 } else { Context::PRESENTATION };
                return Some(http::respond(&JsonLd::new(json, profile), &request.headers));
            }
            "text/html" => "text/html; charset=utf-8",
            other => other,
        };
        Some(with(Response::new(fs::read(file).ok()?), CONTENT_TYPE, media_type))
    }

    /// A Manifest's search addresses lie below its own, where no file can be.
    fn search(&self, request: &Parts) -> Option<Response> {
        let query = match Query::parse(format!("{}{}", self.base_url, request.uri.path_and_query()?)) {
            Ok(query) => query,
            Err(refusal) => return (refusal.status() != StatusCode::NOT_FOUND).then(|| refusal.into()),
        };
        let manifest = self.folder.find_file(query.base().strip_prefix(&self.base_url)?.strip_prefix('/')?);
        let manifest = manifest.filter(|file| file.ends_with(layout::MANIFEST))?;
        let index = self.indexes.of(&manifest, &self.folder, &self.base_url)?;
        Some(index.answer(&query).map_or_else(Response::from, |answer| answer.respond(&request.headers)))
    }
}

pub(super) fn status(status: StatusCode) -> Response {
    let mut response = Response::new(format!("{status}\n").into_bytes());
    *response.status_mut() = status;
    with(response, CONTENT_TYPE, "text/plain; charset=utf-8")
}

fn with(mut response: Response, name: HeaderName, value: &str) -> Response {
    if let Ok(value) = HeaderValue::try_from(value) {
        response.headers_mut().insert(name, value);
    }
    response
}
