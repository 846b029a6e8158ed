//! Deriving thumbnails with fetched `info.json`.

use crate::fixture::*;
use crate::server::{Reply, Server};
use iiif_builder::fetch::Fetcher;
use iiif_builder::prelude::*;
use serde_json::{Value, json};

fn book(server: &Server) -> Value {
    let body = |name: &str, profile: &str| {
        let service = json!({"id": server.url(name), "type": "ImageService3", "profile": profile});
        with(image(&server.url(&format!("{name}/full/max/0/default.jpg")), 600, 800), json!({"service": [service]}))
    };
    manifest(&server.url("/m"), [body("/static", "level0"), body("/scaling", "level1"), body("/gone", "level0")])
}

fn server() -> Server {
    let sizes = json!({"sizes": [{"width": 240, "height": 320}]});
    let info = with(info("https://example.org/as-it-was-made", "level0", 600, 800), sizes);
    Server::start(move |asked| if asked.path == "/static/info.json" { Reply::json(&info) } else { Reply::status(404) })
}

#[test]
fn only_what_is_lacking_is_fetched_and_only_thumbnails_are_added() {
    let server = server();
    let mut document: Document = serde_json::from_value(book(&server)).unwrap();
    let (fetcher, mut last) = (Fetcher::new().allow_host(&server.origin.parse().unwrap()), (0, 0));
    let errors = fetcher.add_thumbnails(&AutoThumbnails::new(), &mut document, |done, all| last = (done, all));

    assert_eq!(server.paths(), ["/gone/info.json", "/static/info.json"]);
    assert_eq!((errors.len(), errors[0].status(), last), (1, Some(404), (2, 2)));
    let mut written = serde_json::to_value(&document).unwrap();
    let mut take = |pointer| written.pointer_mut(pointer).unwrap().as_object_mut().unwrap().shift_remove("thumbnail");
    let [top, first, second, third] = ["", "/items/0", "/items/1", "/items/2"].map(&mut take);
    assert_eq!(first.as_ref().unwrap()[0]["id"], server.url("/static/full/240,320/0/default.jpg"));
    assert!(top == first && second.is_some());
    assert_eq!(third.unwrap()[0]["id"], server.url("/gone/full/max/0/default.jpg"), "the painted file is all there is");
    assert_eq!(written, book(&server));
}

#[test]
fn a_documents_services_are_guarded() {
    let server = server();
    let mut document: Document = serde_json::from_value(book(&server)).unwrap();
    let errors = Fetcher::new().add_thumbnails(&AutoThumbnails::new(), &mut document, |_, _| {});
    assert!(errors.len() == 2 && errors.iter().all(|error| error.is_private()));
    assert!(server.paths().is_empty());
}

#[test]
fn a_top_tile_that_is_not_listed_is_found_under_either_name() {
    for top in ["/static/full/150,200/0/default.jpg", "/static/0,0,600,800/150,200/0/default.jpg"] {
        let info = with(
            info("https://example.org/i", "level0", 600, 800),
            json!({"tiles": [{"width": 256, "scaleFactors": [1, 2]}]}),
        );
        let server = Server::start(move |asked| match asked.path.as_str() {
            "/static/info.json" => Reply::json(&info),
            path if path == top => jpeg(150, 200),
            _ => Reply::status(404),
        });
        let mut document: Document = serde_json::from_value(book(&server)).unwrap();
        Fetcher::new().allow_private().add_thumbnails(&AutoThumbnails::new(), &mut document, |_, _| {});
        let canvas = &serde_json::to_value(&document).unwrap()["items"][0];
        assert_eq!(canvas["thumbnail"], json!([image(&server.url(top), 150, 200)]));
        assert_eq!(canvas["items"], book(&server)["items"][0]["items"]);
    }
}

#[test]
fn an_id_in_image_api_form_leads_to_its_service() {
    let server = server();
    let book = manifest(&server.url("/m"), [image(&server.url("/static/full/max/0/default.jpg"), 600, 800)]);
    let mut document: Document = serde_json::from_value(book).unwrap();
    Fetcher::new().allow_private().add_thumbnails(&AutoThumbnails::new(), &mut document, |_, _| {});
    let written = serde_json::to_value(&document).unwrap();
    assert_eq!(written["items"][0]["thumbnail"][0]["id"], server.url("/static/full/240,320/0/default.jpg"));
}
