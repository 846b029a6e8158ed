//! Permissions, links and odd names. Each test holds for root and for other users.

use crate::fix::faulty_and_fixed;
use crate::upgrade::old_book;
use crate::{Outcome, book, folder, iiif_in, run, text_of};
use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use tempfile::TempDir;

fn set_mode(site: &TempDir, name: &str, mode: u32) {
    fs::set_permissions(site.path().join(name), PermissionsExt::from_mode(mode)).unwrap();
}

/// Root may enter and write anything, so in its place a user without rights runs a copy of the program.
fn iiif_without_privileges(site: &TempDir, arguments: &str) -> Outcome {
    if site.path().metadata().unwrap().uid() != 0 {
        return iiif_in(site, arguments);
    }
    let program = site.path().join(".iiif");
    assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_iiif")).arg(&program).status().unwrap().success());
    set_mode(site, ".iiif", 0o755);
    set_mode(site, ".", 0o777);
    let mut command = Command::new(program);
    command.args(arguments.split(' ')).current_dir(site).uid(65534).gid(65534);
    run(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), "")
}

#[test]
fn a_folder_that_cannot_be_entered_does_not_pass() {
    let text = book(1).to_string();
    let site = folder([("a.json", &text), ("closed/deep/b.json", &text), ("linked/a.json", &text)]);
    symlink("../closed/deep", site.path().join("linked/link")).unwrap();
    for mode in [0o000, 0o444] {
        set_mode(&site, "closed", mode);
        let calls = ["check --exclude linked .", "check linked", "check --exclude closed --exclude link ."];
        let [all, linked, rest] = calls.map(|arguments| iiif_without_privileges(&site, arguments));
        set_mode(&site, "closed", 0o755);
        all.assert_says(2, "closed");
        linked.assert_says(2, "cannot follow the link linked/link");
        rest.assert_says(0, "checked 2 files");
    }
}

#[test]
fn a_file_that_the_user_may_not_write_stays() {
    let [faulty, _] = faulty_and_fixed();
    let site = folder([("a.json", &faulty)]);
    // Only its group may write the first, which counts for neither its owner nor a stranger.
    for mode in [0o464, 0o444] {
        set_mode(&site, "a.json", mode);
        iiif_without_privileges(&site, "fix --write .").assert_says(2, "cannot write ./a.json, so it is unchanged");
        assert_eq!(text_of(&site, "a.json"), faulty);
    }
}

#[test]
fn folders_that_link_to_one_another_are_listed_once_under_their_own_names() {
    let site = folder((0..8).map(|number| (format!("{number}/z.json"), book(1).to_string())));
    for (from, to) in (0..8).flat_map(|from| (0..8).map(move |to| (from, to))) {
        symlink(format!("../{to}"), site.path().join(format!("{from}/to-{to}"))).unwrap();
    }
    symlink("absent", site.path().join("dead")).unwrap();
    let expected = Vec::from_iter((0..8).map(|number| format!("./{number}/z.json missing-thumbnail warning")));
    assert_eq!(iiif_in(&site, "check --format json .").findings(), expected);
    iiif_in(&site, "check 3").assert_says(0, "checked 8 files");
}

#[test]
fn a_result_that_is_replaced_keeps_its_mode() {
    let site = folder([("in/a.json", old_book().to_string())]);
    iiif_in(&site, "upgrade --out out in").assert_says(0, "");
    set_mode(&site, "out/a.json", 0o600);
    iiif_in(&site, "upgrade --language en --out out in").assert_says(0, "");
    assert!(text_of(&site, "out/a.json").contains("\"en\""));
    assert_eq!(site.path().join("out/a.json").metadata().unwrap().mode() & 0o777, 0o600);
}

#[test]
fn a_link_in_the_output_cannot_make_two_results_meet() {
    let [first, second] = ["First", "Second"].map(|label| old_book().to_string().replace("Book", label));
    for was_made in [true, false] {
        let site = folder([("in/a/book.json", &first), ("in/b/book.json", &second)]);
        fs::create_dir_all(site.path().join(if was_made { "out/a" } else { "out" })).unwrap();
        symlink("a", site.path().join("out/b")).unwrap();
        for _ in 0..2 {
            iiif_in(&site, "upgrade --out out in").assert_says(2, "out/b/book.json");
            assert!(text_of(&site, "out/a/book.json").contains("First"));
        }
    }
}

#[test]
fn a_file_name_cannot_start_a_command_of_a_ci_service() {
    let [faulty, _] = faulty_and_fixed();
    let site = folder([("::error::x.json", &faulty), ("##[error]x.json", &faulty)]);
    for call in ["check", "fmt --check", "fix --diff", "fix --write", "thumbnails --write", "fmt --write"] {
        let outcome = iiif_in(&site, &format!("{call} ::error::x.json ##[error]x.json"));
        let said = outcome.stdout + &outcome.stderr;
        assert!(said.contains("::error::x.json") && !said.contains("##["), "{said}");
        assert!(!said.lines().any(|line| line.trim_start().starts_with("::")), "{said}");
    }
}
