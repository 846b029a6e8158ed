//! What the specification only recommends.

use crate::fixture::{text, url};
use serde_json::{Value, json};

fn members(count: usize) -> Value {
    (0..count)
        .map(|number| json!({"id": url(&format!("map/{number}")), "type": "Manifest", "label": text("Map")}))
        .collect()
}

cases! {
    LargeCollection at "/items": {"": collection(), "/items": members(5001)}
        but {"": collection(), "/items": members(5000)};
    MissingSummary at "": {"/summary": GONE} but {"/summary": {"none": ["Charts"]}};
    MissingMetadata at "": {"/metadata": []} but {"canvas/metadata": []};
    MissingProvider at "": {"/provider": GONE} but {"provider/logo": GONE};
    IncompleteProvider at "provider": {"provider/logo": GONE} but {"/provider": GONE};
    RecommendedLabel at "canvas": {"canvas/label": GONE} but {"range": link("contents", "Range")};
    MissingFormat at "image": {"image/format": GONE} but {"thumbnail/format": GONE};
    MissingDimensions at "image": {"image/width": GONE} but {"note/body": link("essay", "Text")};
    MissingProfile at "service": {"service/profile": GONE} but {"note/body": link("data", "Dataset")};
    MissingLanguage at "provider/homepage/0": {"provider/homepage/0/language": GONE} but {"note/body/language": GONE};
    MissingImageService at "thumbnail": {"thumbnail/service": GONE} but {"thumbnail": sound()};
    EmptyList at "/seeAlso": {"/seeAlso": []} but {"/ex:seeAlso": []};
    UnusualContentType at "/seeAlso/0/type": {"/seeAlso": [link("record", "Record")]}
        but {"/seeAlso": [link("other", "Manifest")]};
    IdNotHttps at "page/id": {"page/id": "http://example.org/page"} but {"provider/id": "http://example.org/about"};
    IdHasQuery at "/id": {"/id": url("iiif?id=1")} but {"page/id": url("iiif?id=1")};
    UnencodedCharacter at "page/id": {"page/id": url("Köln")} but {"page/id": url("K%C3%B6ln")};
    PartWithoutId at "range/items/0": {"range/items/0": {"type": "SpecificResource", "source": CANVAS}}
        but {"note/target": {"type": "SpecificResource", "source": CANVAS}};
    DateNotUtc at "/navDate": {"/navDate": "1804-01-01T00:00:00+01:00"} but {"/navDate": "1804-01-01T00:00:00Z"};
    FragmentOrder at "note/target": {"canvas/duration": 9, "note/target": part("xywh=0,0,9,9&t=1")}
        but {"canvas/duration": 9, "note/target": part("t=1&xywh=0,0,9,9")};
    BehaviorWithoutEffect at "/behavior/0": {"/behavior": ["auto-advance"]}
        but {"/behavior": ["auto-advance"], "canvas/duration": 9};
    EmbeddedContext at "/service/0/@context": {"/service": [{"@context": url("context"), "id": url("x"), "type": "Other"}]}
        but {"/@context": [url("context"), CONTEXT]};
    UndeclaredExtension at "/shelfMark": {"/shelfMark": "A 1"}
        but {"/shelfMark": "A 1", "/@context": [url("context"), CONTEXT]};
    Search2Only at "/service/0": {"/service": [link("search", "SearchService2")]}
        but {"/service": [link("search", "SearchService2"),
            {"@id": url("search-1"), "@type": "SearchService1", "profile": "http://iiif.io/api/search/1/search"}]};
    IgnoredHtmlAttribute at "/summary/en/0": {"/summary": text("<a href='https://example.org' target='_blank'>Home</a>")}
        but {"/summary": text("<a href='https://example.org'>Home</a>")};
}
