//! Publishes a small book, and asks `iiif serve` for it.

use serde_json::Value;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use tempfile::TempDir;

const MANIFEST: &str = "/a%20%23b/manifest.json";

fn iiif(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_iiif"));
    command.args(arguments.split_whitespace()).current_dir(folder);
    command
}

/// Writes a page on which `word` fills the right half, and publishes it.
fn publish(folder: &Path, base_url: &str, word: &str) {
    let book = folder.join("scans/a #b");
    fs::create_dir_all(&book).unwrap();
    fs::write(book.join("p1.jpg"), include_bytes!("../../../docs/thumbnails.jpg")).unwrap();
    let alto = format!(
        "<alto><Page WIDTH='4' HEIGHT='4'><TextLine><String CONTENT='in' HPOS='0' VPOS='0' WIDTH='1' HEIGHT='4'/>
        <String CONTENT='{word}' HPOS='2' VPOS='0' WIDTH='2' HEIGHT='4'/></TextLine></Page></alto>"
    );
    fs::write(book.join("p1.xml"), alto).unwrap();
    fs::write(folder.join("scans/metadata.csv"), "path,Source\na #b,https://example.org/about\n").unwrap();
    let output = iiif(folder, &format!("publish --search --base-url {base_url} --out site scans")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

struct Served {
    folder: TempDir,
    child: Child,
    origin: String,
}

struct Reply {
    status: u16,
    /// In lower case.
    head: String,
    body: Vec<u8>,
}

impl Served {
    fn start(options: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        publish(folder.path(), "https://example.org", "harbour");
        let mut command = iiif(folder.path(), &format!("serve --address 127.0.0.1:0 {options} site"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { folder, child, origin: line.strip_prefix("listening on ").unwrap().to_owned() }
    }

    fn site(&self) -> PathBuf {
        self.folder.path().join("site")
    }

    /// Sends the path as it is written. Every reply must allow any origin.
    fn ask(&self, method: &str, address: &str) -> Reply {
        let mut stream = TcpStream::connect(&self.origin["http://".len()..]).unwrap();
        let path = address.strip_prefix(&self.origin).unwrap_or(address);
        stream
            .write_all(format!("{method} {path} HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n").as_bytes())
            .unwrap();
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let body = bytes.split_off(bytes.windows(4).position(|end| end == b"\r\n\r\n").unwrap() + 4);
        let head = String::from_utf8(bytes).unwrap().to_lowercase();
        assert!(head.contains("access-control-allow-origin: *\r\n"), "{address}: {head}");
        Reply { status: head[9..12].parse().unwrap(), head, body }
    }

    fn json(&self, address: &str) -> Value {
        let reply = self.ask("GET", address);
        assert_eq!(reply.status, 200, "{address}");
        serde_json::from_slice(&reply.body).unwrap()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn id(resource: &Value) -> &str {
    resource["id"].as_str().or(resource["@id"].as_str()).unwrap()
}

#[test]
fn every_link_leads_to_the_server_and_has_its_media_type() {
    let served = Served::start("");
    let manifest = served.json(id(&served.json("/collection.json")["items"][0]));
    assert_eq!(id(&manifest), served.origin.clone() + MANIFEST);
    assert!(manifest["metadata"].to_string().contains("https://example.org/about"));

    let canvas = &manifest["items"][0];
    let service = id(&canvas["items"][0]["items"][0]["body"]["service"][0]);
    assert_eq!(id(&served.json(&format!("{service}/info.json"))), service);
    for (address, status, header) in [
        ("/", 200, "content-type: text/html; charset=utf-8"),
        (MANIFEST, 200, "ld+json;profile=\"http://iiif.io/api/presentation/3/context.json\""),
        (&format!("{service}/info.json"), 200, "ld+json;profile=\"http://iiif.io/api/image/3/context.json\""),
        (service, 303, &format!("location: {service}/info.json")),
        (&format!("{}?v=2", id(&canvas["thumbnail"][0])), 200, "content-type: image/jpeg"),
        (id(&canvas["seeAlso"][0]), 200, "content-type: application/xml"),
        ("/missing", 404, "content-type: text/plain"),
    ] {
        let reply = served.ask("GET", address);
        assert!(reply.status == status && reply.head.contains(header), "{address}: {}", reply.head);
    }
    assert_eq!(["HEAD", "OPTIONS", "PUT"].map(|method| served.ask(method, MANIFEST).status), [200, 204, 405]);
}

#[test]
fn a_base_url_replaces_its_own_address() {
    let served = Served::start("--base-url https://example.net/proxy/");
    assert_eq!(id(&served.json(MANIFEST)), format!("https://example.net/proxy{MANIFEST}"));
    let answer = served.json(&format!("{MANIFEST}/1?q=harbour"));
    assert!(answer["resources"][0]["on"].as_str().unwrap().starts_with("https://example.net/proxy/a"));
}

#[test]
fn nothing_hidden_or_outside_is_served() {
    let served = Served::start("");
    let outside = served.folder.path().join("outside.txt");
    fs::write(&outside, "text").unwrap();
    fs::write(served.site().join(".hidden"), "text").unwrap();
    #[cfg(unix)]
    for (link, to) in [("out", "../outside.txt"), ("up", ".."), ("in", ".hidden")] {
        std::os::unix::fs::symlink(to, served.site().join(link)).unwrap();
    }
    let absolute = format!("/{}", outside.display());
    let by_dots = ["/../outside.txt", "/%2e%2e/outside.txt", "/..%2Foutside.txt", "/a%20%23b%2F..%2F..%2Foutside.txt"];
    for path in by_dots.into_iter().chain([
        absolute.as_str(),
        "/.hidden",
        "/%2ehidden",
        "/out",
        "/up/outside.txt",
        "/in",
        "/%00",
        "/%ff",
    ]) {
        assert_eq!(served.ask("GET", path).status, 404, "{path}");
    }
}

#[test]
fn search_boxes_the_word_in_both_versions_and_follows_the_files() {
    let served = Served::start("");
    let manifest = served.json(MANIFEST);
    let (canvas, [two, one]) = (&manifest["items"][0], [0, 1].map(|index: usize| &manifest["service"][index]));
    let half = canvas["width"].as_u64().unwrap().div_ceil(2);
    let on_word = format!("{}#xywh={half},0,", id(canvas));
    let search = |service, text: &str| served.json(&format!("{}?q={text}", id(service)));
    assert!(search(one, "Harbour")["resources"][0]["on"].as_str().unwrap().starts_with(&on_word));
    assert!(search(two, "in+harbour")["items"][1]["target"].as_str().unwrap().starts_with(&on_word));
    assert_eq!(search(&two["service"][0], "har")["items"][0]["value"], "harbour");
    assert_eq!(served.ask("GET", &format!("{}?q=a&page=x", id(one))).status, 400);
    assert_eq!(served.ask("GET", "/collection.json/1?q=a").status, 404);

    publish(served.folder.path(), "https://example.com/moved", "lighthouse");
    assert!(search(one, "lighthouse")["resources"][0]["on"].as_str().unwrap().starts_with(&on_word));

    // The Annotations are enough, though the box is then an estimate.
    fs::remove_file(served.site().join("a #b/p1.jpg/ocr.xml")).unwrap();
    assert!(!search(one, "lighthouse")["resources"][0]["on"].as_str().unwrap().starts_with(&on_word));
}

#[test]
fn refuses_to_start_with_the_reason() {
    let served = Served::start("");
    for (arguments, reason) in [
        ("missing", "cannot be opened"),
        ("scans", "no published site"),
        ("--base-url example.org site", "not a URL"),
        (&format!("--address {} site", &served.origin["http://".len()..]), "cannot listen"),
    ] {
        let output = iiif(served.folder.path(), &format!("serve {arguments}")).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && stderr.contains(reason), "{stderr}");
    }
}
