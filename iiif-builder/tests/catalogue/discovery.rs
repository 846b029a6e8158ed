use iiif_builder::discovery::*;
use iiif_builder::{BuildError, Rule};
use serde_json::{Value, json};

const TOP: &str = "https://example.org/changes";

fn link(path: &str, kind: &str) -> Value {
    json!({"id": format!("https://example.org/{path}"), "type": kind})
}

fn chart(number: usize) -> Object {
    Object::manifest(format!("https://example.org/chart/{number}"))
}

fn top() -> Value {
    json!({
        "@context": CONTEXT, "id": TOP, "type": "OrderedCollection", "totalItems": 9, "ex:harbour": [1, {"a": null}],
        "first": link("1", "OrderedCollectionPage"), "last": link("3", "OrderedCollectionPage"),
        "partOf": [link("all", "OrderedCollection")], "rights": "http://creativecommons.org/publicdomain/zero/1.0/",
        "seeAlso": [{"id": "https://example.org/about.ttl", "type": "Dataset", "format": "text/turtle",
            "label": {"en": ["About"]}, "profile": "https://example.org/terms"}],
    })
}

fn page() -> Value {
    json!({
        "@context": CONTEXT, "id": "https://example.org/2", "type": "OrderedCollectionPage", "startIndex": 3.0,
        "partOf": link("changes", "OrderedCollection"), "ex:tide": 2.5,
        "prev": link("1", "OrderedCollectionPage"), "next": link("3", "OrderedCollectionPage"),
        "orderedItems": [
            {"type": "Move", "id": "https://example.org/change/4", "summary": "Renamed", "ex:by": "script",
                "object": {"id": "https://example.org/old", "type": "Manifest", "canonical": "urn:chart:1", "ex:shelf": 4,
                    "seeAlso": [link("old.xml", "Dataset")],
                    "provider": [{"id": "https://example.org/", "type": "Agent", "label": {"en": ["Harbour Library"]}}]},
                "target": link("new", "Manifest"), "actor": link("staff", "Organization"),
                "startTime": "2024-05-01T08:00:00Z", "endTime": "2024-05-01T09:00:00Z"},
            {"type": "Refresh", "startTime": "2024-05-01T09:00:00Z"},
            {"type": "Announce", "object": link("note", "Note"), "endTime": "2024-05-01T09:00:00.000+00:00"},
        ],
    })
}

/// Writes the document again after reading it as the type that `original` has.
fn reread(original: &Value, json: &Value) -> Result<String, BuildError> {
    match original["type"] == "OrderedCollection" {
        true => OrderedCollection::from_json(json.to_string()).map(|read| read.to_json()),
        false => OrderedCollectionPage::from_json(json.to_string()).map(|read| read.to_json()),
    }
}

fn faults<T: std::fmt::Debug>(result: Result<T, BuildError>) -> Vec<String> {
    result.unwrap_err().errors().iter().map(|error| error.pointer().to_owned()).collect()
}

#[test]
fn reading_keeps_every_key_in_its_place() {
    for json in [top(), page()] {
        assert_eq!(reread(&json, &json).unwrap(), json.to_string());
    }
    let read = OrderedCollectionPage::from_json(format!("\u{feff}{}", page())).unwrap();
    let kinds = Vec::from_iter(read.activities().rev().map(|activity| activity.kind()));
    assert_eq!(kinds, [ActivityType::Other, ActivityType::Refresh, ActivityType::Move]);
    let moved = read.activities().next().unwrap();
    assert_eq!(moved.object().unwrap().get("ex:shelf"), Some(&json!(4)));
    assert_eq!(moved.target().unwrap().id(), "https://example.org/new");
    assert_eq!(moved.end_time().unwrap(), "2024-05-01T09:00:00Z");
}

#[test]
fn each_wrong_value_is_refused_at_its_place() {
    let in_top = json!({
        "/@context": [CONTEXT, "https://example.org/context"], "/id": "urn:changes", "/type": "Collection",
        "/totalItems": -1, "/first": "https://example.org/1", "/last/type": "Page", "/last/id": "3", "/partOf": [],
        "/partOf/0/type": "Collection", "/rights": "Ours", "/seeAlso": link("about", "Dataset"), "/seeAlso/0/type": "Text",
        "/seeAlso/0/format": "turtle", "/seeAlso/0/label": "About", "/seeAlso/0/profile": 1, "": [],
    });
    let in_page = json!({
        "/startIndex": 1.5, "/partOf": [link("changes", "OrderedCollection")], "/prev/type": "Page", "/next": null,
        "/orderedItems": [], "/orderedItems/1": "Refresh", "/orderedItems/2/type": "Updated",
        "/orderedItems/2/endTime": "2024-05-01T08:59:59.9Z", "/orderedItems/0/endTime": "2024-05-01T09:00:00+01:00",
        "/orderedItems/0/startTime": "2024-05-01", "/orderedItems/0/id": "urn:change:4",
        "/orderedItems/0/summary": {"en": ["Renamed"]}, "/orderedItems/0/actor/type": "Agent",
        "/orderedItems/0/target/id": "https://example.org/old", "/orderedItems/0/object/id": "ftp://example.org/old",
        "/orderedItems/0/object/canonical": "chart 1", "/orderedItems/0/object/seeAlso/0/id": "old.xml",
        "/orderedItems/0/object/type": "",
        "/orderedItems/0/object/provider": {}, "/orderedItems/0/object/provider/0/label": {"en": "Library"},
    });
    for (original, cases) in [(top(), in_top), (page(), in_page)] {
        for (pointer, wrong) in cases.as_object().unwrap() {
            let mut json = original.clone();
            *json.pointer_mut(pointer).unwrap() = wrong.clone();
            assert_eq!(reread(&original, &json).map_err(|error| faults::<()>(Err(error))), Err(vec![pointer.clone()]));
        }
    }
}

#[test]
fn each_required_property_is_missed() {
    let in_top = "/@context /id /type /last /last/id /seeAlso/0/type";
    let in_page = "/prev /orderedItems /orderedItems/0/type /orderedItems/0/object /orderedItems/0/target \
        /orderedItems/0/object/type /orderedItems/0/actor/id /orderedItems/0/object/provider/0/label";
    for (original, pointers) in [(top(), in_top), (page(), in_page)] {
        for (owner, key) in pointers.split(' ').map(|pointer| pointer.rsplit_once('/').unwrap()) {
            let mut json = original.clone();
            json.pointer_mut(owner).unwrap().as_object_mut().unwrap().remove(key).unwrap();
            let error = reread(&original, &json).unwrap_err();
            let [only] = error.errors() else { panic!("{error}") };
            assert_eq!((only.pointer(), only.help()), (owner, &*format!("add its `{key}`")));
        }
    }
}

#[test]
fn text_that_is_no_json_is_refused() {
    for text in ["", "<html>", "{\"id\":", &"[".repeat(100_000)] {
        assert_eq!(OrderedCollection::from_json(text).unwrap_err().errors()[0].rule(), Rule::InvalidJson);
    }
}

#[test]
fn a_harvester_finds_every_change_from_the_last_page_back() {
    let change = |number| Activity::update(chart(number)).at(format!("2024-05-01T09:00:0{number}Z"));
    for total in 1..8 {
        let stream = Stream::new(TOP, total).page_size(3).page_ids("https://example.org/changes-", ".json");
        let pages = (1..).map_while(|number| stream.page(number));
        let pages = Vec::from_iter(pages.map(|page| page.build(page.positions().map(change)).unwrap()));
        let top = stream.collection().unwrap();
        assert_eq!((top.first(), top.total_items()), (Some("https://example.org/changes-1.json"), Some(total as u64)));

        let (mut found, mut address, mut came_from) = (Vec::new(), Some(top.last()), None);
        while let Some(id) = address {
            let page = pages.iter().find(|page| page.id() == id).unwrap();
            found.extend(page.activities().rev());
            assert_eq!((page.next(), page.get("startIndex")), (came_from, Some(&json!(total - found.len()))));
            (address, came_from) = (page.prev(), Some(id));
        }
        assert_eq!(found, Vec::from_iter((0..total).rev().map(change)));
    }
}

#[test]
fn a_page_is_written_as_the_specification_asks() {
    let stream = Stream::new(TOP, 2);
    let log = [Activity::refresh("2024-05-01T09:00:00Z"), Activity::moved(chart(1), chart(2))];
    let expected = json!({
        "@context": "http://iiif.io/api/discovery/1/context.json", "id": "https://example.org/changes/page/1",
        "type": "OrderedCollectionPage", "startIndex": 0, "partOf": link("changes", "OrderedCollection"),
        "orderedItems": [
            {"type": "Refresh", "startTime": "2024-05-01T09:00:00Z"},
            {"type": "Move", "object": link("chart/1", "Manifest"), "target": link("chart/2", "Manifest")},
        ],
    });
    assert_eq!(stream.page(1).unwrap().build(log).unwrap().to_json(), expected.to_string());
}

#[test]
fn nothing_faulty_is_built() {
    let stream = Stream::new(TOP, 1);
    let page = stream.page(1).unwrap();
    assert!(stream.page(0).is_none() && stream.page(2).is_none());
    assert_eq!(faults(Stream::new(TOP, 0).collection()), [""]);
    assert_eq!(faults(stream.clone().with("rights", "Ours").collection()), ["/rights"]);
    assert_eq!(faults(page.build([])), ["/orderedItems"]);
    assert_eq!(faults(page.build(std::iter::repeat(Activity::create(chart(1))))), ["/orderedItems"]);
    assert_eq!(
        faults(page.build([Activity::update(chart(1).with("seeAlso", TOP))])),
        ["/orderedItems/0/object/seeAlso"]
    );

    let own = [Activity::new("Digitise", chart(1))];
    assert_eq!(faults(page.build(own.clone())), ["/orderedItems/0/type"]);
    let extended = stream.context("https://example.org/context").page(1).unwrap().build(own).unwrap();
    assert_eq!(extended.get("@context"), Some(&json!(["https://example.org/context", CONTEXT])));
}

#[cfg(feature = "http")]
#[test]
fn it_is_served_with_its_own_profile() {
    let response = iiif_builder::http::respond(&Stream::new(TOP, 1).collection().unwrap(), &Default::default());
    assert_eq!(response.headers()["content-type"], format!("application/ld+json;profile=\"{CONTEXT}\""));
}
