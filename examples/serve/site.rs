//! Cuts the pictures, describes the books, and makes the table of all that can be fetched.

use crate::Result;
use iiif_builder::http::PreparedResponse;
use iiif_builder::image::base_uri;
use iiif_builder::prelude::*;
use iiif_builder::{Id, Url};
use iiif_site::Tiler;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

pub enum Resource {
    Document(PreparedResponse),
    File(PathBuf),
}

pub struct Site {
    pub collection_url: Id,
    /// By their decoded paths.
    pub resources: HashMap<String, Resource>,
}

/// Each folder with images is a book, and `tiles` gets their pictures. `report` hears of warnings and what is skipped.
pub fn publish(folder: &Path, tiles: &Path, base_url: &str, report: &mut impl FnMut(String)) -> Result<Site> {
    let unreadable = |error| format!("cannot read {}: {error}", folder.display());
    let folder = folder.read_dir().and_then(|_| folder.canonicalize()).map_err(unreadable)?;
    let url = |path: &str| path.split('/').fold(Id::from(base_url), |url, name| base_uri(url.as_str(), name));

    let mut pages = Vec::new();
    for path in files(&folder, report) {
        let (image, id) = (folder.join(&path), url(&format!("images/{path}")));
        match Tiler::new().tile(&image, tiles.join(&path), id.as_str()) {
            Ok(service) => {
                let (book, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
                pages.push((book.to_owned(), canvas(name, &service)));
            }
            Err(error) if error.path() == Some(&image) => report(format!("skipped {error}")),
            Err(error) => return Err(error.into()),
        }
    }
    if pages.is_empty() {
        return Err(format!("{} holds no image", folder.display()).into());
    }
    let picture = |path: String| (format!("images/{path}"), Resource::File(tiles.join(path)));
    let mut resources = HashMap::from_iter(files(tiles, report).into_iter().map(picture));

    let mut add = |path: String, document: Built<Document>| {
        document.warnings().iter().for_each(|warning| report(format!("{path}: {warning}")));
        resources.insert(path, Resource::Document(PreparedResponse::new(&document)));
    };
    let title = folder.file_name().map_or("Images".into(), |name| name.to_string_lossy());
    let mut collection = CollectionBuilder::new(url("collection.json"), &*title);
    for pages in pages.chunk_by(|(one, _), (other, _)| one == other) {
        let (book, canvases) = (&pages[0].0, pages.iter().map(|(_, canvas)| canvas.clone()));
        let path = format!("books/{book}manifest.json");
        let manifest = ManifestBuilder::new(url(&path), book.strip_suffix('/').unwrap_or(&title));
        let manifest = manifest.canvases(canvases).auto_thumbnails().build()?;
        collection = collection.member(&manifest);
        add(path, manifest.into_any());
    }
    add("collection.json".into(), collection.auto_thumbnails().build()?.into_any());
    Ok(Site { collection_url: url("collection.json"), resources })
}

fn canvas(name: &str, service: &ImageService) -> CanvasBuilder {
    let label = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    CanvasBuilder::from_service(service).key(name).label(label)
}

/// The paths from `root` of all files that are not hidden. Those of one folder stand together, with 2 before 10.
fn files(root: &Path, report: &mut impl FnMut(String)) -> Vec<String> {
    let name = |entry: &DirEntry| entry.file_name().to_string_lossy().to_lowercase();
    let walk = WalkDir::new(root).min_depth(1).sort_by(move |a, b| {
        let files_first = a.file_type().is_dir().cmp(&b.file_type().is_dir());
        files_first.then(alphanumeric_sort::compare_str(name(a), name(b))).then(a.file_name().cmp(b.file_name()))
    });
    let mut paths = Vec::new();
    for entry in walk.into_iter().filter_entry(|entry| !name(entry).starts_with('.')) {
        let Ok(entry) = entry.inspect_err(|error| report(format!("skipped: {error}"))) else { continue };
        let mut skip = |reason| report(format!("skipped {}: {reason}", entry.path().display()));
        match entry.path().strip_prefix(root).ok().and_then(Path::to_str) {
            _ if entry.file_type().is_dir() => {}
            _ if !entry.file_type().is_file() => skip("it is a symbolic link, or no ordinary file"),
            Some(path) => paths.push(path.replace(std::path::MAIN_SEPARATOR, "/")),
            None => skip("its path is not UTF-8"),
        }
    }
    paths
}

pub fn parse_base_url(text: &str) -> std::result::Result<String, &'static str> {
    let is_base = |url: &Url| matches!(url.scheme(), "http" | "https") && url.query().or(url.fragment()).is_none();
    let url = Url::parse(text).ok().filter(is_base);
    url.map(String::from).ok_or("expected a URL such as https://example.org/iiif, without `?` or `#`")
}
