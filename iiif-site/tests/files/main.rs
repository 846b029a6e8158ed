//! The writer that every command uses. Each test holds for root and for other users.

use iiif_site::files;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

type Replace = fn(&Path) -> io::Result<()>;

const BOTH_WAYS: [Replace; 2] = [|path| files::write(path, b"new"), |path| files::edit(path, b"old", b"new")];

fn old_file() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.json");
    fs::write(&path, "old").unwrap();
    (folder, path)
}

/// Asserts the file's text, and that no temporary file is left beside it.
#[track_caller]
fn assert_alone_with(path: &Path, text: &str) {
    assert_eq!(fs::read_to_string(path).unwrap(), text);
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[test]
fn a_new_file_gets_its_folders_and_ordinary_permissions() {
    let (folder, plain) = old_file();
    let path = folder.path().join("b/c/d.jpg");
    files::write(&path, b"new").unwrap();
    assert_alone_with(&path, "new");
    assert_eq!(path.metadata().unwrap().permissions(), plain.metadata().unwrap().permissions());
}

#[test]
fn creating_replaces_nothing() {
    let (_folder, path) = old_file();
    assert_eq!(files::create_with(&path, |out| out.write_all(b"new")).unwrap_err().kind(), ErrorKind::AlreadyExists);
    assert_alone_with(&path, "old");
}

#[test]
fn a_failure_halfway_leaves_the_old_file() {
    let (_folder, path) = old_file();
    assert!(files::write_with(&path, |out| out.write_all(b"ne").and(Err(ErrorKind::StorageFull.into()))).is_err());
    assert_alone_with(&path, "old");
}

#[test]
fn an_edit_that_was_saved_meanwhile_stays() {
    let (_folder, path) = old_file();
    for original in ["", "ol", "odd", "older"] {
        let error = files::edit(&path, original.as_bytes(), b"new").unwrap_err();
        assert!(error.to_string().contains("changed it meanwhile"), "{error}");
        assert_alone_with(&path, "old");
    }
    files::edit(&path, b"old", b"new").unwrap();
    assert_alone_with(&path, "new");
}

#[test]
fn a_read_only_file_stays_unless_root_replaces_it() {
    let (_folder, path) = old_file();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    if fs::File::options().write(true).open(&path).is_ok() {
        files::edit(&path, b"old", b"new").unwrap();
        assert!(path.metadata().unwrap().permissions().readonly());
        return assert_alone_with(&path, "new");
    }
    for replace in BOTH_WAYS {
        assert_eq!(replace(&path).unwrap_err().kind(), ErrorKind::PermissionDenied);
        assert_alone_with(&path, "old");
    }
}

#[cfg(unix)]
mod unix {
    use super::*;
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    #[test]
    fn the_mode_and_the_owner_stay() {
        for replace in BOTH_WAYS {
            let (_folder, path) = old_file();
            fs::set_permissions(&path, PermissionsExt::from_mode(0o600)).unwrap();
            // Anyone but root keeps the file.
            let _ = chown(&path, Some(4321), Some(4321));
            let state = || path.metadata().map(|file| (file.mode(), file.uid(), file.gid())).unwrap();
            let before = state();
            replace(&path).unwrap();
            assert_alone_with(&path, "new");
            assert_eq!(state(), before);
        }
    }

    #[test]
    fn only_an_edit_goes_through_a_link() {
        let ((_folder, path), other) = (old_file(), tempfile::tempdir().unwrap());
        let link = other.path().join("link.json");
        symlink(&path, &link).unwrap();
        assert!(files::write(&link, b"new").is_err());
        assert_alone_with(&path, "old");
        files::edit(&link, b"old", b"new").unwrap();
        assert_alone_with(&path, "new");
        assert!(link.is_symlink());
    }

    #[test]
    fn a_real_path_need_not_exist() {
        let folder = tempfile::tempdir().unwrap();
        let top = folder.path().canonicalize().unwrap();
        fs::create_dir_all(top.join("a/b")).unwrap();
        symlink("a/b", top.join("link")).unwrap();
        symlink("absent", top.join("dead")).unwrap();
        for (given, real) in [("link/new/c", "a/b/new/c"), ("absent/../link/./c", "a/b/c"), ("link/../c", "a/c")] {
            assert_eq!(files::real_path(&top.join(given)).unwrap(), top.join(real));
        }
        assert!(files::real_path(&top.join("dead/c")).is_err());
    }
}

#[cfg(target_os = "linux")]
mod access_control_lists {
    use super::*;
    use std::process::Command;

    fn tool(name: &str, arguments: &str, path: &Path) -> String {
        let output = Command::new(name).args(arguments.split(' ')).arg(path).output().expect(name);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    #[test]
    #[ignore = "needs the packages acl and attr"]
    fn a_list_and_other_attributes_stay_and_none_is_inherited() {
        for (replace, list) in
            BOTH_WAYS.into_iter().flat_map(|way| [(way, "u::rw,u:4321:rw,g::-,o::-"), (way, "u::rw,g::r,o::-")])
        {
            let (folder, path) = old_file();
            tool("setfacl", &format!("--set {list}"), &path);
            tool("setfattr", "-n user.shelfmark -v MS-12", &path);
            tool("setfattr", "-n user.empty", &path);
            tool("setfacl", "-d -m u:1234:rw", folder.path());
            let state = || tool("getfacl", "-n", &path) + &tool("getfattr", "-d", &path);
            let before = state();
            replace(&path).unwrap();
            assert_alone_with(&path, "new");
            assert_eq!(state(), before);
        }
    }
}
