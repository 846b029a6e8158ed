//! The source folder as a tree of books and images.

pub mod names;
mod scan;
mod unused;

pub use scan::scan;
pub use unused::Unused;

use iiif_builder::Size;
use std::path::PathBuf;

pub struct Source {
    pub top: Folder,
    /// `metadata.csv`.
    pub table: Option<PathBuf>,
    pub unused: Unused,
}

/// What an image and a folder have in common.
pub struct Entry {
    pub path: PathBuf,
    /// Its name as text, in composed form.
    pub name: String,
    /// The names from the top down to it, joined by `/`. The top's is empty.
    pub route: String,
    /// Its folder in the site, below the top. This is set once the whole source is known.
    pub place: PathBuf,
}

/// A folder that has an image somewhere in it, or cannot be read.
pub struct Folder {
    pub entry: Entry,
    /// In reading order, like `folders`.
    pub images: Vec<Image>,
    pub folders: Vec<Folder>,
    /// The XML files directly in it, of which one may be METS.
    pub xml_files: Vec<PathBuf>,
    pub is_readable: bool,
}

pub struct Image {
    pub entry: Entry,
    /// The files that may hold its text, the nearest first.
    pub text_files: Vec<PathBuf>,
    /// Its upright size, once the site has its picture.
    pub size: Option<Size>,
}

impl Folder {
    /// Those in it and in all folders below it.
    pub fn all_images(&mut self) -> Vec<&mut Image> {
        self.images.iter_mut().chain(self.folders.iter_mut().flat_map(Self::all_images)).collect()
    }
}
