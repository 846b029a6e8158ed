//! Answers from a folder, as the server of a static site would.

use super::read_body;
use crate::fetch::ask::{Cause, Format};
use crate::fetch::guard::http_url;
use crate::fetch::{Failure, FetchError, Request, Response};
use iiif_model::quoted;
use percent_encoding::percent_decode_str;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Component, Path, PathBuf};
use url::Url;

#[derive(Clone, Debug, Default)]
pub(crate) struct Folders(Vec<Folder>);

#[derive(Clone, Debug)]
struct Folder {
    url: Url,
    /// The decoded segments of the URL's path.
    prefix: Vec<String>,
    /// As the caller wrote it.
    path: PathBuf,
    /// With every link resolved.
    real_path: PathBuf,
}

impl Folders {
    pub fn add(&mut self, url: &str, path: &Path) -> Result<(), FetchError> {
        let refuse = |reason: &dyn std::fmt::Display| {
            FetchError::new(format!("cannot map {} to {}: {reason}", quoted(url), quoted(&path.to_string_lossy())))
        };
        let url = http_url(url).ok_or_else(|| FetchError::not_http(url))?;
        let real_path = path.canonicalize().map_err(|error| refuse(&error))?;
        if !real_path.is_dir() {
            return Err(refuse(&"it is not a folder"));
        }
        if url.query().is_some() {
            return Err(refuse(&"the URL of a folder has no query"));
        }
        self.0.push(Folder { prefix: segments(&url), url, path: path.to_owned(), real_path });
        Ok(())
    }

    /// `None` if the URL is not mapped.
    pub fn answer(&self, request: &Request) -> Option<Result<Response, Failure>> {
        let (folder, names) = self.find(request.url())?;
        let Some(relative) = relative_path(&names) else { return Some(Err(Failure(Cause::OutsideFolder))) };
        let mut path = folder.real_path.join(relative);
        if path.is_dir() {
            path.push("index.html");
        } else if request.url().path().ends_with('/') {
            return Some(Ok(Response::new(404)));
        }
        Some(match path.canonicalize() {
            Ok(path) if !path.starts_with(&folder.real_path) => Err(Failure(Cause::OutsideFolder)),
            // Anything else, such as a pipe, could block for ever.
            Ok(path) if path.is_file() => read(&path, request).map_err(Failure::new),
            Err(error) if error.kind() == ErrorKind::PermissionDenied => Err(Failure::new(error)),
            _ => Ok(Response::new(404)),
        })
    }

    pub fn file_at(&self, url: &Url) -> Option<PathBuf> {
        let (folder, names) = self.find(url)?;
        Some(folder.path.join(relative_path(&names)?))
    }

    pub fn address_of(&self, file: &Path) -> Option<Url> {
        // A file that is itself a link is published under its own name.
        let parent = file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let file = parent.canonicalize().ok()?.join(file.file_name()?);
        let holders = self.0.iter().filter(|folder| file.starts_with(&folder.real_path));
        let folder = holders.max_by_key(|folder| folder.real_path.as_os_str().len())?;
        let names = file.strip_prefix(&folder.real_path).ok()?.iter().map(|name| name.to_string_lossy());
        let mut url = folder.url.clone();
        url.path_segments_mut().ok()?.pop_if_empty().extend(names);
        Some(url)
    }

    /// The folder with the longest prefix of `url`, and the segments after it.
    fn find(&self, url: &Url) -> Option<(&Folder, Vec<String>)> {
        let mut on_host = self.0.iter().filter(|folder| folder.url.origin() == url.origin()).peekable();
        on_host.peek()?;
        let mut names = segments(url);
        let folder =
            on_host.filter(|folder| names.starts_with(&folder.prefix)).max_by_key(|folder| folder.prefix.len())?;
        Some((folder, names.split_off(folder.prefix.len())))
    }
}

fn segments(url: &Url) -> Vec<String> {
    let segments = url.path().split('/').filter(|segment| !segment.is_empty());
    segments.map(|segment| percent_decode_str(segment).decode_utf8_lossy().into_owned()).collect()
}

/// `None` if a segment, once decoded, holds `..`, a root or a drive.
fn relative_path(names: &[String]) -> Option<PathBuf> {
    let is_plain = |name: &String| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
    names.iter().all(is_plain).then(|| names.iter().collect())
}

fn read(path: &Path, request: &Request) -> io::Result<Response> {
    let mut file = File::open(path)?;
    let length = file.metadata()?.len();
    let range = request.range.clone().filter(|range| range.start < length);
    let mut response = Response::new(if range.is_some() { 206 } else { 200 });
    let range = range.unwrap_or(0..u64::MAX);
    response.add_header("content-range", format!("bytes {}-/{length}", range.start));
    file.seek(SeekFrom::Start(range.start))?;
    read_body(request, &mut response, io::BufReader::with_capacity(64_000, file.take(range.end - range.start)))?;
    // The headers of the server to come are unknown, so they cannot be at fault.
    response.add_header("access-control-allow-origin", "*");
    if let Some(format) = Format::of_bytes(&response.body).filter(|format| format.is_image() && range.start == 0) {
        response.add_header("content-type", format.media_types[0]);
    }
    Ok(response)
}
