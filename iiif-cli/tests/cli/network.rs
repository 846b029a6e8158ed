//! URLs as input, `check --follow` and `thumbnails --fetch`. Every link here leads to a server of the test's own.

use crate::server::Server;
use crate::upgrade::old_book;
use crate::{Outcome, book_with, folder, iiif, iiif_in, text_of};
use serde_json::{Value, json};

const CONTEXT: &str = "http://iiif.io/api/presentation/3/context.json";

/// The start of a PNG file, which is all that gets read.
fn png(width: u32, height: u32) -> Vec<u8> {
    [&b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR"[..], &width.to_be_bytes(), &height.to_be_bytes(), b"\x08\x02\0\0\0\0\0\0\0"]
        .concat()
}

/// A Manifest at `origin`/`name` that paints `origin`/page.png, and has it as its thumbnail.
fn manifest(origin: &str, name: &str) -> Value {
    let image = json!({"id": format!("{origin}/page.png"), "type": "Image", "format": "image/png", "width": 300, "height": 400});
    let canvas = format!("{origin}/canvas");
    json!({
        "@context": CONTEXT, "id": format!("{origin}/{name}"), "type": "Manifest", "label": {"en": ["Map"]}, "thumbnail": [image],
        "items": [{"id": canvas, "type": "Canvas", "width": 300, "height": 400, "items": [{
            "id": format!("{canvas}/page"), "type": "AnnotationPage",
            "items": [{"id": format!("{canvas}/painting"), "type": "Annotation", "motivation": "painting", "target": canvas, "body": image}]
        }]}]
    })
}

/// The file and pointer of each finding, with `/` between folders.
fn places(outcome: &Outcome) -> Vec<String> {
    let place = |line: &Value| format!("{}#{}", line["file"].as_str().unwrap(), line["pointer"].as_str().unwrap());
    outcome.json_lines().iter().map(|line| place(line).replace('\\', "/")).collect()
}

#[test]
fn every_command_takes_a_url() {
    let (server, text) = (Server::start(), book_with("summary", json!({"en": ["Old"]})));
    let url = server.put("/book.json", &text);
    for command in ["fmt", "thumbnails", "fix", "upgrade"] {
        assert_eq!(iiif(&[command, &url], "").document(), iiif(&[command, "-"], &text).document(), "{command}");
    }
    assert_eq!(places(&iiif(&["check", "--format", "json", &url], "")), [format!("{url}#")]);
    assert_eq!(server.take_requests(), ["/book.json"; 5]);

    let site = folder([("notes.txt", "")]);
    let old = server.put("/iiif/7/manifest?v=2", old_book().to_string());
    assert_eq!(iiif_in(&site, &format!("upgrade --out new {old}")).status, 0);
    assert!(text_of(&site, "new/iiif/7/manifest_v_2.json").contains(CONTEXT));
}

#[test]
fn a_url_that_cannot_be_read_exits_with_2() {
    let server = Server::start();
    let missing = iiif(&["check", &format!("{}/absent.json", server.origin)], "");
    assert!(
        missing.status == 2 && missing.stderr.contains("404") && missing.stderr.contains("/absent.json"),
        "{}",
        missing.stderr
    );
    let large = iiif(&["fmt", "--max-bytes", "100", &server.put("/book.json", old_book().to_string())], "");
    assert!(large.status == 2 && large.stderr.contains("--max-bytes"), "{}", large.stderr);
}

#[test]
fn following_finds_a_missing_image_and_asks_for_it_once() {
    let server = Server::start();
    let [a, b] =
        ["a.json", "b.json"].map(|name| server.put(&format!("/{name}"), manifest(&server.origin, name).to_string()));
    let broken = iiif(&["check", "--follow", "--deny-warnings", "--format", "json", &a, &b], "");
    assert!(broken.status == 1 && places(&broken).contains(&format!("{b}#/thumbnail/0/id")), "{}", broken.stdout);
    assert_eq!(server.take_requests(), ["/a.json", "/b.json", "/page.png"]);

    server.put("/page.png", png(300, 400));
    let sound = iiif(&["check", "--follow", "--deny-warnings", &a], "");
    assert_eq!((sound.status, &*sound.stdout), (0, ""));
    assert!(
        sound.stderr.starts_with("checked 1 file: nothing to report\nchecked ") && !sound.stderr.contains("not tried")
    );
}

#[test]
fn a_private_address_needs_the_flag_and_is_counted_as_not_tried() {
    let (named, other) = (Server::start(), Server::start());
    other.put("/page.png", png(300, 400));
    let text = manifest(&other.origin, "a.json").to_string();
    for input in ["-", &named.put("/a.json", &text)] {
        let guarded = iiif(&["check", "--follow", input], &text);
        assert!(
            guarded.stderr.contains("1 not tried") && guarded.stderr.contains("--allow-private"),
            "{}",
            guarded.stderr
        );
        assert!(other.take_requests().is_empty());
    }
    assert!(iiif(&["check", "--follow", "--format", "json", "-"], &text).stderr.contains("1 not tried"));
    assert_eq!(iiif(&["check", "--follow", "--allow-private", "-"], &text).stdout, "");
    assert_eq!(other.take_requests(), ["/page.png"]);
}

#[test]
fn a_mapped_site_is_checked_without_the_network_and_each_file_once() {
    let server = Server::start();
    let base = format!("{}/iiif", server.origin);
    let member = manifest(&base, "map.json");
    let collection = json!({
        "@context": CONTEXT, "id": format!("{base}/all.json"), "type": "Collection", "label": {"en": ["All"]}, "thumbnail": member["thumbnail"],
        "items": [{"id": member["id"], "type": "Manifest", "label": member["label"], "thumbnail": member["thumbnail"]}]
    });
    let mut faulty = member.clone();
    faulty["label"] = json!({});
    let site = folder([
        ("site/all.json", collection.to_string().into_bytes()),
        ("site/map.json", faulty.to_string().into_bytes()),
        ("site/page.png", png(300, 400)),
    ]);
    for input in ["site/all.json", "site"] {
        let outcome =
            iiif_in(&site, &format!("check --follow --allow-private --format json --map {base}=site {input}"));
        assert_eq!((outcome.status, places(&outcome)), (1, vec!["site/map.json#/label".to_owned()]), "{input}");
    }
    assert!(server.take_requests().is_empty());
}

#[test]
fn thumbnails_can_fetch_what_the_document_does_not_say() {
    let server = Server::start();
    let service = format!("{}/image", server.origin);
    let mut book = manifest(&server.origin, "a.json");
    book.as_object_mut().unwrap().remove("thumbnail");
    book["items"][0]["items"][0]["items"][0]["body"] = json!({
        "id": format!("{service}/full/max/0/default.jpg"), "type": "Image", "format": "image/jpeg", "width": 3000, "height": 4000,
        "service": [{"id": service, "type": "ImageService3", "profile": "level0"}]
    });
    let url = server.put("/a.json", book.to_string());
    assert_eq!(iiif(&["thumbnails", "-"], book.to_string()).document(), book);
    let guarded = iiif(&["thumbnails", "--fetch", "-"], book.to_string());
    assert!(guarded.document() == book && guarded.stderr.contains("--allow-private"), "{}", guarded.stderr);
    assert!(server.take_requests().is_empty());
    assert!(iiif(&["thumbnails", "--fetch", &url], "").stderr.contains("could not get 1 info.json file"));

    let info = json!({
        "@context": "http://iiif.io/api/image/3/context.json", "id": service, "type": "ImageService3", "protocol": "http://iiif.io/api/image",
        "profile": "level0", "width": 3000, "height": 4000, "sizes": [{"width": 300, "height": 400}]
    });
    server.put("/image/info.json", info.to_string());
    let printed = iiif(&["thumbnails", "--fetch", &url], "").document();
    assert_eq!(printed["items"][0]["thumbnail"][0]["id"], format!("{service}/full/300,400/0/default.jpg"));
}
