use crate::*;
use iiif_builder::prelude::*;
use iiif_builder::selector::TextQuoteSelector;
use iiif_builder::{Context, Reader};
use iiif_search::{Hit, Term};
use serde_json::json;

const SEARCH_1: &str = "http://iiif.io/api/search/1/context.json";

fn phrase() -> Hit {
    let canvas = format!("{CANVAS}7");
    let hit = Hit::new("grey", &canvas, Region::pixels(500, 50, 70, 30));
    hit.and("heron", &canvas, Region::pixels(40, 90, 90, 30)).between("a ", " flew")
}

#[test]
fn version_1_has_the_shape_of_its_specification() {
    let request = query("/1?user=ada&q=grey%20heron&page=2").with_page_size(1);
    let url = format!("{BASE}/1?q=grey+heron");
    let id = |number| format!("{url}&page=2/annotation/0.{number}");
    let annotation = |number, text, region| {
        json!({
            "@id": id(number), "@type": "oa:Annotation", "motivation": "sc:painting",
            "resource": {"@type": "cnt:ContentAsText", "format": "text/plain", "chars": text},
            "on": format!("{CANVAS}7#xywh={region}"),
        })
    };
    let expected = json!({
        "@context": ["http://iiif.io/api/presentation/2/context.json", SEARCH_1],
        "@id": format!("{url}&page=2"), "@type": "sc:AnnotationList",
        "within": {
            "@id": url, "@type": "sc:Layer", "total": 3, "ignored": ["user"],
            "first": format!("{url}&page=1"), "last": format!("{url}&page=3"),
        },
        "prev": format!("{url}&page=1"), "next": format!("{url}&page=3"), "startIndex": 1,
        "resources": [annotation(1, "grey", "500,50,70,30"), annotation(2, "heron", "40,90,90,30")],
        "hits": [{"@type": "search:Hit", "annotations": [id(1), id(2)], "match": "grey heron", "before": "a ", "after": " flew"}],
    });
    assert_eq!(json(request.answer_hits([phrase()], 3).unwrap()), expected);
}

#[test]
fn version_2_ties_the_words_of_a_phrase_together() {
    let answer = query("/2?q=grey+heron&date=x").answer_hits([phrase()], 1).unwrap();
    assert_eq!(Reader::new().read(answer.json()).unwrap().findings(), []);
    let page = json(answer);
    assert_eq!([&page["@context"], &page["ignored"]], [&json!(Context::SEARCH_2), &json!(["date"])]);
    assert_eq!(page["partOf"]["total"], 2);
    let details = &page["annotations"][0]["items"];
    assert_eq!(column(details, "motivation"), ["contextualizing", "highlighting"]);
    assert_eq!(column(&details[1]["target"], "source"), column(&page["items"], "id"));
    let quote = |part: usize| &details[0]["target"][part]["selector"][0];
    assert_eq!(
        [&quote(0)["prefix"], &quote(0)["exact"], &quote(1)["exact"], &quote(1)["suffix"]],
        ["a ", "grey", "heron", " flew"]
    );
}

#[test]
fn version_2_counts_annotations_or_gives_no_count() {
    let second = query("/2?q=grey+heron&page=2").with_page_size(1);
    let counted = json(index(&["grey heron, grey her-\non, grey heron"]).answer(&second).unwrap());
    assert_eq!([&counted["startIndex"], &counted["partOf"]["total"]], [2, 7]);
    let unknown = json(second.answer_hits([phrase()], 3).unwrap());
    assert_eq!([unknown.get("startIndex"), unknown["partOf"].get("total")], [None; 2]);
}

#[test]
fn following_next_gives_each_hit_once() {
    let book = index(&["héron & co héron & co"; 120]);
    let (mut url, mut found) = (json!(format!("{BASE}/1?q=h%C3%A9ron+%26+co&motivation=painting")), Vec::new());
    while let Some(next) = url.as_str() {
        let page = json(book.answer(&Query::parse(next).unwrap()).unwrap());
        found.extend(column(&page["resources"], "on").into_iter().map(String::from));
        url = page["next"].clone();
    }
    assert_eq!((found.len(), std::collections::HashSet::<&String>::from_iter(&found).len()), (720, 720));
    assert_eq!(ask(&book, "/1?q=co&page=4294967295")["resources"], json!([]));
}

#[test]
fn terms_have_the_shapes_of_their_specifications() {
    let terms = || [Term::new("grey heron", 3), Term::new("grey hull", 1)];
    let old = query("/1/autocomplete?q=grey+h&min=2&motivation=painting&user=ada").applied("motivation");
    assert_eq!(
        json(old.answer_terms(terms())),
        json!({
            "@context": SEARCH_1, "@id": format!("{BASE}/1/autocomplete?q=grey+h&min=2&motivation=painting"),
            "@type": "search:TermList", "ignored": ["user"],
            "terms": [{"match": "grey heron", "url": format!("{BASE}/1?q=grey+heron&motivation=painting"), "count": 3}],
        })
    );
    assert_eq!(
        json(query("/2/autocomplete?q=g&min=2").answer_terms([Term::new("gull", None)])),
        json!({
            "@context": Context::SEARCH_2, "id": format!("{BASE}/2/autocomplete?q=g"), "type": "TermPage",
            "ignored": ["min"], "items": [{"value": "gull"}],
        })
    );
}

#[test]
fn each_answer_names_its_own_api_as_its_type() {
    for (path, profile) in [
        ("/1", SEARCH_1),
        ("/1/autocomplete", SEARCH_1),
        ("/2", Context::SEARCH_2),
        ("/2/autocomplete", Context::SEARCH_2),
    ] {
        let response = index(&["heron"]).answer(&query(path)).unwrap().respond(&Default::default());
        assert_eq!(response.headers()["content-type"], format!("application/ld+json;profile=\"{profile}\""));
        assert_eq!(response.headers()["access-control-allow-origin"], "*");
    }
}

#[test]
fn a_box_is_written_in_whole_pixels() {
    let mut region = Region::pixels(0, 0, 0, 0);
    (region.x, region.y, region.width) = (10.6, -2.0, 20.0);
    let page = json(query("/1?q=a").answer_hits([Hit::new("a", format!("{CANVAS}1"), region)], 1).unwrap());
    assert_eq!(column(&page["resources"], "on"), [format!("{CANVAS}1#xywh=10,0,21,1")]);
    assert!(query("/1?q=a").answer_hits([Hit::new("a", "page one", region)], 1).is_err());
}

#[test]
fn a_manifest_lists_version_2_first_and_each_address_is_answered() {
    let book = ManifestBuilder::new("https://example.org/book", "Book").canvas(CanvasBuilder::new(600, 800));
    let book = iiif_search::declare(book, format!("{BASE}/")).build().unwrap();
    let all = book.service.iter().flat_map(|search| [search, &search.nested()[0]]);
    let answer = |id| json(index(&[]).answer(&Query::parse(id).unwrap()).unwrap());
    let found = all.map(|service| (service.service_type().unwrap(), answer(service.id().unwrap())));
    let types = Value::from_iter(found.map(|(kind, it)| json!([kind.as_str(), it.get("type").or(it.get("@type"))])));
    let expected = [
        ["SearchService2", "AnnotationPage"],
        ["AutoCompleteService2", "TermPage"],
        ["SearchService1", "sc:AnnotationList"],
        ["AutoCompleteService1", "search:TermList"],
    ];
    assert_eq!(types, json!(expected));
}

#[test]
fn the_response_builder_takes_the_url_of_a_request() {
    let hit = || AnnotationBuilder::supplementing("grey").target(format!("{CANVAS}1"));
    let build = |query: &str| {
        let response = SearchResponseBuilder::new(format!("{BASE}?{query}"));
        response.hit_in_context(hit(), TextQuoteSelector::new("grey")).page(2, 1, 2).build().unwrap()
    };
    assert_eq!(
        build("q=\"grey héron\" 100% a%2Bb").id,
        *format!("{BASE}?q=%22grey%20h%C3%A9ron%22%20100%25%20a%2Bb&page=2")
    );
    let page = serde_json::to_value(build("page=2&q=a&subpage=3")).unwrap();
    assert_eq!(page["partOf"]["id"], format!("{BASE}?q=a&subpage=3"));
    assert_eq!(page["prev"]["id"], format!("{BASE}?q=a&subpage=3&page=1"));
    assert_eq!(build("page=2").id, *format!("{BASE}?page=2"));

    let response = iiif_builder::http::respond(&build("q=a"), &Default::default());
    assert_eq!(response.headers()["content-type"], format!("application/ld+json;profile=\"{}\"", Context::SEARCH_2));
}
