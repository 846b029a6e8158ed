//! The one way to write a file, for every command.
//!
//! The bytes go into a hidden file beside the path, which then takes the path's name. So a full disk or a kill leaves
//! the old file or the new one, never a part. A file that is replaced keeps its permissions, and one that
//! the user may not write is not replaced.
//!
//! An error does not name the path, so the caller should.

mod attributes;

use std::fs::{self, File, Metadata};
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use tempfile::{Builder, NamedTempFile};

/// Writes a file that can be made again, and so is not worth waiting for the disk. Missing folders are made.
///
/// The caller must know that any file at `path` is its own. A symbolic link there is an error.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_with(path, |out| out.write_all(bytes))
}

/// As [`write()`], for bytes that `fill` makes on the way.
pub fn write_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    match path.symlink_metadata() {
        Ok(old) => successor(path, &old, fill)?.persist(path).map(drop).map_err(io::Error::from),
        Err(error) if error.kind() == ErrorKind::NotFound => create_with(path, fill),
        Err(error) => Err(error),
    }
}

/// As [`write_with`], but fails with [`ErrorKind::AlreadyExists`] if anything is at `path`.
pub fn create_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut builder = hidden();
    // A temporary file is private by default. This one gets what the umask gives to any new file.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let folder = folder_of(path);
    let new = builder.tempfile_in(folder).or_else(|error| match error.kind() {
        ErrorKind::NotFound => fs::create_dir_all(folder).and_then(|()| builder.tempfile_in(folder)),
        _ => Err(error),
    });
    filled(new, fill)?.persist_noclobber(path)?;
    Ok(())
}

/// Replaces a file that has no other copy, provided that it still holds the `original` that `new` was made from.
///
/// A symbolic link stays, and the file behind it is replaced.
pub fn edit(path: &Path, original: &[u8], new: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let before = path.metadata()?;
    let new = successor(&path, &before, |out| out.write_all(new))?;
    new.as_file().sync_all()?;
    // Comparing a large file takes a while, so the last look is at its metadata.
    if !holds(&path, original)? || !attributes::is_unchanged(&before, &path.metadata()?) {
        return Err(io::Error::other("another program changed it meanwhile; run the command again"));
    }
    new.persist(&path)?;
    Ok(())
}

/// The absolute path with every link and `..` resolved, also where its last parts do not exist yet.
///
/// Two paths lead to one file if these are equal. A link that leads nowhere is an error.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    let mut real = PathBuf::new();
    for part in std::path::absolute(path)?.components() {
        if part == Component::ParentDir {
            real.pop();
        } else {
            real.push(part);
            if real.is_symlink() {
                real = real.canonicalize()?;
            }
        }
    }
    // On Windows, and where names ignore case, only the system knows the one spelling.
    let spelt =
        |folder: &Path| Some(folder.canonicalize().ok()?.iter().chain(real.strip_prefix(folder).ok()?).collect());
    Ok(real.ancestors().find_map(spelt).unwrap_or(real.clone()))
}

/// A whole new file that may take the place of the one at `path`.
fn successor(
    path: &Path,
    metadata: &Metadata,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<NamedTempFile> {
    if !metadata.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }

    // A rename asks only for the right to write the folder, so ask for the file's too.
    let old = File::options().write(true).open(path)?;
    let new = filled(hidden().tempfile_in(folder_of(path)), fill)?;
    attributes::copy(&old, new.as_file())?;
    Ok(new)
}

/// The name is hidden, so that no run takes a leftover for an input.
fn hidden() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(".iiif-").suffix(".tmp");
    builder
}

fn filled(
    file: io::Result<NamedTempFile>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<NamedTempFile> {
    // The error would name the temporary file, which means nothing to the user.
    let file =
        file.map_err(|error| io::Error::new(error.kind(), format!("its folder takes no new file: {}", error.kind())))?;
    let mut out = BufWriter::with_capacity(64 << 10, file.as_file());
    fill(&mut out)?;
    out.into_inner()?;
    Ok(file)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn holds(path: &Path, mut expected: &[u8]) -> io::Result<bool> {
    let mut file = BufReader::with_capacity(64 << 10, File::open(path)?);
    loop {
        let block = file.fill_buf()?;
        let length = block.len();
        match expected.strip_prefix(block) {
            Some(rest) if length > 0 => expected = rest,
            rest => return Ok(rest.is_some_and(<[u8]>::is_empty)),
        }
        file.consume(length);
    }
}
