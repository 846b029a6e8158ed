//! `iiif.toml` and `--exclude`.

use crate::fix::faulty_and_fixed;
use crate::{book, folder, iiif_in, json_of, text_of};
use serde_json::json;
use tempfile::TempDir;

const NAMES: [&str; 4] = ["a.json", "drafts/b.json", "maps/c.json", "maps/drafts/d.json"];

fn site(settings: impl AsRef<[u8]>) -> TempDir {
    let site = folder(NAMES.map(|name| (name, book(1).to_string())));
    std::fs::write(site.path().join("iiif.toml"), settings).unwrap();
    site
}

/// The first letters of the files that are reported, in capitals where the finding is an error.
fn reported(site: &TempDir, start: &str, arguments: &str) -> String {
    let outcome = iiif_in(site.path().join(start), &format!("check --format json {arguments}"));
    assert!(outcome.status < 2, "{}", outcome.stderr);
    let letter = |finding: &String| {
        let letter = finding.split(".json").next().unwrap().chars().next_back().unwrap();
        if finding.ends_with("error") { letter.to_ascii_uppercase() } else { letter }
    };
    outcome.findings().iter().map(letter).collect()
}

#[test]
fn later_globs_win_over_earlier_and_flags_over_all() {
    let site = site(
        "\u{feff}version = 1\r\nallow = ['missing-thumbnail']\r\n[files.maps]\r\ndeny = ['missing-thumbnail']\r\n\
         [files.'d.json']\r\nallow = ['missing-thumbnail']\r\n",
    );
    let absolute = site.path().to_str().unwrap();
    for (start, arguments, expected) in [
        ("", ".", "C"),
        ("", absolute, "C"),
        ("maps", ".. c.json", "CC"),
        ("", "--deny missing-thumbnail .", "ABCD"),
        ("", "--allow missing-thumbnail .", ""),
        ("", "--select missing-thumbnail a.json", "a"),
        ("", "--no-settings .", "abcd"),
    ] {
        assert_eq!(reported(&site, start, arguments), expected, "{arguments}");
    }
}

#[test]
fn a_pattern_excludes_as_a_line_of_gitignore_does() {
    for (pattern, expected) in [
        ("drafts", "ac"),
        ("drafts/", "ac"),
        ("/drafts", "acd"),
        ("./drafts/**", "acd"),
        ("**/drafts/*.json", "ac"),
        ("maps/*.json", "abd"),
        ("{a,d}.json", "bc"),
    ] {
        assert_eq!(reported(&site(format!("exclude = ['{pattern}']")), "maps", ".."), expected, "{pattern}");
        assert_eq!(reported(&site(""), "", &format!("--exclude {pattern} .")), expected, "{pattern}");
    }
    assert_eq!(reported(&site(""), "", "--exclude drafts/* maps"), "c");
    iiif_in(site("").path(), "check --exclude *.json .").assert_says(2, "that are not excluded");
}

#[test]
fn what_is_named_is_excluded_only_by_force() {
    let site = site("exclude = ['drafts']");
    assert_eq!(reported(&site, "", "drafts maps/drafts/d.json"), "bd");
    assert_eq!(reported(&site, "", "--force-exclude a.json maps/drafts/d.json"), "a");
    assert_eq!(reported(&site, "", "--force-exclude drafts/b.json"), "");
}

#[test]
fn fixing_keeps_to_the_settings() {
    let [faulty, fixed] = faulty_and_fixed();
    let settings = "exclude = ['drafts']\nfiles.maps.allow = ['invalid-rights']";
    let site = folder(NAMES.map(|name| (name, &*faulty)).into_iter().chain([("iiif.toml", settings)]));
    iiif_in(&site, "fix --write .").assert_says(0, "in 1 of 2 files");
    assert_eq!(NAMES.map(|name| text_of(&site, name)), [&*fixed, &faulty, &faulty, &faulty]);
}

#[test]
fn a_map_starts_from_the_settings_and_serves_only_where_links_are_read() {
    let member = json!({"id": "https://example.org/site/a.json", "type": "Manifest", "label": {"en": ["A"]}});
    let collection = json!({
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": "https://example.org/site/top.json", "type": "Collection", "label": {"en": ["Top"]}, "items": [member]
    });
    let settings = "[map]\n'https://example.org' = '.'\n[files.'a.json']\nallow = ['broken-link']";
    let site = folder([
        ("site/top.json", collection.to_string()),
        ("site/a.json", book(1).to_string()),
        ("iiif.toml", settings.into()),
    ]);
    let inside = site.path().join("site");
    iiif_in(&inside, "check top.json").assert_says(0, "checked 1 file");
    let followed = iiif_in(&inside, "check --follow top.json");
    followed.assert_says(0, "checked 2 files");
    assert!(!followed.stdout.contains("broken-link"));
    assert!(iiif_in(&inside, "check --follow --deny broken-link top.json").stdout.contains("broken-link"));
    iiif_in(&inside, "thumbnails --write top.json").assert_says(0, "");
    assert!(json_of(&site, "site/top.json")["items"][0]["thumbnail"].is_array());
}

#[test]
fn a_wrong_file_exits_with_2_and_says_where_and_why() {
    for (settings, hint) in [
        (&b"\nexlude = []"[..], "iiif.toml:2: there is no setting `exlude`; did you mean `exclude`?"),
        (b"ignore = []", "the keys here are `version`, `allow`"),
        (
            b"deny = [\n'no-canvas',\n'missing-thumbnails']",
            "iiif.toml:3: there is no rule \"missing-thumbnails\"; did you mean",
        ),
        (b"[files.maps]\nalow = []", "did you mean `allow`?"),
        (b"[files.maps]\nexclude = []", "belongs above the first table"),
        (b"allow = 'no-canvas'", "expected an array in place of this string"),
        (b"allow = ['no-canvas']\ndeny = ['no-canvas']", "both allowed and denied"),
        (b"exclude = ['[a']", "no pattern for paths"),
        (b"follow = true", "only the flag `--follow`"),
        (b"allow_private = true", "only the flag `--allow-private`"),
        (b"map = {'https://example.org' = 'maps/../..'}", "leads out of this file's folder"),
        (b"map = {'example.org' = 'maps'}", "example.org"),
        (b"newer = 1\nversion = 2", "reads only `version = 1`"),
        (b"allow = [", "not TOML"),
        (b"\xff\xfea\0", "not in UTF-8"),
    ] {
        let site = site(settings);
        iiif_in(&site, "check .").assert_says(2, hint);
        iiif_in(&site, "check --no-settings .").assert_says(0, "checked 4 files");
    }
}
