//! `iiif rebase`.

use crate::upgrade::old_book;
use crate::{book, folder, iiif, iiif_in, text_of};
use serde_json::json;

#[test]
fn ids_and_links_move_and_nothing_else() {
    // `MOVES` marks what moves, and each address that is written out stays.
    let text = r#"{"@context": ["http://iiif.io/api/extension/navplace/context.json", "http://iiif.io/api/presentation/3/context.json"],
        "id":   "MOVES",  "type": "Manifest", "label": "http://iiif.io/api/book", "rights": "http://iiif.io/api/licence",
        "metadata": [{"label": {"id": ["http://iiif.io/api/a"]}, "value": {"none": ["http://iiif.io/api/b"]}}],
        "homepage": "MOVES?page=1", "seeAlso": [{"id": "http://iiif.io/api2/record", "type": "Dataset"}],
        "ex:master": "MOVES/sc\u00e4n.tif", "ex:master": "MOVES/", "ex:size": 1.50,
        "thumbnail": {"id": "MOVES/image/full/max/0/default.jpg", "service": [
            {"@id": "MOVES/image", "profile": "http://iiif.io/api/image/2/level1.json", "protocol": "http://iiif.io/api/image"}]},
        "annotations": [{"items": [{"target": ["MOVES#t=1", {"source": "MOVES/1", "selector": {"conformsTo": "http://iiif.io/api/c"}}]}]}]}"#;
    let [old, new] = ["http://iiif.io/api", "https://example.org/iiif"].map(|base| text.replace("MOVES", base));
    for addresses in ["http://iiif.io/api=https://example.org/iiif", "http://iiif.io/api/=https://example.org/iiif/"] {
        let outcome = iiif(&["rebase", addresses, "-"], &old);
        assert_eq!(outcome.stdout, new);
        outcome.assert_says(0, "moved 8 URLs in 1 file\nthe old address stays in 10 places");
        assert_eq!(iiif(&["rebase", addresses, "-"], old.replace('/', "\\/")).stdout, new.replace('/', "\\/"));
    }
}

#[test]
fn a_whole_site_moves_in_any_version_and_encoding() {
    let info = json!({"@context": "http://iiif.io/api/image/3/context.json", "id": "https://example.org/1", "type": "ImageService3"});
    let utf16 = |text: &str| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes));
    let files = |host: &str| {
        let [new, old, info] = [&book(2), &old_book(), &info].map(|json| json.to_string().replace("example.org", host));
        let escaped = new.replace(host, &host.replace("org", "\\u006frg"));
        [("a.json", utf16(&new)), ("b.json", old.into()), ("1/info.json", info.into()), ("c.json", escaped.into())]
    };
    let site = folder(files("example.org"));
    iiif_in(&site, "rebase https://example.org=https://example.com --write .").assert_says(0, "in 4 files");
    for (name, moved) in files("example.com") {
        assert_eq!(std::fs::read(site.path().join(name)).unwrap(), moved, "{name}");
    }
    iiif_in(&site, "rebase https://example.org=https://example.com --diff .").assert_says(0, "nothing to move");
}

#[test]
fn a_move_that_would_do_harm_is_refused() {
    let text = book(2).to_string();
    let site = folder([("a.json", &*text), ("other.json", r#"{"homepage": "https://example.org/"}"#)]);
    for (arguments, status, hint) in [
        ("https://example.org/book/1=https://example.org/book/2 a.json", 1, "which another resource has"),
        ("https://example.org=https://example.com other.json", 1, "no IIIF document"),
        ("https://example.org=https://example.com/#a a.json", 2, "without a `#`"),
        ("https://example.org a.json", 2, "two http(s) addresses"),
    ] {
        iiif_in(&site, &format!("rebase --write {arguments}")).assert_says(status, hint);
        assert!(text_of(&site, "a.json") == text && !text_of(&site, "other.json").contains("example.com"));
    }
}
