//! `iiif fix`.

use crate::{LICENCE, book, book_with, folder, iiif, iiif_in, json_of, text_of};
use serde_json::json;
use std::fs;
use std::process::Command;

/// A book with one safe fix to make, and the same book with it made.
pub fn faulty_and_fixed() -> [String; 2] {
    [LICENCE.replace("http", "https"), LICENCE.into()].map(|rights| book_with("rights", json!(rights)))
}

#[test]
fn only_the_fault_changes() {
    let [faulty, fixed] = faulty_and_fixed().map(|text| {
        format!("\u{feff}{}", text.replace("  ", "\t").replace('\n', "\r\n").replace("Book", "B\\u006fok"))
    });
    let outcome = iiif(&["fix", "-"], &faulty);
    assert_eq!((outcome.status, &outcome.stdout), (0, &fixed));
    assert!(outcome.stderr.starts_with("warning[missing-thumbnail]"), "{}", outcome.stderr);
    assert!(outcome.stderr.ends_with("      1 invalid-rights\nfixed 1 finding in 1 file; 1 warning left\n"));

    assert_eq!(iiif(&["fix", "-"], &fixed).stdout, fixed);
    assert_eq!(iiif(&["fix", "--allow", "invalid-rights", "-"], &faulty).stdout, faulty);
}

#[test]
fn a_guess_needs_the_flag() {
    let text = book_with("navDate", json!("1750-01-01T00:00:00"));
    let cautious = iiif(&["fix", "-"], &text);
    assert_eq!((cautious.status, &cautious.stdout), (0, &text));
    assert!(cautious.stderr.ends_with("`iiif fix --unsafe` can fix at least 1 of them\n"), "{}", cautious.stderr);
    assert_eq!(iiif(&["fix", "--unsafe", "-"], &text).document()["navDate"], "1750-01-01T00:00:00Z");
}

#[test]
fn a_wrong_call_changes_nothing() {
    let [faulty, _] = faulty_and_fixed();
    let site = folder([("a.json", &faulty)]);
    for (arguments, hint) in [
        ("fix .", "`--diff` or `--write`"),
        ("fix a.json a.json", "`--diff` or `--write`"),
        ("fix --diff --write a.json", "cannot be used with"),
        ("fix --write a.json -", "changes files"),
        ("fix --write a.json http://127.0.0.1:0/a.json", "changes files"),
    ] {
        let outcome = iiif_in(&site, arguments);
        assert!(
            outcome.status == 2 && outcome.stdout.is_empty() && outcome.stderr.contains(hint),
            "{}",
            outcome.stderr
        );
        assert_eq!(text_of(&site, "a.json"), faulty);
    }
}

#[test]
fn the_diff_shows_the_change_and_sets_the_exit_status() {
    let [faulty, fixed] = faulty_and_fixed();
    let site = folder([("a.json", &faulty), ("b.json", &fixed)]);
    let outcome = iiif_in(&site, "fix --diff . a.json");
    let first = faulty.lines().count() - 4;
    let expected = format!(
        "--- a/a.json\n+++ b/a.json\n@@ -{first},5 +{first},5 @@\n       ]\n     }}\n   ],\n\
         -  \"rights\": \"https://creativecommons.org/licenses/by/4.0/\"\n+  \"rights\": \"{LICENCE}\"\n }}\n\\ No newline at end of file\n"
    );
    assert_eq!((outcome.status, outcome.stdout), (1, expected));
    assert!(outcome.stderr.ends_with("would fix 1 finding in 1 of 2 files; 2 warnings left\n"), "{}", outcome.stderr);
    assert_eq!(text_of(&site, "a.json"), faulty);

    let clean = iiif_in(&site, "fix --diff b.json");
    assert_eq!((clean.status, &*clean.stdout), (0, ""));
}

#[test]
fn git_applies_the_diff_to_what_write_gives() {
    let mut book = book(5);
    (book["summary"], book["label"], book["behavior"]) = (json!(null), json!("Book"), json!("paged"));
    let indented = format!("{book:#}\n").replace("image/jpeg", "image/jpg");
    let files = [
        ("plain.json", indented.clone()),
        ("one line.json", book.to_string()),
        ("deep/windows.json", format!("\u{feff}{}", indented.replace('\n', "\r\n"))),
        ("odd\u{202e}é.json", indented),
    ];
    let (patched, written) = (folder(files.clone()), folder(files.clone()));
    fs::write(patched.path().join("fixes.diff"), iiif_in(&patched, "fix --diff .").stdout).unwrap();
    let git = Command::new("git")
        .args(["-c", "core.autocrlf=false", "apply", "fixes.diff"])
        .current_dir(&patched)
        .output()
        .unwrap();
    assert!(git.status.success(), "{}", String::from_utf8_lossy(&git.stderr));
    assert_eq!(iiif_in(&written, "fix --write .").status, 0);
    for (name, original) in files {
        assert_eq!(text_of(&patched, name), text_of(&written, name));
        assert_ne!(text_of(&patched, name), original);
    }
}

#[test]
fn writing_goes_on_after_a_bad_file_and_counts_by_rule() {
    let [faulty, fixed] = faulty_and_fixed();
    let info = json!({"@context": "http://iiif.io/api/image/3/context.json", "type": "ImageService3"}).to_string();
    let (broken, labelled) = ("{".to_owned(), book_with("label", json!("Book")));
    let files = [
        ("a.json", &broken),
        ("b.json", &faulty),
        ("c.json", &faulty),
        ("d.json", &labelled),
        ("e.json", &fixed),
        ("info.json", &info),
    ];
    let site = folder(files);
    let modified = || fs::metadata(site.path().join("e.json")).unwrap().modified().unwrap();
    let before = modified();

    let outcome = iiif_in(&site, "fix --write .");
    let summary = "      2 invalid-rights\n      1 expected-language-map\n\
                   fixed 3 findings in 3 of 4 files; 4 warnings left (1 other input failed; skipped 1 info.json file)\n";
    assert!(
        outcome.status == 2 && outcome.stdout.is_empty() && outcome.stderr.ends_with(summary),
        "{}",
        outcome.stderr
    );
    assert_eq!([text_of(&site, "a.json"), text_of(&site, "c.json")], [broken.clone(), fixed.clone()]);
    assert_eq!((modified(), fs::read_dir(&site).unwrap().count()), (before, files.len()));
}

#[test]
fn writing_keeps_the_encoding() {
    let [faulty, fixed] = faulty_and_fixed()
        .map(|text| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes)));
    let site = folder([("a.json", faulty)]);
    assert!(iiif_in(&site, "fix --diff a.json").stdout.contains(&format!("\n+  \"rights\": \"{LICENCE}\"\n")));
    assert_eq!(iiif_in(&site, "fix --write a.json").status, 0);
    assert_eq!(fs::read(site.path().join("a.json")).unwrap(), fixed);
}

#[test]
#[cfg(unix)]
fn writing_keeps_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let [faulty, fixed] = faulty_and_fixed();
    let site = folder([("store/a.json", faulty)]);
    let (file, link) = (site.path().join("store/a.json"), site.path().join("link.json"));
    fs::set_permissions(&file, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("store/a.json", &link).unwrap();

    let outcome = iiif_in(&site, "fix --write .");
    assert!(outcome.status == 0 && outcome.stderr.contains("fixed 1 finding in 1 file;"), "{}", outcome.stderr);
    assert_eq!(text_of(&site, "store/a.json"), fixed);
    assert!(link.is_symlink() && fs::metadata(file).unwrap().permissions().mode() & 0o777 == 0o640);
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_or_is_killed_leaves_the_old_file() {
    let faulty = book(20).to_string().replace("image/jpeg", "image/jpg");
    // The limit on a file's size kills the process, or fails the write as a full disk does if the signal is ignored.
    for (prelude, status) in [("trap '' XFSZ", Some(2)), ("ulimit -c 0", None)] {
        let site = folder([("a.json", &faulty)]);
        let script = format!("{prelude}; ulimit -f 2; exec \"$0\" fix --write .");
        let output =
            Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_iiif")]).current_dir(&site).output().unwrap();
        assert_eq!((output.status.code(), &text_of(&site, "a.json")), (status, &faulty));
        assert!(status.is_none() || fs::read_dir(&site).unwrap().count() == 1);
        assert!(iiif_in(&site, "fix --write .").stderr.contains("fixed 20 findings in 1 file;"));
    }
}

#[test]
fn a_base_gives_each_file_an_address_of_its_own() {
    let bare = book(1)
        .to_string()
        .replace("https://example.org/book/", "")
        .replace("\"id\":\"https://example.org/book\",", "");
    for (arguments, id) in [
        ("https://example.org/iiif in", "https://example.org/iiif/b%20c/book.json"),
        ("https://example.org/iiif in/a/book.json in/b_c/book.json", "https://example.org/iiif/b%20c/book.json"),
        ("https://example.org/iiif/ in/b_c/book.json", "https://example.org/iiif/book.json"),
        ("https://example.org/manifest in/b_c/book.json", "https://example.org/manifest"),
    ] {
        let site = folder([("in/a/book.json", &bare), ("in/b c/book.json", &bare)]);
        let mut fix = crate::command(&["fix", "--write", "--base"]);
        crate::run(fix.args(arguments.split(' ').map(|it| it.replace('_', " "))).current_dir(&site), "")
            .assert_says(0, "fixed");
        let fixed = json_of(&site, "in/b c/book.json");
        assert_eq!(fixed["id"], id);
        assert_eq!(fixed["items"][0]["items"][0]["items"][0]["target"], fixed["items"][0]["id"]);
        assert_eq!(iiif(&["check", "-"], fixed.to_string()).status, 0);
    }
    iiif(&["fix", "--base", "iiif/", "-"], &bare).assert_says(2, "not an HTTP(S) URL");
}
