//! `iiif publish`: its output, its exit status, and what an interrupted run leaves.

use std::fs;
use std::path::Path;
use std::process::{Command, Output, Stdio};

const BASE: &str = "https://example.org/iiif";
const PUBLISH: [&str; 6] = ["publish", "--base-url", BASE, "--out", "site", "scans"];

/// An uncompressed grey TIFF.
fn add_image(root: &Path, name: &str, width: u32, height: u32) {
    let tags = [(256_u16, width), (257, height), (258, 8), (262, 1), (273, 86), (279, width * height)];
    let mut tiff = b"II*\0\x08\0\0\0\x06\0".to_vec();
    for (tag, value) in tags {
        tiff.extend([&tag.to_le_bytes()[..], b"\x04\0\x01\0\0\0", &value.to_le_bytes()].concat());
    }
    tiff.extend([0; 4].into_iter().chain((0..width * height).map(|index| (index.wrapping_mul(index) / 7) as u8)));
    let path = root.join("scans").join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, tiff).unwrap();
}

fn iiif(root: &Path, args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_iiif"));
    command.args(args).current_dir(root);
    command
}

fn outcome(command: &mut Command) -> (i32, String) {
    let Output { status, stdout, stderr } = command.output().unwrap();
    (status.code().unwrap(), String::from_utf8([stdout, stderr].concat()).unwrap())
}

/// Follows the links of every Manifest and Collection that is there, whether or not another lists it.
fn follow(root: &Path) -> (i32, String) {
    let names = ["collection.json", "a b/manifest.json", "c/manifest.json", "d/manifest.json"];
    let paths = names.iter().map(|name| format!("site/{name}")).filter(|path| root.join(path).exists());
    outcome(iiif(root, &["check", "--follow", "--map", &format!("{BASE}=site")]).args(paths))
}

#[track_caller]
fn assert_sound(root: &Path) {
    let (status, text) = follow(root);
    assert!(status == 0 && !text.contains("warning"), "{text}");
}

#[test]
fn the_exit_status_tells_a_damaged_image_from_a_wrong_call() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    assert_eq!(outcome(&mut iiif(root, &PUBLISH)).0, 2);

    add_image(root, "a b/#1.tif", 600, 300);
    add_image(root, "a b/#2.tif", 30, 40);
    let summary = "published 1 Manifest with 2 images: cut 2 images, removed 0 old files\n";
    assert_eq!(outcome(&mut iiif(root, &PUBLISH)), (0, summary.to_owned()));
    assert_sound(root);

    fs::write(root.join("scans/a b/3.jpg"), b"\xff\xd8\xff").unwrap();
    let (status, text) = outcome(&mut iiif(root, &PUBLISH));
    assert!(
        status == 1 && text.contains("3.jpg") && text.ends_with("cut 0 images, removed 0 old files; 1 error\n"),
        "{text}"
    );
    assert_sound(root);
}

/// Each round changes the source, so that the kills fall into cutting, replacing and removing.
#[test]
fn a_kill_at_any_moment_leaves_no_link_to_a_missing_file() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    add_image(root, "c/1.tif", 40, 40);
    let start = std::time::Instant::now();
    assert_eq!(outcome(&mut iiif(root, &PUBLISH)).0, 0);
    let one_image = start.elapsed();

    for round in 0..24 {
        let _ = fs::remove_dir_all(root.join(["scans/a b", "scans/d"][round as usize % 2]));
        add_image(root, ["d/1.tif", "a b/1.tif"][round as usize % 2], 40, 40);
        add_image(root, "c/1.tif", 41 + round, 40);
        let mut run = iiif(root, &PUBLISH).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(one_image * round / 12);
        run.kill().and_then(|()| run.wait()).unwrap();
        // A missing file is an error. A document that still has the old size of a changed image is a warning.
        let (status, text) = follow(root);
        assert_eq!(status, 0, "{text}");
    }
    assert_eq!(outcome(&mut iiif(root, &PUBLISH)).0, 0);
    assert_sound(root);
    let names = |path: &str| fs::read_dir(root.join(path)).unwrap().count();
    // The two books, the two documents, the record and the lock; and `max`, one level and twice two fixed widths.
    assert_eq!((names("site"), names("site/c/1.tif/full")), (6, 6));
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_site_and_the_next_run_finishes() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    add_image(root, "c/1.tif", 40, 40);
    assert_eq!(outcome(&mut iiif(root, &PUBLISH)).0, 0);
    add_image(root, "c/1.tif", 520, 400);

    let script = r#"trap "" XFSZ; ulimit -f 16; exec "$@""#;
    let (status, text) = outcome(
        Command::new("sh").args(["-c", script, "sh", env!("CARGO_BIN_EXE_iiif")]).args(PUBLISH).current_dir(root),
    );
    assert!(status == 2 && text.contains("cannot be written"), "{text}");
    assert_sound(root);
    assert!(outcome(&mut iiif(root, &PUBLISH)).1.contains("cut 1 image,"));
    assert_sound(root);
}
