//! Georeference Annotations, and the responses of Content Search 2.

use crate::fixture::{CANVAS, CONTEXT, GEOREFERENCE, edited, georeference, link, notes, url};
use serde_json::{Value, json};

fn map() -> Value {
    edited(json!({"/@context": [GEOREFERENCE, CONTEXT], "note": georeference()}))
}

/// An Annotation by itself, whose mask is on an image service.
fn map_of_service() -> Value {
    let mut map = georeference();
    map["@context"] = json!([GEOREFERENCE, CONTEXT]);
    map["target"]["source"] = json!({"id": url("image/1"), "type": "ImageService2", "width": 600, "height": 800});
    map
}

/// The first of two pages, with one match.
fn response() -> Value {
    let found = json!({"id": url("match"), "type": "Annotation", "motivation": "highlighting",
        "target": {"type": "SpecificResource", "source": url("notes/1")}});
    json!({
        "@context": "http://iiif.io/api/search/2/context.json", "id": url("search/1"), "type": "AnnotationPage",
        "partOf": {"id": url("search"), "type": "AnnotationCollection", "total": 2, "first": link("search/1", "AnnotationPage")},
        "next": link("search/2", "AnnotationPage"), "startIndex": 0,
        "items": notes(&[CANVAS.to_owned()])["items"], "annotations": [{"type": "AnnotationPage", "items": [found]}]
    })
}

cases! {
    InvalidGeoreference at "note": {"note": georeference()} but {"": map()};
    InvalidGeoreference at "note/motivation": {"": map(), "note/motivation": "tagging"} but {"": map(), "note/motivation": GONE};
    InvalidGeoreference at "note/body": {"": map(), "note/body": url("points")} but {"": map(), "note/body/features": []};
    InvalidGeoreference at "note/target": {"": map(), "note/target": [part("xywh=0,0,9,9"), part("xywh=9,9,9,9")]}
        but {"": map(), "note/target": CANVAS};
    InvalidGeoreference at "note/body/features/0": {"": map(), "note/body/features/0/properties": {"pixelCoords": [9, 9]}}
        but {"": map(), "note/body/features/0/properties/label": text("Tower")};
    InvalidGeoreference at "note/body/features/0": {"": map(), "note/body/features/0/properties/resourceCoords": ["9", 9]}
        but {"": map(), "note/body/features/0/properties/resourceCoords": [0.5, 9]};
    InvalidGeoreference at "note/body/features/0/geometry":
        {"": map(), "note/body/features/0/geometry": {"type": "MultiPoint", "coordinates": [[4, 52]]}} but {"": map()};
    InvalidGeoreference at "note/body/transformation":
        {"": map(), "note/body/transformation": {"type": "polynomial", "options": {"order": 4}}}
        but {"": map(), "note/body/transformation": {"type": "thinPlateSpline"}};
    InvalidGeoreference at "note/target/selector/value": {"": map(), "note/target": drawn("<rect/><rect/>")}
        but {"": map(), "note/target": drawn("<rect width='9' height='9'/>")};
    InvalidGeoreference at "note/target/selector/value": {"": map(), "note/target": drawn("<circle r='1'/>")} but {"": map()};
    InvalidGeoreference at "note/target/selector/value": {"": map(), "note/target": drawn("<rect rx='1'/>")} but {"": map()};
    InvalidGeoreference at "note/target/selector/value": {"": map(), "note/target": drawn("<rect transform='scale(2)'/>")}
        but {"": map()};
    InvalidGeoreference at "/target/selector/value":
        {"": map_of_service(), "/target/selector/value": "<svg viewBox='0 0 600 800'><rect/></svg>"} but {"": map_of_service()};
    InvalidGeoreference at "/target/selector/value":
        {"": map_of_service(), "/target/selector/value": "<svg width='600px'><rect/></svg>"}
        but {"": map_of_service(), "/target/selector/value": "<svg width='600' height='800'><rect/></svg>"};
    InvalidGeoreference at "/target/selector/value":
        {"": map_of_service(), "/target/selector/value": "<svg><rect x='700' width='9' height='9'/></svg>"}
        but {"": map_of_service(), "/target/selector/value": "<svg><rect x='599' width='9' height='9'/></svg>"};

    InvalidSearchResponse at "": {"": response(), "/partOf": GONE} but {"": response(), "/partOf": GONE, "/next": GONE};
    InvalidSearchResponse at "": {"": response(), "/next": GONE} but {"": response(), "/next": GONE, "/startIndex": 1};
    InvalidSearchResponse at "/partOf": {"": response(), "/partOf/first": GONE} but {"": response(), "/partOf/total": GONE};
    InvalidSearchResponse at "/next": {"": response(), "/next": url("search/2")} but {"": response()};
    InvalidSearchResponse at "/ignored": {"": response(), "/ignored": "user"} but {"": response(), "/ignored": ["user"]};
    InvalidSearchResponse at "/annotations/0/items/0/target": {"": response(), "/items/0/id": url("other")}
        but {"": response(), "/annotations/0/items/0/target": url("notes/1")};
    InvalidSearchResponse at "/annotations/0/partOf": {"": response(), "/annotations/0/partOf": link("search", "AnnotationCollection")}
        but {"": response(), "/annotations/0/partOf": link("matches", "AnnotationCollection")};
    InvalidSearchResponse at "/annotations/1": {"": response(), "/annotations/1": {"type": "AnnotationPage", "items": []}}
        but {"": response()};
}
