use crate::fixture::{BASE, Site, jpeg, write};
use iiif_site::{Publisher, Tiler};
use std::fs;
use std::path::PathBuf;

fn published() -> Site {
    let site = Site::of(&["a/1.jpg", "a/2.jpg", "box/b/1.jpg", "map.jpg"]);
    site.publish();
    site
}

/// The files that `change` wrote, without the records.
fn written_by(site: &Site, change: impl FnOnce()) -> Vec<String> {
    let before = site.files();
    change();
    let written = site.files().into_iter().filter(|(path, time)| before.get(path) != Some(time));
    written.map(|(path, _)| path.to_string_lossy().replace('\\', "/")).filter(|it| !it.contains(".iiif")).collect()
}

#[test]
fn nothing_is_written_when_nothing_has_changed() {
    let site = published();
    let before = site.files();
    assert_eq!(site.publish().cut, 0);
    assert_eq!(site.files(), before);

    // A copy has new times and the same bytes.
    site.add("a/1.jpg", &fs::read(site.source("a/1.jpg")).unwrap());
    assert_eq!(written_by(&site, || assert_eq!(site.publish().cut, 0)), [""; 0]);
}

#[test]
fn a_description_or_a_base_url_touches_no_picture() {
    let site = published();
    site.add("metadata.csv", b"path,label\na,Atlas");
    assert_eq!(written_by(&site, || drop(site.publish())), ["a/manifest.json", "collection.json", "index.html"]);

    let written = written_by(&site, || drop(site.run(Publisher::new("https://example.net")).unwrap()));
    assert!(written.len() == 10 && !written.iter().any(|path| path.ends_with("default.jpg")), "{written:?}");
    assert_eq!(site.json("a/1.jpg/info.json")["id"], "https://example.net/a/1.jpg");
}

#[test]
fn what_has_changed_or_is_missing_is_cut_again() {
    let site = published();
    site.add("a/1.jpg", &jpeg(30, 20, [200, 0, 0]));
    fs::remove_file(site.out("map.jpg/full/90,/0/default.jpg")).unwrap();
    assert_eq!(site.publish().cut, 2);
    site.picture("a/1.jpg/full/max").assert_near(29, 19, [200, 0, 0]);
    assert!(!site.out("a/1.jpg/full/24,32").exists() && site.out("map.jpg/full/90,").exists());
    assert_eq!(site.run(Publisher::new(BASE).tiler(Tiler::new().quality(50))).unwrap().cut, 4);
}

#[test]
fn an_image_that_goes_bad_keeps_its_picture() {
    let site = published();
    site.add("a/1.jpg", b"\xff\xd8");
    let report = site.publish();
    assert!(report.has_errors() && site.findings(&report)[0].contains("the picture from an earlier run stays"));
    assert_eq!(site.labels("a/manifest.json"), ["1", "2"]);
}

#[test]
fn only_our_own_files_are_removed_with_their_source() {
    let site = published();
    let theirs = ["CNAME", "a/2.jpg/full/notes.txt", "a/2.jpg/full/max/0/default.jpg", "backup/.iiif-site"];
    theirs.iter().for_each(|path| write(&site.out(path), b"theirs"));
    fs::remove_file(site.source("a/2.jpg")).unwrap();
    fs::remove_dir_all(site.source("box")).unwrap();
    assert!(site.publish().removed > 10);

    let fresh = Site::of(&["a/1.jpg", "map.jpg"]);
    fresh.publish();
    let wanted = std::collections::BTreeSet::from_iter(fresh.files().into_keys().chain(theirs.map(PathBuf::from)));
    assert_eq!(Vec::from_iter(site.files().into_keys()), Vec::from_iter(wanted));
    assert!(!site.out("box").exists());
}

#[test]
fn a_file_of_someone_else_is_never_replaced() {
    for path in ["collection.json", "a/manifest.json", "a/1.jpg/full/max/0/default.jpg", "a/1.jpg/full", "a"] {
        let site = Site::of(&["a/1.jpg"]);
        write(&site.out(path), b"theirs");
        let error = site.run(Publisher::new(BASE)).unwrap_err();
        assert_eq!((error.path(), fs::read(site.out(path)).unwrap()), (Some(&*site.out(path)), b"theirs".to_vec()));

        fs::remove_file(site.out(path)).unwrap();
        assert!(!site.publish().has_errors());
    }
}

#[test]
fn a_page_of_ones_own_takes_the_place_of_the_index() {
    let site = published();
    write(&site.out("index.html"), b"mine");
    for _ in 0..2 {
        let report = site.publish();
        assert!(
            !report.has_errors() && site.findings(&report)[0].starts_with("site/index.html: this page is your own")
        );
        assert_eq!(fs::read(site.out("index.html")).unwrap(), b"mine");
    }
}

#[cfg(unix)]
#[test]
fn nothing_is_written_or_removed_through_a_link() {
    let site = published();
    fs::rename(site.out("box"), site.out("../elsewhere")).unwrap();
    std::os::unix::fs::symlink("../elsewhere", site.out("box")).unwrap();
    assert_eq!(site.run(Publisher::new(BASE)).unwrap_err().path(), Some(&*site.out("box")));
    fs::remove_dir_all(site.source("box")).unwrap();
    site.publish();
    assert!(site.out("../elsewhere/b/manifest.json").exists());
}

#[test]
fn a_record_that_cannot_be_trusted_stops_the_run() {
    let site = published();
    let records = [
        (r#"{"format":2,"files":7}"#, "has format 2"),
        (r#"{"format":1,"folders":["../scans"],"files":{}}"#, "is damaged"),
        ("{", "is damaged"),
    ];
    for (record, message) in records {
        write(&site.out(".iiif-site"), record.as_bytes());
        assert!(site.run(Publisher::new(BASE)).unwrap_err().to_string().contains(message));
    }
    fs::remove_file(site.out(".iiif-site")).unwrap();
    assert_eq!(site.publish().cut, 0);
}

/// A record as the first release wrote it. Every later one must read it.
#[test]
fn a_record_of_format_1_is_read() {
    let site = Site::of(&["1.jpg"]);
    let picture = r#""picture":{"width":1,"height":1,"quality":85,"source":{"stamp":"1 2","digest":"0"}}"#;
    let files = r#""files":{"info.json":["0000000000000000","e6c632b61e964e1f"]}"#;
    write(&site.out(".iiif-site"), br#"{"format":1,"folders":["gone.jpg"],"files":{}}"#);
    write(&site.out("gone.jpg/.iiif-site"), format!(r#"{{"format":1,{picture},"folders":[],{files}}}"#).as_bytes());
    write(&site.out("gone.jpg/info.json"), b"a");
    assert_eq!(site.publish().removed, 1);
    assert!(!site.out("gone.jpg").exists());
}

#[test]
fn parts_from_separate_machines_are_joined_without_cutting() {
    let (whole, part) = (Site::of(&["a/1.jpg"]), Site::of(&["b/1.jpg"]));
    whole.publish();
    part.publish();
    fs::rename(part.out("b"), whole.out("b")).unwrap();
    whole.add("b/1.jpg", &fs::read(part.source("b/1.jpg")).unwrap());
    assert_eq!(whole.publish().cut, 0);
    assert_eq!(whole.labels("collection.json"), ["a", "b"]);
}

#[test]
fn two_runs_do_not_share_a_folder() {
    let site = Site::of(&["1.jpg"]);
    let mut second = None;
    let first = Publisher::new(BASE).publish_with_progress(site.source(""), site.out(""), |_, _| {
        second = site.run(Publisher::new(BASE)).err();
    });
    assert!(first.is_ok() && second.unwrap().to_string().contains("another run"));
}
