//! Writes a file in one step: a full disk or a kill leaves the old file or the new one, never a part.

use crate::output::Payload;
use std::fs;
use std::io;
use std::path::Path;
use tempfile::{Builder, NamedTempFile};

/// Replaces a file that has no other copy, and keeps its permissions and owner. `path` must not be a link.
pub fn existing(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path)?;
    let new = beside(path, Payload::Bytes(bytes), &mut Builder::new())?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but others may still be in its group.
        let _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new.as_file(), None, Some(old.gid())));
    }
    new.as_file().set_permissions(old.permissions())?;
    new.as_file().sync_all()?;
    new.persist(path)?;
    Ok(())
}

/// Writes a file that can be made again, and so is not worth waiting for the disk.
pub fn generated(path: &Path, payload: Payload<'_>) -> io::Result<()> {
    let mut builder = Builder::new();
    // A temporary file is private by default. This one gets what the umask gives to any new file.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    beside(path, payload, &mut builder)?.persist(path)?;
    Ok(())
}

/// A rename is one step only within a file system. The name is hidden, so that no run takes a leftover for an input.
fn beside(path: &Path, payload: Payload<'_>, builder: &mut Builder<'_, '_>) -> io::Result<NamedTempFile> {
    let mut file = builder.prefix(".iiif-").suffix(".tmp").tempfile_in(path.parent().unwrap_or(Path::new(".")))?;
    payload.write(file.as_file_mut())?;
    Ok(file)
}
