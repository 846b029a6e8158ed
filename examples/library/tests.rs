//! The service on a loopback port.

#[path = "../../tests/serving/client.rs"]
mod client;

use crate::catalogue::{self, Catalogue, Indexes};
use crate::routes;
use client::Server;
use iiif_search::Query;
use serde_json::{Value, json};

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
fn the_change_stream_replays_to_the_members_of_the_collection_in_both_versions() {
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
    assert_eq!([&newest["/v2/books/2"], &newest["/v3/books/2"]], ["Update"; 2]);
    newest.retain(|_, kind| *kind != "Delete");

    let mut members = Vec::new();
    for entry in list(&server.get("/v3/collection").json()["items"]) {
        let part = server.get(path(&entry["id"])).json();
        assert_eq!((&part["id"], &part["label"]), (&entry["id"], &entry["label"]));
        assert!(entry["thumbnail"].is_array());
        members.extend(list(&part["items"]).iter().map(|member| path(&member["id"]).to_owned()));
    }
    assert_eq!(members.len(), 247);
    for entry in list(&server.get("/v2/collection").json()["collections"]) {
        let part = server.get(path(&entry["@id"])).json();
        members.extend(list(&part["manifests"]).iter().map(|member| path(&member["@id"]).to_owned()));
    }
    members.sort();
    assert_eq!(members, Vec::from_iter(newest.into_keys()));
}

#[test]
fn a_change_names_the_media_type_of_each_version_and_one_canonical_id() {
    let server = start("");
    let page = server.get("/changes/page/1").json();
    for (activity, address) in list(&page["orderedItems"]).iter().zip(["/v2/books/1", "/v3/books/1"]) {
        let object = &activity["object"];
        assert_eq!((path(&object["id"]), path(&object["canonical"])), (address, "/v3/books/1"));
        let reply = server.send("GET", address, &[("Accept", object["format"].as_str().unwrap())]);
        assert_eq!(reply.header("content-type"), object["format"].as_str());
    }
}

#[test]
fn the_exhibition_credits_its_lender_once_and_shows_a_page_twice() {
    let server = start("");
    let show = server.get("/v3/books/251").json();
    assert_eq!(show["requiredStatement"]["value"], json!({"en": ["Harbour Library", "Lent by the Example Museum"]}));
    let [_, _, first, _, again] = list(&show["items"]) else { panic!("{show}") };
    assert_eq!(first["id"], "https://museum.example.org/views/square");
    assert_eq!(path(&again["id"]), "/v3/books/251/canvas/loan-3");
    for canvas in [first, again] {
        let painting = &canvas["items"][0]["items"][0];
        assert_eq!(painting["target"], canvas["id"]);
        assert_eq!(painting["body"], first["items"][0]["items"][0]["body"]);
        assert_eq!(canvas["rights"], "http://creativecommons.org/licenses/by-sa/4.0/");
        assert_eq!(canvas["provider"][0]["id"], "https://museum.example.org/");
        assert_eq!(canvas["partOf"][0]["id"], "https://museum.example.org/views");
        assert!(canvas["thumbnail"].is_array());
    }
    assert!(server.get("/v2/books/251").json()["attribution"].to_string().contains("Lent by the Example Museum"));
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
fn an_index_is_kept_until_a_client_edits_the_catalogue() {
    let [database, client] = [(); 2].map(|()| catalogue::open("file:/shared?vfs=memdb".as_ref()).unwrap());
    let mut catalogue = Catalogue { database: &database, indexes: &mut Indexes::new(), base: BASE };
    let query = Query::parse(format!("{BASE}/search/7/2?q=herons")).unwrap();
    let mut finds = || catalogue.search(7, &query).unwrap().unwrap().json().contains("#xywh=");
    assert!(finds());
    // `data_version` leaves out a connection's own edits, so only a kept index still has the word.
    database.execute_batch("DELETE FROM lines").unwrap();
    assert!(finds());
    client.execute_batch("DELETE FROM loans").unwrap();
    assert!(!finds());
}

#[test]
fn what_is_not_there_is_a_404_and_a_faulty_record_is_a_500() {
    let server = start("UPDATE pages SET service = 'nowhere' WHERE book = 250");
    for missing in ["/v3/books/13", "/v2/collection/part/4", "/changes/page/0", "/changes/page/7", "/search/13/2?q=a"] {
        assert_eq!(server.get(missing).status, 404, "{missing}");
    }
    let failure = server.get("/v3/books/250");
    assert_eq!((failure.status, failure.body.len()), (500, 0));
    assert_eq!(start("DELETE FROM changes").get("/changes").status, 404);
}
