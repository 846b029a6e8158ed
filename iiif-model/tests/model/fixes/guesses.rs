//! The fixes that are made only on request.

use super::safe::{BY, search};
use crate::fixture::*;
use serde_json::{Value, json};

const LEVEL_1: &str = "http://iiif.io/api/image/2/level1.json";

fn captions(name: &str) -> Value {
    json!({"id": url(name), "type": "Annotation", "motivation": "supplementing", "body": link("a.vtt", "Text"), "target": CANVAS})
}

fn image_2(profile: &str) -> Value {
    json!({"@id": SERVICE, "@type": "ImageService2", "profile": profile})
}

/// A level 0 service with two sizes.
fn files() -> Value {
    let sizes = json!([{"width": 150, "height": 200}, {"width": 3000, "height": 4000}]);
    json!({"id": SERVICE, "type": "ImageService3", "profile": "level0", "sizes": sizes})
}

fn at_moment(seconds: u32) -> Value {
    json!({"type": "SpecificResource", "source": CANVAS, "selector": {"type": "PointSelector", "t": seconds}})
}

fn point(coordinates: [i32; 2]) -> Value {
    json!({"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": coordinates}})
}

fixes! { false,
    MissingId "No `id` on an embedded resource or a service" "The one that its target, image or homepage shows, or one made from its place":
        {"painting/id": GONE} => {"painting/id": url("atlas/annotation/at-1-1-1")},
        {"canvas/id": GONE} => {}, {"service/id": GONE} => {}, {"provider/id": GONE} => {"provider/id": url("")};
    PartWithoutId "A part of a Canvas in a Range, without an `id`" "One made from its place":
        {"range/items/0": {"type": "SpecificResource", "source": CANVAS}}
            => {"range/items/0": {"id": url("atlas/specificresource/at-structures-1-1"), "type": "SpecificResource", "source": CANVAS}};
    DuplicateId "The id of another resource, or of an Annotation's own body" "One made from its place":
        {"note/id": url("atlas/1/painting")} => {"note/id": url("atlas/annotation/at-1-annotations-1-1")},
        {"painting/id": sized("3000,4000")} => {"painting/id": url("atlas/annotation/at-1-1-1")};
    IdNotHttp "A URN or the like on an Annotation or a page" "An id made from its place":
        {"painting/id": "urn:uuid:1"} => {"painting/id": url("atlas/annotation/at-1-1-1")};
    InvalidUri "A relative id" "The address that its image or service shows, or else the id resolved against the document's":
        {"page/id": "atlas/1/page"} => {}, {"service/id": "1"} => {}, {"image/id": "1/full/3000,4000/0/default.jpg"} => {};
    InvalidUri "A space or the like in an id" "`%20`": {"page/id": url("my page")} => {"page/id": url("my%20page")};
    BracketInId "Square brackets in a path" "`%5B` and `%5D`": {"page/id": url("a[1]")} => {"page/id": url("a%5B1%5D")};
    DoubledScheme "An id that starts twice" "Its second half": {"page/id": format!("https://{CANVAS}/page")} => {};
    MixedContent "`http:` on a host from which the document or the image comes by `https:`" "`https:`":
        {"image/id": "http://example.org/1.jpg"} => {"image/id": url("1.jpg")};
    NameInPlaceOfUri "A name as `creator`" "An object with that `name`": {"note/creator": "Ann Lee"} => {"note/creator": {"name": "Ann Lee"}};
    MisspeltContext "A context that is nearly one of IIIF's" "That context, once":
        {"/@context": CONTEXT.replace("presentation", "pres")} => {},
        {"/@context": [CONTEXT.replace("iiif", "iif"), CONTEXT]} => {"/@context": [CONTEXT]};
    MisspeltProperty "A key that is nearly a known one" "That key":
        {"/behaviour": ["paged"]} => {"/behavior": ["paged"]}, {"/@context": GONE, "/ @context": CONTEXT} => {},
        {"thumbnail/width": GONE, "thumbnail/widths": 300, "canvas/height": GONE, "canvas/heigth": 4000} => {};
    MisplacedProperty "`description`, `attribution` or another property of version 2" "Its successor":
        {"/summary": GONE, "/description": text("Charts of the coast")} => {},
        {"/attribution": "Lent"} => {"/requiredStatement": {"label": text("Attribution"), "value": {"none": ["Lent"]}}};
    MisplacedProperty "`logo` on a Manifest or Collection" "The logo of its only provider, or of a new one named after the host":
        {"provider/logo": GONE, "/logo": [image(90, 120)]} => {},
        {"/provider": GONE, "/logo": image(90, 120)}
            => {"/provider": [{"id": url(""), "type": "Agent", "label": {"none": ["example.org"]}, "logo": [image(90, 120)]}]};
    LegacyKeyword "`@id` beside `id`, or `@type` beside `type`" "Only the latter": {"canvas/@type": "sc:Canvas"} => {};
    MissingType "No `type` on a link or a member" "The likely one":
        {"range/items/0/type": GONE} => {}, {"/seeAlso": [{"id": url("record")}]} => {"/seeAlso": [link("record", "Dataset")]},
        {"page/partOf": {"id": url("all")}} => {"page/partOf": link("all", "AnnotationCollection")};
    WrongType "A type with a typo, or not `Image` on a logo or with an image service" "The likely one":
        {"canvas/type": "Canvass"} => {}, {"provider/logo/0/type": "Text"} => {};
    WrongType "Content that stands in a Canvas's page by itself" "A painting Annotation around it":
        {"painting": image(3000, 4000)} => {"painting/id": url("atlas/annotation/at-1-1-1")};
    UnknownTerm "A term or a service's type that is nearly a known one; the viewing hint `top`" "That term; nothing":
        {"/viewingDirection": "rtl"} => {"/viewingDirection": "right-to-left"}, {"service/type": "ImageService"} => {},
        {"range/behavior": ["top"]} => {};
    UnusualContentType "`Audio` or the like on a link or a body" "`Sound`": {"note/body": sound(), "note/body/type": "Audio"} => {"note/body": sound()};
    WrongValueType "An empty value that is required, where another fix can supply one" "That one": {"canvas/id": null} => {};
    WrongValueType "`false` as text, or `\"2:03\"` as a duration" "`\"false\"`, `123.0`":
        {"/summary": false} => {"/summary": {"none": ["false"]}};
    WrongValueType "A string as `requiredStatement`, a link, a Range's item or a painted body" "An object of the usual kind":
        {"range/items/0": CANVAS} => {}, {"/partOf": [url("all")]} => {"/partOf": [link("all", "Collection")]};
    MissingLabel "No label where one is required" "The title in `metadata`, or a name from the id":
        {"/label": GONE, "/metadata/0": {"label": text("Title"), "value": text("<p>Atlas</p>")}}
            => {"/metadata/0": {"label": text("Title"), "value": text("<p>Atlas</p>")}},
        {"provider/homepage/0/label": GONE} => {"provider/homepage/0/label": {"none": ["example.org"]}};
    EmptyLabel "A required label without text" "The title in `metadata`, or a name from the id":
        {"/label": text("")} => {"/label": {"none": ["atlas"]}};
    BlankText "An optional label, or a whole entry, without text" "Nothing": {"canvas/label": text("")} => {"canvas/label": GONE};
    EmptyList "An empty list that may be left out" "Nothing": {"/seeAlso": []} => {};
    HtmlNotAllowed "HTML in a label" "Its words": {"/label": text("<i>Atlas</i>")} => {};
    AmbiguousText "A tag that is never closed, or HTML with a space at its end" "In a label its words, and elsewhere well-formed HTML":
        {"/summary": text("<p>Charts")} => {"/summary": text("<p>Charts</p>")};
    MalformedHtml "Markup that is not HTML, such as TEI" "One `span` around it":
        {"/summary": text("By <name>Lee</name>")} => {"/summary": text("<span>By <name>Lee</name></span>")};
    EntityInPlainText "`&amp;` in plain text" "`&`": {"/label": text("R &amp; D")} => {"/label": text("R & D")};
    InvalidLanguage "A key that names no language" "`none`": {"/label": {"main": ["Atlas"]}} => {"/label": {"none": ["Atlas"]}};
    UnregisteredLanguage "A country's code, such as `jp`" "`ja`":
        {"/label": {"jp": ["地図"]}, "note/body/language": "jp"} => {"/label": {"ja": ["地図"]}, "note/body/language": "ja"};
    InvalidDate "A date without a time or a zone" "Its start, in UTC": {"/navDate": "1804-01-01T12:00:00"} => {"/navDate": "1804-01-01T12:00:00Z"};
    InvalidRights "A sentence, or a library's own terms" "An entry of `metadata`, and any licence that it names":
        {"/rights": format!("Free under {BY}.")}
            => {"/rights": BY, "/metadata/1": {"label": text("Rights"), "value": {"none": [format!("Free under {BY}.")]}}},
        {"/rights": "Ask us"} => {"/metadata/1": {"label": text("Rights"), "value": {"none": ["Ask us"]}}};
    InvalidFormat "A media type that is garbled, such as `jpeg/image`" "The likely one": {"image/format": "jpeg/image"} => {};
    FormatMismatch "Another format than the file's name shows" "The name's format":
        {"note/body": link("a.vtt", "Text"), "note/body/format": "text/srt"} => {"note/body": link("a.vtt", "Text"), "note/body/format": "text/vtt"};
    MissingFormat "No `format`, and an id that ends in `.tif` or `.jp2`" "The id's format":
        {"image/id": url("a.tif"), "image/format": GONE} => {"image/id": url("a.tif"), "image/format": "image/tiff"};
    ThumbnailMissingFormat "No `format`, and an id that ends in `.tif` or `.jp2`" "The id's format":
        {"thumbnail/id": url("a.tif"), "thumbnail/format": GONE} => {"thumbnail/id": url("a.tif"), "thumbnail/format": "image/tiff"};
    BehaviorNotAllowed "A behavior that its type must not have" "Nothing": {"canvas/behavior": ["paged"]} => {};
    BehaviorConflict "Two behaviors that exclude each other" "The first": {"/behavior": ["paged", "continuous"]} => {"/behavior": ["paged"]};
    CanvasWithoutExtent "A Canvas with no dimensions" "Those of what fills it": {"canvas/width": GONE, "canvas/height": GONE} => {};
    CanvasPartialSize "A Canvas with one side" "The other, in the shape of what fills it": {"canvas/height": GONE} => {};
    DimensionNotOnCanvas "A Canvas that lacks a dimension of what fills it" "That dimension":
        {"image": film(300, 400)} => {"image": film(300, 400), "canvas/duration": 9};
    InvalidDimension "A fraction as a size, or 0 as a side of a Canvas" "The whole number, or the side in the shape of what fills it":
        {"canvas/width": 3000.2} => {}, {"canvas/width": 0, "image": image(300, 400)} => {"image": image(300, 400)};
    InvalidDuration "0 as the duration of a Canvas with a recording" "The recording's":
        {"canvas/duration": 0, "image": sound()} => {"canvas/duration": 60, "image": sound()};
    InvalidGeometry "A point whose latitude is beyond 90" "Its two numbers, swapped": {"note/body": point([35, 139])} => {"note/body": point([139, 35])};
    MissingProperty "No `target`, a `requiredStatement` without a label, or a `start` that selects nothing" "What holds the Annotation, \"Attribution\", the Canvas":
        {"painting/target": GONE} => {},
        {"/start": {"id": url("start"), "type": "SpecificResource", "source": CANVAS}} => {"/start": link("atlas/1", "Canvas")};
    NotPainting "A picture or recording in `items` with no known motivation" "`painting`":
        {"painting/motivation": GONE} => {}, {"painting/motivation": "showing"} => {};
    NotPainting "Captions or a comment in `items`" "The Annotation, moved to `annotations`":
        {"canvas/annotations": GONE, "page/items/1": captions("en"), "page/items/2": captions("fr")} => {"canvas/annotations": [{
            "id": url("atlas/annotationpage/at-1-annotations-1"), "type": "AnnotationPage", "items": [captions("en"), captions("fr")]
        }]},
        {"page/items/1": captions("en")} => {"/items/0/annotations/0/items/1": captions("en")};
    PaintingOutsideItems "Text that is painted under `annotations`" "`supplementing`":
        {"note/motivation": "painting"} => {"note/motivation": "supplementing"};
    WrongTarget "A target that misses its own Canvas" "That Canvas, with the target's region or time":
        {"painting/target": "http://example.org/atlas/1/"} => {}, {"note/target": url("1")} => {},
        {"painting/target": format!("{CANVAS}?xywh=0,0,9,9")} => {"painting/target": part("xywh=0,0,9,9")},
        {"note/target": format!("{CANVAS}%23xywh=0,0,9,9")} => {"note/target": part("xywh=0,0,9,9")};
    RedundantTarget "A whole Canvas beside a part of it" "Only the part":
        {"note/target": [CANVAS, part("xywh=0,0,9,9")]} => {"note/target": [part("xywh=0,0,9,9")]};
    CanvasNotFound "A Canvas's id with another scheme, or a `/` at its end" "The Canvas's own id":
        {"range/items/0/id": "http://example.org/atlas/1#xywh=0,0,9,9"} => {"range/items/0/id": part("xywh=0,0,9,9")};
    OutsideCanvas "A region or time that overshoots by at most 5%" "It, up to the Canvas's edge":
        {"canvas/duration": 60, "note/target": part("t=5,61&xywh=-1,0,3011,9")} => {"canvas/duration": 60, "note/target": part("t=5,60&xywh=0,0,3000,9")};
    InvalidFragment "Fractions of a pixel, four numbers without `xywh=`, or the moment `t=42,42` as a target" "Whole pixels, `xywh=`, a PointSelector":
        {"note/target": part("xywh=0.4,0,9.2,9")} => {"note/target": part("xywh=0,0,10,9")},
        {"note/target": part("0,0,9,9")} => {"note/target": part("xywh=0,0,9,9")},
        {"canvas/duration": 60, "note/target": part("t=42,42.0")} => {"canvas/duration": 60, "note/target": at_moment(42)};
    FragmentOrder "`xywh=` before `t=`" "The time first":
        {"canvas/duration": 9, "note/target": part("xywh=0,0,9,9&t=1")} => {"canvas/duration": 9, "note/target": part("t=1&xywh=0,0,9,9")};
    EmbeddedManifest "A whole Manifest in a Collection" "A reference to it, without its Canvases":
        {"": collection(), "/items/0/items": [canvas(1)], "/items/0/start": link("atlas/1", "Canvas")} => {"": collection()};
    ImageIdIsService "An image with the id of its service" "The whole image, or a small one for a thumbnail; at level 0, a listed size":
        {"image/id": SERVICE} => {"image/id": sized("max")}, {"thumbnail/id": SERVICE} => {"thumbnail/id": sized("300,")},
        {"image/id": SERVICE, "service": files()} => {"service": files()};
    SizeFullOnImage3 "The size `full`, asked of a version 3 server of level 1 or 2" "`max`": {"image/id": sized("full")} => {"image/id": sized("max")};
    UnsupportedImageRequest "A request that the service need not serve" "The same picture, at most twice as wide, in a form that it must serve":
        {"image/id": sized("!200,200"), "service": image_2(LEVEL_1)} => {"image/id": sized("150,"), "service": image_2(LEVEL_1)},
        {"image/id": sized("max").replace("jpg", "webp"), "image/format": GONE} => {"image/id": sized("max"), "image/format": GONE};
    ImageSizeMismatch "A larger size, or another shape, than the service has" "The size that is served":
        {"image/id": sized("max"), "service/width": 300, "service/height": 400}
            => {"image": image(300, 400), "image/id": sized("max"), "service/width": 300, "service/height": 400};
    ThumbnailNotOffered "A size that a level 0 service does not list" "The nearest listed one, if at most twice as wide":
        {"thumbnail/service/0": files()} => {"thumbnail": image(150, 200), "thumbnail/service/0": files()};
    ThumbnailFullSize "A thumbnail that asks for the full image" "A small size that the service at that address has":
        {"thumbnail/id": sized("max")} => {"thumbnail/id": sized("300,")},
        {"thumbnail/id": sized("max"), "thumbnail/service": GONE} => {"thumbnail/id": sized("300,"), "thumbnail/service": GONE},
        {"thumbnail/id": sized("max"), "thumbnail/service/0": files()} => {"thumbnail": image(150, 200), "thumbnail/service/0": files()};
    ThumbnailMissingSize "No size, where the id and the service or the painted image show it" "That size":
        {"thumbnail/id": sized("max"), "thumbnail/height": GONE, "thumbnail/service/0/width": 300, "thumbnail/service/0/height": 400}
            => {"thumbnail/id": sized("max"), "thumbnail/service/0/width": 300, "thumbnail/service/0/height": 400};
    ThumbnailSizeMismatch "Another size than the id asks for" "The id's size": {"thumbnail/width": 90} => {};
    ServiceIdSuffix "`/`, `/info.json` or a request at the end of an image service's id" "Its base URI":
        {"service/id": format!("{SERVICE}/info.json")} => {};
    ServiceKeyStyle "`@id` with `type`, or the like, outside a target" "The keys of the service's version":
        {"service": {"@id": SERVICE, "type": "ImageService2", "profile": LEVEL_1}} => {"service": image_2(LEVEL_1)};
    ServiceTypeMismatch "A type or context that the service's profile contradicts" "The profile's type, or no context":
        {"/service": search("http://iiif.io/api/search/1/search"), "/service/0/@type": "Service"}
            => {"/service": search("http://iiif.io/api/search/1/search")},
        {"service/@context": "http://iiif.io/api/image/2/context.json"} => {};
    UnknownImageProfile "An older service's level in another version's form" "Its own version's form":
        {"service": image_2("level1")} => {"service": image_2(LEVEL_1)};
    InvalidService "A profile that the service's type does not have" "The likely one":
        {"/service": search("search")} => {"/service": search("http://iiif.io/api/search/1/search")};
}
