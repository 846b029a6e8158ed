//! How folders and names become documents and addresses.

use crate::fixture::{BASE, Site, jpeg};
use iiif_site::Publisher;
use std::fs;

#[test]
fn folders_become_manifests_and_collections_in_reading_order() {
    let images = [
        "map 10.jpg",
        "map 9.JPG",
        "box/b/p10.jpg",
        "box/b/p2.jpg",
        "box/b/p2a.jpg",
        "mixed/cover.jpg",
        "mixed/part/1.jpg",
    ];
    let site = Site::of(&images);
    fs::create_dir(site.source("empty")).unwrap();
    let report = site.publish();

    assert_eq!(site.findings(&report), [""; 0]);
    assert_eq!((report.manifests, report.images, report.cut), (5, 7, 7));
    assert_eq!(site.labels("collection.json"), ["box", "map 9", "map 10", "mixed"]);
    assert_eq!(site.labels("box/b/manifest.json"), ["p2", "p2a", "p10"]);
    assert_eq!(site.labels("mixed/collection.json"), ["mixed", "part"]);
    assert_eq!(site.json("collection.json")["items"][1]["id"], format!("{BASE}/map%209.JPG/manifest.json"));
    for path in ["collection.json", "box/collection.json", "box/b/manifest.json"] {
        let document = site.json(path);
        assert!(document["thumbnail"].is_array() && document["items"][0]["thumbnail"].is_array(), "{path}");
    }
}

#[test]
fn ids_survive_a_new_page() {
    let site = Site::of(&["book/2.jpg"]);
    site.publish();
    let before = site.json("book/manifest.json")["items"][0].clone();
    assert_eq!(before["id"], format!("{BASE}/book/manifest.json/canvas/2.jpg"));
    site.add("book/1.jpg", &jpeg(8, 8, [0; 3]));
    site.publish();
    assert_eq!(site.json("book/manifest.json")["items"][1], before);
}

#[cfg(target_os = "linux")]
#[test]
fn odd_names_stay_text_and_never_meet() {
    use std::os::unix::ffi::OsStrExt;

    let pages = ["a.jpg", "A.jpg", "a.jpeg", "é.jpg", "e\u{301}.jpg", "no #1?+50%.jpg", "頁.jpg", "a\\b\n.jpg"];
    let site = Site::of(&["collection.json/1.jpg", "Index.html/1.jpg", "b/manifest.json/1.jpg", "<i>\"&/1.jpg"]);
    pages.iter().for_each(|name| site.add(&format!("b/{name}"), &jpeg(8, 8, [0; 3])));
    fs::write(site.source("b").join(std::ffi::OsStr::from_bytes(b"\xe4.jpg")), jpeg(8, 8, [0; 3])).unwrap();
    let report = site.publish();

    assert_eq!((report.images, report.has_errors()), (13, false));
    assert!(site.labels("b/manifest.json").contains(&"ä".to_owned()));
    let files = site.files();
    let folded =
        std::collections::HashSet::<_>::from_iter(files.keys().map(|path| path.to_str().unwrap().to_lowercase()));
    assert_eq!(folded.len(), files.len());
    let page = fs::read_to_string(site.out("index.html")).unwrap();
    assert!(page.contains("&lt;i&gt;&quot;&amp;") && !page.contains("<i>"));
    assert!(page.contains("<img src=\"%3Ci%3E%22%26/1.jpg/full/"), "{page}");
}

#[test]
fn clutter_is_passed_over_and_other_files_are_named_once() {
    let site = Site::of(&["book/1.jpg", "book/._1.jpg", ".git/x.jpg", "__MACOSX/book/1.jpg"]);
    ["book/Thumbs.db", "book/.DS_Store", "~$list.xlsx", "book/notes.txt", "book/raw.cr2"]
        .iter()
        .for_each(|it| site.add(it, b"x"));
    let report = site.publish();
    assert_eq!((report.images, report.has_errors()), (1, false));
    let findings = site.findings(&report);
    assert!(matches!(&findings[..], [only] if only.starts_with(r#"scans/book: "notes.txt", "raw.cr2" are not used"#)));
}

#[cfg(unix)]
#[test]
fn links_are_followed_only_inside_the_source() {
    use std::os::unix::fs::symlink;

    let site = Site::of(&["book/1.jpg", "../private/1.jpg"]);
    let links = [
        ("1.jpg", "book/2.jpg"),
        ("../../private/1.jpg", "book/3.jpg"),
        ("..", "book/up"),
        ("../private", "out"),
        ("gone", "x.jpg"),
    ];
    links.iter().for_each(|(target, link)| symlink(target, site.source(link)).unwrap());
    let report = site.publish();
    assert_eq!((report.images, report.findings().count()), (2, 4));
    assert_eq!(site.labels("book/manifest.json"), ["1", "2"]);
}

#[test]
fn a_site_inside_the_source_is_no_source() {
    let site = Site::of(&["book/1.jpg"]);
    let publish = |out: &str| Publisher::new(BASE).publish(site.source(""), site.source(out));
    assert_eq!(["site", "site", "other"].map(|out| publish(out).unwrap().images), [1, 1, 1]);
    assert!(["", ".."].map(publish).iter().all(|it| it.as_ref().unwrap_err().to_string().contains("holds the source")));
}

#[test]
fn a_wrong_call_writes_nothing() {
    let site = Site::of(&["1.jpg"]);
    for base in ["example.org/iiif", "ftp://example.org", "https://example.org/?a", "https://a:b@example.org"] {
        assert!(site.run(Publisher::new(base)).unwrap_err().to_string().contains("is not a URL to publish at"));
    }
    fs::remove_file(site.source("1.jpg")).unwrap();
    assert!(site.run(Publisher::new(BASE)).unwrap_err().to_string().contains("holds no JPEG"));
    assert!(!site.out("").exists());
}
