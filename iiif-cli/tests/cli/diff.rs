//! `--diff`, judged by `git apply`.

use crate::fix::faulty_and_fixed;
use crate::{book, command, folder, git, iiif_in, run, text_of};
use serde_json::json;

#[test]
fn each_command_s_diff_gives_what_its_write_does() {
    // Faults come at every distance from one another, so that hunks both join and part.
    let mut book = book(3);
    let notes = (0..12).flat_map(|gap| std::iter::repeat_n(json!("paged"), gap).chain([json!("Paged"), json!(null)]));
    (book["behavior"], book["label"], book["summary"]) = (notes.collect(), json!("Book"), json!(null));
    let indented = format!("{book:#}");
    let files = [
        ("indented.json", indented.clone()),
        ("windows.json", format!("\u{feff}{}\r\n", indented.replace('\n', "\r\n"))),
        ("commas.json", book.to_string().replace(',', "\n,")),
        ("line.json", book.to_string()),
    ];
    for call in ["fix --unsafe", "thumbnails", "rebase https://example.org=https://example.com/iiif"] {
        let (patched, written) = (folder(files.clone()), folder(files.clone()));
        let diff = iiif_in(&patched, &format!("{call} --diff ."));
        diff.assert_says(1, "in 4 files");
        git(&patched, "apply", &diff.stdout);
        iiif_in(&written, &format!("{call} --write .")).assert_says(0, "in 4 files");
        for (name, _) in &files {
            assert_eq!(text_of(&patched, name), text_of(&written, name), "{call} {name}");
        }
    }
}

#[test]
fn a_diff_applies_however_the_file_was_named() {
    let [faulty, fixed] = faulty_and_fixed();
    for (start, path) in [("", "{top}/in/a.json"), ("", "other/../in"), ("other", "../in"), ("other", "{top}/in")] {
        let site = folder([("in/a.json", &*faulty), ("other/notes", "")]);
        git(&site, "init -q", "");
        let path = path.replace("{top}", site.path().to_str().unwrap());
        let outcome = run(command(&["fix", "--diff", &path]).current_dir(site.path().join(start)), "");
        assert_eq!(outcome.stderr.contains("note: apply the diff in "), !start.is_empty());
        git(&site, "apply", &outcome.stdout);
        assert_eq!(text_of(&site, "in/a.json"), fixed, "{path}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_diff_applies_to_a_latin_1_name_and_behind_a_link() {
    use std::os::unix::ffi::OsStrExt;

    let ([faulty, fixed], name) = (faulty_and_fixed(), std::ffi::OsStr::from_bytes(b"in/M\xfcller \"1\".json"));
    let site = folder([(name, faulty)]);
    std::os::unix::fs::symlink("in", site.path().join("link")).unwrap();
    git(&site, "apply", &iiif_in(&site, "fix --diff link").stdout);
    assert_eq!(std::fs::read_to_string(site.path().join(name)).unwrap(), fixed);
}
