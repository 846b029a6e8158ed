//! The service on a loopback port.

#[path = "../../tests/serving/client.rs"]
mod client;

use crate::{catalogue, routes};
use client::Server;
use serde_json::Value;

/// As if behind a proxy that takes this off each request. Nothing is sent to that host.
const BASE: &str = "https://example.org/iiif";

fn start(edit: &str) -> Server {
    let database = catalogue::open(":memory:".as_ref()).unwrap();
    database.execute_batch(edit).unwrap();
    Server::start(routes::router(database, BASE))
}

fn path(id: &Value) -> &str {
    id.as_str().unwrap().strip_prefix(BASE).unwrap()
}

fn list(array: &Value) -> &[Value] {
    array.as_array().unwrap()
}

#[test]
fn the_change_stream_replays_to_the_members_of_the_collection() {
    let server = start("DELETE FROM books WHERE id IN (1, 249, 250)");
    let top = server.get("/changes");
    assert!(top.header("content-type").unwrap().contains("api/discovery/1/context.json"));
    let tag = [("If-None-Match", top.header("etag").unwrap())];
    assert_eq!(server.send("GET", "/changes", &tag).status, 304);

    let (mut newest, mut link) = (std::collections::BTreeMap::new(), top.json()["last"].take());
    while !link.is_null() {
        let mut page = server.get(path(&link["id"])).json();
        for activity in list(&page["orderedItems"]).iter().rev() {
            newest.entry(path(&activity["object"]["id"]).to_owned()).or_insert(activity["type"].clone());
        }
        link = page["prev"].take();
    }
    assert_eq!(newest["/v3/books/2"], "Update");
    newest.retain(|_, kind| *kind != "Delete");

    let mut members = Vec::new();
    for entry in list(&server.get("/v3/collection").json()["items"]) {
        let part = server.get(path(&entry["id"])).json();
        assert_eq!((&part["id"], &part["label"]), (&entry["id"], &entry["label"]));
        assert!(entry["thumbnail"].is_array());
        members.extend(list(&part["items"]).iter().map(|member| path(&member["id"]).to_owned()));
    }
    members.sort();
    assert_eq!(members.len(), 246);
    assert_eq!(members, Vec::from_iter(newest.into_keys()));
}

#[test]
fn version_2_links_only_to_version_2() {
    let server = start("");
    let top = server.get("/v2/collection").json();
    let part = server.get(path(&top["collections"][2]["@id"])).json();
    let manifest = server.get(path(&part["manifests"][0]["@id"])).json();
    assert_eq!((path(&manifest["@id"]), manifest["@type"].as_str()), ("/v2/books/201", Some("sc:Manifest")));
}

#[test]
fn a_book_is_searched_at_the_services_that_it_declares() {
    let server = start("");
    let book = server.get("/v3/books/7").json();
    let (new, old) = (path(&book["service"][0]["id"]), path(&book["service"][1]["@id"]));
    let target = format!("{}#xywh=1300,600,600,200", book["items"][1]["id"].as_str().unwrap());
    assert_eq!(server.get(&format!("{new}?q=Herons")).json()["items"][0]["target"], target);
    assert_eq!(server.get(&format!("{old}?q=Herons")).json()["resources"][0]["on"], target);
    assert_eq!(server.get(&format!("{new}/autocomplete?q=her")).json()["items"][0]["value"], "herons");
    assert!(list(&server.get(&format!("{new}?q=tide")).json()["items"]).is_empty());
}

#[test]
fn what_is_not_there_is_a_404_and_a_faulty_record_is_a_500() {
    let server = start("UPDATE pages SET service = 'nowhere' WHERE book = 250");
    for missing in ["/v3/books/13", "/v2/collection/part/4", "/changes/page/0", "/changes/page/4", "/search/13/2?q=a"] {
        assert_eq!(server.get(missing).status, 404, "{missing}");
    }
    let failure = server.get("/v3/books/250");
    assert_eq!((failure.status, failure.body.len()), (500, 0));
    assert_eq!(start("DELETE FROM changes").get("/changes").status, 404);
}
