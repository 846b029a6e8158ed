//! Answering from a folder. The mapped URLs are those of a loopback server, which would notice a stray request.

use crate::fixture::*;
use crate::server::{self, Reply, Server};
use iiif_builder::Rule;
use iiif_builder::fetch::{Fetcher, LinkCheck};
use std::fs;
use tempfile::TempDir;

/// The folder `site` is mapped to `/iiif`, and has `secret.json` beside it.
fn mapped() -> (TempDir, Server, Fetcher) {
    let (root, server) = (tempfile::tempdir().unwrap(), Server::start(|_| Reply::status(404)));
    fs::create_dir_all(root.path().join("site/box 4")).unwrap();
    fs::write(root.path().join("secret.json"), "{}").unwrap();
    let fetcher = Fetcher::new().map(&server.url("/iiif/"), root.path().join("site")).unwrap();
    (root, server, fetcher)
}

#[test]
fn a_site_is_checked_with_no_network() {
    let (root, server, fetcher) = mapped();
    let (site, url) = (root.path().join("site"), |path: &str| server.url(&format!("/iiif/{path}")));
    let images = ["box%204/a.jpg?v=2", "box%204/gone.jpg", "box%204"].map(|path| image(&url(path), 600, 800));
    fs::write(site.join("box 4/a.jpg"), server::jpeg(600, 800, 100_000)).unwrap();
    fs::write(site.join("book.json"), manifest(&url("book.json"), images).to_string()).unwrap();

    let address = fetcher.address_of(&site.join("box 4/all.json")).unwrap();
    assert_eq!(address.as_str(), url("box%204/all.json"));
    let mut check = LinkCheck::new(policy());
    let all = collection(&url("all.json"), &[("Manifest", &url("book.json"))]);
    check.add_text("all", all.to_string(), Some(&address)).unwrap();
    fetcher.follow(&mut check, |_| {});

    let run = Run { reports: check.take_reports(), tally: check.tally(), asked: server.paths() };
    assert_eq!(run.rules(), [Rule::IdNotAddress, Rule::BrokenLink, Rule::BrokenLink]);
    assert_eq!((run.tally.checked, run.asked.len()), (4, 0));
    assert_eq!(fetcher.file_at(run.reports[1].address().unwrap()), Some(site.join("book.json")));
    assert_eq!(fetcher.address_of(&root.path().join("secret.json")), None);
}

#[test]
fn a_folder_has_no_headers_to_be_at_fault() {
    let (root, server, fetcher) = mapped();
    fs::write(root.path().join("site/drawing"), "<svg xmlns='http://www.w3.org/2000/svg'/>").unwrap();
    let drawing = serde_json::json!({"id": server.url("/iiif/drawing"), "type": "Image"});
    let mut check = LinkCheck::new(policy());
    check.add_text("book", manifest(&server.url("/m"), [drawing]).to_string(), None).unwrap();
    fetcher.follow(&mut check, |_| {});
    assert_eq!((check.take_reports()[0].findings(), check.tally().checked), (&[][..], 1));
}

#[test]
fn no_url_leads_out_of_the_folder() {
    let (root, server, fetcher) = mapped();
    let absolute = root.path().join("secret.json").to_string_lossy().replace('/', "%2F");
    let paths = ["../secret.json", "%2e%2e/secret.json", "..%2Fsecret.json", "box%204%2F..%2F..%2Fsecret.json"];
    for path in paths.into_iter().chain(["..%5Csecret.json", "..\\secret.json", "%00", &absolute, "/../secret.json"]) {
        assert!(fetcher.get(server.url(&format!("/iiif/{path}"))).is_err(), "{path}");
    }
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_followed_only_within_the_folder() {
    let (root, server, fetcher) = mapped();
    let site = root.path().join("site");
    fs::write(site.join("open.json"), "{}").unwrap();
    for (link, target) in [("in.json", "open.json"), ("out.json", "../secret.json"), ("up", "..")] {
        std::os::unix::fs::symlink(target, site.join(link)).unwrap();
    }
    assert!(fetcher.get(server.url("/iiif/in.json")).is_ok());
    for path in ["/iiif/out.json", "/iiif/up/secret.json"] {
        assert!(fetcher.get(server.url(path)).unwrap_err().to_string().contains("leads out of the folder"));
    }
}

#[test]
fn the_longest_map_is_used_and_only_for_whole_segments() {
    let (root, server, fetcher) = mapped();
    fs::write(root.path().join("site/box 4/a.json"), "inner").unwrap();
    let fetcher = fetcher.map(&server.url("/iiif/box"), root.path().join("site/box 4")).unwrap();
    assert_eq!(fetcher.get(server.url("/iiif/box/a.json")).unwrap().bytes(), b"inner");
    assert!(fetcher.get(server.url("/iiif2/box/a.json")).is_err());
    assert_eq!(server.paths(), ["/iiif2/box/a.json"]);
}

#[test]
fn a_map_needs_a_url_and_a_folder() {
    let (root, server, _) = mapped();
    let refusal = |url: &str, folder| Fetcher::new().map(url, root.path().join(folder)).unwrap_err().to_string();
    assert!(refusal("iiif", "site").contains("not a well-formed URL"));
    assert!(refusal(&server.origin, "secret.json").contains("not a folder"));
    assert!(refusal(&server.origin, "nowhere").contains("nowhere"));
}
