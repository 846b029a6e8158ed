//! An index for each Manifest that is searched, made from the site's own files.

use super::folder::{Folder, Stamp, stamp};
use super::rebase::rebase;
use iiif_builder::text::TextPage;
use iiif_builder::{AnnotationPage, Canvas, Id, Manifest};
use iiif_import::ocr;
use iiif_search::Index;
use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The index that was used last is kept even if it is larger.
const MOST_BYTES: usize = 256 << 20;
const MOST_INDEXES: usize = 256;

struct Entry {
    manifest: PathBuf,
    /// The files that it was made from, as they were then.
    sources: Vec<(PathBuf, Stamp)>,
    index: Arc<Index>,
}

#[derive(Default)]
pub(super) struct Indexes {
    /// The one that was used last comes first.
    kept: Mutex<VecDeque<Entry>>,
    /// A viewer asks at each key that is typed, and all those requests wait for one index.
    making: Mutex<()>,
}

impl Indexes {
    pub fn of(&self, manifest: &Path, folder: &Folder, base_url: &str) -> Option<Arc<Index>> {
        self.find(manifest).or_else(|| {
            let _turn = lock(&self.making);
            self.find(manifest).or_else(|| Some(self.keep(Entry::make(manifest, folder, base_url)?, MOST_BYTES)))
        })
    }

    fn find(&self, manifest: &Path) -> Option<Arc<Index>> {
        let mut kept = lock(&self.kept);
        let position = kept.iter().position(|entry| entry.manifest == manifest)?;
        let entry =
            kept.remove(position).filter(|entry| entry.sources.iter().all(|(file, then)| stamp(file) == *then))?;
        Some(kept.push_front_mut(entry).index.clone())
    }

    fn keep(&self, entry: Entry, most_bytes: usize) -> Arc<Index> {
        let mut kept = lock(&self.kept);
        let index = kept.push_front_mut(entry).index.clone();
        let bytes = |kept: &VecDeque<Entry>| kept.iter().map(|entry| entry.index.heap_size()).sum::<usize>();
        while kept.len() > MOST_INDEXES || (kept.len() > 1 && bytes(&kept) > most_bytes) {
            kept.pop_back();
        }
        index
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Entry {
    fn make(file: &Path, folder: &Folder, base_url: &str) -> Option<Self> {
        let mut files = Files { folder, base_url, read: Vec::new() };
        let manifest: Manifest = files.document(file.to_owned())?;
        let index = Index::new(manifest.items.iter().map(|canvas| (&canvas.id, files.text_on(canvas))));
        Some(Self { manifest: file.to_owned(), sources: files.read, index: Arc::new(index) })
    }
}

/// Reads a site's files as a viewer would get them, and notes each.
struct Files<'a> {
    folder: &'a Folder,
    base_url: &'a str,
    read: Vec<(PathBuf, Stamp)>,
}

impl Files<'_> {
    /// Annotations of lines have no boxes for words, so the OCR file that they were made from comes first.
    fn text_on(&mut self, canvas: &Canvas) -> TextPage {
        let from_ocr = canvas
            .common
            .see_also
            .iter()
            .find_map(|link| Some(ocr::read(self.bytes(self.file(&link.id)?)?, canvas.size()?).ok()?.page));
        from_ocr.unwrap_or_else(|| {
            let published = canvas.annotations.iter().filter_map(|page| self.document(self.file(&page.id)?));
            let published: Vec<AnnotationPage> = published.collect();
            TextPage::from_annotations(
                canvas,
                canvas.annotations.iter().chain(&published).flat_map(|page| page.items.iter()),
            )
        })
    }

    fn file(&self, id: &Id) -> Option<PathBuf> {
        self.folder.find_file(id.as_str().strip_prefix(self.base_url)?.strip_prefix('/')?)
    }

    fn bytes(&mut self, file: PathBuf) -> Option<Vec<u8>> {
        let now = stamp(&file);
        fs::read(&self.read.push_mut((file, now)).0).ok()
    }

    fn document<T: serde::de::DeserializeOwned>(&mut self, file: PathBuf) -> Option<T> {
        let json = String::from_utf8(self.bytes(file)?).ok()?;
        serde_json::from_str(&rebase(&json, self.folder, self.base_url)).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use iiif_builder::Size;
    use iiif_builder::text::{Line, Rect};

    #[test]
    fn drops_the_index_that_was_used_longest_ago() {
        let entry = |name: &str| {
            let mut page = TextPage::new(Size::new(9, 9));
            page.push(Line::new("some words", Rect::new(0, 0, 9, 9)));
            let index = Arc::new(Index::new([("https://example.org/canvas", page)]));
            Entry { manifest: name.into(), sources: Vec::new(), index }
        };
        let (indexes, room_for_two) = (Indexes::default(), 2 * entry("").index.heap_size());
        let has = |name: &str| indexes.find(Path::new(name)).is_some();
        indexes.keep(entry("a"), room_for_two);
        indexes.keep(entry("b"), room_for_two);
        assert!(has("a"));
        indexes.keep(entry("c"), room_for_two);
        assert_eq!(["a", "b", "c"].map(has), [true, false, true]);
        indexes.keep(entry("d"), 0);
        assert_eq!(["a", "c", "d"].map(has), [false, false, true]);
    }
}
