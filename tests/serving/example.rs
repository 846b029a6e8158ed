//! The example service.

use crate::client::{Reply, Server};
use crate::images::{jpeg, jpeg_with_preview, png, png_of};
use crate::site::{parse_base_url, publish};
use crate::{routes, sample};
use iiif_builder::prelude::*;
use image::{ImageFormat, RgbImage};
use serde_json::Value;
use std::fs;
use std::path::Path;
use tempfile::TempDir;

/// As if behind a proxy that takes this off each request. Nothing is sent to that host.
const BASE: &str = "https://example.org/iiif";

struct Service {
    server: Server,
    messages: Vec<String>,
    tiles: TempDir,
}

impl Service {
    fn of(root: &Path) -> Self {
        let (mut messages, tiles) = (Vec::new(), tempfile::tempdir().unwrap());
        let base = parse_base_url(&format!("{BASE}/")).unwrap();
        let site = publish(root, tiles.path(), &base, &mut |message| messages.push(message)).unwrap();
        assert!(messages.iter().all(|message| message.starts_with("skipped ")), "{messages:?}");
        Self { server: Server::start(routes::router(site)), messages, tiles }
    }

    /// Fetches an id as a browser would, and checks that a viewer on another site may use it.
    fn fetch(&self, id: &str) -> Reply {
        let url = url::Url::parse(id).unwrap();
        assert_eq!((url.as_str(), url.query(), url.fragment()), (id, None, None));
        let reply = self.server.get(id.strip_prefix(BASE).unwrap());
        assert_eq!((reply.status, reply.header("access-control-allow-origin")), (200, Some("*")), "{id}");
        reply
    }

    fn collection(&self) -> Value {
        self.fetch(&format!("{BASE}/collection.json")).json()
    }

    fn books(&self) -> Vec<Value> {
        let fetch = |member: &Value| {
            let book = self.fetch(id(member)).json();
            assert_eq!(
                ["id", "label", "thumbnail"].map(|key| &book[key]),
                ["id", "label", "thumbnail"].map(|key| &member[key])
            );
            assert_eq!(serde_json::from_value::<Manifest>(book.clone()).unwrap().check(), []);
            book
        };
        items(&self.collection()).iter().map(fetch).collect()
    }

    fn pages(&self) -> Vec<Value> {
        items(&self.books()[0]).to_vec()
    }

    fn jpeg(&self, id: &str) -> RgbImage {
        let reply = self.fetch(id);
        assert_eq!(reply.header("content-type"), Some("image/jpeg"));
        image::load_from_memory_with_format(&reply.body, ImageFormat::Jpeg).unwrap().into_rgb8()
    }

    /// Checks all that a Canvas promises, and returns the sizes that its `info.json` lists.
    fn check_page(&self, canvas: &Value) -> Vec<(u32, u32)> {
        assert_eq!(body(canvas)["format"], "image/jpeg");
        assert_eq!(self.jpeg(id(body(canvas))).dimensions(), size(canvas));
        let thumbnail = &canvas["thumbnail"][0];
        assert_eq!(self.jpeg(id(thumbnail)).dimensions(), size(thumbnail));

        let service = &body(canvas)["service"][0];
        let reply = self.fetch(&format!("{}/info.json", id(service)));
        assert_eq!(reply.header("content-type"), Some("application/json"));
        let info = reply.json();
        assert_eq!(info["@context"], "http://iiif.io/api/image/3/context.json");
        assert_eq!(info["protocol"], "http://iiif.io/api/image");
        assert_eq!([&info["type"], &info["profile"], &service["profile"]], ["ImageService3", "level0", "level0"]);
        assert_eq!((id(&info), size(&info)), (id(service), size(canvas)));

        let served = |size: &str| self.jpeg(&format!("{}/full/{size}/0/default.jpg", id(service))).dimensions();
        let listed = |service: &Value| Vec::from_iter(service["sizes"].as_array().into_iter().flatten().map(size));
        for (width, height) in [&info, service, &thumbnail["service"][0]].into_iter().flat_map(listed) {
            assert_eq!(served(&format!("{width},{height}")), (width, height));
        }
        assert_eq!(served("max"), size(canvas));
        listed(&info)
    }

    fn picture_status(&self, name: &str) -> u16 {
        self.server.get(&format!("/images/{name}/full/max/0/default.jpg")).status
    }

    fn skipped(&self, name: &str) -> &str {
        let reason =
            self.messages.iter().find_map(|line| line.strip_prefix("skipped ")?.split_once(&format!("{name}: ")));
        reason.unwrap_or_else(|| panic!("{name} is not among {:?}", self.messages)).1
    }
}

fn id(resource: &Value) -> &str {
    resource["id"].as_str().unwrap()
}

fn items(resource: &Value) -> &[Value] {
    resource["items"].as_array().unwrap()
}

fn body(canvas: &Value) -> &Value {
    &canvas["items"][0]["items"][0]["body"]
}

fn number(value: &Value) -> u32 {
    value.as_u64().unwrap().try_into().unwrap()
}

fn size(resource: &Value) -> (u32, u32) {
    (number(&resource["width"]), number(&resource["height"]))
}

fn labels(resources: &[Value]) -> Vec<&str> {
    resources.iter().map(|resource| resource["label"]["none"][0].as_str().unwrap()).collect()
}

fn folder_of(files: impl IntoIterator<Item = (impl AsRef<Path>, Vec<u8>)>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn small() -> Vec<u8> {
    jpeg(30, 40, None)
}

#[test]
fn books_and_pages_are_in_natural_order() {
    let names = ["vol 10/1.jpg", "vol 2/p10.jpg", "vol 2/p2.jpg", "vol 2/P3.jpg", "vol 2/p1.jpg", "Vol 3/1.jpg"];
    let folder = folder_of(names.map(|name| (name, small())));
    let books = Service::of(folder.path()).books();
    assert_eq!(labels(&books), ["vol 2", "Vol 3", "vol 10"]);
    assert_eq!(labels(items(&books[0])), ["p1", "p2", "P3", "p10"]);
}

#[test]
fn awkward_names_are_shown_as_they_are_and_lead_to_their_own_files() {
    let names = ["#1", "100%", "a b", "a%20b", "a+b;c&d=e", "Göttingen é", "{x} [y]", "地図"];
    let files = (20..).zip(names).map(|(width, name)| (format!("Käse #2, 50%25/{name}.jpg"), jpeg(width, 40, None)));
    let folder = folder_of(files);
    let service = Service::of(folder.path());
    assert_eq!(labels(&service.books()), ["Käse #2, 50%25"]);

    let pages = service.pages();
    assert_eq!(pages.len(), names.len());
    for (width, name) in (20..).zip(&names) {
        let page = &pages[labels(&pages).iter().position(|label| label == name).unwrap()];
        assert_eq!(service.check_page(page), [(width, 40)], "{name}");
    }
}

#[test]
fn any_extension_is_taken_and_the_file_name_is_the_key() {
    let png = png(30, 40, None);
    let folder = folder_of([("1.JPG", small()), ("1.PNG", png.clone()), ("2.Jpeg", small()), ("3.jpg", png)]);
    let service = Service::of(folder.path());
    let pages = service.pages();
    assert_eq!(labels(&pages), ["1", "1", "2", "3"]);
    for (page, key) in pages.iter().zip(["_1%2EJPG", "_1%2EPNG", "_2%2EJpeg", "_3%2Ejpg"]) {
        assert_eq!(id(page), format!("{BASE}/books/manifest.json/canvas/{key}"));
        assert_eq!(service.check_page(page), [(30, 40)]);
    }
}

#[test]
fn exif_rotation_turns_the_canvas_and_the_thumbnails() {
    let files = (1..=8).map(|orientation| (format!("{orientation}.jpg"), jpeg(80, 40, Some(orientation))));
    let folder = folder_of(files.chain([("9.png".to_owned(), png(80, 40, Some(6)))]));
    let service = Service::of(folder.path());
    // The column and row of the quarter that is stored at the top left.
    let corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0), (1, 0), (1, 1), (0, 1), (1, 0)];
    let pages = service.pages();
    assert_eq!(pages.len(), corners.len());
    for (index, (page, (column, row))) in pages.iter().zip(corners).enumerate() {
        let (width, height) = if index < 4 { (80, 40) } else { (40, 80) };
        assert_eq!([size(page), size(body(page)), service.check_page(page)[0]], [(width, height); 3]);
        let thumbnail = service.jpeg(id(&page["thumbnail"][0]));
        let [red, green, _] = thumbnail.get_pixel(width * (1 + 2 * column) / 4, height * (1 + 2 * row) / 4).0;
        assert!(red > 200 && green < 60, "page {} is turned wrongly", index + 1);
    }
}

#[test]
fn every_listed_size_is_served_and_none_is_an_enlargement() {
    let cases: [(_, &[_]); 7] = [
        ((601, 799), &[(151, 200), (301, 400), (601, 799)]),
        ((300, 200), &[(150, 100), (300, 200)]),
        ((250, 100), &[(250, 100)]),
        ((60, 90), &[(60, 90)]),
        ((1, 1), &[(1, 1)]),
        ((2000, 2), &[(250, 1), (500, 1), (1000, 1), (2000, 2)]),
        ((40, 3000), &[(3, 188), (5, 375), (10, 750), (20, 1500)]),
    ];
    for ((width, height), expected) in cases {
        let folder = folder_of([("page.png", png(width, height, None))]);
        let service = Service::of(folder.path());
        assert_eq!(service.check_page(&service.pages()[0]), expected);
    }
}

#[test]
fn a_size_that_is_not_listed_is_a_404() {
    let folder = folder_of([("a.jpg", small())]);
    let service = Service::of(folder.path());
    assert_eq!(service.server.get("/images/a.jpg/full/30,40/0/default.jpg").status, 200);
    let reply = service.server.get("/images/a.jpg/full/15,20/0/default.jpg");
    assert_eq!((reply.status, reply.header("access-control-allow-origin")), (404, Some("*")));
}

#[test]
fn transparent_and_16_bit_images_get_true_thumbnails() {
    let clear = png_of(&image::RgbaImage::new(16, 16).into(), None);
    let deep = png_of(&image::ImageBuffer::from_pixel(16, 16, image::Luma([0x8080_u16])).into(), None);
    let folder = folder_of([("1.png", clear), ("2.png", deep)]);
    let service = Service::of(folder.path());
    let colour = |page: &Value| service.jpeg(id(&page["thumbnail"][0])).get_pixel(8, 8).0;
    assert_eq!(service.pages().iter().map(colour).collect::<Vec<_>>(), [[255; 3], [128; 3]]);
}

#[test]
fn what_is_not_a_readable_image_is_skipped_with_a_message() {
    let without_end = |file: Vec<u8>| file[..file.len() - 60].to_vec();
    let folder = folder_of([
        ("good.jpg", jpeg_with_preview(30, 40)),
        ("padded.jpg", [small(), vec![0; 100]].concat()),
        ("cut.jpg", without_end(jpeg_with_preview(200, 200))),
        ("cut.png", without_end(png(200, 200, None))),
        ("hollow.jpg", b"\xFF\xD8\xFF\xDA\0\x02\xFF\xD9".to_vec()),
        ("empty.jpg", Vec::new()),
        ("text.png", b"no image".to_vec()),
        ("notes.txt", b"private".to_vec()),
        (".hidden.jpg", small()),
    ]);
    let service = Service::of(folder.path());
    assert_eq!(labels(&service.pages()), ["good", "padded"]);
    assert!(service.skipped("cut.jpg").contains("cut off"));
    for name in ["cut.jpg", "cut.png", "hollow.jpg", "empty.jpg", "text.png", "notes.txt"] {
        assert_ne!(service.skipped(name), "");
        assert_eq!(service.picture_status(name), 404);
    }
    assert_eq!(["good.jpg", ".hidden.jpg"].map(|name| service.picture_status(name)), [200, 404]);
}

#[test]
fn each_folder_with_images_is_a_book_and_an_empty_one_is_not() {
    let names = ["Maps/top.jpg", "Maps/Maps/1.jpg", "Maps/box/inner/1.jpg"];
    let folder = folder_of(names.map(|name| (name, small())));
    fs::create_dir(folder.path().join("Maps/empty")).unwrap();
    let service = Service::of(&folder.path().join("Maps/empty/.."));
    assert_eq!(labels(&[service.collection()]), ["Maps"]);
    let books = service.books();
    assert_eq!(labels(&books), ["Maps", "box/inner", "Maps"]);
    assert_eq!(books.iter().map(|book| labels(items(book))).collect::<Vec<_>>(), [["top"], ["1"], ["1"]]);
}

#[test]
fn a_folder_that_is_missing_or_has_no_images_is_refused() {
    let folder = folder_of([("notes.txt", Vec::new())]);
    let tiles = tempfile::tempdir().unwrap();
    let error = |path: &Path| publish(path, tiles.path(), BASE, &mut drop).err().unwrap().to_string();
    assert!(error(folder.path()).ends_with("holds no image"));
    assert!(error(&folder.path().join("absent")).starts_with("cannot read"));
    assert!(error(&folder.path().join("notes.txt")).starts_with("cannot read"));
}

#[test]
fn no_path_reaches_outside_the_folder() {
    let folder = folder_of([("public/book/1.jpg", small()), ("outside.jpg", small())]);
    let service = Service::of(&folder.path().join("public"));
    let server = &service.server;
    assert_eq!(service.picture_status("book/1.jpg"), 200);
    // Neither the tiler's own record nor a file that came later is in the table.
    fs::write(service.tiles.path().join("outside.jpg"), small()).unwrap();
    for path in ["book/1.jpg/.iiif-site", "outside.jpg"] {
        assert!(service.tiles.path().join(path).is_file());
        assert_eq!(server.get(&format!("/images/{path}")).status, 404, "{path}");
    }
    let absolute = iiif_builder::image::base_uri("", folder.path().join("outside.jpg").to_str().unwrap());
    let absolute = &absolute.as_str()[1..];
    for prefix in ["/", "/images/", "/images/book/../", "/books/"] {
        let escapes =
            ["../outside.jpg", "..%2Foutside.jpg", "%2e%2e/outside.jpg", "..%5Coutside.jpg", "..%252Foutside.jpg"];
        for path in escapes.into_iter().chain([absolute, &absolute.replace("%2F", "/"), "book/1.jpg%00"]) {
            assert_eq!(server.get(&format!("{prefix}{path}")).status, 404, "{prefix}{path}");
        }
    }
}

#[cfg(unix)]
#[test]
fn no_symbolic_link_is_followed_even_if_it_is_made_later() {
    use std::os::unix::fs::symlink;
    let folder =
        folder_of([("public/1.jpg", small()), ("public/book/1.jpg", small()), ("private/1.jpg", jpeg(8, 8, None))]);
    let path = |name| folder.path().join(name);
    symlink(path("private/1.jpg"), path("public/link.jpg")).unwrap();
    symlink(path("private"), path("public/linked")).unwrap();
    // The folder that is named on the command line may itself be a link.
    symlink(path("public"), path("root")).unwrap();

    let service = Service::of(&path("root"));
    let statuses = |names: [&str; 2]| names.map(|name| service.picture_status(name));
    assert!(
        service.skipped("link.jpg").contains("symbolic link") && service.skipped("linked").contains("symbolic link")
    );
    assert_eq!(statuses(["link.jpg", "linked/1.jpg"]), [404; 2]);
    assert_eq!(statuses(["1.jpg", "book/1.jpg"]), [200; 2]);

    fs::rename(path("public/link.jpg"), path("public/1.jpg")).unwrap();
    fs::remove_dir_all(path("public/book")).unwrap();
    fs::rename(path("public/linked"), path("public/book")).unwrap();
    for name in ["1.jpg", "book/1.jpg"] {
        assert_eq!(service.jpeg(&format!("{BASE}/images/{name}/full/max/0/default.jpg")).dimensions(), (30, 40));
    }
}

#[test]
fn the_sample_book_keeps_its_promises() {
    let folder = tempfile::tempdir().unwrap();
    let service = Service::of(&sample::draw(folder.path()).unwrap());
    let pages = service.pages();
    assert_eq!(labels(&pages), ["Plate 1", "Plate 2", "Plate 3", "Plate 4"]);
    for page in &pages {
        assert_eq!(service.check_page(page).len(), 3);
        assert_eq!(size(&page["thumbnail"][0]), (300, 400));
    }
    assert_eq!(service.collection()["thumbnail"], pages[0]["thumbnail"]);
}

#[test]
fn the_root_leads_to_the_collection_which_is_negotiated() {
    let folder = folder_of([("1.jpg", small())]);
    let server = Service::of(folder.path()).server;
    assert_eq!(server.get("/").header("location"), Some(&*format!("{BASE}/collection.json")));
    let first = server.get("/collection.json");
    assert_eq!(server.send("GET", "/collection.json", &[("If-None-Match", first.header("etag").unwrap())]).status, 304);
}

#[test]
fn a_base_url_is_absolute_http_without_a_query() {
    assert_eq!(parse_base_url("https://example.org/old maps").unwrap(), "https://example.org/old%20maps");
    for text in
        ["", "example.org", "localhost:8080", "ftp://example.org", "https://example.org/?a", "https://example.org/#a"]
    {
        assert!(parse_base_url(text).is_err(), "{text}");
    }
}
