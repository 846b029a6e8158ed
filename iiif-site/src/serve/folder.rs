//! From a URL's path to a file of the site, and to no other.

use crate::{Error, layout};
use percent_encoding::percent_decode_str;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

/// It differs once a file has been written again.
pub(super) type Stamp = Option<(SystemTime, u64)>;

pub(super) fn stamp(file: &Path) -> Stamp {
    let metadata = file.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

pub(super) struct Folder {
    root: PathBuf,
    published_at: Mutex<(Stamp, String)>,
}

impl Folder {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let root = path.canonicalize().map_err(Error::io(path, "opened"))?;
        let folder = Self { root, published_at: Mutex::default() };
        if folder.published_at().is_empty() {
            let top = layout::COLLECTION;
            return Err(Error::at(path, format!("is no published site, as no {top} in it has an id that ends so")));
        }
        Ok(folder)
    }

    /// The file or folder at this encoded path. A hidden one, or one that a link leads out to, is not found.
    pub fn find(&self, path: &str) -> Option<PathBuf> {
        let is_shown =
            |part: Component<'_>| matches!(part, Component::Normal(name) if !name.as_encoded_bytes().starts_with(b"."));
        let mut file = self.root.clone();
        for segment in path.split_terminator('/') {
            let name = percent_decode_str(segment).decode_utf8().ok()?;
            file.push(
                Path::new(&*name).components().next().filter(|part| is_shown(*part) && part.as_os_str() == &*name)?,
            );
        }
        let real = file.canonicalize().ok()?;
        real.strip_prefix(&self.root).ok()?.components().all(is_shown).then_some(real)
    }

    /// As `find`, for what can be read to its end.
    pub fn find_file(&self, path: &str) -> Option<PathBuf> {
        self.find(path).filter(|file| file.is_file())
    }

    /// The base URL in the site's files, with its last slash. It changes if the site is published again.
    pub fn published_at(&self) -> String {
        #[derive(serde::Deserialize)]
        struct Top {
            id: String,
        }
        let mut known = self.published_at.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(file) = self.find_file(layout::COLLECTION)
            && let now = stamp(&file)
            && now != known.0
            && let Some(Top { id }) = fs::read(file).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok())
            && let Some(base) = id.strip_suffix(layout::COLLECTION).filter(|base| base.ends_with('/'))
        {
            *known = (now, base.to_owned());
        }
        known.1.clone()
    }
}
