//! Names a file from a folder, the same way however the user spelt its path.

use iiif_site::files;
use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;

/// The current folder, with every link resolved.
pub static CURRENT: LazyLock<PathBuf> = LazyLock::new(|| Path::new(".").canonicalize().unwrap_or_default());

/// The way from `folder`, which is a real path, to `path`. It starts with `..` if that lies outside.
///
/// A link inside the folder keeps its own name, and the usual path needs no system call.
pub fn relative(path: &Path, folder: &Path) -> PathBuf {
    // A run asks this up to three times for each file, and nearly always from the current folder.
    let parts = path.components().filter(|part| *part != Component::CurDir);
    if folder.as_os_str() == CURRENT.as_os_str() && parts.clone().all(|part| matches!(part, Component::Normal(_))) {
        let mut inside = PathBuf::with_capacity(path.as_os_str().len());
        inside.extend(parts);
        return inside;
    }
    let (mut absolute, mut may_have_link, mut is_certain) = (CURRENT.clone(), false, true);
    for part in parts {
        if part == Component::ParentDir {
            absolute.pop();
            is_certain &= !may_have_link;
        } else {
            absolute.push(part);
            may_have_link = true;
        }
    }
    if (!is_certain || path.is_absolute() && !absolute.starts_with(folder))
        && let Some((parent, name)) = path.parent().zip(path.file_name())
        && let Ok(parent) = files::real_path(parent)
    {
        absolute = parent.join(name);
    }
    let shared = absolute.iter().zip(folder).take_while(|(one, other)| one == other).count();
    folder.iter().skip(shared).map(|_| "..".as_ref()).chain(absolute.iter().skip(shared)).collect()
}

/// The deepest folder that holds all of `folders`, or is one of them.
pub fn common_folder<'p>(folders: impl Iterator<Item = &'p Path>) -> Option<&'p Path> {
    folders.reduce(|common, next| common.ancestors().find(|above| next.starts_with(above)).unwrap_or(Path::new("")))
}

/// With `/` between its parts, on any system.
pub fn portable(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
