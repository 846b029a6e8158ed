//! What a file has besides its bytes: an owner, permissions, an access control list and extended attributes.

use std::fs::{File, Metadata};
use std::io;

/// Gives `new` the attributes of `old`. It fails where other people would gain or lose access.
pub fn copy(old: &File, new: &File) -> io::Result<()> {
    let metadata = old.metadata()?;
    #[cfg(unix)]
    copy_owner(&metadata, new)?;
    #[cfg(any(target_os = "linux", target_os = "android", target_vendor = "apple"))]
    copy_extended(old, new)?;
    new.set_permissions(metadata.permissions())
}

/// Whether nothing has written, replaced or changed the permissions of a file between two looks at it.
pub fn is_unchanged(before: &Metadata, now: &Metadata) -> bool {
    #[cfg(unix)]
    let state = |file: &Metadata| {
        use std::os::unix::fs::MetadataExt;
        (file.len(), file.modified().ok(), file.ino(), file.mode(), file.uid(), file.gid())
    };
    #[cfg(not(unix))]
    let state = |file: &Metadata| (file.len(), file.modified().ok(), file.permissions());
    state(before) == state(now)
}

#[cfg(unix)]
fn copy_owner(old: &Metadata, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    // Only root may give a file away, but others may still be in its group.
    let given = fchown(new, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(new, None, Some(old.gid())));
    let group_matters = (old.mode() >> 3) & 0o7 != old.mode() & 0o7;
    if given.is_err() && group_matters && new.metadata()?.gid() != old.gid() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it would lose its group, which you are not in"));
    }
    Ok(())
}

/// On Linux, the access control list is one of these.
#[cfg(any(target_os = "linux", target_os = "android", target_vendor = "apple"))]
fn copy_extended(old: &File, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};
    use rustix::io::Errno;

    /// What Linux allows for all the names together, and for each value.
    const MOST_BYTES: usize = 64 << 10;

    let (mut names, mut value) = (vec![0; MOST_BYTES], vec![0; MOST_BYTES]);
    match flistxattr(old, &mut names[..]) {
        Err(Errno::NOTSUP | Errno::NOSYS) => return Ok(()),
        length => names.truncate(length?),
    }
    // The folder's default list, which a new file inherits, may name people whom the old file kept out.
    let _ = fremovexattr(new, "system.posix_acl_access");
    for name in names.split(|byte| *byte == 0).filter(|name| !name.is_empty()) {
        let copied = fgetxattr(old, name, &mut value[..])
            .and_then(|length| fsetxattr(new, name, &value[..length], XattrFlags::empty()));
        // The system sets its own labels, and may let nobody else do so.
        if let Err(error) = copied
            && !name.starts_with(b"security.")
            && !name.starts_with(b"com.apple.")
        {
            let name = String::from_utf8_lossy(name);
            return Err(io::Error::new(error.kind(), format!("it would lose its attribute {name}: {error}")));
        }
    }
    Ok(())
}
