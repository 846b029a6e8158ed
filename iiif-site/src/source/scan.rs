use super::{Entry, Folder, Image, Source, Unused, names};
use crate::report::finding;
use crate::{Error, Report, layout};
use iiif_builder::Rule;
use std::collections::HashMap;
use std::fs::{self, DirEntry, FileType};
use std::path::{Path, PathBuf};

const IMAGES: &[&str] =
    &["jpg", "jpeg", "jpe", "jfif", "png", "tif", "tiff", "ptif", "jp2", "jpx", "jpf", "j2k", "j2c"];
const MARKUP: &[&str] = &["xml", "mets", "alto", "hocr", "html", "htm", "xhtml"];
/// What operating systems and file servers leave behind, in lower case.
const CLUTTER: &[&str] = &[
    "thumbs.db",
    "ehthumbs.db",
    "desktop.ini",
    "icon\r",
    "__macosx",
    "@eadir",
    "$recycle.bin",
    "system volume information",
    "lost+found",
];
const TABLE: &str = "metadata.csv";
const DEEPEST: usize = 100;

/// Lists `source`, whose real path is `real`, but not the folder whose real path is `out`.
pub fn scan(source: &Path, real: &Path, out: &Path, report: &mut Report) -> Result<Source, Error> {
    fs::read_dir(source).map_err(Error::io(source, "read as a folder"))?;
    let name = real.file_name().map_or_else(|| "Collection".to_owned(), names::text);
    let entry = Entry { path: source.to_owned(), name, route: String::new(), place: PathBuf::new() };
    let mut scanner = Scanner { top: real, out, report, table: None, unused: Unused::default() };
    let (top, _) = scanner.folder(entry, Way { real: real.to_owned(), depth: 0, has_link: false });
    Ok(Source { top, table: scanner.table, unused: scanner.unused })
}

struct Scanner<'a> {
    top: &'a Path,
    out: &'a Path,
    report: &'a mut Report,
    table: Option<PathBuf>,
    unused: Unused,
}

/// How the scan came to an entry.
struct Way {
    real: PathBuf,
    depth: usize,
    has_link: bool,
}

impl Scanner<'_> {
    /// The folder, and if it has no images, the files in it that may be the text of those in a folder above.
    fn folder(&mut self, entry: Entry, way: Way) -> (Folder, Vec<PathBuf>) {
        let listing = fs::read_dir(&entry.path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        let listing = listing.inspect_err(|error| self.report.add_unreadable(&entry.path, error));
        let is_readable = listing.is_ok();
        let mut folder = Folder { entry, images: Vec::new(), folders: Vec::new(), xml_files: Vec::new(), is_readable };
        let mut listing = listing.unwrap_or_default();
        listing.sort_by_cached_key(DirEntry::file_name);

        let (mut markup, mut markup_below) = (Vec::new(), Vec::new());
        for found in listing {
            let name = names::text(&found.file_name());
            let Some((kind, inner)) = (!is_clutter(&name, &found)).then(|| self.resolve(&found, &way)).flatten() else {
                continue;
            };
            let route = if way.depth == 0 { name.clone() } else { format!("{}/{name}", folder.entry.route) };
            let entry = Entry { path: found.path(), name, route, place: PathBuf::new() };
            if kind.is_dir() {
                match self.folder(entry, inner) {
                    (inner, markup) if inner.is_readable && !has_content(&inner) => markup_below.extend(markup),
                    (inner, _) => folder.folders.push(inner),
                }
            } else if !kind.is_file() {
                self.unused.add(entry.path);
            } else if names::has_extension(&entry.name, IMAGES) {
                folder.images.push(Image { entry, text_files: Vec::new(), size: None });
            } else if way.depth == 0 && self.table.is_none() && entry.name.eq_ignore_ascii_case(TABLE) {
                self.table = Some(entry.path);
            } else {
                markup.extend(names::has_extension(&entry.name, MARKUP).then(|| entry.path.clone()));
                folder.xml_files.extend(names::has_extension(&entry.name, &MARKUP[..2]).then(|| entry.path.clone()));
                self.unused.add(entry.path);
            }
        }
        folder.images.sort_by_cached_key(|image| names::reading_order(names::stem(&image.entry.name)));
        folder.folders.sort_by_cached_key(|inner| names::reading_order(&inner.entry.name));
        markup.extend(markup_below);
        give_text_files(&mut folder.images, &markup);
        (folder, markup)
    }

    /// What an entry is, behind any link. `None` if it is to be passed over.
    fn resolve(&mut self, found: &DirEntry, way: &Way) -> Option<(FileType, Way)> {
        let path = found.path();
        let mut inner = Way { real: way.real.join(found.file_name()), depth: way.depth + 1, has_link: way.has_link };
        let mut kind = found.file_type().inspect_err(|error| self.report.add_unreadable(&path, error)).ok()?;
        let mut refuse = |message: &str| {
            self.report
                .add(&path, [finding(Rule::ImportDropped, message, "copy what is to be published into its place")]);
            None
        };
        if kind.is_symlink() {
            let Ok((real, target)) = path.canonicalize().and_then(|real| Ok((real, path.metadata()?))) else {
                return refuse("this link leads nowhere");
            };
            if !real.starts_with(self.top) {
                return refuse("this link leads out of the source folder, and is not followed");
            }
            // Links in linked folders could multiply without end.
            if target.is_dir() && (way.has_link || way.real.starts_with(&real)) {
                return refuse("this link leads to a folder above it, or lies in a linked folder, and is not followed");
            }
            (kind, inner.real, inner.has_link) = (target.file_type(), real, true);
        }
        if kind.is_dir() && inner.depth > DEEPEST {
            return refuse(&format!("this folder lies more than {DEEPEST} folders deep, and is not entered"));
        }
        let is_site = inner.real.starts_with(self.out) || kind.is_dir() && path.join(layout::RECORD).exists();
        (!is_site).then_some((kind, inner))
    }
}

fn has_content(folder: &Folder) -> bool {
    !folder.images.is_empty() || !folder.folders.is_empty()
}

fn is_clutter(name: &str, #[cfg_attr(not(windows), expect(unused))] found: &DirEntry) -> bool {
    #[cfg(windows)]
    if found.metadata().is_ok_and(|file| std::os::windows::fs::MetadataExt::file_attributes(&file) & 2 != 0) {
        return true;
    }
    // Office programs and editors mark their lock files and backups with a tilde.
    name.starts_with('.') || name.starts_with("~$") || name.ends_with('~') || CLUTTER.contains(&&*name.to_lowercase())
}

/// `p1.jpg` takes `p1.xml`, `p1.jpg.xml` and `p1.alto.xml`, in any case if no image has the exact name.
fn give_text_files(images: &mut [Image], files: &[PathBuf]) {
    if files.is_empty() {
        return;
    }
    let mut by_name = HashMap::<_, Vec<_>>::new();
    for (index, image) in images.iter().enumerate() {
        for name in [&image.entry.name, names::stem(&image.entry.name)] {
            by_name.entry((true, name.to_owned())).or_default().push(index);
            by_name.entry((false, name.to_lowercase())).or_default().push(index);
        }
    }
    for file in files {
        let name = file.file_name().map(names::text).unwrap_or_default();
        let stem = names::stem(&name);
        let bare = if names::has_extension(stem, &["alto", "hocr", "page", "ocr"]) { names::stem(stem) } else { stem };
        let mut keys =
            [stem, bare].into_iter().flat_map(|stem| [(true, stem.to_owned()), (false, stem.to_lowercase())]);
        for &index in keys.find_map(|key| by_name.get(&key)).into_iter().flatten() {
            images[index].text_files.push(file.clone());
        }
    }
}
