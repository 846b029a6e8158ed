//! Finds the books in a folder.

use crate::Result;
use crate::page::{Content, Page};
use crate::site::{Book, Library};
use image::ImageFormat;
use std::fs::{self, DirEntry};
use std::path::Path;

/// Each folder that holds images is a book, at any depth. `report` hears of all that is skipped.
pub fn read(root: &Path, report: &mut impl FnMut(String)) -> Result<Library> {
    let unreadable = |error: &dyn std::fmt::Display| format!("cannot read {}: {error}", root.display());
    let folder = root.canonicalize().map_err(|error| unreadable(&error))?;
    let title = folder.file_name().map_or("Images".into(), |name| name.to_string_lossy().into_owned());
    let books = books_in(&folder, "", report).map_err(|error| unreadable(&error))?;
    if books.is_empty() {
        return Err(format!("{} holds no JPEG or PNG image", root.display()).into());
    }
    Ok(Library { title, books })
}

/// `prefix` is the folder's path from the root: empty, or ending in a slash.
fn books_in(folder: &Path, prefix: &str, report: &mut impl FnMut(String)) -> Result<Vec<Book>> {
    let mut entries = fs::read_dir(folder)?.collect::<std::io::Result<Vec<_>>>()?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_cached_key(DirEntry::file_name);
    let sort_key = |entry: &DirEntry| entry.file_name().to_string_lossy().to_lowercase();
    entries.sort_by(|a, b| alphanumeric_sort::compare_str(sort_key(a), sort_key(b)));

    let (mut pages, mut books) = (Vec::new(), Vec::new());
    for entry in entries {
        let path = entry.path();
        let outcome = match (entry.file_name().to_str(), entry.file_type()) {
            (None, _) => Err("its name is not UTF-8".into()),
            (_, Err(error)) => Err(error.into()),
            (_, Ok(kind)) if kind.is_symlink() => Err("a symbolic link could lead out of the folder".into()),
            (Some(name), Ok(kind)) if kind.is_dir() => {
                books_in(&path, &format!("{prefix}{name}/"), report).map(|found| books.extend(found))
            }
            (Some(name), Ok(kind)) if kind.is_file() => read_page(name, &path).map(|page| pages.push(page)),
            _ => Err("it is neither a file nor a folder".into()),
        };
        if let Err(reason) = outcome {
            report(format!("skipped {}: {reason}", path.display()));
        }
    }
    if !pages.is_empty() {
        report(format!("read {}, with {} page(s)", folder.display(), pages.len()));
        books.insert(0, Book { prefix: prefix.to_owned(), pages });
    }
    Ok(books)
}

fn read_page(name: &str, path: &Path) -> Result<Page> {
    if !matches!(ImageFormat::from_path(path), Ok(ImageFormat::Jpeg | ImageFormat::Png)) {
        return Err("its name does not end in .jpg, .jpeg or .png".into());
    }
    Page::decode(name, &fs::read(path)?, Content::File(path.to_owned()))
}
